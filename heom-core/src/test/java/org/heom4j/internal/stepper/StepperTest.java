package org.heom4j.internal.stepper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.parallel.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepperTest {
    private static final int LANES = 8;

    /** y′ = −rate·y + y·growth·cos t + source, in every lane. */
    private static final class Scalar implements Flow {
        private final double[] rates;
        private final double growth;
        private final double source;
        private double time;

        Scalar(double growth, double source, double... rates) {
            this.rates = rates;
            this.growth = growth;
            this.source = source;
        }

        @Override
        public Tiling tiling() {
            return new Tiling(LANES, new int[] {1}, new boolean[1]);
        }

        @Override
        public double[] rates() {
            return rates;
        }

        @Override
        public void prepare(double now) {
            time = now;
        }

        @Override
        public void slope(int tile, double[] y, double[] out, double[] explicit, double[] frequencies, int worker) {
            Arrays.setAll(out, i -> (growth * Math.cos(time) - explicit[i]) * y[i] + source);
        }
    }

    private static double[] solve(Scheme scheme, Flow equation, StepControl control) {
        double[] y = new double[LANES];
        Arrays.fill(y, 1);
        try (Team team = new Workers(1, null).open()) {
            Stepper stepper = new Stepper(scheme, equation, y, Kernels.plain(), team);
            for (double time = 0; time < 2; ) {
                double end = stepper.propose(control, time, 2, Double.POSITIVE_INFINITY);
                if (stepper.attempt(control, time, end)) {
                    stepper.accept(control);
                    time = end;
                }
            }
            return stepper.state();
        }
    }

    /** Two of the rates are close enough to share their weights. */
    private static double error(Scheme scheme, StepControl control) {
        double[] rates = {0, 0.1, 0.5, 1, 1.004, 1.5, 2, 3};
        double[] y = solve(scheme, new Scalar(2, 0, rates), control);
        double error = 0;
        for (int i = 0; i < LANES; i++) {
            error = Math.max(error, Math.abs(y[i] / Math.exp(2 * Math.sin(2) - 2 * rates[i]) - 1));
        }
        return error;
    }

    @ParameterizedTest
    @CsvSource({"RK4, 4", "EXPONENTIAL, 5"})
    void theErrorFallsWithTheSchemesOrder(Scheme scheme, int order) {
        double ratio = error(scheme, StepControl.fixed(0.02)) / error(scheme, StepControl.fixed(0.01));
        assertThat(Math.log(ratio) / Math.log(2)).isBetween(order - 0.2, order + 0.2);
    }

    @Test
    void dampingOfAnySpeedIsExactInOneStep() {
        double[] rates = {1e-9, 0.01, 0.26, 1, 1.1, 40, 1e4, 1e12};
        double[] y = solve(Scheme.EXPONENTIAL, new Scalar(0, 3, rates), StepControl.fixed(2));
        for (int i = 0; i < LANES; i++) {
            double exact = Math.exp(-2 * rates[i]) - 3 * Math.expm1(-2 * rates[i]) / rates[i];
            assertThat(Math.abs(y[i] / exact - 1)).isLessThan(1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource({"1e-6", "1e-9", "1e-12"})
    void theErrorFollowsTheTolerance(double tolerance) {
        assertThat(error(Scheme.EXPONENTIAL, StepControl.adaptive(tolerance, 1)))
                .isLessThan(10 * tolerance);
    }
}
