package org.heom4j.internal.search;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Expansion;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;

/** Judges, without a run, the modes that baths got by default. */
public final class DefaultModes {
    /** The effects on ρ that are too large for a default. They are cautious: the error is mostly a few times less. */
    private static final double PADE_EFFECT = 0.07;

    private static final double FIT_EFFECT = 0.015;

    /** A bath whose modes may move ρ by so much, and the resolution that a better fit needs. */
    public record Doubt(int bath, Expansion modes, double effect, double resolution) {
        /** Returns a decomposition to use instead, as a user would write it. */
        public String remedy() {
            return Checks.format(
                    "give the bath a finer decomposition, such as Decomposition.fit(1e-4).resolution(%.2g)",
                    resolution);
        }
    }

    private DefaultModes() {}

    /** Returns the first bath whose default modes are poor for a run of this duration. */
    public static Optional<Doubt> doubt(OpenSystem system, List<Expansion> expansions, double duration) {
        if (duration <= 0 || system.baths().stream().allMatch(Bath::explicit)) {
            return Optional.empty();
        }
        double resolution = rounded(system.units().rate(duration));
        Decomposition.Fit judge = Decomposition.fitModes(0)
                .resolution(resolution)
                .bandwidth(rounded(Math.max(resolution, Bandwidth.of(system, duration))));
        Set<List<Object>> seen = new HashSet<>();
        for (int b = 0; b < expansions.size(); b++) {
            Bath bath = system.baths().get(b);
            Expansion modes = expansions.get(b);
            if (bath.explicit() || !seen.add(kind(bath, modes))) {
                continue;
            }
            double effect = judge.effectOnState(bath, modes);
            if (effect > (modes.order().isPresent() ? PADE_EFFECT : FIT_EFFECT)) {
                return Optional.of(new Doubt(b, modes, Math.min(1, effect), resolution));
            }
        }
        return Optional.empty();
    }

    private static List<Object> kind(Bath bath, Expansion modes) {
        ZMatrixRMaj q = bath.coupling();
        double square = Matrices.traceOfProduct(q, q).real;
        return List.of(bath.spectralDensity(), bath.beta(), modes.modes(), square, Matrices.largest(q));
    }

    /** Rounds to a power of 2^¼, so that the runs of a sweep share the quadratures that judge them. */
    private static double rounded(double energy) {
        return Math.pow(2, Math.rint(4 * Math.log(energy) / Math.log(2)) / 4);
    }
}
