package org.heom4j.bath.internal;

import org.hipparchus.special.Gamma;

/** J = (πλ/Γ(s)) (ω/ω_c)^s exp(−ω/ω_c). */
public record Ohmic(double reorganizationEnergy, double cutoff, double power, double logGamma) implements Term {
    public static Ohmic of(double reorganizationEnergy, double cutoff, double power) {
        return new Ohmic(reorganizationEnergy, cutoff, power, Gamma.logGamma(power));
    }

    @Override
    public double ratio(double frequency) {
        double x = frequency / cutoff;
        double rise = power == 1 ? 0 : (power - 1) * Math.log(x);
        return Math.PI * reorganizationEnergy / cutoff * Math.exp(rise - x - logGamma);
    }

    @Override
    public double[] landmarks() {
        return new double[] {cutoff, cutoff * power};
    }

    @Override
    public String toString() {
        return "Ohmic(λ = " + reorganizationEnergy + ", ω_c = " + cutoff + ", s = " + power + ")";
    }
}
