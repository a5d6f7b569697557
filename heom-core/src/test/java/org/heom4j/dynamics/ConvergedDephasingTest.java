package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.system.OpenSystem;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * With H = Q = |1⟩⟨1|, the coherence is ρ₁₀(t) = ρ₁₀(0) exp(−it − g(t)), where g″ = C. It sees both parts of C(t):
 * g(t) = (1/π) ∫₀^∞ (J/ω²) [coth(βω/2) (1 − cos ωt) + i (sin ωt − ωt)] dω.
 */
class ConvergedDephasingTest {
    private static final double[] TIMES = {0, 0.1, 0.4, 1, 2, 3, 5};
    private static final double LAMBDA = 0.1;
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

    static Stream<Arguments> densitiesHotAndCold() {
        double[] grid = IntStream.rangeClosed(0, 60).mapToDouble(i -> 0.25 * i).toArray();
        double[] values =
                Arrays.stream(grid).map(w -> 0.1 * w * Math.exp(-w * w / 8)).toArray();
        return Stream.of(
                        SpectralDensity.drude(LAMBDA, 2),
                        SpectralDensity.shiftedDrude(LAMBDA, 0.5, 2),
                        SpectralDensity.brownian(LAMBDA, 0.5, 1.5),
                        SpectralDensity.brownian(LAMBDA, 3, 1.5),
                        SpectralDensity.brownian(LAMBDA, 8, 1.5),
                        SpectralDensity.drude(LAMBDA / 2, 1).plus(SpectralDensity.brownian(LAMBDA / 2, 0.5, 2)),
                        SpectralDensity.ohmic(LAMBDA, 2),
                        SpectralDensity.ohmic(LAMBDA, 2, 0.5),
                        SpectralDensity.ohmic(LAMBDA, 1, 3),
                        SpectralDensity.of(w -> 0.3 * w / Math.cosh(w), 1),
                        SpectralDensity.table(grid, values))
                .flatMap(density -> Stream.of(Arguments.of(density, 0.5), Arguments.of(density, 20.0)));
    }

    /** Gauss rules on intervals of 0.25 up to 500, the first in √ω, and the smooth part of the rest in 1/ω. */
    private static double integral(DoubleUnaryOperator near, DoubleUnaryOperator far) {
        GaussIntegrator unit = RULES.legendre(10, 0, 1);
        double sum = RULES.legendre(30, 0, 0.5).integrate(x -> 2 * x * near.applyAsDouble(x * x));
        for (int i = 1; i < 2000; i++) {
            double from = 0.25 * i;
            sum += 0.25 * unit.integrate(x -> near.applyAsDouble(from + 0.25 * x));
        }
        return (sum + unit.integrate(x -> far.applyAsDouble(500 / x) * 500 / (x * x))) / Math.PI;
    }

    private static Complex lineShape(SpectralDensity density, double beta, double t) {
        DoubleUnaryOperator weight = w -> density.value(w) / (w * w);
        return new Complex(
                integral(
                        w -> weight.applyAsDouble(w) * 2 * Math.pow(Math.sin(w * t / 2), 2) / Math.tanh(beta * w / 2),
                        weight),
                integral(
                        w -> weight.applyAsDouble(w) * (Math.sin(w * t) - w * t),
                        w -> -weight.applyAsDouble(w) * w * t));
    }

    private static void assertDephases(Bath.Builder bath, Units units, double energy, DoubleFunction<Complex> shape) {
        ZMatrixRMaj excited = Operators.projector(2, 1);
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Operators.scale(energy, excited))
                .bath(bath.coupling(excited).build())
                .units(units)
                .build();
        double[] times = Arrays.stream(TIMES)
                .map(t -> t / units.angularFrequency(energy))
                .toArray();
        Converged<Trajectory> run = Convergence.within(1e-4).evolve(system, Operators.pureState(1, 1), times);
        double error = 0;
        for (int i = 1; i < TIMES.length; i++) {
            Complex expected = shape.apply(TIMES[i])
                    .add(new Complex(0, TIMES[i]))
                    .negate()
                    .exp()
                    .divide(2);
            ZMatrixRMaj state = run.result().state(i);
            error = Math.max(
                    error,
                    expected.subtract(new Complex(state.getReal(1, 0), state.getImag(1, 0)))
                            .norm());
        }
        assertThat(run.errorEstimate()).isBetween(error, 1e-4);
    }

    @ParameterizedTest
    @MethodSource("densitiesHotAndCold")
    void everyKindOfDensity(SpectralDensity density, double beta) {
        assertDephases(
                Bath.builder().spectralDensity(density).beta(beta), Units.NATURAL, 1, t -> lineShape(density, beta, t));
    }

    @Test
    void ohmicAtZeroTemperatureInEitherUnits() {
        DoubleFunction<Complex> shape =
                t -> new Complex(1, 2 * t).log().multiply(0.25).subtract(new Complex(0, 0.5 * t));
        for (Units units : List.of(Units.NATURAL, Units.SPECTROSCOPIC)) {
            double energy = units == Units.NATURAL ? 1 : 100;
            SpectralDensity density = SpectralDensity.ohmic(0.5 * energy, 2 * energy);
            assertDephases(Bath.builder().spectralDensity(density).temperature(0), units, energy, shape);
        }
    }

    @Test
    void explicitExponentsWithARateThatHasNoConjugate() {
        Complex weight = new Complex(0.3, -0.05);
        Complex rate = new Complex(0.6, 1.5);
        SpectralDensity density = SpectralDensity.exponents(
                new Complex_F64[] {new Complex_F64(0.3, -0.05)}, new Complex_F64[] {new Complex_F64(0.6, 1.5)}, 0.02);
        assertDephases(
                Bath.builder().spectralDensity(density),
                Units.NATURAL,
                1,
                t -> rate.multiply(-t)
                        .exp()
                        .subtract(1)
                        .add(rate.multiply(t))
                        .multiply(weight)
                        .divide(rate.multiply(rate))
                        .add(0.02 * t));
    }
}
