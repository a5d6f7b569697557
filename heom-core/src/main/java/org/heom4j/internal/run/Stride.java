package org.heom4j.internal.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.parallel.Workers;
import org.heom4j.internal.stepper.StepControl;
import org.heom4j.internal.stepper.Stepper;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.TileGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One accepted step, which makes the whole hierarchy at its output times only if somebody reads more than the reduced
 * state. While the run rests at this step, its own stepper does that; later, or on another thread, the step is taken again.
 * Both give the same bits.
 */
final class Stride {
    /** What {@link Stepper#propose} was told. */
    record Bounds(double stop, double longest) {}

    private final Pace pace;
    private final Pace.Origin origin;
    private final Bounds bounds;
    private final TileGenerator generator;
    private final Recipe recipe;
    private final double[] times;
    private final int batch;
    private final Thread owner = Thread.currentThread();
    private final Map<Double, double[]> ready = new HashMap<>();
    private @Nullable Stepper live;

    /**
     * Describes a step.
     *
     * @param before the pace with which it began
     * @param times the output times inside it, ascending and distinct
     * @param batch how many states to make at once
     */
    Stride(
            Pace before,
            Pace.Origin origin,
            Bounds bounds,
            TileGenerator generator,
            Recipe recipe,
            double[] times,
            int batch,
            Stepper live) {
        pace = before.from(origin);
        this.origin = origin;
        this.bounds = bounds;
        this.generator = generator;
        this.recipe = recipe;
        this.times = times;
        this.batch = batch;
        this.live = live;
    }

    /** Returns the pace of a state inside the step. */
    Pace pace() {
        return pace;
    }

    /** Lets go of the run's stepper, which is about to move on. */
    synchronized void detach() {
        live = null;
        ready.clear();
    }

    synchronized double[] stateAt(double time) {
        double[] state = ready.remove(time);
        if (state != null) {
            return state;
        }
        ready.clear();
        int first = Arrays.binarySearch(times, time);
        double[] wanted = first < 0
                ? new double[] {time}
                : Arrays.copyOfRange(times, first, Math.min(times.length, first + batch));
        Ados start = origin.ados();
        double[][] states = new double[wanted.length][start.data().length];
        if (live != null && Thread.currentThread().equals(owner)) {
            live.statesAt(wanted, states);
        } else {
            try (Team team = new Workers(1, null).open()) {
                retaken(start, team).statesAt(wanted, states);
            }
        }
        for (int i = 1; i < wanted.length; i++) {
            ready.put(wanted[i], states[i]);
        }
        return states[0];
    }

    private Stepper retaken(Ados start, Team team) {
        Stepper stepper = recipe.stepper(generator.flow(1), start.copy(), team);
        StepControl control = recipe.control(pace, 1);
        double end = stepper.propose(control, origin.time(), bounds.stop, bounds.longest);
        if (!stepper.attempt(control, origin.time(), end)) {
            throw new IllegalStateException("the step from t = " + origin.time()
                    + " came out differently when taken again; make each pulse a pure function of time");
        }
        stepper.accept(control);
        return stepper;
    }
}
