package org.heom4j.bath.internal;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The Laplace transform Ĉ(s) of an exact correlation function along s = ε − iω, and the norm in which expansions are
 * compared with it.
 *
 * <p>To second order, an error δC changes the state at time t by ∫₀^t (t − τ) δC(τ) exp(iωτ) dτ at the system's
 * frequencies ω. Up to t = 1/ε, that is about δĈ(ε − iω)/ε inside the system's band |ω| ≤ Ω, and δĈ/ω for each octave
 * outside it. So the norm is ‖δĈ‖² = ∫₀^∞ |δĈ|² [(ε² + ω²)^(−3/2) + (1 + ω²/Ω²)^(−2)/(ε²Ω)] dω, summed over the
 * transforms of Re C and Im C. The shift ε also smooths what no finite time resolves: the kink at T = 0, a sub-Ohmic
 * divergence, the noise in a table.
 *
 * <p>A vector holds the weighted real and imaginary parts at each frequency in turn.
 */
public final class Samples {
    /** The spacing of frequencies, relative to their size, where J is smooth. */
    private static final double STEP = 0.12;

    /** How far the samples reach beyond the band and the last feature of J, as a factor. */
    private static final double REACH = 2000;

    private static final int MOST_SAMPLES = 400;
    private static final int SAMPLES_PER_PANEL = 4;

    final double resolution;
    final double bandwidth;

    /** The larger of the bandwidth and the last feature of J. */
    final double top;

    final double[] frequencies;
    final double[] weights;
    final double[] even;
    final double[] odd;
    private final double norm;

    /** The resolution ε is positive, and the bandwidth Ω is at least ε. */
    public Samples(Correlation exact, double resolution, double bandwidth) {
        this.resolution = resolution;
        this.bandwidth = bandwidth;
        this.top = Math.max(bandwidth, exact.highestFrequency());
        this.frequencies = grid(exact.structure());
        this.weights = new double[frequencies.length];
        for (int i = 0; i < weights.length; i++) {
            double omega = frequencies[i];
            double span = (frequencies[Math.min(i + 1, weights.length - 1)] - frequencies[Math.max(i - 1, 0)]) / 2;
            double band = Math.pow(1 + Math.pow(omega / bandwidth, 2), -2) / (resolution * resolution * bandwidth);
            weights[i] = Math.sqrt(span * (Math.pow(Math.hypot(resolution, omega), -3) + band));
        }
        double[][] parts = sample(omega -> exact.transform(resolution, omega));
        this.even = parts[0];
        this.odd = parts[1];
        this.norm = Math.sqrt(Projection.dot(even, even) + Projection.dot(odd, odd));
    }

    private double[] grid(double[] structure) {
        DoubleStream.Builder wanted = DoubleStream.builder();
        for (double omega = 0; omega < REACH * top; ) {
            wanted.add(omega);
            omega += (omega < 10 * top ? STEP : 3 * STEP) * Math.hypot(omega, 2 * resolution);
        }
        for (int i = 1; i < structure.length; i++) {
            double step = (structure[i] - structure[i - 1]) / SAMPLES_PER_PANEL;
            for (int k = 0; k < SAMPLES_PER_PANEL && step < STEP / 3 * structure[i]; k++) {
                wanted.add(structure[i - 1] + k * step);
            }
        }
        double[] all = wanted.build().sorted().toArray();
        for (double crowding = 1e-5; ; crowding *= 1.3) {
            double[] kept = thin(all, crowding);
            if (kept.length <= MOST_SAMPLES) {
                return kept;
            }
        }
    }

    private double[] thin(double[] all, double crowding) {
        double[] kept = all.clone();
        int count = 1;
        for (double omega : all) {
            if (omega - kept[count - 1] >= Math.max(STEP * resolution, crowding * omega)) {
                kept[count++] = omega;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    private double[][] sample(DoubleFunction<Transform> transform) {
        double[][] parts = new double[2][2 * frequencies.length];
        for (int i = 0; i < frequencies.length; i++) {
            Transform value = transform.apply(frequencies[i]);
            parts[0][2 * i] = weights[i] * value.even().getReal();
            parts[0][2 * i + 1] = weights[i] * value.even().getImaginary();
            parts[1][2 * i] = weights[i] * value.odd().getReal();
            parts[1][2 * i + 1] = weights[i] * value.odd().getImaginary();
        }
        return parts;
    }

    /** Returns the gap between the samples on either side of a frequency. */
    double spacing(double frequency) {
        int found = Arrays.binarySearch(frequencies, frequency);
        int above = Math.max(1, found < 0 ? -found - 1 : found);
        return above == frequencies.length ? Double.POSITIVE_INFINITY : frequencies[above] - frequencies[above - 1];
    }

    /** Returns ‖Ĉ‖ over the norm of a constant as large as Ĉ ever is. It is small if Ĉ lies outside the band. */
    double visibility() {
        double peak = 0;
        for (int i = 0; i < even.length; i++) {
            peak = Math.max(peak, Math.hypot(even[i], odd[i]) / weights[i / 2]);
        }
        return norm / (peak * Math.sqrt(Projection.dot(weights, weights)));
    }

    /** Returns ‖δĈ‖/‖Ĉ‖. */
    public double error(Realization modes) {
        double[][] parts = sample(omega -> modes.transform(resolution, omega));
        double sum = 0;
        for (int i = 0; i < even.length; i++) {
            sum += Math.pow(parts[0][i] - even[i], 2) + Math.pow(parts[1][i] - odd[i], 2);
        }
        return norm == 0 ? 0 : Math.sqrt(sum) / norm;
    }
}
