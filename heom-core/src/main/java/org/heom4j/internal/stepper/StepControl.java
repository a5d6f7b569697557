package org.heom4j.internal.stepper;

/**
 * Chooses each step's method and length, and outlives the steppers of a run. Its whole state is {@link #memory()}, and
 * nothing in it depends on a clock.
 *
 * <p>Where the flow is constant in time, the series is the rule. A Runge–Kutta step is tried now and then at the length
 * where it would be cheaper, as happens when the damping is very fast, and that method is kept while its steps stay so
 * long.
 *
 * <p>Errors add up, so the n-th step gets a share of the tolerance that falls as 1/n. Their sum then grows only as the
 * logarithm of n, and no step depends on where the run will end.
 */
public final class StepControl {
    private static final double SAFETY = 0.9;
    private static final double MOST_GROWTH = 4;
    private static final double MOST_SHRINKAGE = 0.2;

    /** Smaller changes are not worth a new table of weights. */
    private static final double LEAST_GROWTH = 1.08;

    private static final double LEAST_SHRINKAGE = 0.96;

    /** So many steps get the whole tolerance for their truncation, and so many for their lag. */
    private static final double FULL_SHARES = 200;

    private static final double FULL_LAG_SHARES = 6;

    private static final double LEAST_SHARE = 1e-5;

    /** Relative to the state, smaller errors cannot be told from rounding. */
    private static final double ROUNDING = 2e-16;

    /** A series gains digits cheaply, so it takes only this share, and less after so many steps. */
    private static final double SERIES_SHARE = 0.002;

    private static final double MOST_SERIES_SHARE = 0.2;
    private static final double FULL_SERIES_SHARES = 25;

    /** A Runge–Kutta step costs as much as so many terms of a series. */
    private static final double TERMS_PER_STEP = 9;

    /** Its explicit part is unstable when step × frequency exceeds this. */
    private static final double STABILITY = 3;

    private static final int FIRST_WAIT = 4;
    private static final int MOST_PAUSE = 16;
    private static final int STEPS_BETWEEN_SERIES = 512;
    private static final int MEMORY = 5;

    final SeriesControl series = new SeriesControl();

    private final double tolerance;
    private double seriesShare = SERIES_SHARE;
    private double proposal;
    private double steps;

    /** The length above which Runge–Kutta steps are cheaper; zero if that is not known. */
    private double breakEven;

    /** The steps until the other method is tried, and how many series there will be after that trial. */
    private double wait = FIRST_WAIT;

    private double pause;

    private StepControl(double tolerance, double proposal) {
        this.tolerance = tolerance;
        this.proposal = proposal;
    }

    /** Aims at an absolute error in every element. */
    public static StepControl adaptive(double tolerance, double firstStep) {
        return new StepControl(tolerance, firstStep);
    }

    /** Accepts every step, and takes none longer than the one given. */
    public static StepControl fixed(double step) {
        return new StepControl(Double.POSITIVE_INFINITY, step);
    }

    /** Returns all that has been learnt. The first number is the length of the next Runge–Kutta step. */
    public double[] memory() {
        double[] memory = new double[MEMORY + SeriesControl.MEMORY];
        save(memory);
        return memory;
    }

    /** Overwrites an earlier {@link #memory()} with the present one. */
    public void save(double[] memory) {
        memory[0] = proposal;
        memory[1] = steps;
        memory[2] = breakEven;
        memory[3] = wait;
        memory[4] = pause;
        series.save(memory, MEMORY);
    }

    /** Takes up a {@link #memory()}. Of one with another length only the first number counts, if it is positive. */
    public StepControl restore(double[] memory) {
        if (isFixed() || memory.length == 0 || !(memory[0] > 0)) {
            return this;
        }
        proposal = memory[0];
        if (memory.length == MEMORY + SeriesControl.MEMORY) {
            steps = memory[1];
            breakEven = memory[2];
            wait = memory[3];
            pause = memory[4];
            series.restore(memory, MEMORY);
        }
        return this;
    }

