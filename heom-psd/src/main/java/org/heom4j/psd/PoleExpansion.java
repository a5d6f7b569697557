package org.heom4j.psd;

/**
 * An approximation of a distribution function by N pairs of poles at x = ±iξ_k, where x = βω.
 *
 * <pre>
 * Bose:  1/(1 − e⁻ˣ) ≈ 1/x + 1/2 + Σ 2η_k x/(x² + ξ_k²) + R x + T x³
 * Fermi: 1/(1 + eˣ)  ≈       1/2 − Σ 2η_k x/(x² + ξ_k²) − R x − T x³
 * </pre>
 *
 * @see Pade
 * @see Matsubara
 */
public final class PoleExpansion {
    private final String name;
    private final Statistics statistics;
    private final double[] poles;
    private final double[] residues;
    private final double linear;
    private final double cubic;

    PoleExpansion(String name, Statistics statistics, double[] poles, double[] residues, double linear, double cubic) {
        this.name = name;
        this.statistics = statistics;
        this.poles = poles;
        this.residues = residues;
        this.linear = linear;
        this.cubic = cubic;
    }

    /** {@return the number of pole pairs, N} */
    public int order() {
        return poles.length;
    }

    /** {@return a copy of the poles ξ_k, positive and ascending} */
    public double[] poles() {
        return poles.clone();
    }

    /** {@return a copy of the residues η_k, all positive, in the order of the poles} */
    public double[] residues() {
        return residues.clone();
    }

    /** {@return the coefficient R, which is zero except in the [N/N] and [N+1/N] schemes} */
    public double linear() {
        return linear;
    }

    /** {@return the coefficient T, which is zero except in the [N+1/N] scheme} */
    public double cubic() {
        return cubic;
    }

    /**
     * Evaluates the approximation.
     *
     * @param x βω, finite; the Bose function is infinite at zero
     * @return the approximate distribution function
     */
    public double value(double x) {
        Arguments.finite("x", x);
        double phi = linear + cubic * x * x;
        for (int k = poles.length - 1; k >= 0; k--) {
            phi += 2 * residues[k] / (x * x + poles[k] * poles[k]);
        }
        return statistics.distribution(x, x * phi);
    }

    @Override
    public String toString() {
        return name + " expansion of the " + (statistics == Statistics.BOSE ? "Bose" : "Fermi") + " function, N = "
                + order();
    }
}
