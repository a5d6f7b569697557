package org.heom4j.internal.stepper;

import java.util.Arrays;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.Tiling;

/** Complex weights for each kind of damping, {@link Scheme#TERMS} to a combination, and the sums that they make. */
final class Weights {
    /** Up to so many cells, the real weights stay laid out for each tile until they change. */
    private static final int FEW_CELLS = 512;

    final double[] real;
    final double[] imaginary;

    /** The room that one kind takes. */
    final int stride;

    private final Dampings dampings;
    private final Tiling tiling;
    private final Kernels kernels;
    private final double[][] spread;
    private final double[][] turned;
    private final double[][] kept;
    private final boolean[] fresh;

    Weights(Sweep sweep, Dampings dampings, int combinations) {
        this.dampings = dampings;
        tiling = sweep.tiling;
        kernels = sweep.kernels;
        stride = combinations * Scheme.TERMS;
        real = new double[dampings.kinds() * stride];
        imaginary = new double[real.length];
        spread = new double[sweep.workers][Scheme.TERMS * tiling.lanes()];
        turned = new double[sweep.workers][dampings.oscillating ? tiling.mostRows() * tiling.lanes() : 0];
        kept = new double[tiling.cells() <= FEW_CELLS ? combinations * tiling.tiles() : 0]
                [Scheme.TERMS * tiling.lanes()];
        fresh = new boolean[kept.length];
    }

    /** Must follow every change to the weights. */
    void changed() {
        Arrays.fill(fresh, false);
    }

    /** Writes one tile of Σ wⱼ∘xⱼ, over three or six terms, to {@code out}, which is none of them. */
    void combine(int combination, double[][] x, int tile, double[] out, int outAt, int worker) {
        int lanes = tiling.lanes();
        if (kept.length == 0) {
            combine(real, combination, x, tile, out, outAt, worker);
        } else {
            int index = combination * tiling.tiles() + tile;
            if (!fresh[index]) {
                spread(real, combination * Scheme.TERMS, x.length, tile * lanes, lanes, kept[index]);
                fresh[index] = true;
            }
            kernels.combine(kept[index], x, tiling.start(tile), out, outAt, tiling.rows(tile), lanes);
        }
        if (!dampings.oscillating || !tiling.complex(tile)) {
            return;
        }
        double[] other = turned[worker];
        combine(imaginary, combination, x, tile, other, 0, worker);
        for (int pair = 0; pair < tiling.rows(tile) * lanes; pair += 2 * lanes) {
            for (int i = pair; i < pair + lanes; i++) {
                out[outAt + i] -= other[i + lanes];
                out[outAt + i + lanes] += other[i];
            }
        }
    }

    private void combine(double[] table, int combination, double[][] x, int tile, double[] out, int outAt, int worker) {
        int lanes = tiling.lanes();
        spread(table, combination * Scheme.TERMS, x.length, tile * lanes, lanes, spread[worker]);
        kernels.combine(spread[worker], x, tiling.start(tile), out, outAt, tiling.rows(tile), lanes);
    }

    /** Lays out one combination's weights for a tile, term after term. */
    private void spread(double[] table, int first, int terms, int firstCell, int lanes, double[] out) {
        if (dampings.kinds() == 1) {
            for (int term = 0; term < terms; term++) {
                Arrays.fill(out, term * lanes, (term + 1) * lanes, table[first + term]);
            }
            return;
        }
        int[] kindOfCell = dampings.kindOfCell;
        for (int term = 0; term < terms; term += 3) {
            int to = term * lanes;
            for (int lane = 0; lane < lanes; lane++) {
                int from = kindOfCell[firstCell + lane] * stride + first + term;
                out[to + lane] = table[from];
                out[to + lanes + lane] = table[from + 1];
                out[to + 2 * lanes + lane] = table[from + 2];
            }
        }
    }
}
