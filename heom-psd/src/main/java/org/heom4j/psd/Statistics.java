package org.heom4j.psd;

/**
 * The two distribution functions, 1/x + 1/2 + xΦ (Bose) and 1/2 − xΦ (Fermi). They share the continued fraction Φ =
 * (1/4)/(b₁ + u/(b₂ + u/(b₃ + …))), where u = x²/4, and differ in its denominators.
 */
enum Statistics {
    BOSE,
    FERMI;

    /** The denominator b_m, from m = 1. */
    double denominator(int m) {
        return 2.0 * m + (this == BOSE ? 1 : -1);
    }

    /** R_N, the limit at large x of the fraction cut after b_(2N+1), which is the [N/N] approximant. */
    double linear(int order) {
        return 1 / (4.0 * (order + 1) * denominator(order + 1));
    }

    /** The distribution function, given xΦ. */
    double distribution(double x, double xPhi) {
        return this == BOSE ? 1 / x + 0.5 + xPhi : 0.5 - xPhi;
    }
}
