package org.heom4j.internal.search;

import java.util.HashMap;
import java.util.Map;

/**
 * A source whose error falls by an unknown factor ρ with each rung, as that of a depth, a threshold or a rank does.
 *
 * <p>The last two rungs moved the result by d₂ and then by d₁. That gives ρ = d₁/d₂, and the rungs still to come add up
 * to d₁ρ/(1 − ρ). A rung can change little by chance, so neither d₁ nor ρ is believed below what the best rate allows.
 */
public final class Ladder implements Knob {
    /** The largest ρ. A source that converges more slowly than this is counted 9 times. */
    private static final double SLOWEST = 0.9;

    private static final double SAFETY = 1.5;

    /** A rung that moves the result by less than this part of the rung before has more likely paused than converged. */
    private static final double STANDSTILL = 0.01;

    /** An error that is counted even if no run differs. */
    @FunctionalInterface
    public interface Floor {
        double at(int rung, Probe probe);
    }

    /** How the rate changes from rung to rung. */
    private enum Manner {
        STEADY,
        ACCELERATING,
        ERRATIC
    }

    /** How far each rung moved the result, when that was last measured. */
    private final Map<Integer, Double> moves = new HashMap<>();

    private final double share;
    private final int top;
    private final double fastest;
    private final Floor floor;
    private final Manner manner;

    /**
     * Makes a ladder that starts on rung 2.
     *
     * @param top the highest rung
     * @param fastest the least ρ that is believed
     */
    public Ladder(double share, int top, double fastest, Floor floor) {
        this(share, top, fastest, floor, Manner.STEADY);
    }

    /** Makes a ladder of tiers, whose errors fall ever faster once they have begun to. */
    public static Ladder ofTiers(double share, int top, double fastest) {
        return new Ladder(share, top, fastest, (rung, probe) -> 0, Manner.ACCELERATING);
    }

    /** Makes a ladder whose rungs gain much and little by turns, so that a steep fall is averaged with the one before. */
    static Ladder erratic(double share, int top, double fastest, Floor floor) {
        return new Ladder(share, top, fastest, floor, Manner.ERRATIC);
    }

    private Ladder(double share, int top, double fastest, Floor floor, Manner manner) {
        this.manner = manner;
        this.share = share;
        this.top = top;
        this.fastest = fastest;
        this.floor = floor;
    }

    @Override
    public int first() {
        return 2;
    }

    @Override
    public double share() {
        return share;
    }

    @Override
    public double measure(int rung, Probe probe) {
        double before = probe.between(rung - 2, rung - 1);
        if (!Double.isFinite(before)) {
            return before;
        }
        moves.put(rung - 1, before);
        double earlier = moves.getOrDefault(rung - 2, 0.0);
        double last = probe.between(rung - 1, rung);
        if (manner == Manner.ACCELERATING && before < fastest * earlier && last < fastest * before) {
            // Two steep falls in a row are no chance.
            return SAFETY * Math.max(last, before * before / earlier) * fastest / (1 - fastest);
        }
        if (before < STANDSTILL * earlier) {
            before = fastest * earlier;
        }
        last = Math.max(last, fastest * before);
        double ratio = last < SLOWEST * before ? last / before : SLOWEST;
        if (manner == Manner.ERRATIC && earlier > 0) {
            ratio = Math.max(ratio, Math.sqrt(ratio * Math.min(SLOWEST, before / earlier)));
        }
        return SAFETY * last * ratio / (1 - ratio) + floor.at(rung, probe);
    }

    @Override
    public int refine(int rung, double factor) {
        return Math.min(top, rung + 1);
    }
}
