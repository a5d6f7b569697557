package org.heom4j.bath.internal;

/**
 * The Gauss-Legendre rule of 16 points on [−1, 1], as Hipparchus 4.1 rounds it. A tight fit magnifies the last bit of
 * these numbers, and a checkpoint resumes only with the modes that made it, so they must never change.
 */
final class PanelRule {
    static final int POINTS = 16;

    /** The upper half; the lower mirrors it. */
    private static final double[] NODES = {
        0.09501250983763744, 0.2816035507792589, 0.45801677765722737, 0.6178762444026438,
        0.755404408355003, 0.8656312023878318, 0.9445750230732326, 0.9894009349916499
    };

    private static final double[] WEIGHTS = {
        0.18945061045506847, 0.1826034150449236, 0.16915651939500256, 0.14959598881657685,
        0.12462897125553395, 0.0951585116824929, 0.06225352393864777, 0.027152459411754058
    };

    private PanelRule() {}

    /** The points ascend. */
    static double point(int i) {
        return i < POINTS / 2 ? -NODES[POINTS / 2 - 1 - i] : NODES[i - POINTS / 2];
    }

    static double weight(int i) {
        return WEIGHTS[i < POINTS / 2 ? POINTS / 2 - 1 - i : i - POINTS / 2];
    }
}
