package org.heom4j.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.generator.Halt;
import org.heom4j.internal.generator.Model;
import org.heom4j.internal.generator.Run;
import org.jspecify.annotations.Nullable;

/** Takes one run through its output times, with its progress, cancellation and checkpoints. */
final class Evolution {
    private final Model model;
    private final Run run;
    private final ProgressListener listener;
    private final @Nullable Checkpointer checkpointer;
    private final double[] times;
    private final List<ZMatrixRMaj> states = new ArrayList<>();

    Evolution(Model model, Run run, double[] times, ProgressListener listener, @Nullable Checkpointer checkpointer) {
        this.model = model;
        this.run = run;
        this.times = times;
        this.listener = listener;
        this.checkpointer = checkpointer;
    }

    /** Runs to the end. With an observer, the trajectory holds no states. */
    Trajectory complete(@Nullable Observer observer) {
        double start = run.time();
        double span = times[times.length - 1] - start;
        try {
            for (double target : times) {
                while (run.time() < target) {
                    if (listener.cancelled() || Thread.currentThread().isInterrupted()) {
                        throw stopped(StoppedException.Reason.CANCELLED, "the run was cancelled at t = " + run.time());
                    }
                    run.step(target);
                    listener.progress("propagation", (run.time() - start) / span);
                    if (checkpointer != null && checkpointer.due()) {
                        checkpointer.save(snapshot());
                    }
                }
                if (observer == null) {
                    states.add(model.basis().outward(run.ados().get(0)));
                } else {
                    observer.observe(snapshot());
                }
            }
        } catch (Halt halt) {
            throw stopped(
                    halt.outOfMemory() ? StoppedException.Reason.MEMORY : StoppedException.Reason.DIVERGED,
                    String.valueOf(halt.getMessage()));
        }
        return trajectory();
    }

    private HierarchyState snapshot() {
        return new HierarchyState(model, run.ados().copy(), run.time(), run.pace());
    }

    /** The run is over, so its state needs no copy. */
    private Trajectory trajectory() {
        HierarchyState last = new HierarchyState(model, run.ados(), run.time(), run.pace());
        return new Trajectory(Arrays.copyOf(times, states.size()), states, last, run.peakAdos(), run.rightHandSides());
    }

    private StoppedException stopped(StoppedException.Reason reason, String message) {
        Trajectory sofar = trajectory();
        StoppedException stop = new StoppedException(reason, message, sofar, sofar.finalHierarchy());
        if (checkpointer != null && reason != StoppedException.Reason.DIVERGED) {
            try {
                checkpointer.save(sofar.finalHierarchy());
            } catch (RuntimeException unsaved) {
                stop.addSuppressed(unsaved);
            }
        }
        return stop;
    }
}
