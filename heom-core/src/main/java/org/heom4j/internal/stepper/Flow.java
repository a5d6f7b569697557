package org.heom4j.internal.stepper;

import org.heom4j.internal.kernel.Tiling;

/**
 * dy/dt = −(rate + i·frequency)∘y + N(t, y) for a flat real vector, where each cell of the tiling has one rate, zero or
 * positive, and one frequency. N is linear in y. An instance serves one run.
 */
public interface Flow {
    Tiling tiling();

    /** Returns the rate of each cell, tile after tile. The caller does not modify it. */
    double[] rates();

    /** Returns the frequency of each cell, which is zero outside complex tiles. The caller does not modify it. */
    default double[] frequencies() {
        return new double[tiling().cells()];
    }

    /** Returns whether N is known to be the same at all times strictly between these two. */
    default boolean autonomous(double from, double to) {
        return false;
    }

    /** Fixes the time for the calls of {@link #slope} that follow. It is called from one thread. */
    default void prepare(double time) {}

    /**
     * Overwrites one tile of {@code out} with −(rates + i·frequencies)∘y + N(t, y). Threads call this at once for
     * different tiles.
     *
     * @param rates the part of each cell's rate that the stepper does not treat itself, of either sign
     * @param frequencies likewise, the part of each cell's frequency
     * @param worker the number of the calling worker, for scratch space
     */
    void slope(int tile, double[] y, double[] out, double[] rates, double[] frequencies, int worker);
}
