package org.heom4j.internal.stepper;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * Long steps of a flow that is constant in time, by the series of an {@link Ellipse}. Each term costs one right-hand
 * side. The series ends when the terms themselves have become small, so a badly fitting ellipse costs time and never
 * accuracy. The same terms with other coefficients give the state anywhere in the step.
 *
 * <p>Three vectors hold the latest terms in turn, and every third pass adds them to the sums while they are in cache.
 */
final class Chebyshev implements Method, Team.Task {
    /** How an attempt ended. */
    enum Ending {
        CONVERGED,
        /** The terms grew so large that rounding would spoil the sum, or there were too many. */
        TOO_LONG,
        INTERRUPTED
    }

    private static final int SUM = 4;
    private static final int MIDWAY = 5;
    private static final int DOTS = 5;
    private static final int POWER_TURNS = 8;

    /** The terms are measured at least this often, and whenever they may be small enough. */
    private static final int MEASURED_EVERY = 12;

    /** The dot products that locate an eigenvalue take every so many numbers, a prime, of a long vector. */
    private static final int SAMPLED_EVERY = 7;

    private final Sweep sweep;
    private final Tiling tiling;
    private final double[] shiftedRates;
    private final double[] frequencies;
    private final double[][] peaks;

    /** For each group, the peak of the latest two terms. */
    private final double[] groupPeaks;

    private final double[] dots = new double[DOTS];
    private double[][] watchedTerms = new double[0][];
    private double[] scratch = new double[0];
    private double[][] ownSeries = new double[2][0];
    private Ellipse ellipse = new Ellipse(Double.NaN, 0);
    private double start;
    private double step;
    private int degree;
    private double swell;
    private double mostSwell;

    // What a pass works on.
    private double[] origin = new double[0];
    private double[][] sums = new double[0][];
    private double[][] series = new double[0][];
    private int term;
    private boolean measuring;
    private boolean finishing;
    private double[] divisors = new double[2];

    /** The sums that the step itself needs. Those of the expected states follow. */
    private int own;

    private double[] expected = new double[0];

    Chebyshev(Sweep sweep) {
        this.sweep = sweep;
        tiling = sweep.tiling;
        shiftedRates = new double[tiling.cells()];
        frequencies = sweep.flow.frequencies();
        peaks = new double[sweep.workers][tiling.lanes()];
        groupPeaks = new double[sweep.groups()];
        for (int v = 0; v <= SUM; v++) {
            sweep.vector(v);
        }
    }

    /**
     * Sums the series, and leaves the state as it was.
     *
     * @param midway whether the sizes should cover the middle of the step as well as its end
     */
    Ending attempt(
            double time,
            double h,
            Ellipse shape,
            StepControl control,
            boolean midway,
            @Nullable BooleanSupplier interrupted) {
        int mostDegree = 2 * SeriesControl.aim(shape) / 3 * 3 + 2;
        begin(time, h, shape, mostDegree, midway);
        double[] g = series[0];
        int falling = mostDegree;
        while (falling > 0 && Math.abs(g[falling]) <= Math.abs(g[falling - 1])) {
            falling--;
        }
        double size = 0;
        double error = 0;
        double latest = 0;
        int measured = 0;
        swell = 0;
        for (term = 1; term <= mostDegree; term++) {
            double weight = Math.abs(g[term - 1]);
            measuring = term % 3 == 2
                    && (term % MEASURED_EVERY == 2 || (term > falling && Math.abs(g[term + 1]) * latest < 4 * error));
            pass();
            sweep.gather(vector(term), watchedTerm(term));
            degree = term;
            if (!measuring) {
                continue;
            }
            double before = latest;
            latest = Sweep.largest(groupPeaks, 0, groupPeaks.length);
            if (term == 2) {
                size = Sweep.largest(sweep.sizes, 0, sweep.sizes.length);
                error = control.seriesError(size);
                mostSwell = control.mostSwell(size);
            }
            swell = Math.max(swell, size == 0 ? 0 : weight * latest / size);
            if (!(swell <= mostSwell && latest < 1e150 * size + Double.MIN_VALUE)) {
                return Ending.TOO_LONG;
            }
            double growth = latest == 0 ? 0 : Math.pow(latest / (term == 2 ? size : before), 1.0 / (term - measured));
            measured = term;
            if (term > falling && tail(g, size, latest, Math.max(1, growth)) <= error) {
                finish();
                return Ending.CONVERGED;
            }
            if (interrupted != null && interrupted.getAsBoolean()) {
                return Ending.INTERRUPTED;
            }
        }
        return Ending.TOO_LONG;
    }

