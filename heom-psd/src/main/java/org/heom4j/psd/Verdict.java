package org.heom4j.psd;

/**
 * How well white noise stands in for what an expansion leaves out of a bath, judged before any propagation by the
 * smaller of Γ_N/Ω_s and κ_N. The constants run from worst to best.
 */
public enum Verdict {
    /** The smaller figure is below 2. */
    UNRELIABLE,
    /** The smaller figure is at least 2 and below 5. */
    SEMI_QUANTITATIVE,
    /** Both figures are 5 or more. This is accuracy by eye: about 2% on the spin-boson benchmark. */
    ACCURATE;

    /**
     * Applies the criterion.
     *
     * @param widthRatio Γ_N/Ω_s, the residue's width over the system's frequency; not negative, possibly infinite
     * @param kappa κ_N, the residue's motional narrowing parameter; not negative, possibly infinite
     * @return the verdict
     */
    public static Verdict of(double widthRatio, double kappa) {
        Arguments.require(widthRatio >= 0, "widthRatio", widthRatio, "zero or a positive number");
        Arguments.require(kappa >= 0, "kappa", kappa, "zero or a positive number");
        double least = Math.min(widthRatio, kappa);
        if (least >= 5) {
            return ACCURATE;
        }
        return least >= 2 ? SEMI_QUANTITATIVE : UNRELIABLE;
    }
}
