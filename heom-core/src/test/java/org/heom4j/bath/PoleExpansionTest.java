package org.heom4j.bath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.bath.SpectralDensity.brownian;
import static org.heom4j.bath.SpectralDensity.drude;
import static org.heom4j.bath.SpectralDensity.shiftedDrude;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.heom4j.operator.Operators;
import org.heom4j.psd.Pade;
import org.heom4j.psd.PoleExpansion;
import org.heom4j.psd.Verdict;
import org.junit.jupiter.api.Test;

class PoleExpansionTest {
    private static final double[] FREQUENCIES = {-30, -4, -1.3, -0.2, 0.01, 0.7, 2, 9, 100};
    private static final double[] OFFSETS = {0, 1e-15, -1e-12, 1e-8, -1e-4, 0.01, -0.05, 0.14, -0.19, 0.25};

    static Bath.Builder bath(SpectralDensity density, double beta) {
        return Bath.builder()
                .coupling(Operators.sigmaZ())
                .spectralDensity(density)
                .beta(beta);
    }

    private static Expansion expand(SpectralDensity density, double beta, Decomposition method) {
        return bath(density, beta).decomposition(method).build().expand(1);
    }

    /** Densities with a pole at the rate: simple, double, nearly double, and in two terms at once. */
    private static List<SpectralDensity> withPoleAt(double rate) {
        return List.of(
                drude(0.1, rate),
                brownian(0.1, 2 * rate, rate),
                brownian(0.1, 2 * rate, rate * (1 + 1e-9)),
                brownian(0.1, 2 * rate, rate * (1 - 1e-9)),
                brownian(0.1, 2.5 * rate, Math.sqrt(1.5) * rate),
                brownian(0.1, 10 * rate, 3 * rate),
                shiftedDrude(0.1, rate, 1e-7),
                drude(0.05, rate).plus(drude(0.02, rate * (1 + 1e-13))).plus(brownian(0.03, 2 * rate, rate)));
    }

    private static void assertSpectrum(Expansion expansion, DoubleUnaryOperator expected, double tolerance) {
        for (double omega : FREQUENCIES) {
            assertThat(expansion.spectrum(omega))
                    .as("%s at ω = %s", expansion, omega)
                    .isCloseTo(expected.applyAsDouble(omega), within(tolerance));
        }
    }

    private static void assertSmallWeights(Expansion expansion, double bound) {
        for (double[] part : List.of(expansion.upward(), expansion.downwardReal(), expansion.downwardImaginary())) {
            assertThat(Arrays.stream(part).map(Math::abs).max().orElseThrow()).isLessThan(bound);
        }
    }

    @Test
    void matchesTheCoefficientsInQutipsTests() {
        Expansion pade = expand(drude(0.025, 0.05), 0.95, Decomposition.padeWithCotangent(1));
        Expansion matsubara = expand(drude(0.025, 0.05), 0.95, Decomposition.matsubara(1));
        for (Expansion both : List.of(pade, matsubara)) {
            assertThat(both.upward()[0] * both.downwardReal()[0]).isCloseTo(0.05262168274189053, within(1e-15));
            assertThat(both.upward()[0] * both.downwardImaginary()[0]).isCloseTo(-0.00125, within(1e-17));
            assertThat(both.whiteNoise()).isZero();
        }
        assertThat(pade.upward()[1] * pade.downwardReal()[1]).isCloseTo(0.0016138037466648136, within(1e-16));
        assertThat(pade.rates()[1][1]).isCloseTo(8.153649149910352, within(1e-13));
        assertThat(matsubara.upward()[1] * matsubara.downwardReal()[1]).isCloseTo(0.0007958201977617107, within(1e-16));
        assertThat(matsubara.rates()[1][1]).isCloseTo(6.613879270715354, within(1e-13));

        double missing =
                2 * 0.025 / (0.95 * 0.05) - 0.05262168274189053 / 0.05 - 0.0007958201977617107 / 6.613879270715354;
        assertThat(expand(drude(0.025, 0.05), 0.95, Decomposition.matsubara(1).withTerminator())
                        .whiteNoise())
                .isCloseTo(missing, within(1e-14));
    }

    @Property(tries = 60, seed = "1")
    void padeSpectrumIsTheDensityTimesTheApproximant(
            @ForAll @DoubleRange(min = 0.05, max = 8) double gamma,
            @ForAll @DoubleRange(min = 0.1, max = 4) double centre,
            @ForAll @DoubleRange(min = 0.05, max = 30) double beta,
            @ForAll @IntRange(max = 12) int order) {
        SpectralDensity density =
                drude(0.2, gamma).plus(brownian(0.1, gamma, centre)).plus(shiftedDrude(0.1, 0.3, centre));
        PoleExpansion bose = Pade.bose(order);
        Expansion expansion = expand(density, beta, Decomposition.pade(order));
        assertThat(expansion.modes()).isEqualTo(5 + order);
        assertSpectrum(expansion, omega -> density.value(omega) * bose.value(beta * omega), 1e-9);
    }

