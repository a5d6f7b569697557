package org.heom4j.internal.search;

import java.util.function.IntToDoubleFunction;

/** The integrator's error, which its own control holds within a known multiple of its tolerance. */
public final class StepKnobs {
    private static final double MULTIPLE = 10;
    private static final double SHARE = 0.1;

    private StepKnobs() {}

    /** Returns a knob for a tolerance that another knob sets along with its own setting, and so probes with it. */
    public static Knob tiedTo(Knob leader, IntToDoubleFunction tolerance) {
        return new Tied(leader, tolerance);
    }

    /** Returns a knob for a tolerance that falls tenfold with each rung, and that is probed once on each. */
    public static Knob free(IntToDoubleFunction tolerance) {
        return new Free(tolerance);
    }

    private record Tied(Knob leader, IntToDoubleFunction tolerance) implements Knob {
        @Override
        public int first() {
            return 0;
        }

        @Override
        public double share() {
            return SHARE;
        }

        @Override
        public double measure(int rung, Probe probe) {
            return MULTIPLE * tolerance.applyAsDouble(probe.rungOf(leader));
        }

        @Override
        public int refine(int rung, double factor) {
            return rung;
        }
    }

    private static final class Free implements Knob {
        private final IntToDoubleFunction tolerance;
        private int measuredOn = -1;
        private double measured;

        Free(IntToDoubleFunction tolerance) {
            this.tolerance = tolerance;
        }

        @Override
        public int first() {
            return 1;
        }

        @Override
        public double share() {
            return SHARE;
        }

        @Override
        public double measure(int rung, Probe probe) {
            if (rung != measuredOn || measured > probe.allowed()) {
                measured = probe.between(rung - 1, rung) / 3;
                measuredOn = rung;
            }
            return Math.max(measured, MULTIPLE * tolerance.applyAsDouble(rung));
        }

        @Override
        public int refine(int rung, double factor) {
            return tolerance.applyAsDouble(rung + 1) < tolerance.applyAsDouble(rung) ? rung + 1 : rung;
        }
    }
}
