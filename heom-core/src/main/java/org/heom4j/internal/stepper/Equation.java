package org.heom4j.internal.stepper;

import org.heom4j.internal.kernel.Tiling;

/**
 * dy/dt = −rate∘y + N(t, y) for a flat real vector, where each cell of the tiling has one rate, zero or positive. An
 * instance serves one run.
 */
public interface Equation {
    Tiling tiling();

    /** Returns the rate of each cell, tile after tile. The caller does not modify it. */
    double[] rates();

    /** Fixes the time for the calls of {@link #slope} that follow. It is called from one thread. */
    default void prepare(double time) {}

    /**
     * Overwrites one tile of {@code out} with −rates∘y + N(t, y). Threads call this at once for different tiles.
     *
     * @param rates the part of each cell's rate that the stepper does not treat itself
     * @param worker the number of the calling worker, for scratch space
     */
    void slope(int tile, double[] y, double[] out, double[] rates, int worker);
}
