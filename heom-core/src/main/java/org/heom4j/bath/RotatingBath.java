package org.heom4j.bath;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.internal.paired.Pairs;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * A bath of harmonic modes that exchanges quanta with the system in the rotating-wave approximation: H_SB = L†B + LB†
 * with B = Σ g_k b_k. It is a {@link Band} with the same occupation at all frequencies, a {@link SpectralDensity} on
 * ω &gt; 0 at a temperature, or explicit exponents. Immutable.
 */
public final class RotatingBath {
    /** Up to this many pairs, the default fit aims a hundred times lower. */
    private static final int FEW_PAIRS = 4;

    private final Builder settings;
    private final ZMatrixRMaj coupling;
    private final RotatingSource source;

    private RotatingBath(Builder settings, ZMatrixRMaj coupling, RotatingSource source) {
        this.settings = settings;
        this.coupling = coupling;
        this.source = source;
    }

    /** {@return a builder that needs a coupling, and a band, a spectral density with a temperature, or exponents} */
    public static Builder builder() {
        return new Builder(null, null, Double.NaN, null, null);
    }

    /** {@return a builder with this bath's settings} */
    public Builder toBuilder() {
        return settings;
    }

    /** {@return a copy of the lowering operator L} */
    public ZMatrixRMaj coupling() {
        return coupling.copy();
    }

    /** {@return β = 1/(k<sub>B</sub>T) as an inverse energy} It is NaN for a band or exponents. */
    public double beta() {
        return settings.temperature == null ? Double.NaN : settings.temperature.beta();
    }

    /** {@return the units that the way of giving the temperature implies, if it implies any} */
    public Optional<Units> units() {
        return Optional.ofNullable(settings.temperature).map(Temperature::units);
    }

    /** {@return the decomposition, if one was set} */
    public Optional<Decomposition> decomposition() {
        return Optional.ofNullable(settings.decomposition);
    }

    /** {@return whether the modes are fixed: by a decomposition, or because Lorentzians and exponents are exact} */
    public boolean explicit() {
        return settings.decomposition != null || source.exact();
    }

    /**
     * {@return the modes of this bath} A Lorentzian or an exponent is one pair of modes. The rest is fitted, by default
     * to an error of 0.001, and towards 10⁻⁵ as far as four pairs go.
     *
     * @param lowest the least energy that L takes from the system
     * @param highest the largest such energy
     */
    public PairedExpansion expand(double lowest, double highest) {
        Decomposition.Fit fit = settings.decomposition == null
                ? Decomposition.fit(LeadExpander.AUTOMATIC_ERROR)
                : settings.decomposition;
        Window own = Window.between(lowest, highest);
        double square = Math.pow(Matrices.largest(coupling), 2);
        double broadening = own.broadening(s -> square * source.selfEnergy(s, beta()));
        Window window = own.widened(own.bandwidth() + 2 * broadening, fit);
        RotatingSource.Ladder ladder = source.ladder(window, settings.occupation, beta());
        int pairs = 0;
        while (pairs < fit.modes && ladder.error().applyAsDouble(pairs) > fit.error) {
            pairs++;
        }
        // A narrow line is most of the self-energy, and hides the background that damps the system beside it.
        while (settings.decomposition == null
                && pairs < FEW_PAIRS
                && ladder.error().applyAsDouble(pairs) > fit.error / 100) {
            pairs++;
        }
        double error = ladder.error().applyAsDouble(pairs);
        if (fit.error > 0 && error > fit.error) {
            throw LeadExpander.unreached(this, error, fit.error);
        }
        return new PairedExpansion(
                source.exact() ? "exact" : "fit", ladder.modes().apply(pairs), error, window.pinned(pairs));
    }

    @Override
    public String toString() {
        return source
                + (settings.temperature == null ? "" : " at " + settings.temperature)
                + (Double.isNaN(settings.occupation) ? "" : " with occupation " + settings.occupation);
    }

    /** Collects the settings of a bath. It is immutable: each call returns a new builder. */
    public static final class Builder {
        private final @Nullable ZMatrixRMaj coupling;
        private final @Nullable RotatingSource source;
        private final double occupation;
        private final @Nullable Temperature temperature;
        private final Decomposition.@Nullable Fit decomposition;

        private Builder(
                @Nullable ZMatrixRMaj coupling,
                @Nullable RotatingSource source,
                double occupation,
                @Nullable Temperature temperature,
                Decomposition.@Nullable Fit decomposition) {
            this.coupling = coupling;
            this.source = source;
            this.occupation = occupation;
            this.temperature = temperature;
            this.decomposition = decomposition;
        }

        /** {@return a builder with the operator L that takes a quantum out of the system, such as σ₋ or a} */
        public Builder coupling(ZMatrixRMaj lowering) {
            return new Builder(Checks.square("coupling", lowering), source, occupation, temperature, decomposition);
        }

        /** {@return a builder with the band Γ(ω) = 2J(ω), in place of a spectral density; a Lorentzian needs its centre} */
        public Builder band(Band band) {
            if (Checks.present("band", band).follows()) {
                throw new IllegalArgumentException("the band " + band
                        + " has no centre, and a bath has no chemical potential to give one; call center(ω_c) on it");
            }
            return from(new RotatingSource.Flat(band));
        }