    /** Returns the sum of the terms still to come, as a geometric series, and what dividing by the rest adds to it. */
    private double tail(double[] g, double size, double latest, double growth) {
        if (g[term] == 0 || size == 0) {
            return 0;
        }
        double ratio = growth * Math.abs(g[term + 1] / g[term]);
        double cut = Math.abs(g[term + 1]) * 2 / (1 - Math.abs(g[term + 1] / g[term]));
        return ratio < 1 ? Math.abs(g[term]) * latest * ratio / (1 - ratio) + cut * size : Double.POSITIVE_INFINITY;
    }

    private void begin(double time, double h, Ellipse shape, int mostDegree, boolean midway) {
        if (shape.length() != ellipse.length()) {
            double[] rates = sweep.flow.rates();
            for (int cell = 0; cell < rates.length; cell++) {
                shiftedRates[cell] = rates[cell] - shape.length() / 2;
            }
        }
        ellipse = shape;
        start = time;
        step = h;
        int room = Ellipse.room(mostDegree);
        if (scratch.length < room + 2) {
            scratch = new double[room + 2];
            ownSeries = new double[2][room + 2];
            watchedTerms = Arrays.copyOf(watchedTerms, room);
        }
        origin = sweep.vector(0);
        sums = midway ? new double[][] {sweep.vector(SUM), sweep.vector(MIDWAY)} : new double[][] {sweep.vector(SUM)};
        series = ownSeries;
        own = sums.length;
        if (expected.length > 0) {
            sums = Arrays.copyOf(sums, own + expected.length);
            series = Arrays.copyOf(series, sums.length);
            divisors = new double[Math.max(divisors.length, sums.length)];
            for (int i = own; i < sums.length; i++) {
                sums[i] = new double[origin.length];
                series[i] = new double[room + 2];
            }
        }
        for (int i = 0; i < sums.length; i++) {
            ellipse.coefficients(i < own ? h / (i + 1) : h * expected[i - own], room, series[i]);
        }
        sweep.gather(origin, watchedTerm(0));
        sweep.flow.prepare(time + h / 2);
    }

    /** Makes the attempts that follow sum the states at these fractions of the step too. */
    void expect(double[] fractions) {
        expected = fractions;
    }

    /** Returns one of those states, after an attempt that converged and before any {@link #statesAt}. */
    double[] expectedState(int index) {
        return sums[own + index];
    }

    private double[] watchedTerm(int k) {
        if (watchedTerms[k] == null || watchedTerms[k].length != sweep.watchedNumbers.length) {
            watchedTerms[k] = new double[sweep.watchedNumbers.length];
        }
        return watchedTerms[k];
    }

    private double[] vector(int k) {
        return k == 0 ? origin : sweep.vector(1 + k % 3);
    }

    private void pass() {
        sweep.forEachGroup(this);
        sweep.rightHandSides++;
    }

    private void finish() {
        for (int i = 0; i < sums.length; i++) {
            divisors[i] = ellipse.sumAtZero(series[i], degree);
        }
        finishing = true;
        sweep.forEachGroup(this);
        finishing = false;
    }

    @Override
    public void run(int group, int worker) {
        if (finishing) {
            finish(group, worker);
            return;
        }
        double[] previous = vector(Math.max(0, term - 2));
        double[] current = vector(term - 1);
        double[] next = vector(term);
        double scale = 1 / ellipse.radius();
        double back = ellipse.recall(term);
        double peak = 0;
        for (int tile = sweep.firstTile(group); tile < sweep.firstTile(group + 1); tile++) {
            int from = tiling.start(tile);
            int to = tiling.start(tile + 1);
            sweep.flow.slope(tile, current, next, shiftedRates, frequencies, worker);
            Loops.recur(next, scale, previous, back, from, to);
            for (int i = 0; term % 3 == 2 && i < sums.length; i++) {
                double[] g = series[i];
                if (term == 2) {
                    Arrays.fill(sums[i], from, to, 0);
                }
                Loops.add(sums[i], g[term - 2], previous, g[term - 1], current, g[term], next, from, to);
            }
            if (measuring) {
                peak = Math.max(peak, sweep.peak(current, from, tile, peaks[worker], 0));
                peak = Math.max(peak, sweep.peak(next, from, tile, peaks[worker], 0));
                if (term == 2) {
                    sweep.peak(origin, from, tile, sweep.sizes, tile * tiling.lanes());
                }
            }
        }
        if (measuring) {
            groupPeaks[group] = peak;
        }
    }

