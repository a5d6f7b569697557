package org.heom4j.spectroscopy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heom4j.internal.block.Batch;
import org.heom4j.internal.block.Blocks;
import org.heom4j.internal.block.Engine;

/**
 * The last interval of a nonlinear signal, run once through the adjoint generator: A(t) such that
 * Tr[μ⁻ G(t) X] = A(t)·X for every X. Transition 0 is the block |e⟩⟨g|, and transition 1 is |f⟩⟨e|.
 */
final class Detection {
    private final List<Batch> batches = new ArrayList<>();

    /** No element of an evolved dipole exceeds the norm of μ⁻, and that is at most this. */
    private final double bound;

    Detection(Experiment experiment, Engine engine) {
        bound = Math.sqrt(2.0 * experiment.manifolds.dimension(1));
        for (int transition = 0; transition < transitions(experiment); transition++) {
            int lower = transition;
            List<Blocks> dipoles = Arrays.stream(experiment.optics.detected())
                    .map(amplitude -> Blocks.of(engine.ados(), experiment.manifolds.raising(lower, amplitude)))
                    .toList();
            batches.add(engine.adjoint(experiment.side(lower + 1), experiment.side(lower), dipoles.size())
                    .start(0, dipoles));
        }
    }

    /** A monomer has no two-exciton states. */
    static int transitions(Experiment experiment) {
        return Math.min(2, experiment.manifolds.dimension(1));
    }

    /** Returns the elements of the two blocks together. */
    static double elements(Experiment experiment) {
        return experiment.manifolds.dimension(1) * (1.0 + experiment.manifolds.dimension(2));
    }

    static double bytes(Experiment experiment) {
        int runs = experiment.optics.detected().length;
        return experiment.batchBytes(elements(experiment), runs) + experiment.stateBytes(runs * elements(experiment));
    }

    /** Returns A at a time not before the last one asked for, [transition][detected amplitude]. */
    List<List<Blocks>> at(double time) {
        for (Batch batch : batches) {
            for (Blocks dipole : batch.advanceTo(time).reducedStates()) {
                Experiment.requireStable("an optical coherence", dipole.largest(), bound);
            }
        }
        return batches.stream().map(Batch::states).toList();
    }
}
