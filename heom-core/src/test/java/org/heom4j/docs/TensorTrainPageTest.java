package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.testing.ReferenceCase.distance;

import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.TensorTrain;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.system.OpenSystem;
import org.junit.jupiter.api.Test;

class TensorTrainPageTest {
    @Test
    void theSnippetAgreesWithStoredAdos() {
        // snippet
        SpectralDensity lines = SpectralDensity.brownian(0.03, 0.1, 1)
                .plus(SpectralDensity.brownian(0.03, 0.1, 2))
                .plus(SpectralDensity.brownian(0.03, 0.1, 3));
        OpenSystem qubit = OpenSystem.builder()
                .hamiltonian(sigmaX())
                .bath(Bath.builder()
                        .coupling(sigmaZ())
                        .spectralDensity(lines)
                        .beta(1)
                        .build())
                .build();

        Trajectory run = Propagator.builder(qubit)
                .tensorTrain(TensorTrain.of(1e-3))
                .build()
                .evolve(projector(2, 0), new double[] {0, 2, 4, 6});
        int rank = run.finalHierarchy().rank().orElseThrow();
        // end snippet
        Trajectory stored = Propagator.builder(qubit).depth(7).build().evolve(projector(2, 0), run.times());
        assertThat(distance(run, stored)).isLessThan(1e-3);
        assertThat(rank).isBetween(5, 40);
    }
}
