package org.heom4j.operator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaussLegendreTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 16, 33})
    void aRuleOfNPointsIsExactBelowDegreeTwoN(int size) {
        GaussLegendre rule = new GaussLegendre(size);
        for (int power = 0; power < 2 * size; power++) {
            double sum = 0;
            for (int i = 0; i < size; i++) {
                sum += rule.weight(i) * Math.pow(rule.point(i), power);
            }
            assertThat(sum).isCloseTo(power % 2 == 0 ? 2.0 / (power + 1) : 0, within(2e-15));
        }
    }
}
