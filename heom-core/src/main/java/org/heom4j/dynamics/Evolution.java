package org.heom4j.dynamics;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.run.Course;
import org.heom4j.internal.run.Halt;
import org.heom4j.internal.run.History;
import org.heom4j.internal.run.Model;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one run through its output times, with its progress, cancellation and checkpoints. */
final class Evolution implements BooleanSupplier {
    private static final Logger LOG = LoggerFactory.getLogger(Propagator.class);

    private final Model model;
    private final Course run;
    private final HierarchyState start;
    private final Settings settings;
    private final double[] times;
    private final @Nullable StateObserver observer;
    private final List<ZMatrixRMaj> states = new ArrayList<>();
    private final int resumedAfter;
    private int delivered;
    private boolean unsaved;

    /** With an observer, no states are stored. */
    Evolution(
            Model model,
            HierarchyState start,
            Course run,
            Settings settings,
            double[] times,
            History past,
            @Nullable StateObserver observer) {
        this.model = model;
        this.start = start;
        this.run = run;
        this.settings = settings;
        this.times = times;
        this.observer = observer;
        resumedAfter = past.delivered();
        delivered = resumedAfter;
        states.addAll(observer == null ? past.states() : List.of());
    }

    Trajectory complete() {
        run.begin(times, this);
        try {
            return drive();
        } finally {
            run.end();
        }
    }

    private Trajectory drive() {
        try {
            while (delivered < times.length && !getAsBoolean()) {
                if (run.time() < times[delivered]) {
                    run.step(times[delivered], times[times.length - 1]);
                    report();
                } else {
                    deliver();
                    if (delivered < times.length && times[delivered - 1] < now()) {
                        report();
                    }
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
                    "the run was ended at t = " + now() + " by " + thrown));
            throw thrown;
        }
        if (delivered < times.length) {
            throw stopped(StoppedException.Reason.CANCELLED, "the run was cancelled at t = " + now());
        }
        return trajectory();
    }

    /** Returns the time that the run has reached for its caller: a step may have passed outputs that are still due. */
    private double now() {
        return Math.max(start.time(), delivered < times.length ? Math.min(run.time(), times[delivered]) : run.time());
    }

    private void report() {
        double first = Math.min(start.time(), times[0]);
        settings.listener.progress("propagation", (now() - first) / (times[times.length - 1] - first));
        saveIfDue();
    }

    /** Returns whether the run is to stop. */
    @Override
    public boolean getAsBoolean() {
        return settings.listener.cancelled() || Thread.currentThread().isInterrupted();
    }

    /** An output counts as delivered only once it has been taken, so that a resumed run offers it again otherwise. */
    private void deliver() {
        if (observer == null) {
            states.add(model.basis().outward(run.densityAt(times[delivered])));
        } else {
            observer.observe(state(times[delivered], delivered + 1, false).resumedAfter(resumedAfter));
        }
        delivered++;
    }

    private void saveIfDue() {
        Checkpointer checkpointer = settings.checkpointer;
        if (checkpointer == null || !checkpointer.due()) {
            return;
        }
        try {
            checkpointer.save(state(now(), delivered, false));
            if (unsaved) {
                LOG.info("The checkpoint could be saved again, at t = {}.", now());
            }
            unsaved = false;
        } catch (UncheckedIOException failure) {
            if (!unsaved) {
                LOG.warn(
                        "At t = {} the run was not saved: {}. It goes on, and will try again; free some space or"
                                + " restore the folder.",
                        now(),
                        failure.getMessage());
            }
            unsaved = true;
        }
    }

    private double[] storedTimes() {
        return Arrays.copyOfRange(times, delivered - states.size(), delivered);
    }

    private HierarchyState state(double at, int outputs, boolean over) {
        if (run.time() < start.time()) {
            return start; // The run is still retaking the step in which it was broken off.
        }
        History history =
                new History(outputs, Arrays.stream(storedTimes()).boxed().toList(), List.copyOf(states));
        return new HierarchyState(run.snapshotAt(at, model, history, over));
    }

    /** The run is over, so its state needs no copy. */
    private Trajectory trajectory() {
        return new Trajectory(
                storedTimes(),
                states,
                state(now(), delivered, true),
                run.peakAdos(),
                run.rightHandSides(),
                run.peakLeak());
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
