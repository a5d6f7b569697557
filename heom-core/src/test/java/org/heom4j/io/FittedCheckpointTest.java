package org.heom4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.junit.jupiter.api.Test;

/** Release 0.1.0 saved each fixture at t = 1, and itself went on to the expected population. */
class FittedCheckpointTest {
    private static final Bath.Builder BATH = Bath.builder().coupling(Operators.sigmaZ());

    private static void resumes(String fixture, Bath.Builder bath, int depth, double expected) throws IOException {
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Operators.sum(Operators.sigmaZ(), Operators.sigmaX()))
                .bath(bath.build())
                .build();
        HierarchyState state = CheckpointFile.load(Path.of("src/test/resources/checkpoints", fixture));
        Trajectory run = Propagator.builder(system).depth(depth).build().resume(state, new double[] {0, 1, 2});
        assertThat(run.population(0)[2]).isCloseTo(expected, within(1e-7));
    }

    @Test
    void aReleasedRunWithADefaultFitResumes() throws IOException {
        resumes(
                "version-1-fit.heom",
                BATH.spectralDensity(SpectralDensity.drude(0.1, 1)).temperature(0),
                2,
                0.799844496543522);
    }

    @Test
    void aReleasedRunWithATightFitResumes() throws IOException {
        Bath.Builder bath =
                BATH.spectralDensity(SpectralDensity.ohmic(0.05, 3)).beta(2).decomposition(Decomposition.fit(1e-7));
        resumes("version-1-tight-fit.heom", bath, 1, 0.8434637297054947);
    }

    @Test
    void aReleasedRunWithADefaultFitOfManyModesResumes() throws IOException {
        SpectralDensity lines = IntStream.range(0, 9)
                .mapToObj(k -> SpectralDensity.brownian(0.002, 0.1, 0.5 + 0.3 * k))
                .reduce(SpectralDensity::plus)
                .orElseThrow();
        Bath.Builder bath =
                BATH.spectralDensity(lines.plus(SpectralDensity.ohmic(0.02, 1))).temperature(0);
        resumes("version-1-large-fit.heom", bath, 1, 0.8631138019711527);
    }
}
