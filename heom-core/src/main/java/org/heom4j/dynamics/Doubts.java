package org.heom4j.dynamics;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_ZDRM;
import org.heom4j.bath.Expansion;
import org.heom4j.internal.parallel.Notices;
import org.heom4j.internal.search.DefaultModes;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;
import org.slf4j.LoggerFactory;

/** The warnings of a plain propagator about what it has not checked. Each is given once for a run or an ensemble. */
final class Doubts {
    /** An eigenvalue of ρ below minus this is no rounding, and nothing that the default filter causes. */
    private static final double NEGATIVE = 1e-4;

    /** So many runs of an ensemble stand for all. */
    private static final int JUDGED = 8;

    private Doubts() {}

    /** Warns if the modes that a bath got by default are poor for a run of this duration. */
    static void beforeRun(OpenSystem system, List<Expansion> expansions, double duration) {
        if (Notices.amongFirst(JUDGED, "run")) {
            DefaultModes.doubt(system, expansions, duration)
                    .ifPresent(doubt -> warn(
                            "modes",
                            Checks.format(
                                    "The default modes of bath %d (%s) are doubtful for a run of length %.4g: they may move ρ by"
                                            + " up to %.1g. Use Convergence.within(tolerance), or %s.",
                                    doubt.bath(), doubt.modes(), duration, doubt.effect(), doubt.remedy())));
        }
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
