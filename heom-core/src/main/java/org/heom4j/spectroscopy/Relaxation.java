package org.heom4j.spectroscopy;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.SteadyState;
import org.heom4j.internal.block.Blocks;
import org.heom4j.internal.block.Engine;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;

/** The stationary hierarchy of one exciton, from which an aggregate emits. */
final class Relaxation {
    /** At T = 0, levels this close, relative to the largest energy, share the population. */
    private static final double DEGENERATE = 1e-10;

    private Relaxation() {}

    static Blocks stationary(Experiment experiment, Engine engine) {
        Settings settings = experiment.settings;
        OpenSystem excitons = experiment.manifolds.withoutGround(settings.optical);
        Propagator.Builder builder = Propagator.builder(excitons)
                .depth(experiment.depth)
                .threads(settings.workers.threads())
                .vectorKernels(settings.kernels.vectorized())
                .memoryBudget(settings.memory)
                .progress(settings.listener);
        Propagator propagator = Optional.ofNullable(settings.workers.executor())
                .map(builder::executor)
                .orElse(builder)
                .build();
        SteadyState steady = thermal(excitons).map(propagator::steadyState).orElseGet(propagator::steadyState);
        return blocks(steady.hierarchy(), excitons.dimension(), engine);
    }

    /**
     * Returns the Gibbs state of H − Σ λQ², unless no bath has a temperature. It decides only what the dynamics conserve,
     * and is exact for that when the couplings commute with H.
     */
    private static Optional<ZMatrixRMaj> thermal(OpenSystem excitons) {
        ZMatrixRMaj relaxed = excitons.hamiltonian();
        for (Bath bath : excitons.baths()) {
            ZMatrixRMaj square = Matrices.times(bath.coupling(), bath.coupling());
            relaxed = Matrices.plus(relaxed, -bath.spectralDensity().reorganizationEnergy(), square);
        }
        OptionalDouble temperature = excitons.baths().stream()
                .mapToDouble(bath -> 1 / bath.beta())
                .filter(energy -> !Double.isNaN(energy))
                .average();
        double least = Math.max(Double.MIN_NORMAL, DEGENERATE * Matrices.largest(relaxed));
        return temperature.isEmpty()
                ? Optional.empty()
                : Optional.of(Operators.gibbsState(relaxed, 1 / Math.max(least, temperature.getAsDouble())));
    }

    private static Blocks blocks(HierarchyState state, int sites, Engine engine) {
        Blocks blocks = new Blocks(engine.ados(), sites, sites);
        for (int n = 0; n < engine.ados(); n++) {
            int number = n;
            ZMatrixRMaj ado = state.ado(IntStream.range(0, engine.modes().count())
                    .map(mode -> engine.hierarchy().occupation(number, mode))
                    .toArray());
            for (int i = 0; i < sites; i++) {
                for (int j = 0; j < sites; j++) {
                    blocks.add(n, i, j, ado.getReal(i, j), ado.getImag(i, j));
                }
            }
        }
        return blocks;
    }
}
