package org.heom4j.bath;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.Complex_F64;
import org.heom4j.bath.internal.Brownian;
import org.heom4j.bath.internal.Correlation;
import org.heom4j.bath.internal.Drude;
import org.heom4j.bath.internal.Exponent;
import org.heom4j.bath.internal.Fitter;
import org.heom4j.bath.internal.Formula;
import org.heom4j.bath.internal.Ohmic;
import org.heom4j.bath.internal.Realization;
import org.heom4j.bath.internal.Table;
import org.heom4j.bath.internal.Target;
import org.heom4j.bath.internal.Term;
import org.heom4j.operator.internal.Checks;
import org.hipparchus.complex.Complex;

/**
 * The spectral density J(ω) of a bosonic bath: an immutable sum of terms, odd in ω.
 *
 * <p>It defines C(t) = (1/π) ∫ exp(−iωt) J(ω) / (1 − exp(−βω)) dω over all ω. Every argument is an energy in the units
 * of the Hamiltonian.
 */
public final class SpectralDensity {
    private static final double MOST_POWER = 20;
    private static final double LEAST_POWER = 0.01;
    private static final int REMEMBERED = 8;

    private final List<Term> terms;
    private final List<Exponent> exponents;
    private final double whiteNoise;
    private final Realization given;

    /** Baths that share a density, and the systems of a sweep, share its quadratures and fits. */
    private final Recent<Double, Correlation> correlations = new Recent<>(REMEMBERED);

    private final Recent<Target, Fitter> fitters = new Recent<>(REMEMBERED);

    private SpectralDensity(List<Term> terms) {
        this(terms, List.of(), 0);
    }

