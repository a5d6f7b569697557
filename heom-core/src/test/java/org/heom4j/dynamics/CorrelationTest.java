package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.heom4j.dynamics.SmallSystems.drude;
import static org.heom4j.dynamics.SmallSystems.general;
import static org.heom4j.dynamics.SmallSystems.hermitian;
import static org.heom4j.dynamics.SmallSystems.spinBoson;
import static org.heom4j.dynamics.SmallSystems.system;
import static org.heom4j.dynamics.SmallSystems.truncated;
import static org.heom4j.operator.Operators.diagonal;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaMinus;
import static org.heom4j.operator.Operators.sigmaPlus;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaY;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CorrelationTest {
    private static ComplexSeries spectrum(Propagator propagator, ZMatrixRMaj a, ZMatrixRMaj b, double... frequencies) {
        return propagator.stationary().spectrum(a, b, propagator.steadyState().hierarchy(), frequencies);
    }

    /** The values are those of HierarchicalEOM.jl's tests, which transform with exp(−iωt). */
    @Test
    void matchesThePublishedSpectrum() {
        ZMatrixRMaj a = Operators.annihilation(2);
        Bath bath = Bath.builder()
                .coupling(sigmaX())
                .spectralDensity(SpectralDensity.drude(1e-4, 0.2))
                .temperature(0.5)
                .decomposition(Decomposition.matsubara(5).withTerminator())
                .build();
        Propagator propagator = truncated(system(diagonal(0, 1), bath).lindblad(scale(1e-3, Operators.creation(2))), 3);
        double[] values =
                spectrum(propagator, Operators.creation(2), a, -0.9, -1, -1.1).real();
        assertThat(values[0]).isCloseTo(8.88037e-4, within(1e-9));
        assertThat(values[1]).isCloseTo(164.935, within(1e-3));
        assertThat(values[2]).isCloseTo(4.92452e-4, within(1e-9));
    }

    /** A level of 200 cm⁻¹ that decays at 20 cm⁻¹ absorbs as ħ / (10 cm⁻¹ − i(ω − 200 cm⁻¹)), with ħ = 5308.8 cm⁻¹ fs. */
    @Test
    void spectroscopicUnitsTakeWavenumbersAndGiveFemtoseconds() {
        OpenSystem.Builder level = system(diagonal(200, 0))
                .lindblad(scale(Math.sqrt(20), sigmaMinus()))
                .units(Units.SPECTROSCOPIC);
        Complex_F64 value =
                spectrum(truncated(level, 0), sigmaMinus(), sigmaPlus(), 220).value(0);
        assertThat(value.real).isCloseTo(5308.8375 * 10 / 500, within(1e-4));
        assertThat(value.imaginary).isCloseTo(5308.8375 * 20 / 500, within(1e-4));
    }

    @Test
    void equilibriumSpectrumObeysDetailedBalance() {
        Propagator propagator = truncated(spinBoson(SpectralDensity.drude(0.1, 1), 1, 4), 6);
        double[] values =
                spectrum(propagator, sigmaY(), sigmaY(), 0.5, -0.5, 1.5, -1.5).real();
        assertThat(values[0] / values[1]).isCloseTo(Math.exp(0.5), withinPercentage(1e-3));
        assertThat(values[2] / values[3]).isCloseTo(Math.exp(1.5), withinPercentage(1e-3));
    }

    /** One steady state, an underdamped bath, conserved populations, and traps whose yields depend on the bath. */
    static Stream<Propagator> systems() {
        return Stream.of(
                truncated(system(hermitian(3, 1), drude(hermitian(3, 2), 0.3, 1), drude(hermitian(3, 3), 0.3, 0.5)), 3),
                truncated(spinBoson(SpectralDensity.brownian(0.3, 0.6, 1.4), 1, 0), 8),
                truncated(system(sigmaZ(), drude(sigmaZ(), 0.1, 1)), 8),
                truncated(SectorTest.traps(UnaryOperator.identity(), 0.3).lindblad(projector(4, 3)), 4));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void spectrumIsTheTransformOfThePropagatedCorrelation(Propagator propagator) {
        int d = propagator.system().dimension();
        HierarchyState state =
                propagator.evolve(projector(d, 0), new double[] {0, 1}).finalHierarchy();
        double step = 0.025;
        double[] delays =
                IntStream.rangeClosed(0, 8000).mapToDouble(i -> i * step).toArray();
        ComplexSeries signal = propagator.correlation(general(d, 4), general(d, 5), state, delays);
        double[] frequencies = {-1.3, 0, 1e-15, 1e-6, 0.7};
        ComplexSeries solved = propagator.stationary().spectrum(general(d, 4), general(d, 5), state, frequencies);
        for (int k = 0; k < frequencies.length; k++) {
            Complex simpson = Complex.ZERO;
            for (int i = 0; i < delays.length; i++) {
                Complex_F64 value = signal.value(i).minus(signal.value(delays.length - 1));
                simpson = simpson.add(new Complex(0, frequencies[k] * delays[i])
                        .exp()
                        .multiply(new Complex(value.real, value.imaginary))
                        .multiply(step / 3 * (i == 0 ? 1 : 2 + 2 * (i % 2))));
            }
            assertThat(solved.real()[k]).isCloseTo(simpson.getReal(), within(1e-7));
            assertThat(solved.imaginary()[k]).isCloseTo(simpson.getImaginary(), within(1e-7));
        }
    }

    @Test
    void filterAloneFindsTheConvergedSpectrum() {
        OpenSystem.Builder system =
                spinBoson(SpectralDensity.drude(0.1, 0.5).plus(SpectralDensity.brownian(0.05, 0.2, 1)), 1, 0);
        double[] frequencies = {-1.4, 0, 1, 1.5, 6};
        ComplexSeries deep = spectrum(truncated(system, 16), sigmaMinus(), sigmaPlus(), frequencies);
        ComplexSeries filtered =
                spectrum(Propagator.builder(system.build()).build(), sigmaMinus(), sigmaPlus(), frequencies);
        assertThat(filtered.real()).containsExactly(deep.real(), within(1e-6));
        assertThat(filtered.imaginary()).containsExactly(deep.imaginary(), within(1e-6));
    }

    @Test
    void conservedQuantityHasNoSpectrum() {
        Propagator propagator = Propagator.builder(
                        system(sigmaZ(), drude(sigmaZ(), 0.3, 1)).build())
                .memoryBudget(5_000_000)
                .build();
        HierarchyState steady =
                propagator.steadyState(Operators.pureState(1, 2)).hierarchy();
        assertThat(propagator
                        .stationary()
                        .spectrum(sigmaZ(), sigmaZ(), steady, new double[] {0, 1})
                        .real())
                .containsExactly(new double[2], within(1e-12));
    }

    /** H = σz/2, plus 2σz from t = 3 to 4: ⟨σ₊(t + τ) σ₋(t)⟩ turns through τ, and 4 more for each unit of the pulse. */
    @Test
    void driveKeepsItsPlaceInTime() {
        Propagator propagator = truncated(
                system(scale(0.5, sigmaZ())).drive(sigmaZ(), Pulse.square(3, 4).amplitude(2)), 0);
        HierarchyState state =
                propagator.evolve(projector(2, 0), new double[] {0, 2.5}).finalHierarchy();
        ComplexSeries series = propagator.correlation(sigmaPlus(), sigmaMinus(), state, new double[] {0.25, 1, 3});
        double[] phases = {0.25, 3, 7};
        assertThat(series.real())
                .containsExactly(Arrays.stream(phases).map(Math::cos).toArray(), within(1e-9));
        assertThat(series.imaginary())
                .containsExactly(Arrays.stream(phases).map(Math::sin).toArray(), within(1e-9));
        assertThatThrownBy(() -> propagator.correlation(sigmaX(), sigmaX(), state, new double[] {-1}))
                .hasMessageContaining("delays[0] is -1");
    }

    /** Under H = σy and a decay from |+y⟩ to |−y⟩, the steady state is |−y⟩. */
    @Test
    void sigmaYAndNonHermitianObservablesAreRight() {
        ZMatrixRMaj lower = scale(0.3, Operators.sum(sigmaZ(), scale(0, -1, sigmaX())));
        SteadyState steady = truncated(system(sigmaY()).lindblad(lower), 0).steadyState();
        assertThat(steady.expectation(sigmaY()).real).isCloseTo(-1, within(1e-12));
        assertThat(steady.expectation(sigmaPlus()).imaginary).isCloseTo(-0.5, within(1e-12));
    }

    @Test
    void undampedResonanceIsNotGivenAValue() {
        Propagator closed = truncated(system(sigmaZ()), 0);
        HierarchyState state = closed.steadyState(projector(2, 1)).hierarchy();
        assertThat(closed.stationary()
                        .spectrum(sigmaX(), sigmaX(), state, new double[] {1.5})
                        .imaginary())
                .containsExactly(new double[] {-2}, within(1e-12));
        assertThatThrownBy(() -> closed.stationary().spectrum(sigmaX(), sigmaX(), state, new double[] {2}))
                .hasMessageContaining("ω = 2.0 did not converge");
    }

    @Test
    void stoppedCallsKeepTheirPoints() {
        Propagator plain = truncated(spinBoson(SpectralDensity.drude(0.1, 1), 1, 1), 4);
        HierarchyState steady = plain.steadyState().hierarchy();
        double[] grid = IntStream.range(0, 40).asDoubleStream().toArray();
        StationarySolver solver = plain.toBuilder()
                .threads(2)
                .progress(SmallSystems.cancelling("spectrum", 0.5))
                .build()
                .stationary();
        ComplexSeries part = partial(() -> solver.spectrum(sigmaX(), sigmaX(), steady, grid));
        assertThat(part.real())
                .hasSizeBetween(15, 25)
                .containsExactly(
                        spectrum(plain, sigmaX(), sigmaX(), part.points()).real());
        Propagator halfway = plain.toBuilder()
                .progress(SmallSystems.cancelling("propagation", 0.5))
                .build();
        assertThat(partial(() -> halfway.correlation(sigmaX(), sigmaX(), steady, grid))
                        .size())
                .isBetween(15, 25);
    }

    private static ComplexSeries partial(Runnable call) {
        return assertThrows(StoppedException.class, call::run)
                .partial(ComplexSeries.class)
                .orElseThrow();
    }
}
