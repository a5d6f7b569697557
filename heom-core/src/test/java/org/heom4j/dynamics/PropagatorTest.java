package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.testing.Models.grid;
import static org.heom4j.testing.Models.qubit;
import static org.heom4j.testing.Models.up;
import static org.heom4j.testing.ReferenceCase.distance;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.Log;
import org.heom4j.testing.Models;
import org.junit.jupiter.api.Test;

class PropagatorTest {
    private final Propagator.Builder builder = Propagator.builder(qubit().build());
    private final Propagator propagator = builder.depth(5).build();

    @Test
    void withoutCouplingAQubitPrecesses() {
        OpenSystem system = qubit(Models.drude(sigmaZ(), 0, 1, 1, 3)).build();
        Trajectory run = Propagator.builder(system).build().evolve(up(), new double[] {0, 3});
        assertThat(run.population(1)[1]).isCloseTo(0.5 * Math.pow(Math.sin(3 * Math.sqrt(2)), 2), within(1e-7));
    }

    @Test
    void aJumpOperatorDecaysInSpectroscopicUnits() {
        Units units = Units.SPECTROSCOPIC;
        OpenSystem system = OpenSystem.builder()
                .units(units)
                .hamiltonian(Operators.diagonal(100, 0))
                .lindblad(Operators.scale(Math.sqrt(units.rate(50)), Operators.sigmaMinus()))
                .build();
        Trajectory run = Propagator.builder(system).build().evolve(up(), new double[] {0, 100});
        assertThat(run.population(0)[1]).isCloseTo(Math.exp(-2), within(1e-7));
    }