    private SpectralDensity(List<Term> terms, List<Exponent> exponents, double whiteNoise) {
        this.terms = terms.stream().filter(t -> t.reorganizationEnergy() != 0).toList();
        this.exponents = List.copyOf(exponents);
        this.whiteNoise = whiteNoise;
        this.given = Exponent.realize(exponents, whiteNoise);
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

    /**
     * {@return the Ohmic density J = πλ (ω/ω_c) exp(−ω/ω_c)}
     *
     * @param reorganizationEnergy λ ≥ 0
     * @param cutoff ω_c &gt; 0
     */
    public static SpectralDensity ohmic(double reorganizationEnergy, double cutoff) {
        return ohmic(reorganizationEnergy, cutoff, 1);
    }

    /**
     * {@return the density J = (πλ/Γ(s)) (ω/ω_c)<sup>s</sup> exp(−ω/ω_c)}
     *
     * @param reorganizationEnergy λ ≥ 0
     * @param cutoff ω_c &gt; 0
     * @param power s, from 0.01 to 20: sub-Ohmic below 1, super-Ohmic above
     */
    public static SpectralDensity ohmic(double reorganizationEnergy, double cutoff, double power) {
        if (!(power >= LEAST_POWER && power <= MOST_POWER)) {
            throw new IllegalArgumentException("power s is " + power + "; give " + LEAST_POWER + " to " + MOST_POWER);
        }
        return new SpectralDensity(
                List.of(Ohmic.of(lambda(reorganizationEnergy), Checks.positive("cutoff ω_c", cutoff), power)));
    }

    /**
     * {@return the density that a function gives} It may have kinks and steps.
     *
     * @param function J(ω) ≥ 0 for every ω &gt; 0, vanishing at 0 and at infinity; it must always give the same value
     *     for the same ω, and may be called from any thread
     * @param frequency a typical frequency of J, such as its cutoff
     * @param peaks the centres of peaks narrower than 1% of their frequency, which could otherwise be missed, and of
     *     any features more than 30 times above or below the typical frequency
     */
    public static SpectralDensity of(DoubleUnaryOperator function, double frequency, double... peaks) {
        double[] marks = Arrays.copyOf(Checks.present("peaks", peaks), peaks.length + 1);
        for (int i = 0; i < peaks.length; i++) {
            Checks.positive("peaks[" + i + "]", marks[i]);
        }
        marks[peaks.length] = Checks.positive("frequency", frequency);
        return new SpectralDensity(List.of(new Formula(Checks.present("function", function), marks)));
    }

    /**
     * {@return the density that runs in straight lines from the origin through the points, and is 0 beyond the last}
     *
     * @param frequencies at least two, ascending from ω ≥ 0, evenly spaced or not
     * @param values J(ω) ≥ 0 at each, with J(0) = 0
     */
    public static SpectralDensity table(double[] frequencies, double[] values) {
        return new SpectralDensity(List.of(new Table(frequencies, values)));
    }

    /**
     * {@return the bath whose correlation function is C(t) = Σ c exp(−γt) + 2Δ δ(t) for t ≥ 0} The weights hold the
     * temperature, so no β changes this C(t), and J is the odd part of its spectrum. A complex rate takes two modes,
     * which it shares with its conjugate.
     *
     * @param weights each c, an energy squared
     * @param rates each γ, with a positive real part
     * @param whiteNoise Δ ≥ 0
     */
    public static SpectralDensity exponents(Complex_F64[] weights, Complex_F64[] rates, double whiteNoise) {
        if (Checks.present("weights", weights).length != Checks.present("rates", rates).length) {
            throw new IllegalArgumentException(Checks.format(
                    "there are %d weights and %d rates; give one weight for each rate", weights.length, rates.length));
        }
        List<Exponent> exponents = new ArrayList<>();
        for (int k = 0; k < rates.length; k++) {
            Complex rate = complex("rates[" + k + "]", rates[k]);
            Checks.positive("the real part of rates[" + k + "]", rate.getReal());
            exponents.add(new Exponent(complex("weights[" + k + "]", weights[k]), rate));
        }
        return new SpectralDensity(List.of(), exponents, Checks.nonNegative("white noise Δ", whiteNoise));
    }

    static Complex complex(String name, Complex_F64 value) {
        return new Complex(
                Checks.finite("the real part of " + name, Checks.present(name, value).real),
                Checks.finite("the imaginary part of " + name, value.imaginary));
    }

    private static double lambda(double reorganizationEnergy) {
        return Checks.nonNegative("reorganization energy λ", reorganizationEnergy);
    }

    /** {@return the sum of this density and another} Drude terms that differ only in λ become one. */
    public SpectralDensity plus(SpectralDensity other) {
        List<Term> sum = new ArrayList<>(terms);
        Checks.present("the density to add", other).terms.forEach(term -> add(sum, term));
        return new SpectralDensity(
                sum,
                Stream.concat(exponents.stream(), other.exponents.stream()).toList(),
                whiteNoise + other.whiteNoise);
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
        double thermal = Checks.finite("frequency", frequency) == 0 ? 0 : frequency * ratio(frequency);
        return thermal + given.spectrum(frequency) - given.spectrum(-frequency);
    }

    private double ratio(double frequency) {
        return terms.stream().mapToDouble(t -> t.ratio(Math.abs(frequency))).sum();
    }

    /** {@return λ = (1/π) ∫₀^∞ J(ω)/ω dω} */
    public double reorganizationEnergy() {
        return terms.stream().mapToDouble(Term::reorganizationEnergy).sum() + given.reorganizationEnergy();
    }

    /**
     * {@return the exact C(t), without any white noise} Its real part is infinite at t = 0 if J has a Drude tail.
     *
     * @param time t of either sign, an inverse energy: with cm⁻¹, it is {@code Units.SPECTROSCOPIC.angularFrequency}
     *     of the time in fs
     * @param beta β &gt; 0, which is infinite at T = 0
     */
    public Complex_F64 correlation(double time, double beta) {
        Complex value = exact(checkedBeta(beta)).at(Math.abs(Checks.finite("time", time)));
        return new Complex_F64(value.getReal(), time < 0 ? -value.getImaginary() : value.getImaginary());
    }

    /**
     * {@return the exact spectrum Re ∫₀^∞ exp(iωt) C(t) dt = J(ω) / (1 − exp(−βω))}
     *
     * @param frequency ω of either sign; at a positive one, the bath absorbs
     * @param beta β &gt; 0, which is infinite at T = 0
     */
    public double spectrum(double frequency, double beta) {
        checkedBeta(beta);
        double thermal;
        if (Checks.finite("frequency", frequency) != 0) {
            thermal = frequency * ratio(frequency) / -Math.expm1(-beta * frequency);
        } else {
            thermal = beta == Double.POSITIVE_INFINITY ? 0 : ratio(0) / beta;
        }
        return thermal + given.spectrum(frequency);
    }

    private Correlation exact(double beta) {
        return correlations.get(beta, key -> new Correlation(terms, key, exponents, whiteNoise));
    }

    Fitter fitter(Target target) {
        return fitters.get(target, key -> new Fitter(key.sample(exact(key.beta()))));
    }

    /** Returns the exponents that the user wrote out. */
    Realization given() {
        return given;
    }

    /** Returns whether the density is nothing but exponents that the user wrote out. */
    boolean explicit() {
        return terms.isEmpty() && (!exponents.isEmpty() || whiteNoise > 0);
    }

    /** Returns whether every term has the poles that a Padé or Matsubara expansion needs. */
    boolean rational() {
        return terms.stream().noneMatch(term -> term.resonances().isEmpty());
    }

    static double checkedBeta(double beta) {
        return beta == Double.POSITIVE_INFINITY ? beta : Checks.positive("beta", beta);
    }

    List<Term> terms() {
        return terms;
    }

    /** {@return whether the other is the same sum of terms; functions and tables are compared by identity} */
    @Override
    public boolean equals(Object other) {
        return other instanceof SpectralDensity that
                && terms.equals(that.terms)
                && exponents.equals(that.exponents)
                && Double.compare(whiteNoise, that.whiteNoise) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(terms, exponents, whiteNoise);
    }

    @Override
    public String toString() {
        List<String> parts = terms.stream().map(Term::toString).collect(Collectors.toCollection(ArrayList::new));
        if (!exponents.isEmpty() || whiteNoise > 0) {
            parts.add("exponents(" + exponents.size() + ", Δ = " + whiteNoise + ")");
        }
        return parts.isEmpty() ? "J = 0" : String.join(" + ", parts);
    }
}
