package org.heom4j.bath.internal;

/**
 * The rate γ of a fit, or its conjugate pair of rates γ ± iΩ. The frequency Ω is 0 for a single rate.
 *
 * <p>The parameters that a fit moves are ln γ and, for a pair, ln Ω.
 */
record Pole(double rate, double frequency) {
    /** Returns the number of modes, which is also that of the parameters. */
    int size() {
        return frequency == 0 ? 1 : 2;
    }

    Pole moved(double logRateStep, double logFrequencyStep) {
        return new Pole(rate * Math.exp(logRateStep), frequency * Math.exp(logFrequencyStep));
    }

    /** Writes the weighted samples of 1/(s + γ), or of (s + γ)/D (part 0) and 1/D (part 1), D = (s + γ)² + Ω². */
    void sample(Samples samples, int part, double[] into) {
        double shift = samples.resolution + rate;
        for (int i = 0; i < samples.frequencies.length; i++) {
            double omega = samples.frequencies[i];
            double re = shift * shift + (frequency - omega) * (frequency + omega);
            double im = 2 * shift * omega;
            double scale = samples.weights[i] / (re * re + im * im);
            into[2 * i] = scale * (part == 0 ? shift * re + omega * im : re);
            into[2 * i + 1] = scale * (part == 0 ? shift * im - omega * re : im);
        }
    }
}
