package org.heom4j.examples.accuracy;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.dynamics.Converged;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.Plan;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;

/**
 * A propagation, and its right answer.
 *
 * @param answer the state at each time, or nothing if it is unknown
 * @param uncertainty the answer's own error
 */
record Problem(
        OpenSystem system, ZMatrixRMaj initial, List<Double> times, List<ZMatrixRMaj> answer, double uncertainty) {
    /** A search and its seconds. The error is NaN if the answer is unknown. */
    record Attempt(Converged<Trajectory> run, double seconds, double error) {
        static final String HEADER = "tolerance  estimate     error  seconds  modes  method  outcome";

        String row(double tolerance) {
            Plan plan = run.propagator().explain();
            return String.format(
                    Locale.ROOT,
                    "%9.0e %9.1e %9s %8.2f %6d  %-6s  %s",
                    tolerance,
                    run.errorEstimate(),
                    Double.isNaN(error) ? "-" : String.format(Locale.ROOT, "%.1e", error),
                    seconds,
                    plan.modes(),
                    plan.tensorTrain().isPresent() ? "train" : plan.depth().isPresent() ? "depth" : "filter",
                    run.outcome());
        }
    }

    /** Returns the same propagation with a result in place of its answer. */
    Problem answeredBy(Converged<Trajectory> run) {
        List<ZMatrixRMaj> states =
                IntStream.range(0, times.size()).mapToObj(run.result()::state).toList();
        return new Problem(system, initial, times, states, run.errorEstimate());
    }

    Attempt solve(double tolerance, double seconds, int threads) {
        long start = System.nanoTime();
        Converged<Trajectory> run = Convergence.within(tolerance)
                .timeBudget(Duration.ofMillis(Math.round(1000 * seconds)))
                .threads(threads)
                .evolve(
                        system,
                        initial,
                        times.stream().mapToDouble(Double::doubleValue).toArray());
        return new Attempt(run, 1e-9 * (System.nanoTime() - start), error(run.result()));
    }

    double error(Trajectory result) {
        return error(result, answer);
    }

    static double error(Trajectory result, List<ZMatrixRMaj> answer) {
        return IntStream.range(0, answer.size())
                .mapToObj(i -> Operators.sum(result.state(i), Operators.scale(-1, answer.get(i))))
                .mapToDouble(CommonOps_ZDRM::elementMaxAbs)
                .max()
                .orElse(Double.NaN);
    }
}
