package org.heom4j.internal.stepper;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * Equal steps of a constant flow, each by the same polynomial Σ gₖ Qₖ of an {@link Ellipse}. A {@link Stepper} fits its
 * steps to one state, and may be far off for another. These are fitted to a vector that holds some of every eigenvector,
 * so they serve any state, its derivatives and the adjoint flow.
 */
public final class Series {
    /** Longer steps are tried while they gain, until that has cost this share of the terms of one run. */
    private static final double SEARCH_SHARE = 0.2;

    /** A stepper's first step is short, since it can lengthen the next at no cost. Here the first may have to serve. */
    private static final double FIRST_STRETCH = 2.4;

    /** A step that is so much longer needs an ellipse so much higher, or its terms swell. */
    private static final double LONGER = 1.5;

    private static final double HIGHER = 1.2;
    private static final double MOST_STEPS = 1e15;

    private final Ellipse ellipse;
    private final long steps;
    private final double step;
    private final int degree;

    private Series(Ellipse ellipse, long steps, double step, int degree) {
        this.ellipse = ellipse;
        this.steps = steps;
        this.step = step;
        this.degree = degree;
    }

    /**
     * Finds the steps from one time to a later one.
     *
     * @param generic random numbers, in each cell as large as a state of size 1 may get there
     * @param tolerance the error of a whole run, relative to its state
     * @param check runs after each attempt, and may throw to stop the search
     */
    public static Series fitted(
            Flow flow,
            double[] generic,
            double from,
            double to,
            double tolerance,
            Kernels kernels,
            Team team,
            Runnable check) {
        double span = to - from;
        double fastest = Sweep.largest(flow.rates(), 0, flow.rates().length);
        Chebyshev trial = new Chebyshev(new Sweep(flow, generic, Scheme.EXPONENTIAL.vectors(), kernels, team));
        SeriesControl control = new SeriesControl();
        control.start(fastest, trial.bandwidth(from));
        DoubleFunction<Series> plan = longest -> {
            double count = Math.max(1, Math.ceil(span / longest));
            if (!(count < MOST_STEPS)) {
                throw new IllegalArgumentException(
                        "no number of steps reaches t = " + to + "; check the units of time");
            }
            return new Series(control.ellipse(fastest, span / count), (long) count, span / count, 0);
        };
        Series tried = plan.apply(FIRST_STRETCH * control.step(fastest));
        Series best;
        long spent = 0;
        while ((best = tried.measured(trial, from, tolerance)) == null) {
            control.refuse(tried.step, fastest, tried.ellipse, trial.outlier());
            tried = plan.apply(control.step(fastest));
            spent += trial.degree();
            check.run();
        }
        while ((spent += trial.degree()) + LONGER * best.degree < SEARCH_SHARE * best.terms()) {
            check.run();
            tried = plan.apply(LONGER * best.step);
            Ellipse higher = new Ellipse(
                    best.ellipse.length(),
                    Math.max(HIGHER * best.ellipse.height(), trial.outlier().height()));
            Series longer = new Series(higher, tried.steps, tried.step, 0).measured(trial, from, tolerance);
            if (longer == null || longer.terms() >= best.terms()) {
                break;
            }
            best = longer;
        }
        return best;
    }

    /** Returns these steps with the degree that they need, or null if they are too long. */
    private @Nullable Series measured(Chebyshev trial, double time, double tolerance) {
        StepControl errors = StepControl.adaptive(tolerance, step).after((double) steps);
        return trial.attempt(time, step, ellipse, errors, false, null) == Chebyshev.Ending.CONVERGED
                ? new Series(ellipse, steps, step, trial.degree())
                : null;
    }

    public long steps() {
        return steps;
    }

    /** Returns the length of each step. */
    public double step() {
        return step;
    }

    /** Returns the number of right-hand sides in each step. */
    public int degree() {
        return degree;
    }

    /** Returns the number of right-hand sides in all steps. */
    public long terms() {
        return steps * degree;
    }

    /** Returns dB/dA. */
    public double scale() {
        return 1 / ellipse.radius();
    }

    /** Returns the gₖ, up to the degree, of the state after a fraction of a step. */
    public double[] coefficients(double fraction) {
        double[] g = new double[Ellipse.room(degree) + 2];
        ellipse.cutCoefficients(fraction * step, g.length - 2, degree, g);
        return g;
    }

    /** Returns the recurrence of a flow, or of its adjoint, which is constant around this time. */
    public Recurrence on(Flow flow, double time, Kernels kernels, Team team) {
        return new Recurrence(flow, time, kernels, team);
    }

    /** Each call costs one right-hand side. No vector may stand in two places, but for one that counts as zero. */
    public final class Recurrence {
        private final Sweep sweep;
        private final double[] shiftedRates;

        private Recurrence(Flow flow, double time, Kernels kernels, Team team) {
            sweep = new Sweep(flow, new double[0], 1, kernels, team);
            shiftedRates = Arrays.stream(flow.rates())
                    .map(rate -> rate - ellipse.length() / 2)
                    .toArray();
            flow.prepare(time);
        }

        /** Writes Qₖ from the two terms before it, and adds it to a sum with the weight g. */
        public void forward(int k, double[] previous, double[] current, double[] next, double g, double[] sum) {
            double back = ellipse.recall(k);
            pass(current, next, (from, to) -> {
                Loops.recur(next, scale(), previous, back, from, to);
                Loops.recur(sum, 1, next, g, from, to);
            });
        }

        /** Writes the adjoint of Qₖ from those of the two terms after it and that of the sum, as Clenshaw's rule does. */
        public void backward(int k, double[] last, double[] later, double[] out, double g, double[] ofSum) {
            double back = k + 2 > degree ? 0 : ellipse.recall(k + 2);
            pass(later, out, (from, to) -> Loops.recur(out, scale(), last, back, ofSum, g, from, to));
        }

        private void pass(double[] y, double[] out, Range rest) {
            Tiling tiling = sweep.tiling;
            double[] frequencies = sweep.flow.frequencies();
            sweep.forEachGroup((group, worker) -> {
                for (int tile = sweep.firstTile(group); tile < sweep.firstTile(group + 1); tile++) {
                    sweep.flow.slope(tile, y, out, shiftedRates, frequencies, worker);
                    rest.run(tiling.start(tile), tiling.start(tile + 1));
                }
            });
        }
    }

    private interface Range {
        void run(int from, int to);
    }
}
