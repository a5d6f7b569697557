package org.heom4j.bath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.bath.PoleExpansionTest.bath;
import static org.heom4j.bath.SpectralDensity.brownian;
import static org.heom4j.bath.SpectralDensity.drude;
import static org.heom4j.bath.SpectralDensity.ohmic;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.ejml.data.Complex_F64;
import org.heom4j.operator.Operators;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class FitTest {
    private static final double COLD = Double.POSITIVE_INFINITY;

    private static Expansion fit(SpectralDensity density, double beta, Decomposition method) {
        return bath(density, beta).decomposition(method).build().expand(2);
    }

    @Test
    void followsTheAlgebraicTailOfAColdOhmicBath() {
        Expansion fit = fit(ohmic(0.3, 2), COLD, Decomposition.fit(1e-5).resolution(0.05));
        for (double time = 1; time <= 16; time *= 2) {
            Complex expected = new Complex(1, 2 * time).pow(-2).multiply(0.6);
            Complex_F64 actual = fit.correlation(time);
            assertThat(new Complex(actual.real, actual.imaginary)
                            .subtract(expected)
                            .norm())
                    .isLessThan(2e-5);
        }
    }

    @Property(tries = 12, seed = "5")
    void everyFitDecaysReachesItsErrorAndHasModestWeights(
            @ForAll @DoubleRange(min = 0.2, max = 4) double power,
            @ForAll @DoubleRange(min = 0.3, max = 5) double cutoff,
            @ForAll @DoubleRange(min = 0, max = 3) double temperature) {
        SpectralDensity density = ohmic(0.2, cutoff, power).plus(brownian(0.05, 0.3, 1.5));
        double beta = 1 / temperature;
        Expansion fit = fit(density, beta, Decomposition.fit(1e-4));
        assertThat(fit.error()).isLessThanOrEqualTo(1e-4);
        assertThat(fit(density, beta, Decomposition.fitModes(fit.modes() - 1)).error())
                .isGreaterThan(1e-4);
        assertThat(fit.whiteNoise()).isNotNegative();
        assertThat(fit.spectrum(1.4)).isCloseTo(density.spectrum(1.4, beta), within(2e-3));
        double weights = 0;
        for (int k = 0; k < fit.modes(); k++) {
            assertThat(fit.rates()[k][k]).isPositive();
            weights += Math.abs(fit.upward()[k]) * Math.hypot(fit.downwardReal()[k], fit.downwardImaginary()[k]);
        }
        assertThat(weights).isLessThan(15 * density.correlation(0, beta).real);
    }

    @Test
    void doesNotDependOnWhatWasFittedBefore() {
        SpectralDensity used = ohmic(0.3, 2, 0.5);
        assertThat(fit(used, 3, Decomposition.fitModes(9)).modes()).isEqualTo(9);
        assertThat(fit(used, 3, Decomposition.fitModes(6)).rates())
                .isDeepEqualTo(
                        fit(ohmic(0.3, 2, 0.5), 3, Decomposition.fitModes(6)).rates());
    }

    @Test
    void doesNotDependOnTheUnitOfEnergy() {
        Expansion natural = bath(drude(0.25, 5), 50)
                .decomposition(Decomposition.fitModes(4))
                .build()
                .expand(2);
        Expansion large = bath(drude(256, 5120), 50.0 / 1024)
                .decomposition(Decomposition.fitModes(4))
                .build()
                .expand(2048);
        assertThat(large.error()).isCloseTo(natural.error(), within(1e-6));
    }

    @Test
    void recoversExponentsAndDropsTheRedundantOne() {
        Complex_F64[] weights = {new Complex_F64(0.3, -0.1), new Complex_F64(0.1, 0), new Complex_F64(0.2, 0)};
        Complex_F64[] rates = {new Complex_F64(0.5, 0), new Complex_F64(4, 0), new Complex_F64(4 + 1e-7, 0)};
        Expansion fit = fit(SpectralDensity.exponents(weights, rates, 0.02), 1, Decomposition.fit(1e-3));
        assertThat(fit.modes()).isEqualTo(2);
        assertThat(fit.rates()[0][0]).isCloseTo(0.5, within(1e-3));
        assertThat(fit.whiteNoise()).isCloseTo(0.02, within(1e-3));
    }

    @Test
    void fiveFittedModesBeatTwentyFivePadeOnes() {
        assertThat(fit(drude(0.25, 5), 50, Decomposition.fitModes(5)).error())
                .isLessThan(fit(drude(0.25, 5), 50, Decomposition.pade(24)).error());
        assertThat(fit(drude(0.25, 5), 1, Decomposition.pade(60)).error()).isLessThan(1e-7);
    }

    @Test
    void isTheDefaultWherePolesWillNotDo() {
        for (Bath.Builder bath :
                new Bath.Builder[] {bath(ohmic(1, 1), 1), bath(drude(1, 1), COLD), bath(drude(1, 1), 1e6)}) {
            Expansion expansion = bath.build().expand(1);
            assertThat(expansion.order()).isEmpty();
            assertThat(expansion.error()).isLessThan(1e-3);
        }
        assertThat(bath(ohmic(0, 1), COLD).build().expand(0).modes()).isZero();
        assertThat(fit(ohmic(0, 1), 1, Decomposition.fit(1e-3)).modes()).isZero();
    }

    @Test
    void fitsABathThatIsFaintAtTheSystemsFrequencies() {
        assertThat(fit(ohmic(1, 1000, 3.5), 1e-6, Decomposition.fit(1e-3)).modes())
                .isLessThan(25);
    }

    @Test
    void saysWhatItReachedWhenItFallsShort() {
        assertThatThrownBy(() -> fit(brownian(0.1, 0.4, 2), 0.1, Decomposition.fit(1e-15)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("only to an error of");
    }

    @Test
    void anUnmixedFitHasTheSameCorrelationInBlocksOfTwoAtMost() {
        Bath.Builder bath = Bath.builder()
                .coupling(Operators.sigmaZ())
                .spectralDensity(SpectralDensity.ohmic(0.1, 1))
                .temperature(0);
        Expansion mixed = bath.decomposition(Decomposition.fitModes(6)).build().expand(2);
        Expansion unmixed =
                bath.decomposition(Decomposition.fitModes(6).unmixed()).build().expand(2);
        assertThat(widestRow(mixed)).isGreaterThan(2);
        assertThat(widestRow(unmixed)).isLessThanOrEqualTo(2);
        for (double time : new double[] {0, 0.5, 3, 20}) {
            assertThat(unmixed.correlation(time).minus(mixed.correlation(time)).getMagnitude())
                    .isLessThan(1e-9);
        }
    }

    private static long widestRow(Expansion expansion) {
        return Arrays.stream(expansion.rates())
                .mapToLong(row -> Arrays.stream(row).filter(rate -> rate != 0).count())
                .max()
                .orElseThrow();
    }
}
