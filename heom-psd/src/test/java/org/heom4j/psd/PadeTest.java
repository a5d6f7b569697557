package org.heom4j.psd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.heom4j.psd.Pade.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PadeTest {
    private static final Map<String, Scheme> SCHEMES =
            Map.of("N-1/N", Scheme.N_MINUS_1, "N/N", Scheme.N, "N+1/N", Scheme.N_PLUS_1);

    private static PoleExpansion pade(boolean bose, int order, Scheme scheme) {
        return bose ? Pade.bose(order, scheme) : Pade.fermi(order, scheme);
    }

    private static double error(boolean bose, PoleExpansion expansion, double x) {
        return Math.abs(expansion.value(x) - (bose ? -1 / Math.expm1(-x) : 1 / (1 + Math.exp(x))));
    }

    private static void assertMatches(String what, JsonNode expected, double... actual) {
        assertThat(actual).as(what).hasSize(expected.size());
        for (int k = 0; k < actual.length; k++) {
            double wanted = expected.get(k).asDouble();
            assertThat(actual[k]).as("%s, element %d", what, k).isCloseTo(wanted, within(1e-11 * Math.abs(wanted)));
        }
    }

    /** The reference comes from the Taylor series in arithmetic of 200 digits or more. */
    @Test
    void matchesHighPrecisionApproximants() throws IOException {
        try (InputStream file = PadeTest.class.getResourceAsStream("/reference/pade.json")) {
            JsonNode cases = new ObjectMapper().readTree(file);
            assertThat(cases).isNotEmpty();
            for (JsonNode expected : cases) {
                PoleExpansion actual = pade(
                        expected.get("statistics").asText().equals("bose"),
                        expected.get("order").asInt(),
                        SCHEMES.get(expected.get("scheme").asText()));
                assertMatches("poles of " + actual, expected.get("poles"), actual.poles());
                assertMatches("residues of " + actual, expected.get("residues"), actual.residues());
                assertMatches("R, T of " + actual, expected.get("polynomial"), actual.linear(), actual.cubic());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 200, 400})
    void staysAccurateAtHighOrder(int order) {
        for (boolean bose : new boolean[] {true, false}) {
            for (Scheme scheme : Scheme.values()) {
                PoleExpansion expansion = pade(bose, order, scheme);
                double[] exact = (bose ? Matsubara.bose(order / 4) : Matsubara.fermi(order / 4)).poles();
                assertThat(Arrays.copyOf(expansion.poles(), exact.length)).containsExactly(exact, within(1e-11));
                for (double x = 0.5; x < order * order / 4.0; x *= 1.5) {
                    assertThat(error(bose, expansion, x))
                            .as("%s at %s", expansion, x)
                            .isLessThan(1e-13);
                }
            }
        }
    }

    /** At large x the [N−1/N] fraction tends to 2Ση/x², and Ση = N(2N ± 3 or 1)/2 tests the outermost residues. */
    @ParameterizedTest
    @ValueSource(ints = {1, 7, 200, 1000})
    void residuesObeyTheSumRule(int order) {
        assertThat(Arrays.stream(Pade.bose(order, Scheme.N_MINUS_1).residues()).sum())
                .isCloseTo(order * (2 * order + 3) / 2.0, withinPercentage(1e-10));
        assertThat(Arrays.stream(Pade.fermi(order, Scheme.N_MINUS_1).residues()).sum())
                .isCloseTo(order * (2 * order + 1) / 2.0, withinPercentage(1e-10));
    }

    @Property(seed = "1", tries = 60)
    void polesAscendAndResiduesArePositive(
            @ForAll boolean bose, @ForAll @IntRange(min = 1, max = 200) int order, @ForAll Scheme scheme) {
        PoleExpansion expansion = pade(bose, order, scheme);
        assertThat(expansion.poles()).hasSize(order).isSorted().doesNotHaveDuplicates();
        assertThat(expansion.poles()[0]).isGreaterThan(3.14159);
        assertThat(Arrays.stream(expansion.residues())).allMatch(residue -> residue > 0.999999);
        assertThat(expansion.linear() > 0).isEqualTo(scheme != Scheme.N_MINUS_1);
        assertThat(expansion.cubic() < 0).isEqualTo(scheme == Scheme.N_PLUS_1);
    }

    @Property(seed = "2")
    void errorHasTheSchemesOrder(@ForAll boolean bose, @ForAll @IntRange(max = 2) int order, @ForAll Scheme scheme) {
        int power = 4 * order
                + switch (scheme) {
                    case N_MINUS_1 -> 1;
                    case N -> 3;
                    case N_PLUS_1 -> 5;
                };
        PoleExpansion expansion = pade(bose, order, scheme);
        double x = 0.01;
        while (error(bose, expansion, x) < 1e-13) {
            x *= 1.05;
        }
        double slope = Math.log(error(bose, expansion, 1.2 * x) / error(bose, expansion, x)) / Math.log(1.2);
        assertThat(slope).isCloseTo(power, within(0.6));
    }

    @Property(seed = "3", tries = 200)
    void improvesWithOrderAndBeatsMatsubara(
            @ForAll boolean bose,
            @ForAll @IntRange(min = 1, max = 30) int order,
            @ForAll Scheme scheme,
            @ForAll @DoubleRange(min = 0.5, max = 1.5) double reach) {
        double x = reach * (order + 1) * (order + 1);
        double error = error(bose, pade(bose, order, scheme), x);
        assertThat(error(bose, pade(bose, order + 1, scheme), x)).isLessThan(error);
        assertThat(error).isLessThan(error(bose, bose ? Matsubara.bose(order) : Matsubara.fermi(order), x));
    }

    @Test
    void matsubaraConvergesAsOneOverOrder() {
        double tail = 3 / (2 * Math.PI * Math.PI * 10_000);
        assertThat(error(true, Matsubara.bose(10_000), 3)).isCloseTo(tail, withinPercentage(0.1));
        assertThat(error(false, Matsubara.fermi(10_000), 3)).isCloseTo(tail, withinPercentage(0.1));
    }

    @Test
    void defaultsToTheDiagonalSchemeAndCopiesItsArrays() {
        PoleExpansion expansion = Pade.bose(1);
        expansion.poles()[0] = 0;
        expansion.residues()[0] = 0;
        assertThat(expansion.poles()).containsExactly(new double[] {Math.sqrt(42)}, within(1e-14));
        assertThat(expansion.residues()).containsExactly(new double[] {1.225}, within(1e-14));
        assertThat(Pade.fermi(0).linear()).isEqualTo(0.25);
        assertThat(expansion).hasToString("Padé [N/N] expansion of the Bose function, N = 1");
    }

    @Test
    void refusesBadInput() {
        assertThatIllegalArgumentException().isThrownBy(() -> Pade.bose(-1)).withMessage("order is -1; give 0 to 2000");
        assertThatIllegalArgumentException().isThrownBy(() -> Pade.fermi(Integer.MAX_VALUE));
        assertThatIllegalArgumentException().isThrownBy(() -> Matsubara.bose(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> Pade.bose(1).value(Double.NaN));
    }
}
