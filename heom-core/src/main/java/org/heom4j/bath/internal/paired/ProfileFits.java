package org.heom4j.bath.internal.paired;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.heom4j.bath.internal.Exponent;
import org.hipparchus.complex.Complex;

/**
 * Sums of complex exponentials, with common rates, for the Fourier transforms of one or more profiles.
 *
 * <p>What is fitted is the Laplace transform along s = ε − iω, which is the system's self-energy. The measure is
 * dω/(1 + (ω − ω₀)²/Ω²)^(3/2): outside its own frequencies ω₀ ± Ω, a system feels the error in an octave in
 * proportion to Ω/|ω − ω₀|. The error is
 * the root mean square of the misfit over that of the transforms.
 */
public final class ProfileFits {
    private static final int WITHIN = 16;
    private static final double BEYOND = 100;

    /** The samples are so close that a straight line between two is off by this fraction at most. */
    private static final double CURVED = 2e-3;

    private static final int MOST_SAMPLES = 1500;

    /**
     * What a fit is for.
     *
     * @param center ω₀, the middle of the system's frequencies
     * @param bandwidth Ω, their half-width
     * @param resolution ε &gt; 0
     */
    public record Target(double center, double bandwidth, double resolution) {}

    private final List<Profile> profiles;
    private final Target target;
    private final NavigableMap<Double, List<Complex>> samples = new TreeMap<>();
    private final double[] frequencies;
    private final Separable fits;

    public ProfileFits(List<Profile> profiles, Target target) {
        this.profiles = profiles;
        this.target = target;
        survey();
        refine();
        frequencies = samples.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        double[] weights = new double[frequencies.length];
        Arrays.setAll(weights, i -> Math.sqrt(spacing(i) / target.bandwidth) * visibility(frequencies[i]));
        fits = new Separable(
                Arrays.stream(frequencies).mapToObj(this::point).toArray(Complex[]::new),
                weights,
                IntStream.range(0, profiles.size())
                        .mapToObj(f ->
                                samples.values().stream().map(v -> v.get(f)).toArray(Complex[]::new))
                        .toList(),
                new HalfPlane());
    }

    private Complex point(double frequency) {
        return new Complex(target.resolution, -frequency);
    }

    private double visibility(double frequency) {
        return Math.pow(Math.hypot(1, (frequency - target.center) / target.bandwidth), -1.5);
    }

    private List<Complex> values(double frequency) {
        return profiles.stream().map(p -> p.transform(point(frequency))).toList();
    }

    /** Samples evenly within the system's frequencies, and ever more sparsely until the transforms have died away. */
    private void survey() {
        double largest = 0;
        for (int i = 0; ; i++) {
            double offset = target.bandwidth * Math.sinh((double) i / WITHIN * (1 + Math.min(1, i / 100.0)));
            double size = 0;
            for (double frequency : new double[] {target.center - offset, target.center + offset}) {
                List<Complex> values = values(frequency);
                samples.put(frequency, values);
                size = Math.max(size, values.stream().mapToDouble(Complex::norm).sum());
            }
            largest = Math.max(largest, size);
            if (offset > BEYOND * target.bandwidth && (size <= largest / 10 || offset > 1e8 * target.bandwidth)) {
                return;
            }
        }
    }

    /** Halves the gaps over which the transforms bend, down to the resolution. */
    private void refine() {
        double scale = samples.entrySet().stream()
                .mapToDouble(e -> visibility(e.getKey())
                        * e.getValue().stream().mapToDouble(Complex::norm).sum())
                .max()
                .orElseThrow();
        List<Double> open = new ArrayList<>(samples.headMap(samples.lastKey()).keySet());
        for (int next = 0; next < open.size() && samples.size() < MOST_SAMPLES; next++) {
            double left = open.get(next);
            Map.Entry<Double, List<Complex>> right = samples.higherEntry(left);
            double middle = (left + right.getKey()) / 2;
            if (middle - left < target.resolution / 3) {
                continue;
            }
            List<Complex> before = samples.floorEntry(left).getValue();
            List<Complex> values = values(middle);
            double bend = IntStream.range(0, values.size())
                    .mapToDouble(f -> before.get(f)
                            .add(right.getValue().get(f))
                            .divide(2)
                            .subtract(values.get(f))
                            .norm())
                    .sum();
            if (bend * Math.cbrt(visibility(middle)) > CURVED * scale) {
                samples.put(middle, values);
                open.add(left);
                open.add(middle);
            }
        }
    }

    private double spacing(int sample) {
        return (frequencies[Math.min(sample + 1, frequencies.length - 1)] - frequencies[Math.max(sample - 1, 0)]) / 2;
    }

    /** Returns the terms for one profile, in the best fit with at most this many rates. */
    public List<Exponent> terms(int count, int profile) {
        Separable.Fit fit = fits.fit(count);
        return IntStream.range(0, fit.rates().size())
                .mapToObj(k -> new Exponent(
                        fit.weights().get(profile).get(k), fit.rates().get(k)))
                .toList();
    }

    public double error(int count) {
        double whole = fits.fit(0).error();
        return whole == 0 ? 0 : fits.fit(count).error() / whole;
    }

    /** Rates that decay, and are too broad to hide between two samples. */
    private final class HalfPlane implements Separable.Region {
        @Override
        public boolean real() {
            return false;
        }

        @Override
        public List<Complex> trials(Complex worst) {
            List<Complex> trials = new ArrayList<>();
            int stride = Math.max(1, frequencies.length / 30);
            for (int i = stride / 2; i < frequencies.length; i += stride) {
                trials.add(new Complex(2 * stride * spacing(i), frequencies[i]));
            }
            for (double rate = target.resolution; rate < span(); rate *= 2.5) {
                trials.add(new Complex(rate, -worst.getImaginary()));
            }
            return trials;
        }

        private double span() {
            return frequencies[frequencies.length - 1] - target.center;
        }

        @Override
        public Complex bounded(Complex rate) {
            double frequency =
                    Math.max(frequencies[0], Math.min(frequencies[frequencies.length - 1], rate.getImaginary()));
            int found = Arrays.binarySearch(frequencies, frequency);
            double gap = spacing(found < 0 ? -found - 1 : found);
            double least = Math.max(target.resolution / 10, gap - target.resolution);
            return new Complex(Math.max(least, Math.min(rate.getReal(), span())), frequency);
        }
    }
}
