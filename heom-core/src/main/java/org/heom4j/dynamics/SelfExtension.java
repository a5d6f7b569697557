package org.heom4j.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.SystemTerms;
import org.heom4j.internal.transfer.BathMemory;
import org.heom4j.internal.transfer.Coordinates;
import org.heom4j.internal.transfer.Grid;
import org.heom4j.internal.transfer.Prediction;

/** Propagates one start in growing stretches, until the run so far foretells the rest. */
final class SelfExtension {
    private static final String TASK = "propagation";
    private static final double GROWTH = 1.2;

    private final Propagator propagator;
    private final double[] times;
    private final List<double[]> run = new ArrayList<>();

    SelfExtension(Propagator propagator, double[] times) {
        this.propagator = propagator;
        this.times = times;
    }

    Extrapolation from(ZMatrixRMaj initial, double tolerance) {
        if (times.length > 1) {
            Grid.of("times", times);
        }
        BathMemory memory = new BathMemory(
                SystemTerms.equation(propagator.system(), propagator.explain().expansions()));
        double allowed = tolerance * Coordinates.size(Coordinates.of(initial));
        HierarchyState state = propagator.factorized(initial, times);
        for (int known = Prediction.LEAST_STEPS; known < times.length; known = (int) (GROWTH * known)) {
            // A state that seems at rest can revive for as long as the baths remember it.
            if (memory.left(times[known - 1] - times[0]) <= tolerance) {
                state = advance(state, known);
                Optional<Prediction> rest = Prediction.of(run, times.length, allowed);
                if (rest.isPresent()) {
                    propagator.listener().progress(TASK, 1);
                    return result(rest.get().states(), rest.get().error());
                }
            }
        }
        advance(state, times.length);
        return result(run, 0);
    }

    private HierarchyState advance(HierarchyState state, int known) {
        double done = (double) run.size() / times.length;
        double share = (double) known / times.length - done;
        ProgressListener listener = new ProgressListener() {
            @Override
            public void progress(String task, double fraction) {
                propagator.listener().progress(TASK, done + share * fraction);
            }

            @Override
            public boolean cancelled() {
                return propagator.listener().cancelled();
            }
        };
        try {
            Trajectory stretch = propagator.branch(state, Arrays.copyOfRange(times, run.size(), known), listener);
            add(stretch);
            return stretch.finalHierarchy();
        } catch (StoppedException stopped) {
            stopped.partial(Trajectory.class).ifPresent(this::add);
            throw stopped.holding(result(run, 0));
        }
    }

    private void add(Trajectory stretch) {
        for (int i = 0; i < stretch.size(); i++) {
            run.add(Coordinates.of(stretch.state(i)));
        }
    }

    private Extrapolation result(List<double[]> states, double error) {
        return new Extrapolation(
                Arrays.copyOf(times, states.size()),
                states.stream().map(Coordinates::operator).toList(),
                propagator.system().dimension(),
                error,
                times[Math.max(0, run.size() - 1)]);
    }
}
