package org.heom4j.bath.internal;

import java.util.List;

/**
 * J = λγω [1/((ω − Ω)² + γ²) + 1/((ω + Ω)² + γ²)], for which Im C(t) = −λ exp(−γt) (γ cos Ωt + Ω sin Ωt). The plain
 * Drude form has Ω = 0.
 */
public record Drude(double reorganizationEnergy, double cutoff, double shift) implements Term {
    @Override
    public double ratio(double frequency) {
        return reorganizationEnergy * (lorentzian(frequency - shift) + lorentzian(frequency + shift));
    }

    private double lorentzian(double detuning) {
        return cutoff / (detuning * detuning + cutoff * cutoff);
    }

    @Override
    public double[] landmarks() {
        return Landmarks.around(shift, cutoff);
    }

    @Override
    public List<Resonance> resonances() {
        double weight = -reorganizationEnergy * cutoff;
        return List.of(
                shift == 0
                        ? Resonance.single(cutoff, weight)
                        : Resonance.pair(
                                new double[][] {{cutoff, -shift}, {shift, cutoff}},
                                weight,
                                -reorganizationEnergy * shift));
    }

    @Override
    public double tail() {
        return 2 * reorganizationEnergy * cutoff;
    }

    @Override
    public String toString() {
        return shift == 0
                ? "Drude(λ = " + reorganizationEnergy + ", γ = " + cutoff + ")"
                : "shifted Drude(λ = " + reorganizationEnergy + ", γ = " + cutoff + ", Ω = " + shift + ")";
    }
}
