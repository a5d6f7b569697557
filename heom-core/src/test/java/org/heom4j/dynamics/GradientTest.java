package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.operator.Operators.diagonal;
import static org.heom4j.operator.Operators.pureState;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.operator.Operators.sum;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Orbitals;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.spectroscopy.Aggregate;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.spectroscopy.Spectrum;
import org.heom4j.spectroscopy.SpectrumGradient;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GradientTest {
    private static final double[] TIMES = {0, 0.7, 0.7, 1.9, 3};
    private static final double[] KNOTS = {0.2, 1, 2.5};

    /** The parameters are a term of H, the strengths of two baths less one, and changes to the samples of a pulse. */
    private record Family(long seed, boolean driven) {
        ZMatrixRMaj matrix(int number) {
            return scale(0.5, Models.hermitian(new Random(seed + 7919L * number), 3));
        }

        Propagator.Builder at(double[] p) {
            OpenSystem.Builder system = OpenSystem.builder()
                    .hamiltonian(sum(matrix(0), scale(p[0], matrix(1))))
                    .lindblad(scale(0.2, Models.anyMatrix(new Random(seed), 3)))
                    .bath(Models.drude(matrix(2), 0.1 * (1 + p[1]), 1, 1, 1))
                    .bath(Bath.builder()
                            .coupling(matrix(3))
                            .spectralDensity(SpectralDensity.brownian(0.05 * (1 + p[2]), 1, 2))
                            .beta(1)
                            .decomposition(Decomposition.pade(0))
                            .build());
            Pulse pulse = Pulse.samples(KNOTS, new double[] {0.3 + p[3], 1 + p[4], -0.5 + p[5]});
            system = driven ? system.drive(matrix(4), pulse.amplitude(0.8).carrier(2)) : system;
            return Propagator.builder(system.build())
                    .depth(2)
                    .closure(seed % 2 == 0)
                    .integrator(Integrator.adaptive(1e-11));
        }
    }

    private static double difference(ToDoubleFunction<double[]> f, int parameter, double step) {
        double[] p = new double[6];
        p[parameter] = step;
        double above = f.applyAsDouble(p);
        p[parameter] = -step;
        return (above - f.applyAsDouble(p)) / (2 * step);
    }

    /** The small budget makes the way back compute its states again. A loose tolerance takes fewer nodes. */
    @Property(tries = 6, seed = "11")
    void aTrajectoryAgreesWithCentralDifferences(@ForAll long seed, @ForAll boolean small, @ForAll boolean loose) {
        compare(new Family(seed, true), TIMES, small, loose);
    }

    /** Many outputs fall into each step of the series, and its blocks end inside steps. */
    @Property(tries = 6, seed = "13")
    void soDoesOneWithoutADrive(@ForAll long seed, @ForAll boolean small, @ForAll boolean loose) {
        compare(new Family(seed, false), Models.grid(20, 60), small, loose);
    }

    private static void compare(Family family, double[] times, boolean small, boolean loose) {
        long seed = family.seed;
        ZMatrixRMaj start = Models.density(new Random(seed), 3);
        ZMatrixRMaj a = family.matrix(5);
        ToDoubleFunction<double[]> f =
                p -> Arrays.stream(family.at(p).build().evolve(start, times).expectation(a))
                        .map(x -> x * x)
                        .sum();
        Gradient gradient = family.at(new double[6])
                .integrator(Integrator.adaptive(loose ? 1e-7 : 1e-11))
                .memoryBudget(small ? 900_000 : 1L << 30)
                .build()
                .gradient(
                        start,
                        times,
                        run -> Arrays.stream(run.expectation(a))
                                .mapToObj(x -> scale(2 * x, a))
                                .toList());
        double[] samples = family.driven ? gradient.pulseSamples(0) : new double[3];
        double[] found = {
            gradient.hamiltonian(family.matrix(1)),
            gradient.bathStrength(0),
            gradient.bathStrength(1),
            samples[0],
            samples[1],
            samples[2]
        };
        for (int i = 0; i < (family.driven ? 6 : 3); i++) {
            assertThat(found[i]).as("parameter %d", i).isCloseTo(difference(f, i, 1e-5), within(1e-6));
        }
    }

    /**
     * The state stays at rest, so its own steps would say nothing of the gap. With H = 20σz + εσx and a decay rate Γ
     * towards the start, ⟨σx⟩ = 2ε ∫₀ᵗ exp(−Γs/2) sin(40s) ds to first order.
     */
    @Test
    void aStateAtRestHasTheGradientOfLinearResponse() {
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(scale(20, sigmaZ()))
                .lindblad(scale(0.6, Operators.transition(2, 0, 1)))
                .build();
        double t = 5;
        double damping = 0.18;
        Gradient gradient = Propagator.builder(system)
                .depth(0)
                .build()
                .gradient(Operators.projector(2, 0), new double[] {0, t}, run -> List.of(sigmaX(), sigmaX()));
        double expected = 2
                * (40 - Math.exp(-damping * t) * (damping * Math.sin(40 * t) + 40 * Math.cos(40 * t)))
                / (1600 + damping * damping);
        assertThat(gradient.hamiltonian(sigmaX())).isCloseTo(expected, within(1e-7));
    }

    /** For H = f(t)σx and F = ⟨σz⟩ = cos(2∫f), a sample counts with the area of its ramps. Short ones take few nodes. */
    @ParameterizedTest
    @ValueSource(ints = {10, 100, 2000})
    void everySampleOfAPulseFollowsTheAreaTheorem(int intervals) {
        double[] knots = Models.grid(2, intervals);
        Pulse ramp = Pulse.samples(knots, Arrays.stream(knots).map(t -> 0.3 * t).toArray());
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(scale(0, sigmaZ()))
                .drive(sigmaX(), ramp)
                .build();
        double[] found = Propagator.builder(system)
                .depth(0)
                .build()
                .gradient(
                        Operators.projector(2, 0),
                        new double[] {0, 1, 3},
                        run -> List.of(sigmaZ(), scale(0, sigmaZ()), sigmaZ()))
                .pulseSamples(0);
        for (int k = 0; k <= intervals; k++) {
            double area = (k == 0 || k == intervals ? 1.0 : 2.0) / intervals;
            assertThat(found[k] / area).as("sample %d", k).isCloseTo(-2 * Math.sin(1.2), within(1e-6));
        }
    }

    /**
     * Diagonal couplings take the short way to the strengths. This hierarchy has tiles for several threads, and the
     * small budget has no room for a mark at each block.
     */
    @Test
    void anAggregateAgreesWithCentralDifferencesWithAnyThreadsAndBudget() {
        Function<double[], Propagator.Builder> chain = p -> {
            OpenSystem.Builder system = OpenSystem.builder()
                    .hamiltonian(
                            sum(Models.hermitian(new Random(3), 6), scale(p[0], Models.hermitian(new Random(4), 6))));
            for (int site = 0; site < 6; site++) {
                system = system.bath(
                        Models.drude(Operators.projector(6, site), 0.3 * (site == 1 ? 1 + p[1] : 1), 1, 1, 1));
            }
            return Propagator.builder(system.build()).depth(4);
        };
        ZMatrixRMaj start = Operators.projector(6, 0);
        ZMatrixRMaj sink = Operators.projector(6, 1);
        double[] times = {0, 8};
        ToDoubleFunction<double[]> f = p -> chain.apply(p)
                .integrator(Integrator.adaptive(1e-11))
                .build()
                .evolve(start, times)
                .expectation(sink)[1];
        List<Gradient> gradients = IntStream.of(1, 3)
                .mapToObj(threads -> chain.apply(new double[2])
                        .threads(threads)
                        .memoryBudget(threads == 1 ? 1L << 30 : 40_000_000)
                        .build()
                        .gradient(start, times, run -> List.of(sink, sink)))
                .toList();
        assertThat(gradients.get(0).hamiltonian(Models.hermitian(new Random(4), 6)))
                .isCloseTo(difference(f, 0, 1e-5), within(1e-6))
                .isEqualTo(gradients.get(1).hamiltonian(Models.hermitian(new Random(4), 6)));
        assertThat(gradients.get(0).bathStrength(1))
                .isCloseTo(difference(f, 1, 1e-5), within(1e-6))
                .isEqualTo(gradients.get(1).bathStrength(1));
    }

    @Property(tries = 4, seed = "12")
    void aSteadyStateAgreesWithCentralDifferences(@ForAll long seed) {
        Family family = new Family(seed, false);
        ZMatrixRMaj a = family.matrix(5);
        ToDoubleFunction<double[]> f = p ->
                Matrices.traceOfProduct(a, family.at(p).build().steadyState().density()).real;
        Gradient gradient = family.at(new double[6]).build().stationary().gradient(rho -> a);
        assertThat(gradient.hamiltonian(family.matrix(1))).isCloseTo(difference(f, 0, 1e-4), within(1e-6));
        assertThat(gradient.bathStrength(0)).isCloseTo(difference(f, 1, 1e-4), within(1e-6));
        assertThat(gradient.bathStrength(1)).isCloseTo(difference(f, 2, 1e-4), within(1e-6));
    }

    private static ZMatrixRMaj hopping() {
        Orbitals dots = Orbitals.of(2);
        ZMatrixRMaj hop = Operators.product(Operators.adjoint(dots.annihilation(0)), dots.annihilation(1));
        return sum(hop, Operators.adjoint(hop));
    }

    /** Two dots, the first at a lead and the second in a bath. The parameters change their hopping and that bath. */
    private static Propagator junction(double[] p) {
        Orbitals dots = Orbitals.of(2);
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(sum(scale(0.4, dots.number(0)), scale(0.7 + p[0], hopping())))
                .lead(Lead.builder()
                        .coupling(dots.annihilation(0))
                        .band(Band.lorentzian(0.5, 3))
                        .chemicalPotential(0.3)
                        .temperature(1)
                        .decomposition(Decomposition.pade(1))
                        .build())
                .bath(Models.drude(dots.number(1), 0.1 * (1 + p[1]), 1, 1, 0))
                .build();
        return Propagator.builder(system)
                .depth(2)
                .leadDepth(2)
                .integrator(Integrator.adaptive(1e-11))
                .build();
    }

    @Test
    void aModelWithALeadAgreesWithCentralDifferences() {
        ZMatrixRMaj empty = Operators.projector(4, 0);
        ZMatrixRMaj filling = Orbitals.of(2).number(1);
        ToDoubleFunction<double[]> f =
                p -> Arrays.stream(junction(p).evolve(empty, TIMES).expectation(filling))
                        .sum();
        Gradient gradient =
                junction(new double[2]).gradient(empty, TIMES, run -> Collections.nCopies(TIMES.length, filling));
        assertThat(gradient.hamiltonian(hopping())).isCloseTo(difference(f, 0, 1e-4), within(1e-6));
        assertThat(gradient.bathStrength(0)).isCloseTo(difference(f, 1, 1e-4), within(1e-6));

        ToDoubleFunction<double[]> g =
                p -> Matrices.traceOfProduct(filling, junction(p).steadyState().density()).real;
        Gradient steady = junction(new double[2]).stationary().gradient(rho -> filling);
        assertThat(steady.hamiltonian(hopping())).isCloseTo(difference(g, 0, 1e-4), within(1e-6));
        assertThat(steady.bathStrength(0)).isCloseTo(difference(g, 1, 1e-4), within(1e-6));
    }

    /** With one pole c·exp(−γt) and the residue Δ, ⟨σx⟩ = cos(εt) exp(−4g), g = Re c (γt − 1 + exp(−γt))/γ² + Δt. */
    @Test
    void pureDephasingHasItsClosedForm() {
        double lambda = 0.05;
        double beta = 0.5;
        double t = 2;
        double g = 2 * lambda / beta * (1 - beta * beta / 12) * (t - 1 + Math.exp(-t)) + lambda * beta / 6 * t;
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(scale(0.5, sigmaZ()))
                .bath(Models.drude(sigmaZ(), lambda, 1, beta, 0))
                .build();
        Gradient gradient = Propagator.builder(system)
                .depth(12)
                .build()
                .gradient(pureState(1, 1), new double[] {0, t}, run -> List.of(sigmaX(), sigmaX()));
        assertThat(gradient.hamiltonian(scale(0.5, sigmaZ())))
                .isCloseTo(-t * Math.sin(t) * Math.exp(-4 * g), within(1e-6));
        assertThat(gradient.bathStrength(0)).isCloseTo(-4 * g * Math.cos(t) * Math.exp(-4 * g), within(1e-6));
    }

    private static Spectrometer dimer(double[] p) {
        Bath.Builder bath = Bath.builder().kelvin(300).decomposition(Decomposition.pade(1));
        Aggregate dimer = Aggregate.builder()
                .siteEnergies(12_000 + 100 * p[0], 12_150)
                .coupling(0, 1, 80)
                .dipoles(new double[][] {{1, 0, 0}, {0.6, 0.8, 0}})
                .positions(new double[][] {{0, 0, 0}, {0, 0, 1}})
                .bath(bath.coupling(diagonal(1, 0))
                        .spectralDensity(SpectralDensity.drude(60 * (1 + p[1]), 150))
                        .build())
                .bath(bath.coupling(diagonal(0, 1))
                        .spectralDensity(SpectralDensity.drude(60, 150))
                        .build())
                .build();
        return Spectrometer.builder(dimer)
                .depth(3)
                .frame(12_000)
                .timeGrid(6, 60)
                .frequencies(11_700, 12_500, 9)
                .stepTolerance(1e-11)
                .build();
    }

    private static double squares(Spectrum spectrum) {
        return Arrays.stream(spectrum.values()).map(s -> s * s / 2e3).sum();
    }

    private static double[] slopes(Spectrum spectrum) {
        return Arrays.stream(spectrum.values()).map(s -> s / 1e3).toArray();
    }

    @Test
    void linearSpectraAgreeWithCentralDifferences() {
        Spectrometer base = dimer(new double[2]);
        List<SpectrumGradient> gradients = List.of(
                base.absorptionGradient(GradientTest::slopes), base.circularDichroismGradient(GradientTest::slopes));
        List<ToDoubleFunction<double[]>> functions =
                List.of(p -> squares(dimer(p).absorption()), p -> squares(dimer(p).circularDichroism()));
        IntStream.range(0, 2).forEach(i -> {
            assertThat(gradients.get(i).hamiltonian(diagonal(100, 0)))
                    .isCloseTo(difference(functions.get(i), 0, 1e-4), within(1e-6));
            assertThat(gradients.get(i).bathStrength(0)).isCloseTo(difference(functions.get(i), 1, 1e-4), within(1e-6));
        });
    }

    @Test
    void anUnstableHierarchyAndACancelledRunStopAGradient() {
        Bath.Builder bath = Models.drude(sigmaZ(), 1, 1, 5, 0).toBuilder().decomposition(Decomposition.matsubara(0));
        Propagator.Builder tooCold =
                Propagator.builder(Models.qubit(bath.build()).build()).depth(12);
        Function<Trajectory, List<ZMatrixRMaj>> slopes = run -> List.of(sigmaZ(), sigmaZ());
        assertThatThrownBy(() -> tooCold.build().gradient(Models.up(), new double[] {0, 200}, slopes))
                .isInstanceOf(StoppedException.class)
                .hasMessageContaining("diverged at t = ");
        Propagator interrupted = tooCold.progress((task, fraction) -> {
                    if (fraction > 0.5) {
                        Thread.currentThread().interrupt();
                    }
                })
                .build();
        assertThatThrownBy(() -> interrupted.gradient(Models.up(), new double[] {0, 1}, slopes))
                .hasMessageContaining("cancelled");
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void whatCannotBeDifferentiatedIsRefused() {
        Propagator.Builder builder = Propagator.builder(Models.qubit().build());
        assertThatThrownBy(() -> builder.build().gradient(Models.up(), TIMES, run -> List.of()))
                .hasMessageContaining("set a depth");
        assertThatThrownBy(() -> builder.depth(1).build().gradient(Models.up(), TIMES, run -> List.of()))
                .hasMessageContaining("each of the 5 times");
        assertThatThrownBy(() -> Pulse.samples(new double[] {0, 0}, new double[2]))
                .hasMessageContaining("different times");
    }
}
