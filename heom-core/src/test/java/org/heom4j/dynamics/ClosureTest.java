package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.operator.Operators.diagonal;
import static org.heom4j.operator.Operators.pureState;
import static org.heom4j.operator.Operators.sigmaZ;

import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.Models;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;

class ClosureTest {
    @Test
    void aClosedTierIsNearerToTheSpinBosonReference() {
        ReferenceCase reference = ReferenceCase.named("spin-boson-n10");
        for (int depth = 2; depth <= 3; depth++) {
            Propagator.Builder open = Propagator.builder(reference.system()).depth(depth);
            assertThat(reference.error(reference.run(open.closure(true))))
                    .isLessThan(reference.error(reference.run(open)) / 1.5);
        }
    }

    /** Pure dephasing ends as exp(−4 S(0) t), and S(0) = 2λ/(βγ) holds at every Padé order. */
    @Test
    void theLateRateOfDephasingIsExactAtDepthOne() {
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(diagonal(0, 1))
                .bath(Models.drude(sigmaZ(), 0.05, 2, 1, 2))
                .build();
        Propagator.Builder open = Propagator.builder(system).depth(1).integrator(Integrator.adaptive(1e-12));
        assertThat(lateRate(open.closure(true))).isCloseTo(0.2, within(1e-6));
        assertThat(lateRate(open)).isNotCloseTo(0.2, within(1e-3));
    }

    private static double lateRate(Propagator.Builder builder) {
        Trajectory run = builder.build().evolve(pureState(1, 1), new double[] {0, 15, 16});
        return Math.log(coherence(run.state(1)) / coherence(run.state(2)));
    }

    private static double coherence(ZMatrixRMaj state) {
        return Math.hypot(state.getReal(0, 1), state.getImag(0, 1));
    }

    @Test
    void theSteadyStateIsThatOfTheClosedRun() {
        Propagator closed = Propagator.builder(Models.qubit().build())
                .depth(2)
                .closure(true)
                .build();
        ZMatrixRMaj late = SmallSystems.after(closed, Models.up(), 200);
        assertThat(closed.explain().toString()).contains("depth: 2 with a closure");
        assertThat(ReferenceCase.distance(closed.steadyState().density(), late)).isLessThan(1e-6);
        assertThat(ReferenceCase.distance(
                        closed.toBuilder().closure(false).build().steadyState().density(), late))
                .isGreaterThan(1e-4);
    }

    @Test
    void aSlowBathIsLeftOpen() {
        Bath slow = Bath.builder()
                .coupling(sigmaZ())
                .spectralDensity(SpectralDensity.drude(0.06, 1e-6))
                .beta(1)
                .decomposition(Decomposition.pade(0))
                .build();
        Propagator.Builder open = Propagator.builder(Models.qubit(slow).build()).depth(4);
        assertThat(SmallSystems.after(open.closure(true).build(), Models.up(), 3).data)
                .isEqualTo(SmallSystems.after(open.build(), Models.up(), 3).data);
    }

    @Test
    void aClosureNeedsALastTier() {
        Propagator.Builder closed = Propagator.builder(Models.qubit().build()).closure(true);
        assertThatIllegalArgumentException().isThrownBy(closed::build).withMessageContaining("set a depth");
        assertThatIllegalArgumentException().isThrownBy(closed.depth(0)::build).withMessageContaining("1 or more");
    }
}
