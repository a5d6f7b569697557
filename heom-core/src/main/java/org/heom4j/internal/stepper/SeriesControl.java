package org.heom4j.internal.stepper;

/** Fits the ellipse and the length of {@link Chebyshev} steps to a run, from what each attempt shows. */
final class SeriesControl {
    /** The numbers in {@link #save}. */
    static final int MEMORY = 3;

    /** Longer series are hardly cheaper for each unit of time, unless the flow is stiff. */
    private static final double LEAST_AIM = 96;

    private static final double MOST_AIM = 400;
    private static final double MOST_GROWTH = 3;

    /** Eigenvalues lie near the corners of a box, so the ellipse must be this much higher than they are. */
    private static final double HEADROOM = 1.25;

    /** The couplings push the fastest decay a little beyond the fastest rate. */
    private static final double LEGROOM = 1.08;

    /** An ellipse shrinks by this factor in each step, until an eigenvalue shows. */
    private static final double FORGETTING = 0.9;

    private double step;
    private double height;

    /** How far the ellipse reaches to the left of the fastest rate's allowance. */
    private double excess;

    void save(double[] memory, int at) {
        memory[at] = step;
        memory[at + 1] = height;
        memory[at + 2] = excess;
    }

    void restore(double[] memory, int at) {
        step = memory[at];
        height = memory[at + 1];
        excess = memory[at + 2];
    }

    boolean started() {
        return step > 0;
    }

    void start(double fastestRate, double bandwidth) {
        height = HEADROOM * bandwidth;
        step = 40 / (height + Math.sqrt(height * LEGROOM * fastestRate));
    }

    /**
     * Returns the length of the next step, which is infinite if nothing limits it. The damping alone needs terms in
     * proportion to the root of the step, and it may have grown since the last.
     */
    double step(double fastestRate) {
        Ellipse ellipse = ellipse(fastestRate, Double.POSITIVE_INFINITY);
        double aim = ellipse.length() == 0 ? LEAST_AIM : aim(ellipse);
        return Math.min(step, aim * aim / (12 * ellipse.length()));
    }

    double height() {
        return height;
    }

    Ellipse ellipse(double fastestRate, double h) {
        return new Ellipse(LEGROOM * fastestRate + excess, Math.max(height, 0.01 / h));
    }

    /** Returns the number of terms to aim at. */
    static int aim(Ellipse ellipse) {
        return (int) Math.max(LEAST_AIM, Math.min(MOST_AIM, 25 * Math.sqrt(ellipse.length() / ellipse.height())));
    }

    /** Widens the ellipse after an attempt that failed, and shortens the step. */
    void refuse(double h, double fastestRate, Ellipse used, Ellipse outlier) {
        fit(fastestRate, outlier, 1);
        double widened = ellipse(fastestRate, h).radius() / used.radius();
        step = widened > 2 ? Math.min(h / 2, 20 / ellipse(fastestRate, h).radius()) : h / 2;
    }

    /** Learns from a step that stood; one that was cut short says little of how long a step may be. */
    void accept(double h, boolean cut, double fastestRate, Ellipse used, Chebyshev attempt) {
        fit(fastestRate, attempt.outlier(), cut ? 1 : FORGETTING);
        double factor = Math.min(MOST_GROWTH, (double) aim(used) / attempt.degree());
        if (attempt.swell() > 1) {
            // The largest term grows exponentially with the step.
            factor = Math.min(factor, 0.7 * Math.log(10 * attempt.mostSwell()) / Math.log(10 * attempt.swell()));
        }
        if (!cut || h * factor > step || factor < 1) {
            step = h * factor;
        }
    }

    private void fit(double fastestRate, Ellipse outlier, double kept) {
        height = Math.max(kept * height, HEADROOM * outlier.height());
        excess = Math.max(kept * excess, 1.03 * outlier.length() - LEGROOM * fastestRate);
    }

    /** Keeps the next step at or below a length. */
    void limit(double longest) {
        step = step == 0 ? 0 : Math.min(step, longest);
    }
}
