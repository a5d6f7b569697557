package org.heom4j.dynamics;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.heom4j.dynamics.Converged.Source;

/**
 * One source of error: how to measure it, and how to reduce it.
 *
 * <p>A probe is a run that is finer in this source alone. If it differs from the result by d and has ρ times the
 * result's error, the result's error is at most d/(1 − ρ). Each knob takes a pessimistic ρ, and adds a floor for the case
 * that the probe happened to change nothing.
 */
abstract class Knob {
    /** The largest ρ. A source that converges more slowly than this is counted 10 times. */
    private static final double SLOWEST = 0.9;

    final Source source;

    /** The part of the tolerance that this source may take. The dearer it is to refine, the more it gets. */
    final double share;

    private Knob(Source source, double share) {
        this.source = source;
        this.share = share;
    }

    /** Returns the knobs of a search, in the order in which they are probed. */
    static List<Knob> all(BathFits fits, boolean filtered) {
        return List.of(new Step(), filtered ? new Threshold() : new Depth(), new Modes(fits));
    }

    /**
     * Returns what this source contributes at the levels.
     *
     * @param change the result's distance from a run at other levels
     * @param noise what the sources probed before contribute, which any probe may pick up
     */
    abstract double measure(Levels levels, ToDoubleFunction<Levels> change, double noise);

    /** Returns levels at which this source should be smaller by a factor below 1. */
    abstract Levels refine(Levels levels, double factor);

    private static double bound(double change, double ratio) {
        return change / (1 - Math.min(SLOWEST, ratio));
    }

    /** Output times can hold the steps below what the tolerance allows, so the probe's is far tighter. */
    private static final class Step extends Knob {
        /** Other steps also change what a far coarser filter drops, and that would be blamed on the step for ever. */
        private static final double FILTER_ABOVE = 2000;

        Step() {
            super(Source.STEP, 0.1);
        }

        @Override
        double measure(Levels levels, ToDoubleFunction<Levels> change, double noise) {
            Levels probe = levels.stepTimes(0.02);
            return bound(change.applyAsDouble(probe), 0.4) + 10 * probe.step();
        }

        @Override
        Levels refine(Levels levels, double factor) {
            Levels finer = levels.stepTimes(Math.min(0.3, factor));
            return finer.filter() > FILTER_ABOVE * finer.step()
                    ? finer.filterTimes(Math.max(factor, FILTER_ABOVE * finer.step() / finer.filter()))
                    : finer;
        }
    }

    private static final class Threshold extends Knob {
        /** Errors of the step that come near the threshold would keep useless ADOs alive. */
        private static final double STEP_BELOW = 0.01;

        Threshold() {
            super(Source.FILTER, 0.3);
        }

        @Override
        double measure(Levels levels, ToDoubleFunction<Levels> change, double noise) {
            Levels probe = levels.filterTimes(0.1);
            return bound(change.applyAsDouble(probe), 0.5) + 0.5 * probe.filter();
        }

        @Override
        Levels refine(Levels levels, double factor) {
            Levels finer = levels.filterTimes(Math.min(0.5, factor));
            return finer.stepTimes(Math.min(1, STEP_BELOW * finer.filter() / finer.step()));
        }
    }

    /** The error falls by anything from 1.1 to 100 with each tier, so ρ is measured from the tier before. */
    private static final class Depth extends Knob {
        private static final double FASTEST = 0.03;

        private double ratio = 0.3;

        Depth() {
            super(Source.DEPTH, 0.4);
        }

        @Override
        double measure(Levels levels, ToDoubleFunction<Levels> change, double noise) {
            Levels probe = levels.deeper(1);
            if (probe.equals(levels)) {
                return Double.POSITIVE_INFINITY;
            }
            double before = change.applyAsDouble(levels.deeper(-1));
            double after = Math.max(change.applyAsDouble(probe), FASTEST * before);
            ratio = after < before ? after / before : SLOWEST;
            return 1.5 * bound(after, Math.sqrt(ratio));
        }

        @Override
        Levels refine(Levels levels, double factor) {
            double tiers = Math.ceil(Math.log(factor) / Math.log(ratio));
            return levels.deeper((int) Math.min(tiers, 1 + levels.depth() / 4.0));
        }
    }

    /** The fits' own errors give ρ. They follow the result's error to within a factor of a few. */
    private static final class Modes extends Knob {
        private static final double PROBE = 0.2;

        private final BathFits fits;

        /** The result's change for a unit of the fits' error, at the round before. */
        private double sensitivity;

        Modes(BathFits fits) {
            super(Source.DECOMPOSITION, 0.6);
            this.fits = fits;
        }

        @Override
        double measure(Levels levels, ToDoubleFunction<Levels> change, double noise) {
            double error = fits.error(levels.modes());
            if (error == 0) {
                return 0;
            }
            List<Integer> finer = fits.allFiner(levels.modes(), PROBE);
            double ratio = fits.error(finer) / error;
            if (ratio > SLOWEST) {
                return Double.POSITIVE_INFINITY;
            }
            double moved = change.applyAsDouble(levels.withModes(finer));
            double expected = sensitivity * error;
            sensitivity = Double.isFinite(moved) ? Math.max(0, moved - noise) / error : sensitivity;
            return 1.3 * bound(Math.max(moved, 0.25 * expected), 2 * ratio);
        }

        @Override
        Levels refine(Levels levels, double factor) {
            return levels.withModes(fits.finer(levels.modes(), Math.min(0.7, factor)));
        }
    }
}
