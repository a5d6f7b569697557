package org.heom4j.spectroscopy;

/** The three contributions to a third-order signal. Each is returned with its sign, so that they add up to the total. */
public enum Pathway {
    /** The aggregate waits in its ground state. Positive. */
    GROUND_STATE_BLEACH,

    /** The aggregate waits with one exciton and returns to the ground state. Positive. */
    STIMULATED_EMISSION,

    /** The aggregate waits with one exciton and takes up a second. Negative. */
    EXCITED_STATE_ABSORPTION
}
