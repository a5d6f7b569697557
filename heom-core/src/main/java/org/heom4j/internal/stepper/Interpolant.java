package org.heom4j.internal.stepper;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.parallel.Team;

/**
 * The state inside an accepted step of {@link Scheme#EXPONENTIAL}, to fourth order:
 *
 * <pre>
 * y(θh) = ψ₀(θz) y(0) + h Σⱼ Σᵣ Bⱼᵣ θʳ ψᵣ(θz) kⱼ
 * </pre>
 *
 * The kⱼ are the five slopes that the step keeps, and the slope of the new state, which is computed only on the tiles
 * that are asked for. B is the one solution of the order conditions.
 */
final class Interpolant implements Team.Task {
    private static final double[][] B = {
        {1, -31.0 / 10, 158.0 / 45, -4.0 / 3},
        {0, 56.0 / 15, -272.0 / 45, 8.0 / 3},
        {0, 2.0 / 5, -4.0 / 15, 0},
        {0, -8.0 / 5, 208.0 / 45, -8.0 / 3},
        {0, -14.0 / 15, 98.0 / 45, -7.0 / 6},
        {0, 3.0 / 2, -4, 5.0 / 2}
    };

    private static final int TERMS = 1 + B.length;

    /** Evenly spaced times come back to the same places in equal steps, so the weights of so many places are kept. */
    private static final int KEPT_TABLES = 8;

    private final Sweep sweep;
    private final Tiling tiling;
    private final Dampings dampings;
    private final Weights weights;
    private final Map<List<Double>, Weights> tables = new LinkedHashMap<>();
    private Weights inUse;
    private final Psi psi = new Psi();

    /** The vectors of the terms: the old state and the slopes. */
    private final int[] sources;

    private final double[][] firstSix = new double[Scheme.TERMS][];
    private final double[][] seventh = new double[3][];
    private final double[][] tiles;
    private double[][] gathered = new double[TERMS][0];
    private boolean current;
    private double step;
    private double end;
    private boolean needsSlope;
    private double[] target = new double[0];

    Interpolant(Sweep sweep, Dampings dampings, int oldState, int free) {
        this.sweep = sweep;
        this.dampings = dampings;
        tiling = sweep.tiling;
        weights = new Weights(sweep, dampings, 2);
        inUse = weights;
        sources = Arrays.copyOf(Scheme.EXPONENTIAL.terms(Scheme.EXPONENTIAL.stages() - 1), TERMS);
        sources[0] = oldState;
        sources[TERMS - 1] = free;
        tiles = new double[sweep.workers][tiling.mostRows() * tiling.lanes()];
    }

    /** Drops what belongs to the step before. */
    void forget() {
        current = false;
    }

    /** Names the step's length, and the time at which its last slope is taken. */
    void inStep(double length, double lastSample) {
        step = length;
        end = lastSample;
    }

    void watchedAt(double fraction, double[] out) {
        if (!current) {
            gather();
        }
        int first = 0;
        int tabled = -1;
        for (int cell : sweep.watched) {
            int kind = dampings.kindOfCell[cell];
            if (kind != tabled) {
                tabulate(weights, kind, fraction, step);
                tabled = kind;
            }
            int end = first + tiling.rows(cell / tiling.lanes());
            Arrays.fill(out, first, end, 0);
            for (int j = 0; j < TERMS; j++) {
                double re = weights.real[kind * weights.stride + j];
                double im = weights.imaginary[kind * weights.stride + j];
                double[] x = gathered[j];
                for (int i = first; i < end; i++) {
                    out[i] += re * x[i];
                }
                for (int i = first; im != 0 && i < end; i += 2) {
                    out[i] -= im * x[i + 1];
                    out[i + 1] += im * x[i];
                }
            }
            first = end;
        }
    }

    private void gather() {
        sweep.flow.prepare(end);
        int done = -1;
        for (int cell : sweep.watched) {
            if (cell / tiling.lanes() != done) {
                done = cell / tiling.lanes();
                lastSlope(done, 0);
            }
        }
        if (gathered[0].length != sweep.watchedNumbers.length) {
            gathered = new double[TERMS][sweep.watchedNumbers.length];
        }
        for (int j = 0; j < TERMS; j++) {
            sweep.gather(sweep.vector(sources[j]), gathered[j]);
        }
        current = true;
    }

    private void lastSlope(int tile, int worker) {
        double[] out = sweep.vector(sources[TERMS - 1]);
        sweep.flow.slope(tile, sweep.vector(0), out, dampings.explicitRates, dampings.explicitFrequencies, worker);
    }

    /** Returns the weights of all kinds, for the step and the fraction rounded far below the interpolant's own error. */
    private Weights table(double fraction) {
        List<Double> place = List.of(rounded(fraction), rounded(step));
        Weights table = tables.get(place);
        if (table == null) {
            Iterator<Weights> oldest = tables.values().iterator();
            table = tables.size() < KEPT_TABLES ? new Weights(sweep, dampings, 2) : oldest.next();
            if (tables.size() == KEPT_TABLES) {
                oldest.remove();
            }
            for (int kind = 0; kind < dampings.kinds(); kind++) {
                tabulate(table, kind, place.get(0), place.get(1));
            }
            tables.put(place, table);
        }
        return table;
    }

    private static double rounded(double x) {
        return Double.longBitsToDouble((Double.doubleToRawLongBits(x) + (1 << 15)) & -(1L << 16));
    }

    private void tabulate(Weights into, int kind, double fraction, double h) {
        psi.at(-fraction * h * dampings.rates[kind], -fraction * h * dampings.frequencies[kind]);
        into.changed();
        tabulate(fraction, h, psi.real, into.real, kind * into.stride);
        if (dampings.oscillating) {
            tabulate(fraction, h, psi.imaginary, into.imaginary, kind * into.stride);
        }
    }

    private static void tabulate(double fraction, double h, double[] part, double[] table, int at) {
        table[at] = part[0];
        for (int j = 0; j < B.length; j++) {
            double sum = 0;
            for (int r = Psi.ORDERS; r > 0; r--) {
                sum = (sum + B[j][r - 1] * part[r]) * fraction;
            }
            table[at + 1 + j] = h * sum;
        }
    }

    void statesAt(double[] fractions, double[][] out) {
        for (int j = 0; j < firstSix.length; j++) {
            firstSix[j] = sweep.vector(sources[j]);
        }
        Arrays.fill(seventh, sweep.vector(sources[TERMS - 1]));
        sweep.flow.prepare(end);
        sweep.rightHandSides++;
        for (int i = 0; i < fractions.length; i++) {
            inUse = table(fractions[i]);
            needsSlope = i == 0;
            target = out[i];
            sweep.forEachGroup(this);
        }
        target = new double[0];
    }

    @Override
    public void run(int group, int worker) {
        double[] out = target;
        double[] rest = tiles[worker];
        for (int tile = sweep.firstTile(group); tile < sweep.firstTile(group + 1); tile++) {
            if (needsSlope) {
                lastSlope(tile, worker);
            }
            int at = tiling.start(tile);
            inUse.combine(0, firstSix, tile, out, at, worker);
            inUse.combine(1, seventh, tile, rest, 0, worker);
            for (int i = 0; i < tiling.start(tile + 1) - at; i++) {
                out[at + i] += rest[i];
            }
        }
    }
}
