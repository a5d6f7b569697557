package org.heom4j.bath.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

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
 * <p>If the spread q of the coupling is known, errors count only until the system has forgotten them. The first weight is
 * divided by (1 + q² Re g(1/ω))², and in the second the rate q² Re Ĉ is added to ε. If early times do not matter, both
 * also fade where J is so smooth that an error would have died out by the earliest time that does.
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

    /** The poles that J itself has, if the fit is for a given coupling. */
    final List<Pole> poles;

    private final double spread;
    private final double fastest;
    private final @Nullable LineShape shape;

    /** The resolution ε is positive, and the bandwidth Ω is at least ε. The spread of Q is 0 if it is unknown. */
    public Samples(Correlation exact, double resolution, double bandwidth, double spread, double fastest) {
        this.fastest = fastest;
        this.resolution = resolution;
        this.bandwidth = bandwidth;
        this.spread = spread;
        this.top = Math.max(bandwidth, exact.highestFrequency());
        this.poles = spread == 0 ? List.of() : exact.poles();
        this.shape = spread == 0 ? null : new LineShape(exact, 1 / resolution, top, 1 / Math.max(resolution, fastest));
        this.frequencies = grid(exact.structure());
        Transform[] values = Arrays.stream(frequencies)
                .mapToObj(omega -> exact.transform(resolution, omega))
                .toArray(Transform[]::new);
        this.weights = new double[frequencies.length];
        for (int i = 0; i < weights.length; i++) {
            double omega = frequencies[i];
            double span = (frequencies[Math.min(i + 1, weights.length - 1)] - frequencies[Math.max(i - 1, 0)]) / 2;
            double rate = rate(values[i].even().getReal());
            double band = Math.pow(1 + Math.pow(omega / bandwidth, 2), -2) / (rate * rate * bandwidth);
            double size = Math.hypot(resolution, omega);
            double dephased = shape == null ? 1 : 1 + spread * spread * shape.lasting(1 / size);
            double faded = Math.pow(1 + Math.pow(span / STEP / fastest, 2), -2);
            weights[i] = Math.sqrt(span * faded * (Math.pow(size, -3) / (dephased * dephased) + band));
        }
        double[][] parts = sample(i -> values[i]);
        this.even = parts[0];
        this.odd = parts[1];
        this.norm = Math.sqrt(Projection.dot(even, even) + Projection.dot(odd, odd));
    }

    /** Returns the time from which a coherence stays below exp(−exponent), or 1/ε if that is sooner. */
    public double timeToDephase(double exponent) {
        return shape == null ? 1 / resolution : shape.timeToReach(exponent / (spread * spread));
    }

    /** Returns whether the earliest times do not matter. */
    boolean skipsStart() {
        return fastest < Double.POSITIVE_INFINITY;
    }

    /** Returns whether the weights know the coupling. */
    boolean coupled() {
        return shape != null;
    }

    /** Returns the inverse of the time over which an error adds up: the run, or the relaxation that ends sooner. */
    private double rate(double spectrum) {
        return resolution + spread * spread * Math.max(0, spectrum);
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

    private double[][] sample(IntFunction<Transform> transform) {
        double[][] parts = new double[2][2 * frequencies.length];
        for (int i = 0; i < frequencies.length; i++) {
            Transform value = transform.apply(i);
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

    /**
     * Estimates how far modes in place of the exact bath move a state: by their error in the line shape, or by that in
     * the rates and shifts at the system's frequencies, whichever is larger.
     *
     * @param eigenvalues those of Q, ascending, with the spread that these samples were made for
     */
    public double effect(Realization modes, double[] eigenvalues) {
        if (shape == null) {
            return 0;
        }
        double largest = shape.effect(modes, eigenvalues);
        DoubleFunction<Transform> transforms = modes.transforms(resolution);
        for (int i = 0; i == 0 || frequencies[i - 1] < bandwidth; i++) {
            Transform own = transforms.apply(frequencies[i]);
            double miss = Math.hypot(miss(own.even(), even, i), miss(own.odd(), odd, i));
            largest = Math.max(largest, spread * spread * miss / rate(even[2 * i] / weights[i]));
        }
        return largest;
    }

    private double miss(Complex value, double[] exact, int i) {
        return value.subtract(new Complex(exact[2 * i], exact[2 * i + 1]).divide(weights[i]))
                .norm();
    }

    /** Returns ‖δĈ‖/‖Ĉ‖. */
    public double error(Realization modes) {
        DoubleFunction<Transform> transforms = modes.transforms(resolution);
        double[][] parts = sample(i -> transforms.apply(frequencies[i]));
        double sum = 0;
        for (int i = 0; i < even.length; i++) {
            sum += Math.pow(parts[0][i] - even[i], 2) + Math.pow(parts[1][i] - odd[i], 2);
        }
        return norm == 0 ? 0 : Math.sqrt(sum) / norm;
    }
}
