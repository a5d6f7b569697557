package org.heom4j.internal.stepper;

import java.util.Arrays;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.parallel.Team;

/**
 * Takes steps of one equation. A tile's slope and its share of the next stage's argument are computed together, while
 * the tile is in cache. A step allocates nothing, and its result does not depend on the number of threads.
 */
public final class Stepper {
    /** Vectors shorter than this are stepped faster by one thread than by a team. */
    private static final int LEAST_SHARED_LENGTH = 12_000;

    /** Small tiles are handed out in groups of about this many numbers. */
    private static final int GROUP_LENGTH = 2048;

    private final Scheme scheme;
    private final Flow equation;
    private final Kernels kernels;
    private final Team team;
    private final Tiling tiling;
    private final Weights weights;
    private final Scratch[] scratch;
    private final int[] groups;
    private final double[] frequencies;
    private final double fastestRate;
    private final Team.Task pass = this::pass;

    /** The state, the slopes, and two arguments that the stages use in turn. */
    private final double[][] vectors;

    private final double[][][] terms;
    private final double[] sizes;
    private int stage;
    private double largest;

    /** One worker's buffers and running maxima. */
    private final class Scratch {
        final double[] spread = new double[Scheme.TERMS * tiling.lanes()];
        final double[] tile = new double[tiling.tileLength()];
        final double[] peaks = new double[tiling.lanes()];

        /** Of the new state, then of each error combination. */
        final double[] maxima = new double[3];
    }

    /** Starts from {@code state}, which the stepper takes over. */
    public Stepper(Scheme scheme, Flow equation, double[] state, Kernels kernels, Team team) {
        this.scheme = scheme;
        this.equation = equation;
        this.kernels = kernels;
        this.team = team;
        tiling = equation.tiling();
        weights = new Weights(scheme, equation.rates());
        fastestRate = Arrays.stream(equation.rates()).max().orElse(0);
        frequencies = equation.frequencies();
        groups = groups(tiling);
        scratch = new Scratch[groups.length <= 2 ? 1 : team.size()];
        Arrays.setAll(scratch, worker -> new Scratch());
        vectors = new double[scheme.vectors()][];
        Arrays.setAll(vectors, v -> v == 0 ? state : new double[state.length]);
        terms = new double[scheme.combinations()][][];
        Arrays.setAll(terms, c -> new double[scheme.terms(c).length][]);
        sizes = new double[tiling.cells()];
    }

    /** Returns the first tile of each group, and then the number of tiles. */
    private static int[] groups(Tiling tiling) {
        int least = tiling.length() < LEAST_SHARED_LENGTH ? Integer.MAX_VALUE : GROUP_LENGTH;
        int[] firsts = new int[tiling.tiles() + 1];
        int count = 0;
        for (int tile = 1; tile <= tiling.tiles(); tile++) {
            if (tile == tiling.tiles() || tiling.start(tile + 1) - tiling.start(firsts[count]) > least) {
                firsts[++count] = tile;
            }
        }
        return Arrays.copyOf(firsts, count + 1);
    }

    /** Returns the accepted state. The array is the stepper's, and changes with {@link #accept}. */
    public double[] state() {
        return vectors[0];
    }

    /** Returns the largest modulus in each cell after the last attempt. The array is the stepper's. */
    public double[] sizes() {
        return sizes;
    }

    /** Returns the largest damping rate of any cell. */
    public double fastestRate() {
        return fastestRate;
    }

    /** Returns the largest modulus after the last attempt, or NaN. */
    public double largest() {
        return largest;
    }

    /**
     * Tries a step, and leaves the state as it was until {@link #accept}.
     *
     * @return an estimate of the largest error in any element, zero for RK4; NaN if the step overflowed
     */
    public double attempt(double time, double h) {
        weights.setStep(h);
        for (int c = 0; c < terms.length; c++) {
            for (int j = 0; j < terms[c].length; j++) {
                terms[c][j] = vectors[scheme.terms(c)[j]];
            }
        }
        for (Scratch own : scratch) {
            Arrays.fill(own.maxima, 0);
        }
        // The ends are sampled just inside the step, so a drive that jumps there is seen from the right side.
        double inset = Math.min(0.125 * h, 32 * Math.ulp(Math.abs(time) + h));
        for (stage = 0; stage < scheme.stages(); stage++) {
            equation.prepare(time + Math.max(inset, Math.min(h - inset, scheme.node(stage) * h)));
            team.forEach(groups.length - 1, pass);
        }
        largest = maximum(0);
        return estimate(maximum(1), maximum(2), h * fastestRate);
    }

