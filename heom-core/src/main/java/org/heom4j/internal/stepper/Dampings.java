package org.heom4j.internal.stepper;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The distinct dampings that an exponential method treats exactly.
 *
 * <p>Cells whose rates and frequencies agree to 1 part in 128 share those of the first of them, which keeps a table of
 * weights in cache however many there are. A cell's difference from them joins the explicit part of its slope, so nothing
 * is approximated. Kind 0 is no damping.
 */
final class Dampings {
    private static final int MANTISSA_BITS_DROPPED = 45;

    final int[] kindOfCell;
    final double[] rates;
    final double[] frequencies;
    final double[] explicitRates;
    final double[] explicitFrequencies;

    /** Whether any kind has a frequency. */
    final boolean oscillating;

    /** Sorts a flow's cells into kinds or, unless {@code exact}, leaves all their damping explicit. */
    Dampings(Flow flow, boolean exact) {
        explicitRates = flow.rates().clone();
        explicitFrequencies = flow.frequencies().clone();
        kindOfCell = new int[explicitRates.length];
        double[] rate = new double[16];
        double[] frequency = new double[rate.length];
        Map<Long, Integer> kinds = new HashMap<>();
        kinds.put(0L, 0);
        boolean any = false;
        long lastKey = 0;
        int kind = 0;
        for (int cell = 0; exact && cell < kindOfCell.length; cell++) {
            long key = bin(explicitRates[cell]) << 20 | bin(explicitFrequencies[cell]);
            if (key != lastKey) {
                lastKey = key;
                Integer known = kinds.get(key);
                kind = known == null ? kinds.size() : known;
                if (known == null) {
                    kinds.put(key, kind);
                    if (kind == rate.length) {
                        rate = Arrays.copyOf(rate, 2 * kind);
                        frequency = Arrays.copyOf(frequency, 2 * kind);
                    }
                    rate[kind] = explicitRates[cell];
                    frequency[kind] = explicitFrequencies[cell];
                    any |= frequency[kind] != 0;
                }
            }
            kindOfCell[cell] = kind;
            explicitRates[cell] -= rate[kind];
            explicitFrequencies[cell] -= frequency[kind];
        }
        rates = Arrays.copyOf(rate, kinds.size());
        frequencies = Arrays.copyOf(frequency, kinds.size());
        oscillating = any;
    }

    private static long bin(double value) {
        return value == 0 ? 0 : Double.doubleToRawLongBits(value) >>> MANTISSA_BITS_DROPPED;
    }

    int kinds() {
        return rates.length;
    }
}
