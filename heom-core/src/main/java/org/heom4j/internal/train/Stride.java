package org.heom4j.internal.train;

/**
 * The state of a train's step control, with which a run goes on bit for bit.
 *
 * @param step the length to try next
 * @param trusted the longest that may go without a check
 * @param unchecked how many steps may pass before one is checked
 * @param taken the steps so far
 */
record Stride(double step, double trusted, int unchecked, int taken) {
    /** The lengths are kept finite, as every number in a checkpoint is. */
    Stride {
        step = Math.min(step, Double.MAX_VALUE);
        trusted = Math.min(trusted, Double.MAX_VALUE);
    }
}
