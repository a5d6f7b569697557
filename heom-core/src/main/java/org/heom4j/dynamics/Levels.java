package org.heom4j.dynamics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.heom4j.internal.hierarchy.Hierarchy;

/**
 * How finely a trial resolves each source of error.
 *
 * @param modes for each bath, the modes allowed to its fit; 0 for one that is kept
 * @param depth the deepest tier, if there is no filter
 * @param filter the filter's threshold, or 0
 * @param step the integrator's tolerance
 */
record Levels(List<Integer> modes, int depth, double filter, double step) {
    private static final double TIGHTEST = 1e-14;

    boolean filtered() {
        return filter > 0;
    }

    Levels withModes(List<Integer> counts) {
        return new Levels(counts, depth, filter, step);
    }

    Levels deeper(int tiers) {
        return new Levels(modes, Math.min(Hierarchy.MOST_DEPTH, depth + tiers), filter, step);
    }

    Levels filterTimes(double factor) {
        return new Levels(modes, depth, tidy(filter * factor), step);
    }

    Levels stepTimes(double factor) {
        return new Levels(modes, depth, filter, tidy(step * factor));
    }

    /** Keeps two digits, since users read these settings and copy them. */
    private static double tidy(double value) {
        return BigDecimal.valueOf(Math.max(TIGHTEST, value))
                .round(new MathContext(2))
                .doubleValue();
    }
}
