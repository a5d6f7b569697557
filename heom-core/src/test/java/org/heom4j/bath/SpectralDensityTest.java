package org.heom4j.bath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.bath.SpectralDensity.brownian;
import static org.heom4j.bath.SpectralDensity.drude;
import static org.heom4j.bath.SpectralDensity.ohmic;
import static org.heom4j.bath.SpectralDensity.shiftedDrude;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.ejml.data.Complex_F64;
import org.heom4j.operator.Operators;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class SpectralDensityTest {
    private static final double COLD = Double.POSITIVE_INFINITY;

    private static void assertClose(Complex_F64 actual, double real, double imaginary, double tolerance) {
        assertThat(actual.real).isCloseTo(real, within(tolerance));
        assertThat(actual.imaginary).isCloseTo(imaginary, within(tolerance));
    }

    private static Complex_F64[] numbers(double... parts) {
        Complex_F64[] numbers = new Complex_F64[parts.length / 2];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = new Complex_F64(parts[2 * i], parts[2 * i + 1]);
        }
        return numbers;
    }

    @Test
    void followsItsFormulas() {
        assertThat(drude(0.25, 5).value(-2)).isCloseTo(-5.0 / 29, within(1e-16));
        assertThat(shiftedDrude(0.5, 1, 3).value(2)).isCloseTo(1.0 / 2 + 1.0 / 26, within(1e-15));
        assertThat(brownian(0.5, 1, 3).value(2)).isCloseTo(18.0 / 29, within(1e-15));
        assertThat(ohmic(0.5, 2, 3).value(4)).isCloseTo(2 * Math.PI * Math.exp(-2), within(1e-15));
        assertThat(drude(0.25, 5).spectrum(0, 2)).isCloseTo(0.05, within(1e-16));
        assertThat(drude(0.25, 5).spectrum(-2, 1)).isCloseTo(5.0 / 29 / Math.expm1(2), within(1e-16));
        assertThat(drude(0.25, 5).spectrum(-2, COLD)).isZero();
        assertThat(drude(0.25, 5).plus(drude(0.5, 5))).isEqualTo(drude(0.75, 5));
    }

    @Property(tries = 25, seed = "2")
    void quadratureFindsTheReorganizationEnergyOfEveryForm(
            @ForAll @DoubleRange(min = 0.01, max = 10) double width,
            @ForAll @DoubleRange(min = 0.1, max = 6) double centre) {
        SpectralDensity sum = drude(0.1, width)
                .plus(shiftedDrude(0.2, width, centre))
                .plus(brownian(0.3, width, centre))
                .plus(ohmic(0.4, width, centre));
        assertThat(sum.reorganizationEnergy()).isCloseTo(1, within(1e-15));
        assertThat(SpectralDensity.of(sum::value, width, centre).reorganizationEnergy())
                .isCloseTo(1, within(1e-8));
    }

    @Property(tries = 40, seed = "3")
    void quadratureAndResiduesGiveTheSameCorrelationFunction(
            @ForAll @DoubleRange(min = 0.05, max = 8) double width,
            @ForAll @DoubleRange(min = 0.1, max = 4) double centre,
            @ForAll @DoubleRange(min = 0.05, max = 20) double beta,
            @ForAll @DoubleRange(min = 0.2, max = 30) double time) {
        SpectralDensity density =
                drude(0.2, width).plus(brownian(0.1, width, centre)).plus(shiftedDrude(0.1, 0.3, centre));
        Complex_F64 quadrature = density.correlation(time, beta);
        for (Decomposition method : new Decomposition[] {Decomposition.pade(80), Decomposition.matsubara(400)}) {
            Expansion expansion = PoleExpansionTest.bath(density, beta)
                    .decomposition(method)
                    .build()
                    .expand(1);
            assertClose(expansion.correlation(time), quadrature.real, quadrature.imaginary, 1e-8);
        }
    }

    @Property(tries = 25, seed = "4")
    void coldOhmicCorrelationIsAPower(
            @ForAll @DoubleRange(min = 0.05, max = 6) double power,
            @ForAll @DoubleRange(min = -300, max = 300) double time) {
        Complex expected = new Complex(1, 2 * time).pow(-power - 1).multiply(0.3 * 2 * power);
        assertClose(ohmic(0.3, 2, power).correlation(time, COLD), expected.getReal(), expected.getImaginary(), 1e-10);
    }

    @Test
    void aHotSubOhmicBathHasTheClassicalVariance() {
        assertClose(ohmic(0.3, 2, 0.05).correlation(0, 1e-6), 2 * 0.3 / 1e-6, 0, 1e-3);
        assertThat(drude(1, 1).correlation(0, 1).real).isInfinite();
    }

    @Test
    void aFunctionMayHaveAStepASquareRootAndANarrowPeak() {
        assertThat(SpectralDensity.of(w -> w < 1.7 ? w : 0, 1).reorganizationEnergy())
                .isCloseTo(1.7 / Math.PI, within(1e-10));
        assertThat(SpectralDensity.of(w -> w < 2 ? w * Math.sqrt(4 - w * w) : 0, 1)
                        .reorganizationEnergy())
                .isCloseTo(1, within(1e-10));
        assertThat(SpectralDensity.of(w -> w * Math.exp(-Math.pow((w - 77) / 0.01, 2)), 1, 77)
                        .reorganizationEnergy())
                .isCloseTo(0.01 / Math.sqrt(Math.PI), within(1e-12));
    }

    @Test
    void aTableIsStraightLinesFromTheOrigin() {
        double[] values = {2, 2, 1};
        SpectralDensity table = SpectralDensity.table(new double[] {1, 2, 4}, values);
        values[0] = 99;
        assertThat(new double[] {table.value(0.5), table.value(3), table.value(-4), table.value(4.1)})
                .containsExactly(new double[] {1, 1.5, -1, 0}, within(1e-15));
        assertThat(table.reorganizationEnergy()).isCloseTo((1 + 5 * Math.log(2)) / Math.PI, within(1e-15));
        assertClose(table.correlation(0, COLD), 6 / Math.PI, 0, 1e-12);
    }

    @Test
    void explicitExponentsNeedNoTemperatureAndShareModes() {
        SpectralDensity density = SpectralDensity.exponents(
                numbers(0.3, 0, 0, -0.1, 0.2, 0.05, 0.04, 0), numbers(2, 0, 2, 0, 0.5, 3, 0.5, -3), 0.01);
        Bath bath = Bath.builder()
                .coupling(Operators.sigmaZ())
                .spectralDensity(density)
                .build();
        Expansion expansion = bath.expand(1);
        assertThat(expansion.modes()).isEqualTo(3);
        assertThat(expansion.whiteNoise()).isEqualTo(0.01);
        assertThat(expansion.error()).isZero();
        Complex expected = new Complex(0.3, -0.1)
                .multiply(Math.exp(-1.4))
                .add(new Complex(0.2, 0.05).multiply(new Complex(-0.35, -2.1).exp()))
                .add(new Complex(-0.35, 2.1).exp().multiply(0.04));
        assertClose(expansion.correlation(0.7), expected.getReal(), expected.getImaginary(), 1e-14);
        assertClose(density.correlation(0.7, 1), expected.getReal(), expected.getImaginary(), 1e-14);

        SpectralDensity hotDrude = SpectralDensity.exponents(numbers(7, -0.25 * 5), numbers(5, 0), 0);
        assertThat(hotDrude.value(2)).isCloseTo(5.0 / 29, within(1e-15));
        assertThat(hotDrude.reorganizationEnergy()).isCloseTo(0.25, within(1e-15));
    }

    /** With u² = ω − 1, the first integral is ∫ 2u²/(1 + u²)² du = π/2; the second is ∫ ω^−1.1 dω = 10. */
    @Test
    void aSlowPowerLawHasItsReorganizationEnergy() {
        assertThat(SpectralDensity.of(w -> w > 1 ? Math.sqrt(w - 1) / w : 0, 1).reorganizationEnergy())
                .isCloseTo(0.5, within(1e-10));
        assertThat(SpectralDensity.of(w -> w > 1 ? Math.pow(w, -0.1) : 0, 1).reorganizationEnergy())
                .isCloseTo(10 / Math.PI, within(1e-10));
        assertThatThrownBy(() -> SpectralDensity.of(w -> w / (1 + w) / Math.log(2 + w), 1))
                .hasMessageContaining("give J a cutoff");
    }

    @Test
    void badArgumentsAreNamed() {
        double[] two = {1, 2};
        Map<String, ThrowingCallable> calls = Map.ofEntries(
                Map.entry("reorganization energy λ is -1.0", () -> drude(-1, 1)),
                Map.entry("cutoff γ is 0.0", () -> drude(1, 0)),
                Map.entry("shift Ω is NaN", () -> shiftedDrude(1, 1, Double.NaN)),
                Map.entry("frequency ω₀ is 0.0", () -> brownian(1, 1, 0)),
                Map.entry("power s is 0.0", () -> ohmic(1, 1, 0)),
                Map.entry("is NaN; give zero or a positive", () -> SpectralDensity.of(w -> Math.sqrt(1 - w), 1)),
                Map.entry("give J a cutoff", () -> SpectralDensity.of(w -> w, 1)),
                Map.entry("does not vanish as ω → 0", () -> SpectralDensity.of(w -> Math.exp(-w), 1)),
                Map.entry("too rough", () -> SpectralDensity.of(w -> w * Math.exp(-w) * (2 + Math.sin(1e9 * w)), 1)),
                Map.entry("2 frequencies and 1 values", () -> SpectralDensity.table(two, new double[] {1})),
                Map.entry("sort frequencies", () -> SpectralDensity.table(new double[] {2, 1}, two)),
                Map.entry("frequencies[1] repeats", () -> SpectralDensity.table(new double[] {1, 1}, two)),
                Map.entry("makes λ infinite", () -> SpectralDensity.table(new double[] {0, 1}, two)),
                Map.entry("values[1] is -1.0", () -> SpectralDensity.table(two, new double[] {1, -1})),
                Map.entry(
                        "real part of rates[0] is 0.0",
                        () -> SpectralDensity.exponents(numbers(1, 0), numbers(0, 1), 0)),
                Map.entry("1 weights and 0 rates", () -> SpectralDensity.exponents(numbers(1, 0), numbers(), 0)),
                Map.entry("beta is 0.0", () -> drude(1, 1).correlation(1, 0)));
        calls.forEach((message, call) ->
                assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message));
    }
}
