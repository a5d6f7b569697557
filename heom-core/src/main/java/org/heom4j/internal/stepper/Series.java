package org.heom4j.internal.stepper;

import java.util.Arrays;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.parallel.Team;

/**
 * Equal steps of a constant flow, each by the same polynomial Σ gₖ Qₖ of an {@link Ellipse}. A {@link Stepper} fits its
 * steps to one state, and may be far off for another. These are fitted to a vector that holds some of every eigenvector,
 * so they serve any state, its derivatives and the adjoint flow.
 */
public final class Series {
    /** Better steps are looked for until that has cost this share of the terms of one run, or so many attempts. */
    private static final double SEARCH_SHARE = 0.3;

    private static final int MOST_ATTEMPTS = 8;
    private static final double MOST_STEPS = 1e15;

    /** A stepper's first step is short, since it can lengthen the next at no cost. Here the first may have to serve. */
    private static final double FIRST_STRETCH = 2.4;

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
        Series best = null;
        long spent = 0;
        for (int attempt = 0;
                best == null || (attempt < MOST_ATTEMPTS && spent + best.degree < SEARCH_SHARE * best.terms());
                attempt++) {
            double count = Math.max(
                    1, Math.ceil(span / ((attempt == 0 ? FIRST_STRETCH : Stepper.STRETCH) * control.step(fastest))));
            if (!(count < MOST_STEPS)) {
                throw new IllegalArgumentException(
                        "no number of steps reaches t = " + to + "; check the units of time");
            }
            double h = span / count;
            Ellipse shape = control.ellipse(fastest, h);
            StepControl errors = StepControl.adaptive(tolerance, h).after(count);
            if (trial.attempt(from, h, shape, errors, false, null) == Chebyshev.Ending.CONVERGED) {
                if (best == null || count * trial.degree() < best.terms()) {
                    best = new Series(shape, (long) count, h, trial.degree());
                }
                control.accept(h, false, fastest, shape, trial);
            } else {
                control.refuse(h, fastest, shape, trial.outlier());
            }
            spent += trial.degree();
            check.run();
        }
        return best;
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
