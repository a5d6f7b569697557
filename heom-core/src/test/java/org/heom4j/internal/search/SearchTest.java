package org.heom4j.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Methods whose error and cost are formulas, on a clock that only they advance. The right answer is 0. */
class SearchTest {
    private static final double TOLERANCE = 1e-4;

    private double now;
    private Search<Double> search;
    private double leastFraction;

    private final class Formula implements Method<Double> {
        private final List<Knob> knobs;
        private final IntToDoubleFunction value;
        private final IntToDoubleFunction seconds;

        Formula(Knob knob, IntToDoubleFunction value, IntToDoubleFunction seconds) {
            this.knobs = List.of(knob);
            this.value = value;
            this.seconds = seconds;
        }

        @Override
        public List<Knob> knobs() {
            return knobs;
        }

        @Override
        public boolean lastResort() {
            return false;
        }

        @Override
        public double growth() {
            return 1;
        }

        @Override
        public Double run(List<Integer> rungs) {
            double whole = seconds.applyAsDouble(rungs.get(0));
            for (double left = whole; left > 0; left -= 0.01) {
                now += Math.min(0.01, left);
                if (Objects.requireNonNull(search).overdue(Math.max(leastFraction, 1 - left / whole), whole - left)) {
                    throw new Setback(Setback.Kind.OVERDUE, "late");
                }
            }
            return value.applyAsDouble(rungs.get(0));
        }

        @Override
        public double distance(Double first, Double second) {
            return Math.abs(first - second);
        }

        @Override
        public double ownError(Double result) {
            return 0;
        }
    }

    private Formula thirds(IntToDoubleFunction seconds) {
        return new Formula(new Ladder(1, 40, 0.2, (rung, probe) -> 0), rung -> Math.pow(3, -rung), seconds);
    }

    private Finding<Double> complete(Formula... methods) {
        now = 0;
        search = new Search<>(List.of(methods), TOLERANCE, 1, () -> now);
        while (search.open()) {
            search.round();
        }
        Finding<Double> found = search.best().orElseThrow();
        assertThat(found.estimate()).isBetween(Math.abs(found.result()), TOLERANCE);
        return found;
    }

    @Test
    void aWholeSearchCostsLittleMoreThanItsLastRun() {
        Finding<Double> found = complete(thirds(rung -> 0.01 * Math.pow(2, rung)));
        assertThat(now).isLessThan(2 * 0.01 * Math.pow(2, found.rungs().get(0)));
    }

    @Test
    void theCheaperMethodWinsWhereverItStands() {
        IntToDoubleFunction cheap = rung -> 0.05 * Math.pow(2, rung);
        complete(thirds(cheap));
        double alone = now;
        for (IntToDoubleFunction dear : List.<IntToDoubleFunction>of(rung -> 0.01 * Math.pow(5, rung), rung -> 1e9)) {
            assertThat(complete(thirds(dear), thirds(cheap)).method()).isEqualTo(1);
            assertThat(now).isLessThan(1.6 * alone);
            assertThat(complete(thirds(cheap), thirds(dear)).method()).isZero();
            assertThat(now).isLessThan(1.6 * alone);
        }
    }

    @Test
    void aRunThatAlwaysSeemsNearlyDoneStillGivesWay() {
        leastFraction = 0.9;
        assertThat(complete(thirds(rung -> 1000), thirds(rung -> 0.01)).method())
                .isEqualTo(1);
        assertThat(now).isLessThan(10);
    }

    @Test
    void runsThatAgreeProveNothingWhileTheKnownErrorIsLarge() {
        IntToDoubleFunction known = rung -> 20 * Math.pow(2, -rung);
        IntToDoubleFunction saturating = rung -> Math.min(0.2, 0.4 * known.applyAsDouble(rung));
        complete(new Formula(new Calibrated(1, known, Double.POSITIVE_INFINITY), saturating, rung -> 0));
    }
}
