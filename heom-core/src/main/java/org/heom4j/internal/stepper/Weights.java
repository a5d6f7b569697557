package org.heom4j.internal.stepper;

import java.util.Arrays;

/**
 * A scheme's weights for every cell at one step size.
 *
 * <p>Cells whose rates agree to 1 part in 128 share the weights of the first of them, which keeps the table in cache
 * however many rates there are. A cell's difference from that rate joins the explicit part of its slope, so nothing is
 * approximated.
 */
final class Weights {
    private static final int MANTISSA_BITS_DROPPED = 45;

    private final Scheme scheme;
    private final int stride;
    private final int[] rowOfCell;
    private final double[] sharedRates;
    private final double[] explicitRates;
    private final double[] table;
    private double step = Double.NaN;

    Weights(Scheme scheme, double[] rates) {
        this.scheme = scheme;
        stride = scheme.combinations() * Scheme.TERMS;
        rowOfCell = new int[rates.length];
        explicitRates = rates.clone();
        sharedRates = scheme == Scheme.RK4 ? new double[1] : share(rates);
        table = new double[sharedRates.length * stride];
    }

    private double[] share(double[] rates) {
        int lowest = Integer.MAX_VALUE;
        int highest = 0;
        for (double rate : rates) {
            if (rate > 0) {
                lowest = Math.min(lowest, bin(rate));
                highest = Math.max(highest, bin(rate));
            }
        }
        int[] rowOfBin = new int[Math.max(0, highest - lowest + 1)];
        double[] shared = new double[rowOfBin.length + 1];
        int rows = 1; // Row 0 is for undamped cells.
        for (int cell = 0; cell < rates.length; cell++) {
            if (rates[cell] > 0) {
                int bin = bin(rates[cell]) - lowest;
                if (rowOfBin[bin] == 0) {
                    shared[rows] = rates[cell];
                    rowOfBin[bin] = rows++;
                }
                rowOfCell[cell] = rowOfBin[bin] * stride;
                explicitRates[cell] -= shared[rowOfBin[bin]];
            }
        }
        return Arrays.copyOf(shared, rows);
    }

    private static int bin(double rate) {
        return (int) (Double.doubleToRawLongBits(rate) >>> MANTISSA_BITS_DROPPED);
    }

    double[] explicitRates() {
        return explicitRates;
    }

    /** Steps that differ by rounding alone share a table: the step is rounded to 43 bits. */
    void setStep(double h) {
        double rounded = Double.longBitsToDouble((Double.doubleToRawLongBits(h) + 512) & -1024L);
        if (rounded != step) {
            step = rounded;
            for (int row = 0; row < sharedRates.length; row++) {
                scheme.weights(step, sharedRates[row], table, row * stride);
            }
        }
    }

    /** Lays out one combination's weights for a tile, term after term. */
    void spread(int combination, int terms, int firstCell, int lanes, double[] out) {
        int first = combination * Scheme.TERMS;
        if (sharedRates.length == 1) {
            for (int term = 0; term < terms; term++) {
                Arrays.fill(out, term * lanes, (term + 1) * lanes, table[first + term]);
            }
            return;
        }
        for (int term = 0; term < terms; term += 3) {
            int to = term * lanes;
            for (int lane = 0; lane < lanes; lane++) {
                int from = rowOfCell[firstCell + lane] + first + term;
                out[to + lane] = table[from];
                out[to + lanes + lane] = table[from + 1];
                out[to + 2 * lanes + lane] = table[from + 2];
            }
        }
    }
}
