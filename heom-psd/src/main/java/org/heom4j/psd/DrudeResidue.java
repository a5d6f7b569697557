package org.heom4j.psd;

import java.util.Locale;
import java.util.Objects;

/**
 * The part δC_N(t) of a Drude bath's correlation function that the [N/N] Padé expansion leaves out, for J(ω) =
 * 2λγω/(ω² + γ²). The hierarchy treats it as white noise, δC_N(t) ≈ 2Δ_N δ(t), and this class tells how well that holds.
 *
 * <p>λ, γ, 1/β and all frequencies share one unit of energy, with ħ = 1.
 */
public final class DrudeResidue {
    private static final int MAX_ORDER = 1_000_000;

    private final double reorganizationEnergy;
    private final double cutoff;
    private final double beta;
    private final int order;

    private DrudeResidue(double reorganizationEnergy, double cutoff, double beta, int order) {
        this.reorganizationEnergy = reorganizationEnergy;
        this.cutoff = cutoff;
        this.beta = beta;
        this.order = order;
    }

    /**
     * Describes the residue of one expansion.
     *
     * @param reorganizationEnergy λ, zero or positive
     * @param cutoff γ, positive
     * @param beta the inverse temperature β, positive and finite
     * @param order N, from 0 to a million
     * @return the residue
     */
    public static DrudeResidue of(double reorganizationEnergy, double cutoff, double beta, int order) {
        Arguments.nonNegative("reorganizationEnergy (λ)", reorganizationEnergy);
        Arguments.positive("cutoff (γ)", cutoff);
        Arguments.positive("beta (β)", beta);
        Arguments.order(order, MAX_ORDER);
        // Math.abs turns −0 into 0, which keeps κ at +∞.
        return new DrudeResidue(Math.abs(reorganizationEnergy), cutoff, beta, order);
    }

    /**
     * Finds the least N whose verdict is the wanted one or better.
     *
     * @param reorganizationEnergy λ, zero or positive
     * @param cutoff γ, positive
     * @param beta the inverse temperature β, positive and finite
     * @param systemFrequency Ω_s, zero or positive
     * @param wanted the worst verdict to accept
     * @return the order N
     * @throws IllegalArgumentException if the bath is so cold that N would pass a million
     */
    public static int leastOrder(
            double reorganizationEnergy, double cutoff, double beta, double systemFrequency, Verdict wanted) {
        Objects.requireNonNull(wanted, "wanted is null; give a Verdict");
        for (int order = 0; order <= MAX_ORDER; order++) {
            Verdict verdict = of(reorganizationEnergy, cutoff, beta, order).verdict(systemFrequency);
            if (verdict.compareTo(wanted) >= 0) {
                return order;
            }
        }
        throw new IllegalArgumentException("beta (β) is " + beta + ", at which no order up to " + MAX_ORDER + " is "
                + wanted + "; check the units, or raise the temperature");
    }

    /** {@return the order N of the expansion} */
    public int order() {
        return order;
    }

    /** {@return the strength Δ_N = 2λβγR_N, where R_N = 1/(4(N + 1)(2N + 3))} */
    public double strength() {
        return 2 * reorganizationEnergy * beta * cutoff * Statistics.BOSE.linear(order);
    }

    /**
     * Gives the width Γ_N by the closed form (r + √((βγ)² + 0.34 r²))/β, where r = 1/(2R_N). The criterion uses this
     * one, which is within 0.6% of {@link #halfWidth()}.
     *
     * @return Γ_N
     */
    public double width() {
        double r = 0.5 / Statistics.BOSE.linear(order);
        return (r + Math.hypot(beta * cutoff, Math.sqrt(0.34) * r)) / beta;
    }

    /** {@return the exact half-width Γ_N, the frequency at which the spectrum has fallen to Δ_N/2} */
    public double halfWidth() {
        double low = 0;
        double high = 2 * width();
        for (double middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
            if (shape(middle) > 0.5) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** {@return Kubo's motional narrowing parameter κ_N = √(Γ_N/Δ_N), which is infinite at λ = 0} */
    public double kappa() {
        return Math.sqrt(width() / strength());
    }

    /**
     * Evaluates δC_N(ω) = ½∫ e^(iωt) δC_N(t) dt = Δ_N + J(ω)(f(βω) − f^[N/N](βω)), where f is the Bose function. It is
     * even and positive, and falls from Δ_N at zero towards 0. No digits are lost at small or large ω.
     *
     * @param frequency ω, finite
     * @return δC_N(ω)
     */
    public double spectrum(double frequency) {
        Arguments.finite("frequency", frequency);
        return strength() * shape(frequency);
    }

    /**
     * Judges the expansion by {@link Verdict#of Verdict.of(Γ_N/Ω_s, κ_N)}. At λ = 0 nothing is left out, so every order
     * is accurate.
     *
     * @param systemFrequency Ω_s, the characteristic frequency of the system; zero or positive
     * @return the verdict
     */
    public Verdict verdict(double systemFrequency) {
        Arguments.nonNegative("systemFrequency", systemFrequency);
        return reorganizationEnergy == 0 ? Verdict.ACCURATE : Verdict.of(width() / Math.abs(systemFrequency), kappa());
    }

    private double shape(double frequency) {
        return ResidueShape.value(order, beta * cutoff, beta * Math.abs(frequency));
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "Drude residue at N = %d: Δ = %.4g, Γ = %.4g, κ = %.4g",
                order,
                strength(),
                width(),
                kappa());
    }
}
