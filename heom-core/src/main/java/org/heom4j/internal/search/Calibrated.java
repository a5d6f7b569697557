package org.heom4j.internal.search;

import java.util.function.IntToDoubleFunction;

/**
 * A source whose error is known beforehand up to a factor, as that of a fit is. Runs measure that factor, the
 * sensitivity.
 *
 * <p>Two runs can agree because both have lost what the result should keep. So no run counts unless the known error of
 * its rung is small enough for the result to follow it in proportion.
 */
public final class Calibrated implements Knob {
    /** The largest known error that a result is taken to follow in proportion. */
    private static final double LINEAR = 0.3;

    /** The known error tracks the result's only to within a factor of a few. */
    private static final double SAFETY = 2.5;

    /** How much of the sensitivity on the rung below is believed, if this rung shows less. */
    private static final double MEMORY = 0.5;

    /** A sensitivity holds for finer runs only if the other sources were below this when it was measured. */
    private static final double RESOLVED = 0.1;

    private static final int MOST_SKIPPED = 3;

    private final double share;
    private final IntToDoubleFunction known;
    private final double largestSensitivity;

    private int measuredOn = -1;
    private double measured;
    private double noise;

    /** The sensitivity that noise cannot explain, on the last rung measured and on the one before. */
    private double certain;

    private double earlier;

    /**
     * Makes the knob.
     *
     * @param known the error on each rung, where 1 means useless; it falls with each rung until the ladder ends, and
     *     stays the same from there on
     * @param largestSensitivity the most that the result can move for a unit of that error; infinite if unknown
     */
    public Calibrated(double share, IntToDoubleFunction known, double largestSensitivity) {
        this.share = share;
        this.known = known;
        this.largestSensitivity = largestSensitivity;
    }

    @Override
    public int first() {
        int rung = 0;
        while (known.applyAsDouble(rung) > LINEAR && rises(rung)) {
            rung++;
        }
        return rung;
    }

    private boolean rises(int rung) {
        return known.applyAsDouble(rung + 1) < known.applyAsDouble(rung);
    }

    @Override
    public double share() {
        return share;
    }

    @Override
    public double measure(int rung, Probe probe) {
        double error = known.applyAsDouble(rung);
        if (error == 0) {
            return 0;
        }
        double bound = largestSensitivity * error;
        if (bound <= probe.allowed() / 2 || rung == 0 || error > LINEAR) {
            return bound;
        }
        if (known.applyAsDouble(rung - 1) > LINEAR && (Double.isFinite(bound) || rises(rung))) {
            return bound;
        }
        if (rung != measuredOn || noise > RESOLVED || (measured > probe.allowed() / 2 && blurred(rung))) {
            calibrate(rung, probe);
        }
        return Math.min(bound, measured);
    }

    /** Returns whether the noise was a good part of the distance that was measured. */
    private boolean blurred(int rung) {
        return 3 * SAFETY * noise * known.applyAsDouble(rung) / fall(rung) > measured;
    }

    private double fall(int rung) {
        return known.applyAsDouble(rung - 1) - known.applyAsDouble(rung);
    }

    private void calibrate(int rung, Probe probe) {
        double moved = probe.between(rung - 1, rung);
        earlier = rung == measuredOn ? earlier : certain;
        measuredOn = rung;
        noise = probe.noise();
        certain = Double.isFinite(moved) ? Math.max(0, moved - noise) / fall(rung) : 0;
        measured = SAFETY * Math.max(moved / fall(rung), MEMORY * earlier) * known.applyAsDouble(rung);
    }

    @Override
    public int refine(int rung, double factor) {
        double goal = factor * known.applyAsDouble(rung);
        int next = rung;
        while (next < rung + MOST_SKIPPED && known.applyAsDouble(next) > goal && rises(next)) {
            next++;
        }
        return next;
    }
}
