package org.heom4j.internal.stepper;

import java.util.Arrays;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * Steps of a {@link Scheme}. A tile's slope and its share of the next stage's argument are computed together, while the
 * tile is in cache.
 */
final class RungeKutta implements Method, Team.Task {
    private static final int QUARTERS = 4;

    private final Scheme scheme;
    private final Sweep sweep;
    private final Tiling tiling;
    private final Dampings dampings;
    private final Weights weights;
    private final double[] speeds;
    private final int lastVector;
    private final StageError error = new StageError();
    private final Psi[] psi = new Psi[QUARTERS];
    private final double[][] realPsi = new double[QUARTERS][];
    private final double[][] imaginaryPsi = new double[QUARTERS][];
    private final double[][][] terms;
    private final double[][] tiles;
    private final double[][] peaks;

    /** For each group, the peaks of the fourth differences; then those of the second. */
    private final double[][] differences;

    private @Nullable Interpolant interpolant;
    private double tabled = Double.NaN;
    private double start;
    private double step;
    private int stage;

    RungeKutta(Scheme scheme, Sweep sweep) {
        this.scheme = scheme;
        this.sweep = sweep;
        tiling = sweep.tiling;
        dampings = new Dampings(sweep.flow, scheme != Scheme.RK4);
        weights = new Weights(sweep, dampings, scheme.combinations());
        speeds = new double[dampings.kinds()];
        for (int kind = 0; kind < speeds.length; kind++) {
            speeds[kind] = dampings.rates[kind] + Math.abs(dampings.frequencies[kind]);
        }
        lastVector = scheme.vectors() - 1;
        for (int q = 0; q < QUARTERS; q++) {
            psi[q] = new Psi();
            realPsi[q] = psi[q].real;
            imaginaryPsi[q] = psi[q].imaginary;
        }
        terms = new double[scheme.combinations()][][];
        for (int c = 0; c < terms.length; c++) {
            terms[c] = new double[scheme.terms(c).length][];
        }
        tiles = new double[sweep.workers][tiling.mostRows() * tiling.lanes()];
        peaks = new double[sweep.workers][tiling.lanes()];
        differences = new double[2][sweep.groups()];
        for (int v = 0; v < scheme.vectors(); v++) {
            sweep.vector(v);
        }
    }

    /** Takes the stages of a step, and leaves the state as it was. */
    void attempt(double time, double h) {
        start = time;
        step = h;
        tabulate(h);
        for (int c = 0; c < terms.length; c++) {
            for (int j = 0; j < terms[c].length; j++) {
                terms[c][j] = sweep.vector(scheme.terms(c)[j]);
            }
        }
        Arrays.fill(differences[0], 0);
        Arrays.fill(differences[1], 0);
        for (stage = 0; stage < scheme.stages(); stage++) {
            sweep.flow.prepare(sampled(scheme.node(stage)));
            sweep.forEachGroup(this);
        }
        sweep.rightHandSides += scheme.stages();
    }

    /** The ends are sampled just inside the step, so a drive that jumps there is seen from the right side. */
    private double sampled(double fraction) {
        double inset = Math.min(0.125 * step, 32 * Math.ulp(Math.abs(start) + step));
        return start + Math.max(inset, Math.min(step - inset, fraction * step));
    }

    /** Steps that differ by rounding alone share a table: the step is rounded to 43 bits. */
    private void tabulate(double exact) {
        double h = Double.longBitsToDouble((Double.doubleToRawLongBits(exact) + 512) & -1024L);
        if (h == tabled) {
            return;
        }
        tabled = h;
        weights.changed();
        for (int kind = 0; kind < dampings.kinds(); kind++) {
            double x = -h * dampings.rates[kind];
            double y = -h * dampings.frequencies[kind];
            for (int q = 0; q < QUARTERS; q++) {
                psi[q].at(x * (q + 1) / QUARTERS, y * (q + 1) / QUARTERS);
            }
            scheme.weights(h, realPsi, weights.real, kind * weights.stride);
            // A source enters a cell with the factor ψ₁, and an error there fades by that factor in the next step.
            double fading = realPsi[QUARTERS - 1][1];
            double entering = fading;
            if (y != 0) {
                scheme.weights(h, imaginaryPsi, weights.imaginary, kind * weights.stride);
                psi[0].at(x, 0);
                fading = realPsi[0][1];
                entering = Math.min(fading, 2 / Math.abs(y));
            }
            scheme.differences(h * entering * fading, weights.real, kind * weights.stride);
        }
    }

    /** Returns what the last attempt says of its error. */
    StageError error() {
        return error.of(
                Sweep.largest(differences[0], 0, sweep.groups()),
                Sweep.largest(differences[1], 0, sweep.groups()),
                stiffness());
    }

    /**
     * Returns the step times the fastest damping that matters. A cell acts back on the others in proportion to its damping
     * times its squared size, and counts with the fourth root of that, relative to the cell that acts most.
     */
    private double stiffness() {
        double most = 0;
        double weighted = 0;
        for (int cell = 0; cell < sweep.sizes.length; cell++) {
            double z = step * speeds[dampings.kindOfCell[cell]];
            double action = z * sweep.sizes[cell] * sweep.sizes[cell];
            most = action > most ? action : most;
            action *= z * z * z * z;
            weighted = action > weighted ? action : weighted;
        }
        return most == 0 ? 0 : Math.sqrt(Math.sqrt(weighted / most));
    }

    private int argument(int ofStage) {
        return ofStage == 0 ? 0 : lastVector - ofStage % 2;
    }

    @Override
    public void run(int group, int worker) {
        double[] y = sweep.vector(argument(stage));
        double[] slope = sweep.vector(scheme.slot(stage));
        double[] next = sweep.vector(argument(stage + 1));
        for (int tile = sweep.firstTile(group); tile < sweep.firstTile(group + 1); tile++) {
            sweep.flow.slope(tile, y, slope, dampings.explicitRates, dampings.explicitFrequencies, worker);
            weights.combine(stage, terms[stage], tile, next, tiling.start(tile), worker);
            if (stage == scheme.stages() - 1) {
                sweep.peak(next, tiling.start(tile), tile, sweep.sizes, tile * tiling.lanes());
                for (int c = stage + 1; c < terms.length; c++) {
                    weights.combine(c, terms[c], tile, tiles[worker], 0, worker);
                    double[] sofar = differences[c - stage - 1];
                    sofar[group] = Math.max(sofar[group], sweep.peak(tiles[worker], 0, tile, peaks[worker], 0));
                }
            }
        }
    }

    @Override
    public void accept() {
        sweep.promote(argument(scheme.stages()));
        if (interpolant != null) {
            interpolant.forget();
        }
    }

    @Override
    public double[] attempted() {
        return sweep.vector(argument(scheme.stages()));
    }

    private Interpolant interpolant() {
        if (scheme != Scheme.EXPONENTIAL) {
            throw new IllegalStateException(scheme + " has no interpolant");
        }
        if (interpolant == null) {
            interpolant = new Interpolant(sweep, dampings, argument(scheme.stages()), argument(scheme.stages() - 1));
        }
        interpolant.inStep(step, sampled(1));
        return interpolant;
    }

    @Override
    public void watchedAt(double fraction, double[] out) {
        interpolant().watchedAt(fraction, out);
    }

    @Override
    public void statesAt(double[] fractions, double[][] out) {
        interpolant().statesAt(fractions, out);
    }

    @Override
    public double[] spare() {
        return sweep.vector(argument(scheme.stages() - 1));
    }
}