    @Test
    void oneStateAndOneTimeAreEnough() {
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Operators.diagonal(2))
                .bath(Models.drude(Operators.diagonal(1), 0.1, 1, 1, 1))
                .build();
        Propagator trivial = Propagator.builder(system).build();
        assertThat(trivial.evolve(Operators.diagonal(1), new double[] {0, 5}).population(0))
                .containsExactly(new double[] {1, 1}, within(1e-12));
        assertThat(distance(propagator.evolve(up(), new double[] {7}).state(0), up()))
                .isZero();
    }

    @Test
    void timesMayRepeatAndBeIrregular() {
        Trajectory odd = propagator.evolve(up(), new double[] {-1, -1, -1 + 1e-13, 0.123, 0.123, 2});
        Trajectory plain = propagator.evolve(up(), new double[] {0, 3});
        assertThat(distance(odd.state(3), odd.state(4))).isZero();
        assertThat(distance(odd.state(5), plain.state(1))).isLessThan(1e-7);
    }

    @Test
    void aRunContinuesFromItsFinalHierarchy() {
        Trajectory whole = propagator.evolve(up(), new double[] {0, 1, 2});
        HierarchyState half = propagator.evolve(up(), new double[] {0, 1}).finalHierarchy();
        assertThat(distance(propagator.evolve(half, new double[] {2}).state(0), whole.state(2)))
                .as("the half run ended a step where the whole one did not")
                .isLessThan(1e-7);
        assertThat(distance(builder.build().evolve(half, new double[] {2}).state(0), whole.state(2)))
                .isLessThan(1e-3);
        assertThat(distance(
                        propagator.evolve(half.density(), new double[] {1, 2}).state(1), whole.state(2)))
                .isGreaterThan(1e-2);
    }

    @Test
    void aStateOfOtherBathsIsRefused() {
        HierarchyState state = propagator.evolve(up(), grid(1, 1)).finalHierarchy();
        Propagator colder = Propagator.builder(
                        qubit(Models.drude(sigmaZ(), 0.2, 1, 2, 2)).build())
                .build();
        assertThatThrownBy(() -> colder.evolve(state, new double[] {2})).hasMessageContaining("other baths");
    }

    @Test
    void anObserverSeesWhatATrajectoryStores() {
        List<HierarchyState> seen = new ArrayList<>();
        propagator.stream(up(), grid(2, 4), seen::add);
        Trajectory stored = propagator.evolve(up(), grid(2, 4));
        assertThat(seen.stream().mapToDouble(HierarchyState::time).toArray()).containsExactly(stored.times());
        assertThat(distance(seen.get(2).density(), stored.state(2))).isZero();
        assertThat(seen.get(2).labels()).hasSize(56);
    }

    /** At short times the first ADO is −it (cQρ − c*ρQ)/√|c|, which for ρ = Q = σz-up is 2t Im c/√|c| there. */
    @Test
    void adosAreScaledAsInThePaper() {
        double lambda = 0.2;
        OpenSystem system = qubit(Models.drude(sigmaZ(), lambda, 1, 1, 0)).build();
        HierarchyState state = Propagator.builder(system)
                .depth(2)
                .build()
                .evolve(up(), new double[] {0, 1e-4})
                .finalHierarchy();
        double modulus = lambda * Math.hypot(2 * (1 - 1.0 / 12), 1);
        assertThat(state.ado(1).getReal(0, 0)).isCloseTo(-2e-4 * lambda / Math.sqrt(modulus), within(1e-8));
        assertThat(state.ado(3).data).containsOnly(0.0);
    }

    @Test
    void errorsAreRelativeToTheInitialState() {
        Propagator filtered = builder.build();
        ZMatrixRMaj small =
                filtered.evolve(Operators.scale(1e-12, up()), grid(3, 1)).state(1);
        assertThat(distance(
                        Operators.scale(1e12, small),
                        filtered.evolve(up(), grid(3, 1)).state(1)))
                .isLessThan(1e-9);
        assertThat(filtered.evolve(Operators.diagonal(0, 0), grid(3, 1)).state(1).data)
                .containsOnly(0.0);
    }

    @Test
    void aPulseOfAreaHalfPiFlipsAQubitHoweverLateAndShort() {
        double width = 1e-3;
        double area = width * Math.sqrt(Math.PI / (4 * Math.log(2)));
        for (Pulse pulse : List.of(
                Pulse.gaussian(777, width).amplitude(Math.PI / 2 / area),
                Pulse.square(777, 777 + width).amplitude(Math.PI / 2 / width),
                Pulse.of(t -> Math.exp(-Math.pow(t - 777, 2)), 1).amplitude(Math.sqrt(Math.PI) / 2))) {
            OpenSystem system = OpenSystem.builder()
                    .hamiltonian(Operators.diagonal(0, 0))
                    .drive(sigmaX(), pulse)
                    .build();
            ZMatrixRMaj rho = Propagator.builder(system)
                    .build()
                    .evolve(up(), grid(1000, 1))
                    .state(1);
            assertThat(distance(rho, Operators.projector(2, 1))).isLessThan(1e-6);
        }
    }

    @Test
    void matricesAreCopiedInAndOut() {
        Trajectory run = propagator.evolve(up(), grid(1, 1));
        run.state(0).zero();
        run.times()[1] = 9;
        assertThat(run.population(0)[0]).isEqualTo(1);
        assertThat(run.times()).containsExactly(0, 1);
        assertThat(builder.explain().depth()).isEmpty();
    }

    @Test
    void thePlanCountsAdosBeforeAnyExist() {
        Plan plan = builder.depth(200).explain();
        assertThat(plan.adoCount()).contains(BigInteger.valueOf(201L * 202 * 203 / 6));
        assertThat(plan.memoryBytes().orElseThrow()).isGreaterThan(8.0 * 4 * 8 * 201 * 202 * 203 / 6);
    }

    @Test
    void onlyAnOrderShortOfAccurateIsWarnedOf() {
        assertThat(logOfBuilding(0)).contains("WARN", "accuracy criterion");
        assertThat(logOfBuilding(12)).doesNotContain("WARN");
    }

    private static String logOfBuilding(int order) {
        return Log.of(Propagator.builder(
                qubit(Models.drude(sigmaZ(), 0.25, 5, 50, order)).build())::build);
    }

    @Test
    void badInputIsRefusedByName() {
        assertThatThrownBy(() -> propagator.evolve(up(), new double[] {0, 2, 1}))
                .hasMessageContainingAll("times[2]", "sort");
        assertThatThrownBy(() -> propagator.evolve(up(), new double[] {0, Double.NaN}))
                .hasMessageContainingAll("times[1]", "NaN");
        assertThatThrownBy(() -> propagator.evolve(up(), new double[0])).hasMessageContaining("times is empty");
        assertThatThrownBy(() -> propagator.evolve(Operators.identity(3), grid(1, 1)))
                .hasMessageContainingAll("initial state", "3×3", "2×2");
        assertThatThrownBy(() -> builder.depth(-1)).hasMessageContaining("depth is -1");
        assertThatThrownBy(() -> builder.filter(Double.NaN)).hasMessageContaining("threshold is NaN");
        assertThatThrownBy(() -> builder.threads(0)).hasMessageContaining("threads is 0");
        assertThatThrownBy(() -> Integrator.rk4(0)).hasMessageContaining("step is 0");
        assertThatThrownBy(() -> Integrator.adaptive(-1)).hasMessageContaining("tolerance is -1");
        Trajectory run = propagator.evolve(up(), grid(1, 1));
        assertThatThrownBy(() -> run.expectation(Operators.sigmaPlus())).hasMessageContaining("complexExpectation");
        assertThatThrownBy(() -> builder.depth(0).build().heatFlow(run.finalHierarchy()))
                .hasMessageContaining("depth is 0");
        assertThatThrownBy(() -> run.finalHierarchy().ado(1)).hasMessageContaining("3 modes");
        assertThatThrownBy(() -> propagator.evolve(run.finalHierarchy(), grid(2, 1)))
                .hasMessageContaining("the state is at t = 1.0");
    }

    @Test
    void aPulseThatTurnsNaNIsNamed() {
        OpenSystem system =
                qubit().drive(sigmaX(), Pulse.of(t -> Math.sqrt(1 - t), 1)).build();
        assertThatThrownBy(() -> Propagator.builder(system).build().evolve(up(), grid(2, 1)))
                .hasMessageContainingAll("envelope at t = 1", "NaN");
    }
}
