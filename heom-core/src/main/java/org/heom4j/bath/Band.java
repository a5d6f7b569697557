package org.heom4j.bath;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heom4j.bath.internal.Exponent;
import org.heom4j.bath.internal.paired.Profile;
import org.heom4j.bath.internal.paired.ProfileFits;
import org.heom4j.operator.internal.Checks;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The golden-rule rate Γ(ω) = 2π Σ |t_k|² δ(ω − ε_k) of a {@link Lead} or {@link RotatingBath}: an immutable sum of
 * terms. It is the full width that a wide band gives a level, and equals QuTiP's {@code gamma}. Every argument is an
 * energy in the units of the Hamiltonian.
 */
public final class Band {
    /** A function is first looked at in this many equal panels. */
    private static final int PANELS = 256;

    /** The centre is NaN for a term that follows the chemical potential. */
    private record Lorentzian(double height, double width, double center) {
        double centerOr(double fallback) {
            return Double.isNaN(center) ? fallback : center;
        }

        @Override
        public String toString() {
            return "lorentzian(Γ = " + height + ", W = " + width + (Double.isNaN(center) ? "" : ", ω_c = " + center)
                    + ")";
        }
    }

    /** The sum of the terms that are functions or tables, which leads and sweeps that share the band fit once. */
    private static final class Shape {
        final Profile profile;
        final double[] edges;
        final Recent<ProfileFits.Target, ProfileFits> fits = new Recent<>(8);

        Shape(DoubleUnaryOperator function, DoubleStream edges) {
            this.edges = edges.map(edge -> edge + 0.0).sorted().distinct().toArray();
            this.profile = new Profile(function, this.edges);
        }

        Shape plus(Shape other) {
            return new Shape(
                    omega -> profile.value(omega) + other.profile.value(omega),
                    DoubleStream.concat(Arrays.stream(edges), Arrays.stream(other.edges)));
        }
    }

    private final List<Lorentzian> lorentzians;
    private final @Nullable Shape shape;

    private Band(List<Lorentzian> lorentzians, @Nullable Shape shape) {
        this.lorentzians = lorentzians;
        this.shape = shape;
    }

    /**
     * {@return the band Γ W² / ((ω − ω_c)² + W²)} In a lead, ω_c is the chemical potential unless {@link #center} is
     * called. It is exact in one pair of modes.
     *
     * @param height Γ ≥ 0, the rate at the centre
     * @param width W &gt; 0, the half-width at half maximum
     */
    public static Band lorentzian(double height, double width) {
        return new Band(
                List.of(new Lorentzian(
                        Checks.nonNegative("height Γ", height), Checks.positive("width W", width), Double.NaN)),
                null);
    }

    /**
     * {@return the band that a function gives between two energies, and that is 0 outside them} It may have kinks and
     * steps. It stays where it is when the chemical potential changes.
     *
     * @param function Γ(ω) ≥ 0; it must always give the same value for the same ω, and may be called from any thread
     * @param lower the lower edge
     * @param upper the upper edge
     * @param peaks the centres of any peaks narrower than 0.1% of the interval, which could otherwise be missed
     */
    public static Band of(DoubleUnaryOperator function, double lower, double upper, double... peaks) {
        Checks.present("function", function);
        if (Checks.finite("upper", upper) <= Checks.finite("lower", lower)) {
            throw new IllegalArgumentException("upper is " + upper + "; give an energy above the lower edge, " + lower);
        }
        double step = (upper - lower) / PANELS;
        DoubleStream.Builder edges = DoubleStream.builder().add(upper);
        IntStream.range(0, PANELS).forEach(i -> edges.add(lower + i * step));
        for (double peak : Checks.present("peaks", peaks)) {
            if (!(peak >= lower && peak <= upper)) {
                throw new IllegalArgumentException(
                        "a peak is at " + peak + "; give an energy from " + lower + " to " + upper);
            }
            for (double distance = step; distance > 1e-6 * step; distance /= 2) {
                edges.add(Math.max(lower, peak - distance)).add(Math.min(upper, peak + distance));
            }
        }
        DoubleUnaryOperator checked = omega -> {
            double value = function.applyAsDouble(omega);
            return value >= 0 && Double.isFinite(value) ? value : Checks.nonNegative("Γ(" + omega + ")", value);
        };
        return new Band(List.of(), new Shape(checked, edges.build()));
    }

