package org.heom4j.bath;

import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;

/** An inverse temperature β, infinite at T = 0, with the units that the way of giving it implies. */
record Temperature(double beta, @Nullable Units units) {
    static Temperature inverse(double beta) {
        return new Temperature(SpectralDensity.checkedBeta(beta), null);
    }

    static Temperature natural(double temperature) {
        double energy = Math.abs(Checks.nonNegative("temperature", temperature));
        return new Temperature(1 / energy, energy > 0 ? Units.NATURAL : null);
    }

    static Temperature kelvin(double temperature, Units units) {
        if (Checks.present("units", units) == Units.NATURAL) {
            throw new IllegalArgumentException(
                    "natural units have no kelvin; call temperature(T), or give other units");
        }
        return new Temperature(1 / units.thermalEnergy(Math.abs(Checks.nonNegative("kelvin", temperature))), units);
    }

    @Override
    public String toString() {
        return beta == Double.POSITIVE_INFINITY ? "T = 0" : Checks.format("β = %.6g", beta);
    }
}