        /** {@return a builder with the number n ≥ 0 of quanta in each mode of the band, which is 0 by default} */
        public Builder occupation(double quanta) {
            return new Builder(coupling, source, Checks.nonNegative("occupation", quanta), temperature, decomposition);
        }

        /** {@return a builder with J(ω) = π Σ |g_k|² δ(ω − ω_k) on ω &gt; 0, in place of a band; it needs a temperature} */
        public Builder spectralDensity(SpectralDensity density) {
            if (Checks.present("spectralDensity", density).given().modes() > 0 || density.given().whiteNoise > 0) {
                throw new IllegalArgumentException("the density " + density
                        + " holds the exponents of an ordinary bath; give a rotating-wave bath its own with exponents");
            }
            return from(new RotatingSource.Thermal(density));
        }

        /**
         * {@return a builder with C⁻(t) = ⟨B(t)B†⟩ = Σ c⁻ exp(−γt) and C⁺(t) = ⟨B†(t)B⟩ = Σ c⁺ exp(−γ*t), in place of a band}
         *
         * @param rates each γ, with a positive real part
         * @param emission each c⁻, an energy squared
         * @param absorption each c⁺
         */
        public Builder exponents(Complex_F64[] rates, Complex_F64[] emission, Complex_F64[] absorption) {
            int count = Checks.present("rates", rates).length;
            if (Checks.present("emission", emission).length != count
                    || Checks.present("absorption", absorption).length != count) {
                throw new IllegalArgumentException(Checks.format(
                        "there are %d rates, with %d weights of emission and %d of absorption; give one of each for each rate",
                        count, emission.length, absorption.length));
            }
            List<Pairs.Pair> pairs = new ArrayList<>();
            for (int k = 0; k < count; k++) {
                pairs.add(Pairs.Pair.of(
                        SpectralDensity.complex("rates[" + k + "]", rates[k]),
                        SpectralDensity.complex("emission[" + k + "]", emission[k]),
                        SpectralDensity.complex("absorption[" + k + "]", absorption[k])
                                .conjugate()));
                Checks.positive("the real part of rates[" + k + "]", rates[k].real);
            }
            return from(new RotatingSource.Given(new Pairs(List.copyOf(pairs), List.of())));
        }

        private Builder from(RotatingSource given) {
            return new Builder(coupling, given, occupation, temperature, decomposition);
        }

        /** {@return a builder with the inverse temperature β &gt; 0, an inverse energy; infinity means T = 0} */
        public Builder beta(double inverseTemperature) {
            return at(Temperature.inverse(inverseTemperature));
        }

        /** {@return a builder with the temperature T ≥ 0 in natural units, where it is an energy} */
        public Builder temperature(double energy) {
            return at(Temperature.natural(energy));
        }

        /** {@return a builder with the temperature T ≥ 0 in K; energies are in cm⁻¹ unless the system has other units} */
        public Builder kelvin(double kelvin) {
            return kelvin(kelvin, Units.SPECTROSCOPIC);
        }

        /** {@return a builder with the temperature T ≥ 0 in K, and energies in these units} */
        public Builder kelvin(double kelvin, Units units) {
            return at(Temperature.kelvin(kelvin, units));
        }

        private Builder at(Temperature given) {
            return new Builder(coupling, source, occupation, given, decomposition);
        }

        /** {@return a builder with a fit, in place of the default one; {@code fitModes(K)} counts the fitted pairs of modes} */
        public Builder decomposition(Decomposition method) {
            if (Checks.present("decomposition", method) instanceof Decomposition.Fit fit) {
                return new Builder(coupling, source, occupation, temperature, fit);
            }
            throw new IllegalArgumentException("the decomposition (" + method
                    + ") needs a density that is odd in ω, which a rotating-wave bath has not; use Decomposition.fit");
        }

        /**
         * {@return the bath}
         *
         * @throws IllegalStateException if a setting is missing, or does not go with the others
         */
        public RotatingBath build() {
            if (coupling == null) {
                throw new IllegalStateException("the bath has no coupling; call coupling(L)");
            }
            if (source == null) {
                throw new IllegalStateException("the bath has no modes; call band, spectralDensity or exponents");
            }
            boolean thermal = source instanceof RotatingSource.Thermal;
            if (thermal && temperature == null) {
                throw new IllegalStateException("the bath has no temperature; call beta, temperature or kelvin");
            }
            if (!thermal && temperature != null && temperature.beta() < Double.POSITIVE_INFINITY) {
                throw new IllegalStateException("the Bose function needs a spectral density on ω > 0, but the bath is "
                        + source + "; call spectralDensity(J), or give a band occupation(n) in place of a temperature");
            }
            if (!(source instanceof RotatingSource.Flat) && !Double.isNaN(occupation)) {
                throw new IllegalStateException("an occupation goes with a band, but the bath is " + source
                        + "; call band, or leave the occupation out");
            }
            return new RotatingBath(this, coupling, source);
        }
    }
}
