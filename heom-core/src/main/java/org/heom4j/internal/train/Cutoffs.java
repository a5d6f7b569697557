package org.heom4j.internal.train;

import java.util.Arrays;
import org.heom4j.operator.internal.Checks;

/**
 * Raises the cut-off of a site whose top tier has too much weight.
 *
 * <p>Weight that no upward link reads, such as that of a displaced mode under a population, may be read later, so it
 * counts too. But it counts only up to the tier that a displacement can fill. Beyond that it is an error of the cut-off
 * itself, which a nearly undamped mode magnifies the more the higher the cut-off is, and chasing it would never end.
 */
final class Cutoffs {
    private static final int MOST_LEVELS = 20_000;

    private final Chain chain;
    private final Algebra algebra;
    private final double threshold;

    Cutoffs(Chain chain, Algebra algebra, double threshold) {
        this.chain = chain;
        this.algebra = algebra;
        this.threshold = threshold;
    }

    /**
     * Returns how many levels a core needs, which is never fewer than it has.
     *
     * @param inner the environment on the system's side of the site
     * @param onRows whether that is the side of the core's rows
     */
    int levels(int site, Tensor core, Environment inner, boolean onRows) {
        int[] modes = chain.layout().sites()[site];
        if (modes.length == 0) {
            return core.levels;
        }
        int cutoff = Levels.cutoff(modes.length, core.levels);
        int top = Levels.count(modes.length, cutoff - 1);
        if (algebra.norm(core, top) <= threshold
                || (beyondDisplacement(site, cutoff) && read(site, core, top, inner, onRows) <= threshold)) {
            return core.levels;
        }
        int levels = Levels.count(modes.length, cutoff + 1 + cutoff / 10);
        if (levels > MOST_LEVELS) {
            throw new Breakdown(
                    Breakdown.Kind.BOTTOMLESS,
                    Checks.format(
                            "modes %s of the tensor train are still excited at a cut-off of %d; the coupling is too strong for"
                                    + " them, or the decomposition is unstable, so try another one",
                            Arrays.toString(modes), cutoff));
        }
        return levels;
    }

    /** A displacement α gives tier n the weight αⁿ/√n!. */
    private boolean beyondDisplacement(int site, int cutoff) {
        double displacement = chain.displacement(site);
        double weight = 1;
        for (int n = 1; n <= cutoff; n++) {
            weight *= displacement / Math.sqrt(n);
        }
        return cutoff > 2 && weight < threshold;
    }

    private double read(int site, Tensor core, int top, Environment inner, boolean onRows) {
        Tensor facing = onRows ? core.transposed() : core;
        return chain.readers(site)
                .mapToDouble(wire -> 2 * algebra.norm(algebra.times(facing, inner.wire(wire)), top))
                .max()
                .orElse(0);
    }
}
