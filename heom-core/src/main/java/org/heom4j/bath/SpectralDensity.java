package org.heom4j.bath;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.heom4j.bath.internal.Brownian;
import org.heom4j.bath.internal.Drude;
import org.heom4j.bath.internal.Term;
import org.heom4j.operator.internal.Checks;

/**
 * The spectral density J(ω) of a bosonic bath: an immutable sum of terms, odd in ω.
 *
 * <p>It defines C(t) = (1/π) ∫ exp(−iωt) J(ω) / (1 − exp(−βω)) dω over all ω. Every argument is an energy in the units
 * of the Hamiltonian.
 */
public final class SpectralDensity {
    private final List<Term> terms;

    private SpectralDensity(List<Term> terms) {
        this.terms = terms.stream().filter(t -> t.reorganizationEnergy() != 0).toList();
    }

    /**
     * {@return the Drude (Debye) density J = 2λγω / (ω² + γ²)}
     *
     * @param reorganizationEnergy λ ≥ 0
     * @param cutoff γ &gt; 0, the inverse of the bath's correlation time
     */
    public static SpectralDensity drude(double reorganizationEnergy, double cutoff) {
        return shiftedDrude(reorganizationEnergy, cutoff, 0);
    }

    /**
     * {@return the shifted Drude density J = λγω [1/((ω − Ω)² + γ²) + 1/((ω + Ω)² + γ²)]}
     *
     * @param reorganizationEnergy λ ≥ 0
     * @param cutoff γ &gt; 0, the half-width of the peak
     * @param shift Ω ≥ 0, the centre of the peak
     */
    public static SpectralDensity shiftedDrude(double reorganizationEnergy, double cutoff, double shift) {
        return new SpectralDensity(List.of(new Drude(
                lambda(reorganizationEnergy),
                Checks.positive("cutoff γ", cutoff),
                Checks.nonNegative("shift Ω", shift))));
    }

    /**
     * {@return the Brownian-oscillator density J = 2λγω₀²ω / ((ω² − ω₀²)² + γ²ω²)} It may be underdamped, critically
     * damped (γ = 2ω₀) or overdamped.
     *
     * @param reorganizationEnergy λ ≥ 0
     * @param damping γ &gt; 0
     * @param frequency ω₀ &gt; 0
     */
    public static SpectralDensity brownian(double reorganizationEnergy, double damping, double frequency) {
        return new SpectralDensity(List.of(new Brownian(
                lambda(reorganizationEnergy),
                Checks.positive("damping γ", damping),
                Checks.positive("frequency ω₀", frequency))));
    }

    private static double lambda(double reorganizationEnergy) {
        return Checks.nonNegative("reorganization energy λ", reorganizationEnergy);
    }

    /** {@return the sum of this density and another} Drude terms that differ only in λ become one. */
    public SpectralDensity plus(SpectralDensity other) {
        List<Term> sum = new ArrayList<>(terms);
        Checks.present("the density to add", other).terms.forEach(term -> add(sum, term));
        return new SpectralDensity(sum);
    }

    private static void add(List<Term> sum, Term term) {
        for (int i = 0; i < sum.size(); i++) {
            if (sum.get(i) instanceof Drude a
                    && term instanceof Drude b
                    && a.cutoff() == b.cutoff()
                    && a.shift() == b.shift()) {
                sum.set(i, new Drude(a.reorganizationEnergy() + b.reorganizationEnergy(), a.cutoff(), a.shift()));
                return;
            }
        }
        sum.add(term);
    }

    /** {@return J(ω), at a frequency of either sign} */
    public double value(double frequency) {
        double size = Math.abs(Checks.finite("frequency", frequency));
        return size == 0
                ? 0
                : frequency * terms.stream().mapToDouble(t -> t.ratio(size)).sum();
    }

    /** {@return λ = (1/π) ∫₀^∞ J(ω)/ω dω} */
    public double reorganizationEnergy() {
        return terms.stream().mapToDouble(Term::reorganizationEnergy).sum();
    }

    static double checkedBeta(double beta) {
        return beta == Double.POSITIVE_INFINITY ? beta : Checks.positive("beta", beta);
    }

    List<Term> terms() {
        return terms;
    }

    @Override
    public String toString() {
        return terms.isEmpty() ? "J = 0" : terms.stream().map(Term::toString).collect(Collectors.joining(" + "));
    }
}
