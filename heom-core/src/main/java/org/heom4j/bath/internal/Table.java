package org.heom4j.bath.internal;

import java.util.Arrays;
import org.heom4j.operator.internal.Checks;

/** J(ω) as straight lines from the origin through given points, and zero beyond the last. */
public final class Table implements Term {
    private final double[] frequencies;
    private final double[] values;
    private final double reorganizationEnergy;

    /** Checks and copies the user's points. */
    public Table(double[] givenFrequencies, double[] givenValues) {
        double[] omega = Checks.ascending("frequencies", givenFrequencies);
        double[] density = Checks.finite("values", givenValues);
        check(omega, density);
        int origin = omega[0] == 0 ? 0 : 1;
        frequencies = new double[origin + omega.length];
        values = new double[origin + omega.length];
        System.arraycopy(omega, 0, frequencies, origin, omega.length);
        System.arraycopy(density, 0, values, origin, omega.length);
        double integral = values[1];
        for (int i = 2; i < values.length; i++) {
            double step = (frequencies[i] - frequencies[i - 1]) / frequencies[i - 1];
            double rise = values[i] - values[i - 1];
            integral += rise + (values[i - 1] - rise / step) * Math.log1p(step);
        }
        reorganizationEnergy = integral / Math.PI;
    }

    private static void check(double[] omega, double[] density) {
        if (omega.length != density.length || omega.length < 2) {
            throw new IllegalArgumentException(Checks.format(
                    "the table has %d frequencies and %d values; give the same number of each, and at least 2",
                    omega.length, density.length));
        }
        Checks.nonNegative("frequencies[0]", omega[0]);
        if (omega[0] == 0 && density[0] != 0) {
            throw new IllegalArgumentException(
                    "values[0] is " + density[0] + " at frequency 0, which makes λ infinite; give J(ω) with J(0) = 0");
        }
        for (int i = 0; i < omega.length; i++) {
            if (density[i] < 0) {
                throw new IllegalArgumentException(Checks.format(
                        "values[%d] is %s, but no bath has J < 0; if it is noise, set it to 0", i, density[i]));
            }
            if (i > 0 && omega[i] == omega[i - 1]) {
                throw new IllegalArgumentException(
                        Checks.format("frequencies[%d] repeats %s; give each frequency once", i, omega[i]));
            }
        }
    }

    @Override
    public double ratio(double frequency) {
        if (frequency <= frequencies[1]) {
            return values[1] / frequencies[1];
        }
        int found = Arrays.binarySearch(frequencies, frequency);
        int above = found < 0 ? -found - 1 : found;
        if (above == frequencies.length) {
            return 0;
        }
        double share = (frequency - frequencies[above - 1]) / (frequencies[above] - frequencies[above - 1]);
        return (share * values[above] + (1 - share) * values[above - 1]) / frequency;
    }

    @Override
    public double reorganizationEnergy() {
        return reorganizationEnergy;
    }

    @Override
    public double[] landmarks() {
        return Arrays.copyOfRange(frequencies, 1, frequencies.length);
    }

    @Override
    public String toString() {
        return Checks.format(
                "table(λ = %.6g, up to ω = %s)", reorganizationEnergy, frequencies[frequencies.length - 1]);
    }
}
