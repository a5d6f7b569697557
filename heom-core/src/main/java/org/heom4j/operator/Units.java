package org.heom4j.operator;

/** The units in which a model's energies, times and temperatures are written. */
public enum Units {
    /** ħ = k<sub>B</sub> = 1: a time is an inverse energy and a temperature is an energy. */
    NATURAL(1, 1),

    /** Energies and rates in cm⁻¹, times in fs, temperatures in K, from the exact SI constants. */
    SPECTROSCOPIC(2 * Math.PI * 2.99792458e-5, 1.380649e-23 / (6.62607015e-34 * 2.99792458e10)),

    /** Energies and rates in eV, times in fs, temperatures in K. */
    ELECTRONVOLT(2 * Math.PI * 1.602176634e-34 / 6.62607015e-34, 1.380649e-23 / 1.602176634e-19),

    /** Energies and rates in meV, times in fs, temperatures in K. */
    MILLIELECTRONVOLT(ELECTRONVOLT.phaseRate / 1000, ELECTRONVOLT.boltzmann * 1000);

    /** The elementary charge over a femtosecond, in amperes. */
    private static final double CHARGE_RATE = 1.602176634e-4;

    private final double phaseRate;
    private final double boltzmann;

    Units(double phaseRate, double boltzmann) {
        this.phaseRate = phaseRate;
        this.boltzmann = boltzmann;
    }

    /** {@return the radians that an energy turns through in one unit of time: E/ħ} */
    public double angularFrequency(double energy) {
        return energy * phaseRate;
    }

    /** {@return the energy k<sub>B</sub>T of a temperature} */
    public double thermalEnergy(double temperature) {
        return temperature * boltzmann;
    }

    /** {@return the energy ħ/τ of a decay time, such as a Drude γ from a correlation time in fs} */
    public double rate(double decayTime) {
        return 1 / (decayTime * phaseRate);
    }

    /**
     * {@return the current in amperes of particles that each carry the charge +e} Electrons carry it the other way.
     *
     * @param particleCurrent particles for each fs
     * @throws IllegalStateException in natural units, which have no second
     */
    public double amperes(double particleCurrent) {
        if (this == NATURAL) {
            throw new IllegalStateException(
                    "natural units have no ampere; build the system with units(Units.ELECTRONVOLT) or the like");
        }
        return CHARGE_RATE * particleCurrent;
    }

    /**
     * {@return an energy current in watts}
     *
     * @param energyCurrent energy for each fs
     * @throws IllegalStateException in natural units
     */
    public double watts(double energyCurrent) {
        return amperes(energyCurrent * phaseRate / ELECTRONVOLT.phaseRate);
    }
}
