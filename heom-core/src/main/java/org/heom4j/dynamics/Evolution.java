package org.heom4j.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.generator.Ados;
import org.heom4j.internal.generator.Halt;
import org.heom4j.internal.generator.History;
import org.heom4j.internal.generator.Model;
import org.heom4j.internal.generator.Run;
import org.heom4j.internal.generator.Snapshot;
import org.jspecify.annotations.Nullable;

/** Takes one run through its output times, with its progress, cancellation and checkpoints. */
final class Evolution {
    private final Model model;
    private final Run run;
    private final Settings settings;
    private final double[] times;
    private final @Nullable StateObserver observer;
    private final List<ZMatrixRMaj> states = new ArrayList<>();
    private int delivered;

    /** With an observer, no states are stored. */
    Evolution(Model model, Run run, Settings settings, double[] times, History past, @Nullable StateObserver observer) {
        this.model = model;
        this.run = run;
        this.settings = settings;
        this.times = times;
        this.observer = observer;
        delivered = past.delivered();
        states.addAll(observer == null ? past.states() : List.of());
    }

    Trajectory complete() {
        double start = Math.min(run.time(), times[0]);
        double span = times[times.length - 1] - start;
        try {
            while (delivered < times.length) {
                if (settings.listener.cancelled() || Thread.currentThread().isInterrupted()) {
                    throw stopped(StoppedException.Reason.CANCELLED, "the run was cancelled at t = " + run.time());
                }
                if (run.time() < times[delivered]) {
                    run.step(times[delivered]);
                    settings.listener.progress("propagation", (run.time() - start) / span);
                    saveIfDue();
                } else {
                    deliver();
                }
            }
        } catch (Halt halt) {
            StoppedException.Reason reason = switch (halt.kind()) {
                case DIVERGED -> StoppedException.Reason.DIVERGED;
                case OUT_OF_MEMORY -> StoppedException.Reason.MEMORY;
                case BOTTOMLESS -> StoppedException.Reason.NOT_CONVERGED;
            };
            throw stopped(reason, String.valueOf(halt.getMessage()));
        }
        return trajectory();
    }

    private void deliver() {
        delivered++;
        if (observer == null) {
            states.add(model.basis().outward(run.ados().get(0)));
        } else {
            observer.observe(state(run.copyOfAdos()));
        }
    }

    private void saveIfDue() {
        Checkpointer checkpointer = settings.checkpointer;
        if (checkpointer != null && checkpointer.due()) {
            checkpointer.save(state(run.copyOfAdos()));
        }
    }

    private double[] storedTimes() {
        return Arrays.copyOfRange(times, delivered - states.size(), delivered);
    }

    private HierarchyState state(Ados ados) {
        History history =
                new History(delivered, Arrays.stream(storedTimes()).boxed().toList(), List.copyOf(states));
        return new HierarchyState(new Snapshot(model, ados, run.time(), run.pace(), history));
    }

    /** The run is over, so its state needs no copy. */
    private Trajectory trajectory() {
        return new Trajectory(storedTimes(), states, state(run.ados()), run.peakAdos(), run.rightHandSides());
    }

    private StoppedException stopped(StoppedException.Reason reason, String message) {
        Trajectory sofar = trajectory();
        StoppedException stop = new StoppedException(reason, message, sofar, sofar.finalHierarchy());
        if (settings.checkpointer != null && reason != StoppedException.Reason.DIVERGED) {
            try {
                settings.checkpointer.save(sofar.finalHierarchy());
            } catch (RuntimeException unsaved) {
                stop.addSuppressed(unsaved);
            }
        }
        return stop;
    }
}