    /**
     * {@return the band that runs in straight lines through the points, and is 0 outside them} It stays where it is
     * when the chemical potential changes.
     *
     * @param frequencies at least two, ascending, evenly spaced or not
     * @param values Γ(ω) ≥ 0 at each
     */
    public static Band table(double[] frequencies, double[] values) {
        double[] omega = Checks.ascending("frequencies", frequencies);
        double[] rates = Checks.finite("values", values);
        if (omega.length != rates.length || omega.length < 2) {
            throw new IllegalArgumentException(Checks.format(
                    "there are %d frequencies and %d values; give one value for each, and at least 2",
                    omega.length, rates.length));
        }
        for (int i = 0; i < omega.length; i++) {
            Checks.nonNegative("values[" + i + "]", rates[i]);
            if (i > 0 && omega[i] == omega[i - 1]) {
                throw new IllegalArgumentException(omega[i] + " is among the frequencies twice; give each once");
            }
        }
        return new Band(
                List.of(), new Shape(new LinearInterpolator().interpolate(omega, rates)::value, Arrays.stream(omega)));
    }

    /** {@return this band with ω_c as the centre of each Lorentzian that has none yet} */
    public Band center(double frequency) {
        Checks.finite("center", frequency);
        if (!follows()) {
            throw new IllegalArgumentException(
                    "the band " + this + " has its place already; call center on a Lorentzian, and once");
        }
        return new Band(
                lorentzians.stream()
                        .map(term -> new Lorentzian(term.height, term.width, term.centerOr(frequency)))
                        .toList(),
                shape);
    }

    /** {@return the sum of this band and another} */
    public Band plus(Band other) {
        Shape added = Checks.present("the band to add", other).shape;
        return new Band(
                Stream.concat(lorentzians.stream(), other.lorentzians.stream()).toList(),
                shape == null ? added : added == null ? shape : shape.plus(added));
    }

    /** {@return Γ(ω), in a lead with the given chemical potential} */
    public double value(double frequency, double chemicalPotential) {
        Checks.finite("frequency", frequency);
        Checks.finite("chemical potential", chemicalPotential);
        double sum = shape == null ? 0 : shape.profile.value(frequency);
        for (Lorentzian term : lorentzians) {
            sum += term.height / (1 + Math.pow((frequency - term.centerOr(chemicalPotential)) / term.width, 2));
        }
        return sum;
    }

    /** Returns whether some term is centred on the chemical potential. */
    boolean follows() {
        return lorentzians.stream().anyMatch(term -> Double.isNaN(term.center));
    }

    /** Returns the Lorentzians as the terms w exp(−γt) of (1/2π) ∫ Γ(ω) exp(−iωt) dω, one for each rate. */
    List<Exponent> poles(double chemicalPotential) {
        Map<Lorentzian, Double> heights = new LinkedHashMap<>();
        lorentzians.stream()
                .filter(term -> term.height > 0)
                .forEach(term -> heights.merge(new Lorentzian(1, term.width, term.center), term.height, Double::sum));
        List<Exponent> poles = new ArrayList<>();
        heights.forEach((term, height) -> poles.add(new Exponent(
                new Complex(height * term.width / 2), new Complex(term.width, term.centerOr(chemicalPotential)))));
        return poles;
    }

    /** Returns the terms that are not Lorentzians, as a list of at most one. */
    List<Profile> profiles() {
        return shape == null ? List.of() : List.of(shape.profile);
    }

    /** Returns the fits of {@link #profiles}, if there are any. */
    @Nullable
    ProfileFits fits(ProfileFits.Target target) {
        return shape == null ? null : shape.fits.get(target, key -> new ProfileFits(profiles(), key));
    }

    /** Returns the largest half-width of a term. */
    double reach() {
        double widest =
                lorentzians.stream().mapToDouble(Lorentzian::width).max().orElse(0);
        return shape == null ? widest : Math.max(widest, (shape.profile.upper() - shape.profile.lower()) / 2);
    }

    /** Returns the size of the self-energy ∫ Γ(x)/(2π(s + ix)) dx, with each Lorentzian taken at its centre. */
    double selfEnergy(Complex s) {
        return (shape == null ? 0 : shape.profile.transform(s).norm())
                + lorentzians.stream()
                        .mapToDouble(term -> term.height * term.width / (2 * (term.width + s.getReal())))
                        .sum();
    }

    @Override
    public String toString() {
        return Stream.concat(
                        lorentzians.stream().map(Lorentzian::toString),
                        profiles().stream().map(p -> "Γ(ω) from " + p.lower() + " to " + p.upper()))
                .collect(Collectors.joining(" + "));
    }
}
