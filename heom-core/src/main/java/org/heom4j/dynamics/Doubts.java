package org.heom4j.dynamics;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_ZDRM;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Expansion;
import org.heom4j.internal.parallel.Notices;
import org.heom4j.internal.search.Bandwidth;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;
import org.slf4j.LoggerFactory;

/** The warnings of a plain propagator about what it has not checked. Each is given once for a run or an ensemble. */
final class Doubts {
    /** The effects on ρ that are too large for a default. They are cautious: the error is mostly a few times less. */
    private static final double PADE_EFFECT = 0.07;

    private static final double FIT_EFFECT = 0.015;

    /** An eigenvalue of ρ below minus this is no rounding, and nothing that the default filter causes. */
    private static final double NEGATIVE = 1e-4;

    /** So many runs of an ensemble stand for all. */
    private static final int JUDGED = 8;

    private Doubts() {}

    /** Warns if the modes that a bath got by default are poor for a run of this duration. */
    static void beforeRun(OpenSystem system, List<Expansion> expansions, double duration) {
        if (duration <= 0 || system.baths().stream().allMatch(Bath::explicit) || !Notices.amongFirst(JUDGED, "run")) {
            return;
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
                warn(
                        "modes",
                        Checks.format(
                                "The default modes of bath %d (%s) are doubtful for a run of length %.4g: they may move ρ by"
                                        + " up to %.1g. Use Convergence.within(tolerance), or give the bath a finer"
                                        + " decomposition, such as Decomposition.fit(1e-4).resolution(%.2g).",
                                b, modes, duration, Math.min(1, effect), resolution));
                return;
            }
        }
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

    /**
     * Warns if a run that began in a state has left the states, at an output that it stored or at its end.
     *
     * @param error what each element is already said to be off by
     */
    static void afterRun(ZMatrixRMaj initial, Trajectory run, double error, Supplier<List<Expansion>> expansions) {
        boolean hermitian = Matrices.largest(Matrices.plus(initial, -1, Matrices.adjoint(initial)))
                <= 1e-12 * Matrices.largest(initial);
        double trace = Matrices.traceOfProduct(initial, Operators.identity(initial.numRows)).real;
        if (!hermitian || !(trace > 0 && Double.isFinite(error)) || !above(initial, -NEGATIVE * trace / 10)) {
            return;
        }
        double[] times = run.times();
        for (int i = 0; i <= times.length; i++) {
            ZMatrixRMaj state =
                    i < times.length ? run.state(i) : run.finalHierarchy().density();
            if (!above(state, -NEGATIVE * trace - state.numRows * error)) {
                double time = i < times.length ? times[i] : run.finalHierarchy().time();
                notAState(Checks.format("At t = %.6g, ρ", time), state, expansions.get());
                return;
            }
        }
    }

    /** Warns if a stationary ρ of trace 1 is not a state. */
    static void afterSolve(ZMatrixRMaj state, List<Expansion> expansions) {
        if (!above(state, -NEGATIVE)) {
            notAState("The steady ρ", state, expansions);
        }
    }

    private static void notAState(String subject, ZMatrixRMaj state, List<Expansion> expansions) {
        String cause = IntStream.range(0, expansions.size())
                .filter(b -> expansions.get(b).whiteNoise() < 0)
                .mapToObj(
                        b -> "The white noise of bath " + b + " is negative; give it more poles, or Decomposition.pade")
                .findFirst()
                .orElse("Use a deeper hierarchy or more modes, and check any exponents that you gave");
        ZMatrixRMaj hermitian = Operators.scale(0.5, Matrices.plus(state, 1, Matrices.adjoint(state)));
        warn(
                "state",
                Checks.format(
                        "%s has the eigenvalue %.2g, so it is not a state, and is off by at least that much. %s."
                                + " Convergence.within(tolerance) chooses what you leave unset.",
                        subject, Operators.eigenvalues(hermitian)[0], cause));
    }

    /** Returns whether all eigenvalues lie above a number. Cholesky's factorization tells that far sooner than they do. */
    private static boolean above(ZMatrixRMaj state, double least) {
        return DecompositionFactory_ZDRM.chol(state.numRows, true)
                .decompose(Matrices.plus(
                        Operators.scale(0.5, Matrices.plus(state, 1, Matrices.adjoint(state))),
                        -least,
                        Operators.identity(state.numRows)));
    }

    private static void warn(String topic, String message) {
        if (Notices.amongFirst(1, topic)) {
            LoggerFactory.getLogger(Propagator.class).warn("{}", message);
        }
    }
}
