package org.heom4j.bath;

import java.util.List;
import java.util.Optional;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * A reservoir of free fermions in equilibrium, which exchanges them with the system: H_SB = Σ t_k (d†c_k + c_k†d). Each
 * spin is a lead of its own. Immutable.
 */
public final class Lead {
    private final Builder settings;
    private final ZMatrixRMaj coupling;
    private final Band band;
    private final Temperature temperature;

    private Lead(Builder settings, ZMatrixRMaj coupling, Band band, Temperature temperature) {
        this.settings = settings;
        this.coupling = coupling;
        this.band = band;
        this.temperature = temperature;
    }

    /** {@return a builder that needs a coupling, a band and a temperature} */
    public static Builder builder() {
        return new Builder(null, null, 0, null, null);
    }

    /** {@return a builder with this lead's settings} */
    public Builder toBuilder() {
        return settings;
    }

    /** {@return a copy of the annihilator d} */
    public ZMatrixRMaj coupling() {
        return coupling.copy();
    }

    /** {@return Γ(ω)} */
    public Band band() {
        return band;
    }

    /** {@return μ} */
    public double chemicalPotential() {
        return settings.chemicalPotential;
    }

    /** {@return β = 1/(k<sub>B</sub>T) as an inverse energy, which is infinite at T = 0} */
    public double beta() {
        return temperature.beta();
    }

    /** {@return the units that the way of giving the temperature implies, if it implies any} */
    public Optional<Units> units() {
        return Optional.ofNullable(temperature.units());
    }

    /** {@return the decomposition, if one was set} */
    public Optional<Decomposition> decomposition() {
        return Optional.ofNullable(settings.decomposition);
    }

    /** {@return whether the user fixed the modes by a decomposition} */
    public boolean explicit() {
        return settings.decomposition != null;
    }

    /**
     * {@return the modes of the leads of one system} Unless a decomposition was set, a lead gets the [N−1/N] Padé
     * scheme with the least N whose error is below 0.001. If that N would pass 4, or the band is not made of
     * Lorentzians, it gets a fit with that error. Leads with the same temperature and decomposition get the same Fermi
     * function.
     *
     * @param leads the leads
     * @param lowest the least energy that it takes to add a particle to the system
     * @param highest the largest such energy
     */
    public static List<PairedExpansion> expand(List<Lead> leads, double lowest, double highest) {
        Window own = Window.between(lowest, highest);
        double[] potentials = Checks.present("leads", leads).stream()
                .mapToDouble(Lead::chemicalPotential)
                .sorted()
                .toArray();
        if (potentials.length == 0) {
            return List.of();
        }
        double least = potentials[0];
        double most = potentials[potentials.length - 1];
        double[] squares = leads.stream()
                .mapToDouble(lead -> Math.pow(Matrices.largest(lead.coupling), 2))
                .toArray();
        double broadening = own.broadening(s -> {
            double sum = 0;
            for (int l = 0; l < squares.length; l++) {
                sum += squares[l] * leads.get(l).band.selfEnergy(s);
            }
            return sum;
        });
        double halfWidth = Math.max(most - least, Math.max(highest - least, most - lowest)) + 2 * broadening;
        double reach = Window.rounded(
                leads.stream().mapToDouble(lead -> lead.band.reach()).max().orElseThrow());
        return leads.stream()
                .map(lead ->
                        new LeadExpander(lead, own.widened(halfWidth, lead.settings.decomposition), reach).expand())
                .toList();
    }

    @Override
    public String toString() {
        return band + " at μ = " + chemicalPotential() + ", " + temperature;
    }

    /** Collects the settings of a lead. It is immutable: each call returns a new builder. */
    public static final class Builder {
        private final @Nullable ZMatrixRMaj coupling;
        private final @Nullable Band band;
        private final double chemicalPotential;
        private final @Nullable Temperature temperature;
        private final @Nullable Decomposition decomposition;

        private Builder(
                @Nullable ZMatrixRMaj coupling,
                @Nullable Band band,
                double chemicalPotential,
                @Nullable Temperature temperature,
                @Nullable Decomposition decomposition) {
            this.coupling = coupling;
            this.band = band;
            this.chemicalPotential = chemicalPotential;
            this.temperature = temperature;
            this.decomposition = decomposition;
        }

        /** {@return a builder with the operator d that takes a particle out of the system, with its Jordan-Wigner signs} */
        public Builder coupling(ZMatrixRMaj annihilator) {
            return new Builder(
                    Checks.square("coupling", annihilator), band, chemicalPotential, temperature, decomposition);
        }

        /** {@return a builder with the band Γ(ω)} */
        public Builder band(Band band) {
            return new Builder(coupling, Checks.present("band", band), chemicalPotential, temperature, decomposition);
        }

        /** {@return a builder with the chemical potential μ, which is 0 by default} */
        public Builder chemicalPotential(double energy) {
            return new Builder(coupling, band, Checks.finite("chemicalPotential", energy), temperature, decomposition);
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
            return new Builder(coupling, band, chemicalPotential, given, decomposition);
        }

        /**
         * {@return a builder with a decomposition} {@code pade(N)} is the [N−1/N] scheme for the Fermi function, and
         * {@code matsubara(N)} its first N poles. A fit moves the poles to where they serve best, and so needs far fewer
         * in a cold lead. {@code fitModes(K)} counts pairs of modes, the band's included.
         */
        public Builder decomposition(Decomposition method) {
            return new Builder(coupling, band, chemicalPotential, temperature, Checks.present("decomposition", method));
        }

        /**
         * {@return the lead}
         *
         * @throws IllegalStateException if the coupling, the band or the temperature is missing
         * @throws IllegalArgumentException if the decomposition cannot express this lead
         */
        public Lead build() {
            if (coupling == null) {
                throw new IllegalStateException("the lead has no coupling; call coupling(d)");
            }
            if (band == null) {
                throw new IllegalStateException("the lead has no band; call band(Band.lorentzian(Γ, W))");
            }
            if (temperature == null) {
                throw new IllegalStateException("the lead has no temperature; call beta, temperature or kelvin");
            }
            if (decomposition != null) {
                LeadExpander.check(decomposition, temperature.beta());
            }
            return new Lead(this, coupling, band, temperature);
        }
    }
}
