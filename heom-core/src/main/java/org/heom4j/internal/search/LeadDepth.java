package org.heom4j.internal.search;

/**
 * The depth in the leads' modes, which is the rung plus one.
 *
 * <p>Tier 2 broadens the levels, and tiers 3 and 4 bring in how two electrons tunnel together. So the step from 3 to 4 can
 * be half that from 2 to 3, however large the one before was, and only from there on do the steps fall geometrically.
 */
public final class LeadDepth implements Knob {
    private static final double SHARE = 1.5;
    private static final int DEEPEST = 16;
    private static final double FASTEST = 0.08;

    /** The rung of depth 3, which errs by up to its own step, and by this part of the step before. */
    private static final int THIRD = 2;

    private static final double BY_CHANCE = 0.02;

    private final Ladder ladder = new Ladder(SHARE, DEEPEST - 1, FASTEST, (rung, probe) -> 0);

    /** Returns the depth on a rung. */
    public static int depth(int rung) {
        return rung + 1;
    }

    @Override
    public int first() {
        return THIRD;
    }

    @Override
    public double share() {
        return SHARE;
    }

    @Override
    public double measure(int rung, Probe probe) {
        double geometric = ladder.measure(rung, probe);
        return rung > THIRD ? geometric : Math.max(geometric, probe.between(1, 2) + BY_CHANCE * probe.between(0, 1));
    }

    @Override
    public int refine(int rung, double factor) {
        return ladder.refine(rung, factor);
    }
}
