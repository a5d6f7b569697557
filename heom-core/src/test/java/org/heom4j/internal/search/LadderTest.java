package org.heom4j.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LadderTest {
    /** Runs that are so far from their limit on each rung. */
    private record Errors(List<Double> values) implements Knob.Probe {
        @Override
        public double between(int first, int second) {
            return Math.abs(values.get(first) - values.get(second));
        }

        @Override
        public int rungOf(Knob other) {
            return 0;
        }

        @Override
        public double noise() {
            return 0;
        }

        @Override
        public double allowed() {
            return 1;
        }

        @Override
        public double tolerance() {
            return 1;
        }

        @Override
        public double usedShare() {
            return 1;
        }

        @Override
        public double gained(int first, int second) {
            return Double.POSITIVE_INFINITY;
        }
    }

    @Test
    void oneSmallMoveAfterGrowingOnesIsNoConvergence() {
        Errors errors = new Errors(List.of(0.03, 0.05, 0.016, 0.011));
        Ladder ladder = Ladder.erratic(1, 10, 0.33, (rung, probe) -> 0);
        for (int rung = 2; rung < errors.values().size(); rung++) {
            assertThat(ladder.measure(rung, errors))
                    .isGreaterThan(errors.values().get(rung));
        }
    }
}