    private void finish(int group, int worker) {
        int lanes = tiling.lanes();
        for (int tile = sweep.firstTile(group); tile < sweep.firstTile(group + 1); tile++) {
            int from = tiling.start(tile);
            Loops.scale(sums[0], 1 / divisors[0], from, tiling.start(tile + 1));
            sweep.peak(sums[0], from, tile, sweep.sizes, tile * lanes);
            for (int i = own; i < sums.length; i++) {
                Loops.scale(sums[i], 1 / divisors[i], from, tiling.start(tile + 1));
            }
            if (own > 1) {
                sweep.peak(sums[1], from, tile, peaks[worker], 0);
                for (int lane = 0; lane < lanes; lane++) {
                    int cell = tile * lanes + lane;
                    sweep.sizes[cell] = Math.max(sweep.sizes[cell], peaks[worker][lane]);
                }
            }
        }
    }

    /**
     * Guesses the flow's largest frequency: that of the cells, plus what a few turns of the power method find within the
     * first cell alone.
     */
    double bandwidth(double time) {
        double[] x = sweep.vector(1);
        double[] y = sweep.vector(2);
        double[] none = new double[tiling.cells()];
        Arrays.fill(x, 0);
        for (int row = 0; row < tiling.rows(0); row++) {
            x[row * tiling.lanes()] = (row * row * 0.6180339887 + 0.3) % 1 - 0.5;
        }
        sweep.flow.prepare(Math.nextUp(time));
        double earlier = 0;
        double later = 0;
        for (int turn = 0; turn < POWER_TURNS; turn++) {
            sweep.flow.slope(0, x, y, none, none, 0);
            double square = 0;
            for (int at = 0; at < tiling.start(1); at += tiling.lanes()) {
                square += y[at] * y[at];
            }
            earlier = later;
            later = Math.sqrt(square);
            for (int at = 0; at < tiling.start(1); at += tiling.lanes()) {
                x[at] = later == 0 ? 0 : y[at] / later;
            }
        }
        double fastest = 0;
        for (double frequency : frequencies) {
            fastest = Math.max(fastest, Math.abs(frequency));
        }
        return fastest + Math.sqrt(earlier * later);
    }

    /** Returns the number of terms in the last attempt. */
    int degree() {
        return degree;
    }

    /** Returns its largest term over the size of the state. */
    double swell() {
        return swell;
    }

    /** Returns the {@link #swell} at which it would have been given up. */
    double mostSwell() {
        return mostSwell;
    }

    /** Returns the ellipse that the fastest growing part of its last terms asks for. */
    Ellipse outlier() {
        double[] u = vector(degree - 2);
        double[] v = vector(degree - 1);
        double[] w = vector(degree);
        double scale = 1 / Sweep.largest(groupPeaks, 0, groupPeaks.length);
        double first = degree == 2 ? 2 * scale : scale; // Q₀ counts twice in the recurrence.
        Loops.dots(u, first, v, w, scale, sweep.groups() == 1 ? 1 : SAMPLED_EVERY, dots);
        return ellipse.outlier(dots);
    }

    @Override
    public void accept() {
        sweep.promote(SUM);
    }

    @Override
    public double[] attempted() {
        return sweep.vector(SUM);
    }

    private void coefficients(double fraction, double[] g) {
        ellipse.cutCoefficients(fraction * step, Math.min(Ellipse.room(degree), scratch.length - 2), degree, g);
    }

    @Override
    public void watchedAt(double fraction, double[] out) {
        double[] g = scratch;
        coefficients(fraction, g);
        Arrays.fill(out, 0);
        for (int k = 0; k < degree; k += 3) {
            double[][] x = watchedTerms;
            Loops.add(out, g[k], x[k], g[k + 1], x[k + 1], g[k + 2], x[k + 2], 0, out.length);
        }
    }

    /** Runs the recurrence again, once for all the fractions. */
    @Override
    public void statesAt(double[] fractions, double[][] out) {
        series = new double[fractions.length][scratch.length];
        for (int i = 0; i < fractions.length; i++) {
            coefficients(fractions[i], series[i]);
        }
        sums = out;
        measuring = false;
        sweep.flow.prepare(start + step / 2);
        for (term = 1; term <= degree; term++) {
            pass();
        }
        sums = new double[0][];
    }

    @Override
    public double[] spare() {
        return sweep.vector(1);
    }
}