    @Test
    void aPoleOfTheDensityMayMeetAPadeRate() {
        PoleExpansion bose = Pade.bose(3);
        for (double offset : OFFSETS) {
            for (double pole : bose.poles()) {
                for (SpectralDensity density : withPoleAt(pole / 4 * (1 + offset))) {
                    Expansion expansion = expand(density, 4, Decomposition.pade(3));
                    assertSpectrum(expansion, omega -> density.value(omega) * bose.value(4 * omega), 1e-10);
                    assertSmallWeights(expansion, pole / 4 * 1.5);
                }
            }
        }
    }

    @Test
    void theCotangentVariantsStayRightWhereTheCotangentDiverges() {
        for (double offset : OFFSETS) {
            for (SpectralDensity density : withPoleAt(Math.PI / 2 * (1 + offset))) {
                DoubleUnaryOperator exact = omega -> density.value(omega) / -Math.expm1(-4 * omega);
                Expansion pade =
                        expand(density, 4, Decomposition.padeWithCotangent(40).withTerminator());
                Expansion matsubara =
                        expand(density, 4, Decomposition.matsubara(200).withTerminator());
                assertSpectrum(pade, exact, 1e-7);
                assertSpectrum(matsubara, exact, 3e-5);
                assertSmallWeights(matsubara, 3);
                assertSmallWeights(expand(density, 4, Decomposition.padeWithCotangent(2)), 3);
                assertSmallWeights(expand(density, 4, Decomposition.matsubara(0)), 3);
            }
        }
    }

    @Test
    void theCriterionPicksThePapersOrder() {
        Bath.Builder spinBoson = bath(drude(0.25, 5), 50);
        double rabi = 2 * Math.sqrt(2);
        assertThat(spinBoson.build().expand(rabi).order()).hasValue(9);
        Expansion.Criterion tenth = spinBoson
                .decomposition(Decomposition.pade(10))
                .build()
                .expand(rabi)
                .criterion()
                .orElseThrow();
        assertThat(tenth.widthRatio()).isCloseTo(6.3, within(0.05));
        assertThat(tenth.kappa()).isCloseTo(12.0, within(0.05));
        assertThat(tenth.verdict()).isEqualTo(Verdict.ACCURATE);
    }

    @Test
    void theNumericalCriterionGivesThePapersFiguresForANearlyDrudeDensity() {
        Expansion.Criterion tenth = bath(shiftedDrude(0.25, 5, 1e-6), 50)
                .decomposition(Decomposition.pade(10))
                .build()
                .expand(2 * Math.sqrt(2))
                .criterion()
                .orElseThrow();
        assertThat(tenth.widthRatio()).isCloseTo(6.3, within(0.07));
        assertThat(tenth.kappa()).isCloseTo(12.0, within(0.07));
    }

    @Test
    void pureDephasingIsJudgedByKappaAlone() {
        Expansion.Criterion criterion =
                bath(drude(0.25, 5), 50).build().expand(0).criterion().orElseThrow();
        assertThat(criterion.widthRatio()).isInfinite();
        assertThat(criterion.kappa()).isBetween(15.0, 18.0);
    }

    @Test
    void mixingKeepsTheSpectrumAndRemovesTheCancellation() {
        for (double beta : new double[] {20, 300}) {
            for (SpectralDensity density : List.of(drude(0.25, 5), brownian(0.2, 3, 1.5), brownian(0.2, 10, 4))) {
                Expansion mixed = bath(density, beta).build().expand(2);
                PoleExpansion bose = Pade.bose(mixed.order().orElseThrow());
                assertSpectrum(mixed, omega -> density.value(omega) * bose.value(beta * omega), 1e-10);
                assertSmallWeights(mixed, 2);
                for (int k = 0; k < mixed.modes(); k++) {
                    assertThat(mixed.rates()[k][k]).isPositive();
                }
            }
        }
    }

    @Test
    void theOrderDoesNotDependOnTheUnitOfTheCoupling() {
        for (double[] sameSide : new double[][] {{1, 100}, {0.5, 5e-7}}) {
            int[] orders = Arrays.stream(sameSide)
                    .mapToInt(size -> bath(drude(0.4 / (size * size), 5), 5)
                            .coupling(Operators.scale(size, Operators.sigmaZ()))
                            .build()
                            .expand(0)
                            .order()
                            .orElseThrow())
                    .toArray();
            assertThat(orders[1]).isPositive().isEqualTo(orders[0]);
        }
    }

    @Test
    void noCouplingMeansNoModes() {
        Expansion none = bath(drude(0, 1), 1).build().expand(1);
        assertThat(none.modes()).isZero();
        assertThat(none.whiteNoise()).isZero();
        assertThat(expand(drude(0, 1), 1, Decomposition.matsubara(3).withTerminator())
                        .modes())
                .isZero();
    }
}
