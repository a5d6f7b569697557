package org.heom4j.bath.internal;

import java.util.List;

/** J = 2λγω₀²ω / ((ω² − ω₀²)² + γ²ω²), for which Im C(t) = −λω₀² exp(−γt/2) sin(ζt)/ζ with ζ² = ω₀² − γ²/4. */
public record Brownian(double reorganizationEnergy, double damping, double frequency) implements Term {
    /** Two real rates at least this far apart are separate modes; closer ones would have weights that cancel. */
    private static final double SEPARATE = 3;

    @Override
    public double ratio(double omega) {
        double detuning = (omega - frequency) * (omega + frequency);
        double friction = damping * omega;
        return 2 * reorganizationEnergy * damping * frequency * frequency / (detuning * detuning + friction * friction);
    }

    @Override
    public double[] landmarks() {
        return damping < frequency
                ? Landmarks.around(frequency, damping / 2)
                : new double[] {frequency * frequency / damping, frequency, damping};
    }

    @Override
    public List<Resonance> resonances() {
        double half = damping / 2;
        double zetaSquared = (frequency - half) * (frequency + half);
        double source = -reorganizationEnergy * frequency;
        if (zetaSquared >= 0) {
            return List.of(Resonance.pair(
                    new double[][] {{half, -frequency}, {zetaSquared / frequency, half}}, 0, source));
        }
        double fast = half + Math.sqrt(-zetaSquared);
        double slow = frequency * frequency / fast;
        if (fast < SEPARATE * slow) {
            return List.of(Resonance.pair(new double[][] {{slow, -frequency}, {0, fast}}, 0, source));
        }
        double weight = source * frequency / (fast - slow);
        return List.of(Resonance.single(slow, weight), Resonance.single(fast, -weight));
    }

    @Override
    public double broadPoles() {
        return damping > frequency / 2 ? frequency : 0;
    }

    @Override
    public String toString() {
        return "Brownian(λ = " + reorganizationEnergy + ", γ = " + damping + ", ω₀ = " + frequency + ")";
    }
}
