package org.heom4j.internal.stepper;

/** Chooses step sizes. Its whole state is {@link #proposal()}. */
public final class StepControl {
    private static final double SAFETY = 0.9;
    private static final double MOST_GROWTH = 4;
    private static final double MOST_SHRINKAGE = 0.2;

    /** A smaller gain is not worth a new table of weights. */
    private static final double LEAST_GROWTH = 1.05;

    private final double tolerance;
    private double proposal;

    private StepControl(double tolerance, double proposal) {
        this.tolerance = tolerance;
        this.proposal = proposal;
    }

    /** Keeps each step's error estimate below an absolute tolerance. */
    public static StepControl adaptive(double tolerance, double firstStep) {
        return new StepControl(tolerance, firstStep);
    }

    /** Accepts every step, and takes none longer than the one given. */
    public static StepControl fixed(double step) {
        return new StepControl(Double.POSITIVE_INFINITY, step);
    }

    public double proposal() {
        return proposal;
    }

    /**
     * Returns where the next step ends. The way to the target is cut into equal steps, so none is a sliver. The result
     * equals {@code time} only if the step has shrunk below the resolution of the clock.
     */
    public double nextEnd(double time, double target, double longest) {
        double steps = Math.ceil((target - time) / Math.min(proposal, longest) * (1 - 1e-9));
        return steps <= 1 ? target : time + (target - time) / steps;
    }

    /** Returns whether a step with this error estimate stands. */
    public boolean accepts(double error) {
        return tolerance == Double.POSITIVE_INFINITY || error <= tolerance;
    }

    /** Returns whether a step with this error estimate stands, and adjusts the proposal. */
    public boolean judge(double step, double error) {
        if (tolerance == Double.POSITIVE_INFINITY) {
            return true;
        }
        double factor = error == 0 ? Double.POSITIVE_INFINITY : SAFETY * Math.pow(tolerance / error, 0.2);
        if (!accepts(error)) {
            proposal = step * (factor > MOST_SHRINKAGE ? factor : MOST_SHRINKAGE);
            return false;
        }
        // A step that a target cut short, and that went well, is no reason to lower the proposal.
        double wanted = step * Math.min(factor, MOST_GROWTH);
        if (factor < 1 || wanted > LEAST_GROWTH * proposal) {
            proposal = wanted;
        }
        return true;
    }
}