    /** Lets a series take more of the tolerance in a run that makes this error anyway. */
    public StepControl beside(double otherError) {
        seriesShare = Math.max(SERIES_SHARE, Math.min(MOST_SERIES_SHARE, otherError / 100 / tolerance));
        return this;
    }

    /** Keeps the next series at or below a length, for a caller that has thrown a long step away. */
    public void shorten(double longest) {
        series.limit(longest);
    }

    /** Gives a series the share of the tolerance that it has after so many steps. */
    StepControl after(double count) {
        steps = count;
        return this;
    }

    boolean isFixed() {
        return tolerance == Double.POSITIVE_INFINITY;
    }

    boolean prefersSeries() {
        return !isFixed() && (breakEven == 0 || proposal <= breakEven);
    }

    /**
     * Returns where the next Runge–Kutta step ends: fixed steps cut the way to the target into equal parts. The result
     * equals {@code time} only if the step has shrunk below the resolution of the clock.
     */
    double nextEnd(double time, double target, double longest) {
        double step = Math.min(proposal, longest);
        double count = Math.ceil((target - time) / step * (1 - 1e-9));
        return count <= 1 ? target : time + (isFixed() ? (target - time) / count : step);
    }

    private double share(double part, double largest) {
        return Math.max(tolerance * Math.max(LEAST_SHARE, part), Math.min(tolerance, ROUNDING * largest));
    }

    /** Returns the error that a series may make in a state whose largest element is given. */
    double seriesError(double largest) {
        return share(seriesShare * Math.min(1, FULL_SERIES_SHARES / (steps + 1)), largest);
    }

    /** Returns how many times larger than the state a term may be before its rounding matters. */
    double mostSwell(double largest) {
        return Math.max(8, Math.min(1000, seriesError(largest) / (10 * ROUNDING * largest)));
    }

    /** Returns a Runge–Kutta step's error over what it is allowed, or NaN. */
    double excess(StageError error, double largest) {
        if (isFixed()) {
            return 0;
        }
        double truncation = error.truncation() / share(Math.min(1, FULL_SHARES / (steps + 1)), largest);
        double lag = error.lag() / share(Math.min(1, FULL_LAG_SHARES / (steps + 1)), largest);
        return Math.max(Math.max(truncation, lag), error.interpolation() / tolerance);
    }

    /** Adjusts the length of Runge–Kutta steps to the {@link #excess} of one. */
    void adjust(double step, double excess) {
        if (isFixed()) {
            return;
        }
        double factor = excess == 0 ? Double.POSITIVE_INFINITY : SAFETY * Math.pow(excess, -0.2);
        if (!(excess <= 1)) {
            proposal = step * (factor > MOST_SHRINKAGE ? factor : MOST_SHRINKAGE);
            return;
        }
        // A step that a target cut short, and that went well, is no reason to lower the proposal.
        double wanted = step * Math.min(factor, MOST_GROWTH);
        if (factor < LEAST_SHRINKAGE || wanted > LEAST_GROWTH * proposal) {
            proposal = wanted;
        }
        if (++steps % STEPS_BETWEEN_SERIES == 0) {
            breakEven = 0;
            wait = 0;
        }
    }

    /** Counts a series that stood and, unless it was cut short, weighs it against the other method. */
    void count(double step, int degree, boolean cut) {
        steps++;
        if (cut) {
            return;
        }
        breakEven = TERMS_PER_STEP * step / degree;
        double trial = 1.3 * breakEven;
        if (trial * series.height() >= STABILITY) {
            return;
        }
        if (wait > 0) {
            wait--;
        } else {
            proposal = Math.max(proposal, trial);
            pause = Math.min(MOST_PAUSE, 2 * pause + 1);
            wait = pause;
        }
    }
}
