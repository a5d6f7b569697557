package org.heom4j.internal.search;

import java.util.function.IntToDoubleFunction;

/**
 * The error that the filter leaves. Its budget falls by √10 with each rung, and meets the tolerance on the way.
 *
 * <p>A hierarchy of many modes changes with each rung. One of few modes can stay the same for several, and runs that
 * agree for that reason are no evidence. Such a run is compared with one whose budget is below what it leaked.
 */
public final class FilterLadder implements Knob {
    private static final double COARSEST = 0.33;
    private static final int TOP = 24;
    private static final double SHARE = 0.5;

    /** The error is not believed to fall faster than the budget. */
    private static final double FASTEST = 0.33;

    /** So much of the budget is counted even if no run differs, for many modes. */
    private static final double UNSEEN = 0.05;

    /** For few modes: of a budget above the tolerance, of one within it, and of the leak that the filter saw. */
    private static final double FEW_ABOVE = 0.33;

    private static final double FEW_WITHIN = 0.013;
    private static final double FEW_LEAKED = 0.08;

    /** A hierarchy that leaks less than this part of the tolerance is complete. */
    private static final double COMPLETE = 1e-4;

    /** A rung that adds fewer ADOs than this has left the hierarchy as it was. */
    private static final int HANDFUL = 4;

    /** A long step may overdraw the budget a few times, so the finer run's budget is this far below the leak. */
    private static final double OVERDRAWN = 6;

    /** The finer run has an error of its own. */
    private static final double SAFETY = 1.3;

    private final double tolerance;
    private final boolean fewModes;
    private final IntToDoubleFunction budget;
    private final Ladder ladder;

    /** The rung of the last such comparison. All rungs below it are compared with it too. */
    private int ahead;

    public FilterLadder(double tolerance, boolean fewModes) {
        this.tolerance = tolerance;
        this.fewModes = fewModes;
        ladder = fewModes
                ? Ladder.erratic(SHARE, TOP, FASTEST, this::unseen)
                : new Ladder(SHARE, TOP, FASTEST, this::unseen);
        double above = Math.floor(2 * Math.log10(COARSEST / tolerance));
        budget = rung -> tolerance * Math.pow(10, (above - rung) / 2);
    }

    /** Returns the error at which the filter aims on a rung. */
    public double budget(int rung) {
        return budget.applyAsDouble(rung);
    }

    @Override
    public int first() {
        return ladder.first();
    }

    @Override
    public double share() {
        return ladder.share();
    }

    @Override
    public double measure(int rung, Probe probe) {
        double fromBelow = ladder.measure(rung, probe);
        double used = probe.usedShare();
        if (!(fromBelow <= tolerance) || used * budget(rung) < COMPLETE * tolerance) {
            return fromBelow;
        }
        if (ahead <= rung && probe.gained(rung - 1, rung) < HANDFUL) {
            ahead = Math.min(TOP, rung + (int) Math.ceil(2 * Math.log10(OVERDRAWN / Math.min(1, used))));
        }
        return ahead > rung ? Math.max(fromBelow, SAFETY * probe.between(rung, ahead)) : fromBelow;
    }

    private double unseen(int rung, Probe probe) {
        double allowed = budget(rung);
        double leaked = probe.usedShare() * allowed;
        if (!fewModes) {
            return UNSEEN * allowed;
        }
        return allowed > tolerance
                ? Math.min(FEW_ABOVE * allowed, Math.max(tolerance, leaked))
                : Math.max(FEW_WITHIN * allowed, FEW_LEAKED * leaked);
    }

    @Override
    public int refine(int rung, double factor) {
        return ladder.refine(rung, factor);
    }
}
