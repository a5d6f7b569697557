package org.heom4j.internal.stepper;

/**
 * What the slopes of an exponential Runge–Kutta step say of its errors. The constants were set on spin-boson and exciton
 * models, with baths from 60 times slower to 1,000 times faster than the system.
 */
final class StageError {
    /** The gap between Boole's rule and Simpson's, for each unit of the fourth difference. */
    private static final double GAP = 8.0 / 90;

    private double fourth;
    private double second;
    private double stiffness;

    /**
     * Takes the figures of a step.
     *
     * @param fourth the largest fourth difference of the slopes across the step, times the step
     * @param second likewise, the second difference
     * @param stiffness the step times the fastest damping that matters
     */
    StageError of(double fourth, double second, double stiffness) {
        this.fourth = fourth;
        this.second = second;
        this.stiffness = stiffness;
        return this;
    }

    /**
     * Returns the error at the end of the step. The gap is O(h⁵), while that error is O(h⁶). Where the slopes are smooth,
     * the ratio of the fourth difference to the second is small and supplies one more power of h, as in Hairer's DOP853.
     */
    double truncation() {
        return fourth == 0 ? 0 : GAP * fourth * Math.max(0.01, Math.min(1, 2.5 * fourth / second));
    }

    /**
     * Returns the error from cells that decay within the step. They lag behind their sources at the first stages, so the
     * order falls towards two, and the error has the same sign in every step.
     */
    double lag() {
        return GAP * fourth * Math.min(7, stiffness * stiffness / 12);
    }

    /** Returns the error of the interpolant, which later steps do not inherit. */
    double interpolation() {
        return 0.003 * fourth;
    }
}
