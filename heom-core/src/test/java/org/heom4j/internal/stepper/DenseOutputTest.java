package org.heom4j.internal.stepper;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.parallel.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both methods, at the ends of their steps and inside them, against the closed form of {@link Pairs}. */
class DenseOutputTest {
    private static final double END = 20;

    @SuppressWarnings("ArrayRecordComponent")
    private record Outcome(double error, long rightHandSides, double[] last) {}

    /** With {@code restarts}, every step gets a new stepper and a control made from the memory of the last. */
    private static Outcome solve(Pairs flow, double tolerance, boolean looks, boolean restarts) {
        try (Team team = new Workers(1, null).open()) {
            Stepper stepper = new Stepper(Scheme.EXPONENTIAL, flow, flow.exact(0), Kernels.plain(), team);
            StepControl control = StepControl.adaptive(tolerance, 0.01);
            int[] cells = {0, 11, 18};
            stepper.watch(cells);
            double error = 0;
            for (double time = 0; time < END; ) {
                if (restarts) {
                    stepper = new Stepper(Scheme.EXPONENTIAL, flow, stepper.state(), Kernels.plain(), team);
                    control = StepControl.adaptive(tolerance, 1).restore(control.memory());
                }
                double end = stepper.propose(control, time, END, Double.POSITIVE_INFINITY);
                if (!stepper.attempt(control, time, end)) {
                    continue;
                }
                stepper.accept(control);
                error = Math.max(error, distance(stepper.state(), flow.exact(end)));
                if (looks) {
                    double[] times = {time + 0.13 * (end - time), time + 0.8 * (end - time)};
                    double[][] states = new double[2][flow.tiling().length()];
                    stepper.statesAt(times, states);
                    for (int i = 0; i < times.length; i++) {
                        error = Math.max(error, distance(states[i], flow.exact(times[i])));
                        int at = flow.tiling().offset(cells[i + 1]);
                        assertThat(stepper.watchedAt(times[i])[at]).isEqualTo(states[i][at]);
                    }
                }
                time = end;
            }
            return new Outcome(error, stepper.rightHandSides(), stepper.state());
        }
    }

    private static double distance(double[] a, double[] b) {
        double largest = 0;
        for (int i = 0; i < a.length; i++) {
            largest = Math.max(largest, Math.abs(a[i] - b[i]));
        }
        return largest;
    }

    @Property(tries = 60, seed = "14")
    void theErrorIsWithinTenTolerancesAtAnyStiffness(
            @ForAll @DoubleRange(min = -2, max = 3.5) double logRate,
            @ForAll @DoubleRange(min = -2.5, max = 0) double logRelaxation,
            @ForAll @DoubleRange(min = -30, max = 30) double mu,
            @ForAll @DoubleRange(min = -7, max = -3) double logTolerance,
            @ForAll boolean constant) {
        double gamma = Math.pow(10, logRate);
        double g = Math.sqrt(Math.pow(10, logRelaxation) * (1 + gamma));
        double tolerance = Math.pow(10, logTolerance);
        assertThat(solve(new Pairs(2, g, gamma, mu, constant), tolerance, true, false).error)
                .isLessThan(10 * tolerance);
    }

    @Test
    void aConstantFlowTakesFarFewerRightHandSidesAndReachesRounding() {
        Outcome series = solve(new Pairs(5, 1, 0.5, 0, true), 1e-8, false, false);
        Outcome stages = solve(new Pairs(5, 1, 0.5, 0, false), 1e-8, false, false);
        assertThat(series.rightHandSides).isLessThan(stages.rightHandSides / 10);
        assertThat(solve(new Pairs(5, 1, 0.5, 0, true), 1e-14, true, false).error)
                .isLessThan(1e-13);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void neitherAFastRateNorAFastFrequencyLimitsTheStep(boolean constant) {
        for (Pairs flow : new Pairs[] {new Pairs(1, 1, 1e9, 0, constant), new Pairs(1, 1, 100, 1e4, constant)}) {
            Outcome outcome = solve(flow, 1e-5, false, false);
            assertThat(outcome.error).isLessThan(1e-4);
            assertThat(outcome.rightHandSides).isLessThan(20_000); // An explicit method needs 200,000 or more.
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 3000})
    void neitherLookingNorRestartingChangesABit(double gamma) {
        Pairs flow = new Pairs(2, 1, gamma, 3, true);
        double[] plain = solve(flow, 1e-4, false, false).last;
        assertThat(solve(flow, 1e-4, true, false).last).isEqualTo(plain);
        assertThat(solve(flow, 1e-4, false, true).last).isEqualTo(plain);
    }
}
