package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.dynamics.SmallSystems.after;
import static org.heom4j.dynamics.SmallSystems.bath;
import static org.heom4j.dynamics.SmallSystems.drude;
import static org.heom4j.dynamics.SmallSystems.hermitian;
import static org.heom4j.dynamics.SmallSystems.spinBoson;
import static org.heom4j.dynamics.SmallSystems.system;
import static org.heom4j.dynamics.SmallSystems.truncated;
import static org.heom4j.operator.Operators.matrix;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.testing.ReferenceCase.distance;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SteadyStateTest {
    private static final ReferenceCase HEAT = ReferenceCase.named("heat-steady-state");

    @Test
    void matchesTheReference() {
        SteadyState steady = HEAT.truncated().build().steadyState();
        ZMatrixRMaj expected = ReferenceCase.matrix(HEAT.json().at("/results/steadyState"));
        assertThat(distance(steady.density(), expected)).isLessThan(1e-10);
        assertThat(steady.residual()).isBetween(1e-20, 1e-10);
    }

    /** The values are those of HierarchicalEOM.jl's tests. */
    @Test
    void matchesThePublishedSteadyState() {
        Bath bath = Bath.builder()
                .coupling(matrix(
                        new double[][] {{0.1234, 0.1357}, {0.1357, 0.5678}},
                        new double[][] {{0, 0.2468}, {-0.2468, 0}}))
                .spectralDensity(SpectralDensity.drude(0.145, 0.6464))
                .temperature(0.7414)
                .decomposition(Decomposition.padeWithCotangent(5))
                .build();
        OpenSystem.Builder system = system(matrix(new double[][] {{0.6969, 0.4364}, {0.4364, 0.3215}}), bath)
                .lindblad(matrix(new double[][] {{0, 0.145}, {0.145, 0}}, new double[][] {{0, -0.7414}, {0.7414, 0}}));
        ZMatrixRMaj rho = truncated(system, 3).steadyState().density();
        assertThat(new double[] {rho.getReal(0, 0), rho.getReal(0, 1), rho.getImag(0, 1)})
                .containsExactly(new double[] {0.49695216, -0.00308297, 0.00253437}, within(1e-8));
    }

    @Property(tries = 6, seed = "11")
    void isTheLongTimeLimitForComplexOperators(@ForAll @IntRange(min = 2, max = 4) int d, @ForAll int seed) {
        Propagator propagator = truncated(
                system(
                                hermitian(d, seed),
                                drude(hermitian(d, seed + 1L), 0.2, 0.5),
                                drude(hermitian(d, seed + 2L), 0.2, 1))
                        .lindblad(Operators.scale(0.5, SmallSystems.general(d, seed + 3L))),
                3);
        ZMatrixRMaj rho = propagator.steadyState().density();
        assertThat(distance(rho, after(propagator, projector(d, 0), 600))).isLessThan(1e-8);
        assertThat(Math.abs(rho.getImag(0, 1))).isGreaterThan(1e-5);
    }

    /** Slow, strong, underdamped, critically damped, on a Padé pole, and fitted at zero temperature. */
    static Stream<Propagator> hardBaths() {
        Bath cold = Bath.builder()
                .coupling(Operators.sigmaZ())
                .spectralDensity(SpectralDensity.ohmic(0.1, 2))
                .temperature(0)
                .decomposition(Decomposition.fitModes(4))
                .build();
        return Stream.of(
                truncated(spinBoson(SpectralDensity.drude(0.2, 0.05), 1, 0), 30),
                truncated(spinBoson(SpectralDensity.drude(2, 0.5), 1, 0), 30),
                truncated(spinBoson(SpectralDensity.brownian(0.2, 0.1, 1.4), 1, 0), 12),
                truncated(spinBoson(SpectralDensity.brownian(0.2, 2, 1), 1, 1), 6),
                truncated(spinBoson(SpectralDensity.drude(0.1, Math.sqrt(42)), 1, 1), 5),
                truncated(system(Operators.sigmaX(), cold), 3));
    }

    @ParameterizedTest
    @MethodSource("hardBaths")
    void isTheLongTimeLimitForAnyBath(Propagator propagator) {
        SteadyState steady = propagator.steadyState();
        assertThat(distance(steady.density(), after(propagator, projector(2, 0), 1500)))
                .isLessThan(1e-7);
        assertThat(steady.iterations()).isLessThan(300);
    }

    /** The true difference is of order λ. Rounding adds about 10⁻¹⁶ times the energy over the relaxation rate. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-5, 1e-8})
    void tendsToTheGibbsStateAtWeakCoupling(double lambda) {
        ZMatrixRMaj h = hermitian(4, 5);
        Bath bath = bath(hermitian(4, 6), SpectralDensity.drude(lambda, 1), 1.5, 5);
        assertThat(distance(truncated(system(h, bath), 2).steadyState().density(), Operators.gibbsState(h, 1.5)))
                .isLessThan(lambda + 1e-15 / lambda);
    }

    @Test
    void largeSystemReachesItsGibbsState() {
        ZMatrixRMaj h = hermitian(24, 1);
        Bath bath = bath(hermitian(24, 2), SpectralDensity.drude(1e-4, 1), 1, 2);
        assertThat(distance(truncated(system(h, bath), 1).steadyState().density(), Operators.gibbsState(h, 1)))
                .isLessThan(1e-5);
    }

    static Stream<SpectralDensity> densities() {
        return Stream.of(
                SpectralDensity.drude(1e-7, 1),
                SpectralDensity.drude(0.5, 0.5),
                SpectralDensity.brownian(0.1, 0.2, 1.4).plus(SpectralDensity.drude(0.02, 1)));
    }

    @ParameterizedTest
    @MethodSource("densities")
    void filterAloneFindsTheConvergedState(SpectralDensity density) {
        OpenSystem.Builder system = spinBoson(density, 1, 1);
        SteadyState filtered = Propagator.builder(system.build()).build().steadyState();
        assertThat(distance(
                        filtered.density(), truncated(system, 16).steadyState().density()))
                .isLessThan(1e-6);
    }

    /** The value is from a dense solve of the same 256 ADOs in NumPy. The iteration needs its further shadow vectors. */
    @Test
    void extremeCouplingMatchesADenseSolve() {
        ZMatrixRMaj h = matrix(new double[][] {{0.5, 0.01}, {0.01, -0.5}});
        Bath bath = bath(Operators.sigmaZ(), SpectralDensity.drude(10, 0.5), 1, 0);
        assertThat(truncated(system(h, bath), 255).steadyState().density().getReal(0, 0))
                .isCloseTo(0.4720478778, within(1e-8));
    }

    @Test
    void depthCapsTheFilter() {
        Propagator.Builder capped = HEAT.truncated().depth(2);
        assertThat(distance(
                        capped.filter(1e-12).build().steadyState().density(),
                        capped.build().steadyState().density()))
                .isLessThan(1e-10);
    }

    @Test
    void startsALaterRunInCorrelatedEquilibrium() {
        Propagator propagator = truncated(spinBoson(SpectralDensity.drude(0.3, 1), 1, 1), 6);
        SteadyState steady = propagator.steadyState();
        ZMatrixRMaj later =
                propagator.evolve(steady.hierarchy(), new double[] {2}).state(0);
        assertThat(distance(later, steady.density())).isLessThan(1e-9);
        assertThat(distance(after(propagator, steady.density(), 2), steady.density()))
                .isGreaterThan(1e-3);
    }

    /** With H = σx alone, d|0⟩⟨0|/dt is σy up to a sign, whose Frobenius norm is √2. */
    @Test
    void residualIsTheNormOfTheSlope() {
        Propagator propagator = truncated(system(Operators.sigmaX()), 0);
        HierarchyState start = propagator.evolve(projector(2, 0), new double[1]).finalHierarchy();
        assertThat(propagator.stationary().residual(start)).isCloseTo(Math.sqrt(2), within(1e-14));
    }

    @Test
    void doesNotDependOnTheThreads() {
        Propagator.Builder fmo = ReferenceCase.named("fmo-77k").truncated().depth(3);
        SteadyState one = fmo.threads(1).build().steadyState();
        assertThat(fmo.threads(3).build().steadyState().density().data).containsExactly(one.density().data);
        assertThat(one.iterations()).isLessThan(60);
    }

    @Test
    void drivenSystemIsRefused() {
        Propagator driven = truncated(HEAT.system().toBuilder().drive(projector(4, 0), Pulse.gaussian(1, 1)), 1);
        assertThatThrownBy(driven::steadyState).hasMessageContaining("driven");
    }

    @Test
    void solveThatDoesNotConvergeSaysSo() {
        StationarySolver solver = HEAT.truncated().build().stationary();
        StoppedException cut = assertThrows(StoppedException.class, solver.iterationLimit(5)::steadyState);
        assertThat(cut.reason()).isEqualTo(Reason.NOT_CONVERGED);
        assertThat(cut).hasMessageContaining("after 5 iterations");
        assertThat(cut.partial(SteadyState.class).orElseThrow().residual()).isGreaterThan(1e-8);
        assertThatThrownBy(solver.tolerance(1e-20)::steadyState).hasMessageContaining("rounding allows no better");
        assertThatThrownBy(() -> solver.tolerance(Double.NaN)).hasMessageContaining("tolerance is NaN");
    }

    @Test
    void stopsWhenCancelledOrInterrupted() {
        Propagator cancelled = HEAT.truncated()
                .progress(SmallSystems.cancelling("steady state", 0.5))
                .build();
        StoppedException stop = assertThrows(StoppedException.class, cancelled::steadyState);
        assertThat(stop.reason()).isEqualTo(Reason.CANCELLED);
        assertThat(stop.partial(SteadyState.class).orElseThrow().residual()).isBetween(1e-10, 1e-3);

        Propagator plain = HEAT.truncated().build();
        Thread.currentThread().interrupt();
        stop = assertThrows(StoppedException.class, plain::steadyState);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(stop.reason()).isEqualTo(Reason.CANCELLED);
    }

    @Test
    void keepsToTheMemoryBudget() {
        long enoughToPropagate =
                1 + (long) HEAT.truncated().explain().memoryBytes().orElseThrow();
        Propagator fixed = HEAT.truncated().memoryBudget(enoughToPropagate).build();
        assertThat(assertThrows(StoppedException.class, fixed::steadyState).reason())
                .isEqualTo(Reason.MEMORY);
        Propagator filtered = Propagator.builder(HEAT.system())
                .memoryBudget(enoughToPropagate)
                .build();
        StoppedException stop = assertThrows(StoppedException.class, filtered::steadyState);
        assertThat(stop.reason()).isEqualTo(Reason.MEMORY);
        assertThat(stop.partial(SteadyState.class).orElseThrow().hierarchy().depth())
                .isPositive();
    }
}
