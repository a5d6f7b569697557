package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.Models;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;

/** A static mode sends amplitude down the hierarchy without end. One that oscillates turns it back. */
class UndampedModeTest {
    @Test
    void theFilterSaysThatItFoundNoDepth() {
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Operators.sigmaZ())
                .bath(Models.drude(Operators.sigmaZ(), 0.05, 1e-3, 1, 0))
                .build();
        StoppedException stop = catchThrowableOfType(
                StoppedException.class,
                () -> Propagator.builder(system).build().evolve(Operators.pureState(1, 1), Models.grid(40, 1)));
        assertThat(stop.reason()).isEqualTo(StoppedException.Reason.NOT_CONVERGED);
        assertThat(stop).hasMessageContainingAll("no depth up to 255", "set a depth");
    }

    @Test
    void aNarrowLineConverges() {
        OpenSystem system = Models.qubit(Bath.builder()
                        .coupling(Operators.sigmaZ())
                        .spectralDensity(SpectralDensity.brownian(0.1, 0.001, 2))
                        .beta(1)
                        .build())
                .build();
        double[] times = Models.grid(60, 10);
        Converged<Trajectory> run = Convergence.within(1e-2).evolve(system, Models.up(), times);
        Trajectory deep =
                Propagator.builder(system).depth(32).filter(1e-5).build().evolve(Models.up(), times);
        assertThat(run.converged()).isTrue();

        assertThat(ReferenceCase.distance(run.result(), deep)).isLessThan(run.errorEstimate());
    }
}
