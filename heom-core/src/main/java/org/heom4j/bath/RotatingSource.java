package org.heom4j.bath;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heom4j.bath.internal.Exponent;
import org.heom4j.bath.internal.paired.Pairs;
import org.heom4j.bath.internal.paired.Profile;
import org.heom4j.bath.internal.paired.ProfileFits;
import org.hipparchus.complex.Complex;

/** The ways to give the correlation functions of a {@link RotatingBath}. */
sealed interface RotatingSource {
    /** The modes and their error, for each number of fitted rates. */
    record Ladder(IntFunction<Pairs> modes, IntToDoubleFunction error) {}

    /** Returns whether nothing needs a fit. */
    boolean exact();

    /** Returns the size of the Laplace transform of C⁻, as far as a fit needs to know it. */
    double selfEnergy(Complex s, double beta);

    /** The occupation is NaN if none was given. */
    Ladder ladder(Window window, double occupation, double beta);

    /** Exponents that the user wrote out. */
    record Given(Pairs pairs) implements RotatingSource {
        @Override
        public boolean exact() {
            return true;
        }

        @Override
        public double selfEnergy(Complex s, double beta) {
            return pairs.transform(false, s).norm();
        }

        @Override
        public Ladder ladder(Window window, double occupation, double beta) {
            return new Ladder(count -> pairs, count -> 0);
        }

        @Override
        public String toString() {
            return "exponents(" + pairs.pairs().size() + ")";
        }
    }

    /** A band with one occupation at all frequencies. */
    record Flat(Band band) implements RotatingSource {
        @Override
        public boolean exact() {
            return band.profiles().isEmpty();
        }

        @Override
        public double selfEnergy(Complex s, double beta) {
            return band.selfEnergy(s);
        }

        @Override
        public Ladder ladder(Window window, double occupation, double beta) {
            ProfileFits fits = band.fits(window.target());
            return new Ladder(
                    count -> {
                        List<Exponent> poles = new ArrayList<>(band.poles(0));
                        poles.addAll(fits == null ? List.of() : fits.terms(count, 0));
                        return Pairs.flat(poles, Double.isNaN(occupation) ? 0 : occupation);
                    },
                    count -> fits == null ? 0 : fits.error(count));
        }

        @Override
        public String toString() {
            return band.toString();
        }
    }

    /** A density on ω &gt; 0 with the Bose function: C⁻ and C⁺* have the spectra 2J(n + 1) and 2Jn. */
    final class Thermal implements RotatingSource {
        /** The integrals reach this factor below and above the features of J. */
        private static final double BEYOND = 1e8;

        private record Key(double beta, ProfileFits.Target target) {}

        private final SpectralDensity density;
        private final Recent<Double, List<Profile>> profiles = new Recent<>(4);
        private final Recent<Key, ProfileFits> fits = new Recent<>(8);

        Thermal(SpectralDensity density) {
            this.density = density;
        }

        @Override
        public boolean exact() {
            return density.terms().isEmpty();
        }

        private List<Profile> profiles(double beta) {
            return profiles.get(beta, key -> {
                double[] marks = density.terms().stream()
                        .flatMapToDouble(term -> Arrays.stream(term.landmarks()))
                        .sorted()
                        .toArray();
                double top = BEYOND * marks[marks.length - 1];
                double[] edges = DoubleStream.concat(
                                DoubleStream.concat(DoubleStream.of(0), Arrays.stream(marks)),
                                DoubleStream.iterate(marks[0] / BEYOND / BEYOND, x -> x < top, x -> 2 * x))
                        .sorted()
                        .distinct()
                        .toArray();
                DoubleUnaryOperator absorbed = omega -> 2 * density.value(omega) / Math.expm1(beta * omega);
                DoubleUnaryOperator emitted = omega -> 2 * density.spectrum(omega, beta);
                return List.of(new Profile(emitted, edges), new Profile(absorbed, edges));
            });
        }

        @Override
        public double selfEnergy(Complex s, double beta) {
            return exact() ? 0 : profiles(beta).get(0).transform(s).norm();
        }

        @Override
        public Ladder ladder(Window window, double occupation, double beta) {
            if (exact()) {
                return new Ladder(count -> Pairs.flat(List.of(), 0), count -> 0);
            }
            ProfileFits found =
                    fits.get(new Key(beta, window.target()), key -> new ProfileFits(profiles(beta), key.target));
            return new Ladder(count -> pairs(found.terms(count, 0), found.terms(count, 1)), found::error);
        }

        private static Pairs pairs(List<Exponent> minus, List<Exponent> plus) {
            return new Pairs(
                    IntStream.range(0, minus.size())
                            .mapToObj(k -> Pairs.Pair.of(
                                    minus.get(k).rate(),
                                    minus.get(k).weight(),
                                    plus.get(k).weight()))
                            .toList(),
                    List.of());
        }

        @Override
        public String toString() {
            return density.toString();
        }
    }
}
