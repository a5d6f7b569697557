package org.heom4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.junit.jupiter.api.Test;

class FittedCheckpointTest {
    /** Release 0.1.0 saved the fixture at t = 1, and itself went on to the expected population. */
    @Test
    void aReleasedRunWithADefaultFitResumes() throws IOException {
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Operators.sum(Operators.sigmaZ(), Operators.sigmaX()))
                .bath(Bath.builder()
                        .coupling(Operators.sigmaZ())
                        .spectralDensity(SpectralDensity.drude(0.1, 1))
                        .temperature(0)
                        .build())
                .build();
        HierarchyState state = CheckpointFile.load(Path.of("src/test/resources/checkpoints/version-1-fit.heom"));
        Trajectory run = Propagator.builder(system).depth(2).build().resume(state, new double[] {0, 1, 2});
        assertThat(run.population(0)[2]).isCloseTo(0.799844496543522, within(1e-7));
    }
}
