package org.heom4j.internal.filter;

import java.util.Arrays;

/** Many small amounts, counted by size, of which the smallest are to be given up. */
final class Budget {
    /** Two bins for each power of two. */
    private static final int DROPPED_BITS = 51;

    private final double[] sums = new double[1 << (Long.SIZE - 1 - DROPPED_BITS)];

    void clear() {
        Arrays.fill(sums, 0);
    }

    /** Counts an amount under its rank, which is the amount or more. */
    void add(double rank, double amount) {
        sums[(int) (Double.doubleToRawLongBits(Math.abs(rank)) >>> DROPPED_BITS)] += amount;
    }

    /** Returns the highest rank such that all amounts ranked below it add up to at most so much. */
    double cut(double allowed) {
        double sum = 0;
        for (int bin = 0; bin < sums.length - 2; bin++) {
            sum += sums[bin];
            if (sum > allowed) {
                return Double.longBitsToDouble((long) bin << DROPPED_BITS);
            }
        }
        return Double.MAX_VALUE;
    }
}
