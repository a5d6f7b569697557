package org.heom4j.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;

/**
 * A system with the parts of its baths taken out that cannot act on it. From a factorized start, ρ(t) is exactly the same.
 *
 * <p>Two equal baths that couple through Q and aQ + b are rotated into one through (Q + a(aQ + b))/√(1 + a²), and one
 * through a multiple of the identity, which is dropped. That halves the modes of a dimer.
 *
 * <p>A mean m of Q only displaces its bath, but the hierarchy would need many tiers to hold that displacement. So Q
 * becomes Q − m, and the force of the displaced bath becomes a drive.
 */
public final class Restatement {
    private static final double ROUNDING = 1e-13;

    /** A mean is taken out if it exceeds this multiple of the spread, and so lies well clear of 0. */
    private static final double LARGE_MEAN = 0.75;

    private final OpenSystem system;
    private final double start;
    private final double duration;
    private final List<Double> means;
    private final List<String> notes;

    private Restatement(OpenSystem system, double start, double duration, List<Double> means, List<String> notes) {
        this.system = system;
        this.start = start;
        this.duration = duration;
        this.means = means;
        this.notes = notes;
    }

    /** Returns the restatement that changes nothing. */
    public static Restatement none(OpenSystem system) {
        return new Restatement(system, 0, 0, List.of(), List.of());
    }

    /**
     * Restates a system for one run.
     *
     * @param dear whether a bath has modes enough that merging it repays a result whose baths are not the user's
     */
    public static Restatement of(OpenSystem given, double start, double duration, Predicate<Bath> dear) {
        List<Bath> baths = new ArrayList<>();
        List<Integer> origins = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (int b = 0; b < given.baths().size(); b++) {
            Bath bath = given.baths().get(b).toBuilder().counterTerm(false).build();
            int into = merge(baths, bath, dear);
            if (into < 0) {
                baths.add(bath);
                origins.add(b);
            } else {
                notes.add(
                        Checks.format("bath %d is merged into bath %d, which leaves ρ as it is", b, origins.get(into)));
            }
        }
        List<Double> means = new ArrayList<>();
        for (int b = 0; b < baths.size(); b++) {
            means.add(mean(baths.get(b), given.units().angularFrequency(duration)));
            if (means.get(b) != 0) {
                notes.add(Checks.format(
                        "the mean %.4g of the coupling of bath %d acts as a drive from t = %s on",
                        means.get(b), origins.get(b), start));
            }
        }
        if (notes.isEmpty()) {
            return none(given);
        }
        OpenSystem plain = given.withBaths(baths).toBuilder()
                .hamiltonian(given.hamiltonian())
                .build();
        return new Restatement(plain, start, duration, List.copyOf(means), List.copyOf(notes));
    }

    /** Merges a bath into one of a list, and returns its index, or −1 if none matches. */
    private static int merge(List<Bath> baths, Bath bath, Predicate<Bath> dear) {
        for (int b = 0; b < baths.size(); b++) {
            Bath other = baths.get(b);
            boolean equal = !bath.explicit()
                    && !other.explicit()
                    && bath.beta() == other.beta()
                    && bath.spectralDensity().equals(other.spectralDensity());
            OptionalDouble slope = equal ? slope(other.coupling(), bath.coupling()) : OptionalDouble.empty();
            if (slope.isPresent() && dear.test(other)) {
                double a = slope.getAsDouble();
                ZMatrixRMaj sum = Matrices.plus(other.coupling(), a, bath.coupling());
                baths.set(
                        b,
                        other.toBuilder()
                                .coupling(Operators.scale(1 / Math.hypot(1, a), sum))
                                .build());
                return b;
            }
        }
        return -1;
    }

    /** Returns the a with second = a × first + b, if there is one. */
    private static OptionalDouble slope(ZMatrixRMaj first, ZMatrixRMaj second) {
        ZMatrixRMaj x = less(first, first.getReal(0, 0));
        ZMatrixRMaj y = less(second, second.getReal(0, 0));
        double overlap = 0;
        double square = 0;
        for (int i = 0; i < x.getDataLength(); i++) {
            overlap += x.data[i] * y.data[i];
            square += x.data[i] * x.data[i];
        }
        double a = overlap / square;
        return square > 0 && Matrices.largest(Matrices.plus(y, -a, x)) <= ROUNDING * Matrices.largest(y)
                ? OptionalDouble.of(a)
                : OptionalDouble.empty();
    }

    private static ZMatrixRMaj less(ZMatrixRMaj operator, double number) {
        return Matrices.plus(operator, -number, Operators.identity(operator.numRows));
    }

    /** Returns the middle of the eigenvalues of Q if it is large, and its force turns a phase by a radian; else 0. */
    private static double mean(Bath bath, double time) {
        double[] values = Operators.eigenvalues(bath.coupling());
        double spread = values[values.length - 1] - values[0];
        double mean = (values[values.length - 1] + values[0]) / 2;
        double phase = 2 * Math.abs(mean * bath.spectralDensity().reorganizationEnergy()) * spread * time;
        return Math.abs(mean) > LARGE_MEAN * spread && phase > 1 ? mean : 0;
    }

    /** Returns the system whose baths are to be fitted. Their couplings still have their means. */
    public OpenSystem system() {
        return system;
    }

    /** Returns what was changed, in words. */
    public List<String> notes() {
        return notes;
    }

    /** Takes the means out of {@link #system()}, once the decompositions of its baths are set. */
    public OpenSystem centred(OpenSystem fitted) {
        OpenSystem.Builder driven = fitted.toBuilder();
        List<Bath> baths = new ArrayList<>(fitted.baths());
        for (int b = 0; b < means.size(); b++) {
            if (means.get(b) != 0) {
                ZMatrixRMaj coupling = less(baths.get(b).coupling(), means.get(b));
                baths.set(b, baths.get(b).toBuilder().coupling(coupling).build());
                Displacement force = new Displacement(baths.get(b).expand(fitted.systemFrequencies()[b]));
                Pulse pulse = Pulse.of(time -> force.at(fitted.units().angularFrequency(time - start)), duration);
                driven = driven.drive(coupling, pulse.amplitude(means.get(b)));
            }
        }
        return means.isEmpty() ? fitted : driven.build().withBaths(baths);
    }
}
