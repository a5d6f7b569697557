package org.heom4j.bath;

import java.util.Optional;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;

/** A bath of harmonic modes in thermal equilibrium, coupled to the system through one Hermitian operator. Immutable. */
public final class Bath {
    private final Builder settings;
    private final ZMatrixRMaj coupling;
    private final SpectralDensity density;

    private Bath(Builder settings, ZMatrixRMaj coupling, SpectralDensity density) {
        this.settings = settings;
        this.coupling = coupling;
        this.density = density;
    }

    /** {@return a builder that needs a coupling, a spectral density and a temperature} */
    public static Builder builder() {
        return new Builder(null, null, Double.NaN, null, null, false);
    }

    /** {@return a builder with this bath's settings} */
    public Builder toBuilder() {
        return settings;
    }

    /** {@return a copy of the system operator Q} */
    public ZMatrixRMaj coupling() {
        return coupling.copy();
    }

    /** {@return J(ω)} */
    public SpectralDensity spectralDensity() {
        return density;
    }

    /** {@return β = 1/(k<sub>B</sub>T) as an inverse energy, which is infinite at T = 0} It is NaN if the density is explicit exponents and no temperature was given. */
    public double beta() {
        return settings.beta;
    }

    /** {@return the decomposition, if one was set} */
    public Optional<Decomposition> decomposition() {
        return Optional.ofNullable(settings.decomposition);
    }

    /** {@return whether the user fixed the modes, by a decomposition or by writing out the exponents} */
    public boolean explicit() {
        return settings.decomposition != null || density.explicit();
    }

    /** {@return whether the bath adds λQ² to the system's Hamiltonian} */
    public boolean counterTerm() {
        return settings.counterTerm;
    }

    /** {@return the units that the way of giving the temperature implies, if it implies any} */
    public Optional<Units> units() {
        return Optional.ofNullable(settings.units);
    }

    /**
     * {@return the modes of this bath} Unless a decomposition was set, Drude and Brownian terms get the [N/N] Padé
     * scheme with the least N that the paper's criterion calls accurate. With Ω_s = 0 only κ_N is left to judge by, and
     * it must reach 15. Any other density, and a bath so cold that N would pass 64, gets a fit with an error of 0.001.
     * If 40 modes do not reach that, it gets at most 10, fitted for the time in which it dephases the system.
     *
     * @param systemFrequency Ω_s ≥ 0, the largest frequency of the system that this bath can drive
     */
    public Expansion expand(double systemFrequency) {
        double frequency = Math.abs(Checks.nonNegative("system frequency Ω_s", systemFrequency));
        double[] values = Operators.eigenvalues(coupling);
        double scale = couplingScale(values);
        return decomposition()
                .orElseGet(() -> Decomposition.automatic(density, beta(), frequency, scale, values))
                .expand(density, beta(), frequency, scale);
    }

    /**
     * The criterion was calibrated on projectors and σz, whose eigenvalues span 1 and 2. Since (sQ, λ/s²) is the same
     * physics, any other Q is judged as the nearest such multiple.
     */
    private static double couplingScale(double[] values) {
        double spread = values[values.length - 1] - values[0];
        return Math.max(spread / 2, Math.min(1, spread));
    }

    @Override
    public String toString() {
        if (Double.isNaN(beta())) {
            return density.toString();
        }
        return density + (beta() == Double.POSITIVE_INFINITY ? " at T = 0" : Checks.format(" at β = %.6g", beta()));
    }

    /** Collects the settings of a bath. It is immutable: each call returns a new builder. */
    public static final class Builder {
        private final @Nullable ZMatrixRMaj coupling;
        private final @Nullable SpectralDensity density;
        private final double beta;
        private final @Nullable Units units;
        private final @Nullable Decomposition decomposition;
        private final boolean counterTerm;

        private Builder(
                @Nullable ZMatrixRMaj coupling,
                @Nullable SpectralDensity density,
                double beta,
                @Nullable Units units,
                @Nullable Decomposition decomposition,
                boolean counterTerm) {
            this.coupling = coupling;
            this.density = density;
            this.beta = beta;
            this.units = units;
            this.decomposition = decomposition;
            this.counterTerm = counterTerm;
        }

        /** {@return a builder with the Hermitian system operator Q that the bath couples to} */
        public Builder coupling(ZMatrixRMaj operator) {
            return new Builder(
                    Checks.hermitian("coupling", operator), density, beta, units, decomposition, counterTerm);
        }

        /** {@return a builder with the spectral density J(ω)} */
        public Builder spectralDensity(SpectralDensity spectralDensity) {
            return new Builder(
                    coupling,
                    Checks.present("spectralDensity", spectralDensity),
                    beta,
                    units,
                    decomposition,
                    counterTerm);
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
            return new Builder(coupling, density, given.beta(), given.units(), decomposition, counterTerm);
        }

        /** {@return a builder with a decomposition, in place of the one that {@link Bath#expand} would choose} */
        public Builder decomposition(Decomposition method) {
            return new Builder(coupling, density, beta, units, Checks.present("decomposition", method), counterTerm);
        }

        /** {@return a builder whose bath adds the counter-term λQ² to the system's Hamiltonian, or by default does not} It cancels the shift of the system's energies that a relaxed bath causes. */
        public Builder counterTerm(boolean added) {
            return new Builder(coupling, density, beta, units, decomposition, added);
        }

        /**
         * {@return the bath}
         *
         * @throws IllegalStateException if the coupling, the spectral density or the temperature is missing
         * @throws IllegalArgumentException if the decomposition cannot express this bath
         */
        public Bath build() {
            if (coupling == null) {
                throw new IllegalStateException("the bath has no coupling; call coupling(Q)");
            }
            if (density == null) {
                throw new IllegalStateException("the bath has no spectral density; call spectralDensity(J)");
            }
            if (Double.isNaN(beta) && !density.explicit()) {
                throw new IllegalStateException("the bath has no temperature; call beta, temperature or kelvin");
            }
            if (decomposition != null) {
                decomposition.check(density, beta);
            }
            return new Bath(this, coupling, density);
        }
    }
}
