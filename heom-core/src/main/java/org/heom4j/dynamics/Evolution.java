package org.heom4j.dynamics;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.run.Halt;
import org.heom4j.internal.run.History;
import org.heom4j.internal.run.Model;
import org.heom4j.internal.run.Run;
import org.heom4j.internal.run.Snapshot;
import org.heom4j.internal.tiles.Ados;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one run through its output times, with its progress, cancellation and checkpoints. */
final class Evolution {
    private static final Logger LOG = LoggerFactory.getLogger(Propagator.class);

    private final Model model;
    private final Run run;
    private final Settings settings;
    private final double[] times;
    private final @Nullable StateObserver observer;
    private final List<ZMatrixRMaj> states = new ArrayList<>();
    private final int resumedAfter;
    private int delivered;
    private boolean unsaved;

    /** With an observer, no states are stored. */
    Evolution(Model model, Run run, Settings settings, double[] times, History past, @Nullable StateObserver observer) {
        this.model = model;
        this.run = run;
        this.settings = settings;
        this.times = times;
        this.observer = observer;
        resumedAfter = past.delivered();
        delivered = resumedAfter;
        states.addAll(observer == null ? past.states() : List.of());
    }

    Trajectory complete() {
        double start = Math.min(run.time(), times[0]);
        double span = times[times.length - 1] - start;
        try {
            while (delivered < times.length && !cancelled()) {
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
        } catch (Throwable thrown) { // From an observer, listener, pulse or checkpointer, whose caller expects it back.
            thrown.addSuppressed(stopped(
                    thrown instanceof OutOfMemoryError
                            ? StoppedException.Reason.MEMORY
                            : StoppedException.Reason.CANCELLED,
                    "the run was ended at t = " + run.time() + " by " + thrown));
            throw thrown;
        }
        if (delivered < times.length) {
            throw stopped(StoppedException.Reason.CANCELLED, "the run was cancelled at t = " + run.time());
        }
        return trajectory();
    }

    private boolean cancelled() {
        return settings.listener.cancelled() || Thread.currentThread().isInterrupted();
    }

    /** An output counts as delivered only once it has been taken, so that a resumed run offers it again otherwise. */
    private void deliver() {
        if (observer == null) {
            states.add(model.basis().outward(run.ados().get(0)));
        } else {
            observer.observe(state(run.copyOfAdos(), delivered + 1).resumedAfter(resumedAfter));
        }
        delivered++;
    }

    private void saveIfDue() {
        Checkpointer checkpointer = settings.checkpointer;
        if (checkpointer == null || !checkpointer.due()) {
            return;
        }
        try {
            checkpointer.save(state(run.copyOfAdos(), delivered));
            if (unsaved) {
                LOG.info("The checkpoint could be saved again, at t = {}.", run.time());
            }
            unsaved = false;
        } catch (UncheckedIOException failure) {
            if (!unsaved) {
                LOG.warn(
                        "At t = {} the run was not saved: {}. It goes on, and will try again; free some space or"
                                + " restore the folder.",
                        run.time(),
                        failure.getMessage());
            }
            unsaved = true;
        }
    }

    private double[] storedTimes() {
        return Arrays.copyOfRange(times, delivered - states.size(), delivered);
    }

    private HierarchyState state(Ados ados, int outputs) {
        History history =
                new History(outputs, Arrays.stream(storedTimes()).boxed().toList(), List.copyOf(states));
        return new HierarchyState(new Snapshot(model, ados, run.time(), run.pace(), history));
    }

    /** The run is over, so its state needs no copy. */
    private Trajectory trajectory() {
        return new Trajectory(
                storedTimes(), states, state(run.ados(), delivered), run.peakAdos(), run.rightHandSides());
    }

    private StoppedException stopped(StoppedException.Reason reason, String message) {
        Trajectory sofar = trajectory();
        StoppedException stop = new StoppedException(reason, message, sofar, sofar.finalHierarchy());
        if (settings.checkpointer != null && reason != StoppedException.Reason.DIVERGED) {
            try {
                settings.checkpointer.save(sofar.finalHierarchy());
            } catch (RuntimeException failure) {
                LOG.warn("The stopped run was not saved: {}. The exception holds its state.", failure.toString());
                stop.addSuppressed(failure);
            }
        }
        return stop;
    }
}