    /**
     * The fourth difference gives the gap between Boole's rule and Simpson's, which is O(h⁴) here, while the step's error
     * is O(h⁶). Where the slopes are smooth, the ratio of the fourth difference to the second is small and supplies one
     * more power of h, as in Hairer's DOP853. Where they are not, the plain gap stands.
     *
     * <p>A cell that decays within the step lags behind its source at the first stages, and the order falls towards two.
     * The gap then understates the error by up to ten times, so its least weight rises with step × rate.
     */
    private static double estimate(double fourth, double second, double stiffness) {
        double smoothness = fourth == 0 ? 0 : Math.min(1, 2.5 * fourth / second);
        double least = Math.max(0.02, Math.min(10, stiffness / 100));
        return 8.0 / 90 * fourth * Math.max(smoothness, least);
    }

    private double maximum(int which) {
        double maximum = 0;
        for (Scratch own : scratch) {
            maximum = Math.max(maximum, own.maxima[which]);
        }
        return maximum;
    }

    /** Makes the last attempt the state. */
    public void accept() {
        int result = argument(scheme.stages());
        double[] old = vectors[0];
        vectors[0] = vectors[result];
        vectors[result] = old;
    }

    /**
     * Steps an equation without pulses from one time to another.
     *
     * @param afterEachStep may throw to stop the run
     * @throws ArithmeticException if the run diverges
     */
    public void advance(StepControl control, double from, double to, Runnable afterEachStep) {
        double time = from;
        while (time < to) {
            double end = control.nextEnd(time, to, Double.POSITIVE_INFINITY);
            boolean good = control.judge(end - time, attempt(time, end - time));
            if (end == time || (good && !Double.isFinite(largest))) {
                throw new ArithmeticException("the propagation diverged at t = " + time);
            }
            if (good) {
                accept();
                time = end;
            }
            afterEachStep.run();
        }
    }

    private int argument(int ofStage) {
        return ofStage == 0 ? 0 : vectors.length - 1 - ofStage % 2;
    }

    private void pass(int item, int worker) {
        Scratch own = scratch[worker];
        double[] next = vectors[argument(stage + 1)];
        int lanes = tiling.lanes();
        for (int tile = groups[item]; tile < groups[item + 1]; tile++) {
            int rows = tiling.rows(tile);
            equation.slope(
                    tile,
                    vectors[argument(stage)],
                    vectors[scheme.slot(stage)],
                    weights.explicitRates(),
                    frequencies,
                    worker);
            combine(stage, tile, next, tiling.start(tile), own);
            if (stage == scheme.stages() - 1) {
                kernels.peaks(next, tiling.start(tile), rows, lanes, sizes, tile * lanes);
                own.maxima[0] = largestOf(own.maxima[0], sizes, tile * lanes, lanes);
                for (int extra = 1; stage + extra < terms.length; extra++) {
                    combine(stage + extra, tile, own.tile, 0, own);
                    kernels.peaks(own.tile, 0, rows, lanes, own.peaks, 0);
                    own.maxima[extra] = largestOf(own.maxima[extra], own.peaks, 0, lanes);
                }
            }
        }
    }

    private void combine(int combination, int tile, double[] out, int outAt, Scratch own) {
        int lanes = tiling.lanes();
        weights.spread(combination, terms[combination].length, tile * lanes, lanes, own.spread);
        kernels.combine(own.spread, terms[combination], tiling.start(tile), out, outAt, tiling.rows(tile), lanes);
    }

    private static double largestOf(double sofar, double[] values, int at, int count) {
        double largest = sofar;
        for (int i = at; i < at + count; i++) {
            if (!(values[i] <= largest)) {
                largest = Math.max(largest, values[i]);
            }
        }
        return largest;
    }
}
