package org.heom4j.internal.stepper;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * Takes steps of one flow: {@link #propose} an end, {@link #attempt} the step, and {@link #accept} it. Until the next
 * attempt, the state is then known anywhere inside that step. No result depends on the number of threads, or on the times
 * at which the state is asked for.
 */
public final class Stepper {
    /** A series may be this much longer than planned, if it then reaches the stop. */
    private static final double STRETCH = 1.2;

    private final Scheme scheme;
    private final Sweep sweep;
    private final double fastestRate;
    private @Nullable RungeKutta rungeKutta;
    private @Nullable Chebyshev chebyshev;
    private @Nullable BooleanSupplier interrupted;
    private boolean midway;
    private double[] watched = new double[0];
    private double[] expected = new double[0];
    private final Map<Double, double[]> summed = new HashMap<>();

    // The step that was last proposed.
    private boolean series;
    private boolean cut;
    private double from;
    private double to;
    private Ellipse ellipse = new Ellipse(0, 0);
    private double excess;
    private double largest;

    /** Starts from {@code state}, which the stepper takes over. */
    public Stepper(Scheme scheme, Flow flow, double[] state, Kernels kernels, Team team) {
        this.scheme = scheme;
        sweep = new Sweep(flow, state, scheme.vectors(), kernels, team);
        fastestRate = Sweep.largest(flow.rates(), 0, flow.rates().length);
    }

    /** Names the cells for {@link #watchedAt}, before the step in which they are wanted. */
    public void watch(int... cells) {
        sweep.watch(cells);
        watched = new double[sweep.watchedNumbers.length];
    }

    /** Makes {@link #sizes} cover the middle of a long step as well as its end. */
    public void sizeMidway() {
        midway = true;
    }

    /** Gives up a long attempt as soon as this says so. Such an attempt fails, and leaves no trace in the control. */
    public void interruptOn(@Nullable BooleanSupplier request) {
        interrupted = request;
    }

    /** Returns the accepted state. The array is the stepper's, and changes with {@link #accept}. */
    public double[] state() {
        return sweep.vector(0);
    }

    /** Returns the state before the step just accepted. The array is the stepper's, and the next attempt overwrites it. */
    public double[] previousState() {
        return sweep.previous();
    }

    /** Returns the largest modulus in each cell after the last attempt that stood. The array is the stepper's. */
    public double[] sizes() {
        return sweep.sizes;
    }

    /** Returns the largest damping rate of any cell. */
    public double fastestRate() {
        return fastestRate;
    }

    /** Returns the largest of the {@link #sizes}, or NaN. */
    public double largest() {
        return largest;
    }

    public long rightHandSides() {
        return sweep.rightHandSides;
    }

    /** Returns whether the step last proposed is a series, which is many times longer than a Runge–Kutta step. */
    public boolean isSeries() {
        return series;
    }

    /**
     * Chooses the next step, and returns its end. That equals {@code time} only if the step has shrunk below the
     * resolution of the clock.
     *
     * @param stop a later time that the step must not pass
     * @param longest the longest step that a flow which changes in time allows; infinite for any other
     */
    public double propose(StepControl control, double time, double stop, double longest) {
        series = false;
        if (scheme != Scheme.RK4 && longest == Double.POSITIVE_INFINITY && control.prefersSeries()) {
            if (!control.series.started() && sweep.flow.autonomous(time, Math.nextUp(time))) {
                control.series.start(fastestRate, chebyshev().bandwidth(time));
            }
            double step = control.series.step(fastestRate);
            cut = stop - time < step;
            double end = stop - time <= STRETCH * step ? stop : time + step;
            series = end > time && sweep.flow.autonomous(time, end);
            if (series) {
                return end;
            }
        }
        return control.nextEnd(time, stop, longest);
    }

    /** Tries the step just proposed, and returns whether it is accurate enough. The state stays as it was. */
    public boolean attempt(StepControl control, double time, double end) {
        from = time;
        to = end;
        summed.clear();
        boolean good = series ? attemptSeries(control) : attemptStages(control);
        largest = Sweep.largest(sweep.sizes, 0, sweep.sizes.length);
        return good;
    }

    private boolean attemptStages(StepControl control) {
        rungeKutta().attempt(from, to - from);
        excess = control.excess(rungeKutta().error(), Sweep.largest(sweep.sizes, 0, sweep.sizes.length));
        if (!(excess <= 1)) {
            control.adjust(to - from, excess);
        }
        return excess <= 1;
    }

    private boolean attemptSeries(StepControl control) {
        double h = to - from;
        ellipse = control.series.ellipse(fastestRate, h);
        double[] inside = expected.length == 0
                ? expected
                : Arrays.stream(expected).filter(t -> t > from && t < to).toArray();
        chebyshev()
                .expect(
                        inside.length == 0
                                ? inside
                                : Arrays.stream(inside).map(this::fraction).toArray());
        Chebyshev.Ending ending = chebyshev().attempt(from, h, ellipse, control, midway, interrupted);
        for (int i = 0; ending == Chebyshev.Ending.CONVERGED && i < inside.length; i++) {
            summed.put(inside[i], chebyshev().expectedState(i));
        }
        if (ending == Chebyshev.Ending.TOO_LONG) {
            control.series.refuse(h, fastestRate, ellipse, chebyshev().outlier());
        }
        return ending == Chebyshev.Ending.CONVERGED;
    }

    /** Returns the state at the end of the last attempt, until that is accepted. The array is the stepper's. */
    public double[] attempted() {
        return method().attempted();
    }

    /** Makes the last attempt the state. */
    public void accept(StepControl control) {
        if (series) {
            control.series.accept(to - from, cut, fastestRate, ellipse, chebyshev());
            control.count(to - from, chebyshev().degree(), cut);
        } else {
            control.adjust(to - from, excess);
        }
        method().accept();
    }

    /**
     * Returns the watched cells at a time in the step just accepted, in their places in a vector whose other numbers mean
     * nothing. The vector is the stepper's, and any further call overwrites it.
     */
    public double[] watchedAt(double time) {
        if (time == to) {
            return state();
        }
        method().watchedAt(fraction(time), watched);
        double[] out = method().spare();
        scatter(out);
        return out;
    }

    /**
     * Writes the whole state at some times in the step just accepted. A call may cost as much as the step did, so ask for
     * many times at once. The watched cells get the very numbers of {@link #watchedAt}.
     */
    public void statesAt(double[] times, double[][] out) {
        double[] fractions = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            fractions[i] = fraction(times[i]);
        }
        method().statesAt(fractions, out);
        for (int i = 0; i < times.length; i++) {
            if (times[i] == to) {
                System.arraycopy(state(), 0, out[i], 0, out[i].length);
            } else {
                method().watchedAt(fractions[i], watched);
                scatter(out[i]);
            }
        }
    }

    /** Names times whose whole states a series is to sum on its way, which spares {@link #statesAt} a second pass. */
    public void expect(double[] times) {
        expected = times;
    }

    /** Hands over the state at an expected time, once, if the step just accepted has summed it. */
    public double @Nullable [] take(double time) {
        return summed.remove(time);
    }

    private void scatter(double[] out) {
        for (int i = 0; i < watched.length; i++) {
            out[sweep.watchedNumbers[i]] = watched[i];
        }
    }

    private double fraction(double time) {
        if (!(time >= from && time <= to)) {
            throw new IllegalArgumentException("t = " + time + " is not in the step from " + from + " to " + to);
        }
        return (time - from) / (to - from);
    }

    private Method method() {
        return series ? chebyshev() : rungeKutta();
    }

    private RungeKutta rungeKutta() {
        if (rungeKutta == null) {
            rungeKutta = new RungeKutta(scheme, sweep);
        }
        return rungeKutta;
    }

    private Chebyshev chebyshev() {
        if (chebyshev == null) {
            chebyshev = new Chebyshev(sweep);
        }
        return chebyshev;
    }
}
