package org.heom4j.spectroscopy.internal.response;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.SteadyState;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.spectroscopy.internal.model.ExcitonModel;
import org.heom4j.system.OpenSystem;

/** The stationary hierarchy of one exciton, from which an aggregate emits. */
final class RelaxedExciton {
    /** At T = 0, levels this close, relative to the largest energy, share the population. */
    private static final double DEGENERATE = 1e-10;

    private RelaxedExciton() {}

    /** Returns it over the ground state and the single excitons. */
    static Ados of(Experiment experiment) {
        OpenSystem excitons = experiment.setup.model.excitonSystem();
        Propagator propagator = experiment.propagator(excitons).build();
        SteadyState steady;
        try {
            steady = thermal(excitons).map(propagator::steadyState).orElseGet(propagator::steadyState);
        } catch (StoppedException stopped) {
            throw Experiment.bare(stopped);
        }
        HierarchyState state = steady.hierarchy();
        List<int[]> labels = state.labels();
        Hierarchy hierarchy = experiment.extent.filtered ? hierarchy(labels) : experiment.extent.first();
        Block block = Block.of(experiment.extent, experiment.basis(1), true, 1, 1);
        Ados relaxed = Ados.zero(block.layout(hierarchy, 1));
        for (int[] label : labels) {
            relaxed.set(hierarchy.find(label), ExcitonModel.withGround(state.ado(label)));
        }
        return relaxed;
    }

    private static Hierarchy hierarchy(List<int[]> labels) {
        int modes = labels.get(0).length;
        byte[] flat = new byte[modes * labels.size()];
        for (int at = 0; at < flat.length; at++) {
            flat[at] = (byte) labels.get(at / modes)[at % modes];
        }
        return new Hierarchy(modes, labels.size(), flat);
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
}
