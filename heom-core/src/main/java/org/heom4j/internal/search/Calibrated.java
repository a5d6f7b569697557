package org.heom4j.internal.search;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/**
 * A source whose error is known beforehand up to a factor, as that of a fit is. Runs measure that factor, the
 * sensitivity. It does not depend on the method, so the methods of a search can share this knob.
 *
 * <p>Two runs can agree because both have lost what the result should keep. So no run counts unless the known error of
 * its rung is small enough for the result to follow it in proportion.
 */
public final class Calibrated implements Knob {
    /** The largest known error that a result is taken to follow in proportion. */
    private static final double LINEAR = 0.3;

    /** The known error tracks the result's only to within a factor of a few. */
    private static final double SAFETY = 2;

    /** How much of the sensitivity on the rung below is believed, if this rung shows less. */
    private static final double MEMORY = 0.5;

    /** A sensitivity holds for finer runs only if the other sources were below this when it was measured. */
    private static final double RESOLVED = 0.1;

    /** A reading is taken again only if the noise has fallen to this part. */
    private static final double CLEARER = 0.7;

    private static final int MOST_SKIPPED = 3;

    private final double share;
    private final IntToDoubleFunction known;
    private final double largestSensitivity;

    /** How far the result moved from the rung below, and how much of that the other sources may have caused. */
    private record Reading(double moved, double noise) {
        boolean noisy() {
            return noise > moved / 3;
        }
    }

    private final NavigableMap<Integer, Reading> readings = new TreeMap<>();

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
        int rung = readings.isEmpty() ? 0 : readings.lastKey();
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
        if (bound <= probe.allowed() / 10 || rung == 0 || error > LINEAR) {
            return bound;
        }
        if (known.applyAsDouble(rung - 1) > LINEAR && (Double.isFinite(bound) || rises(rung))) {
            return bound;
        }
        Reading reading = readings.get(rung);
        if (reading == null || (probe.noise() < CLEARER * reading.noise() && blurred(rung, reading, bound, probe))) {
            double moved = probe.between(rung - 1, rung);
            // A distance that stays as it was while the noise falls owes nothing to it.
            boolean confirmed =
                    reading != null && probe.noise() < RESOLVED && Math.abs(moved - reading.moved()) < moved / 5;
            reading = new Reading(moved, confirmed ? 0 : Math.min(1, probe.noise()));
            readings.put(rung, reading);
        }
        return Math.min(bound, estimate(rung, reading));
    }

    /** Returns whether a reading was taken too early, or may owe to noise that the search goes on, or goes on with this knob. */
    private boolean blurred(int rung, Reading reading, double bound, Probe probe) {
        if (reading.noise() > RESOLVED || !Double.isFinite(reading.moved())) {
            return true;
        }
        double error = Math.min(bound, estimate(rung, reading));
        boolean decisive =
                probe.noise() < probe.tolerance() || error / probe.allowed() > probe.noise() / probe.tolerance();
        return decisive && error + probe.noise() > probe.tolerance() && reading.noisy();
    }

    private double estimate(int rung, Reading reading) {
        Map.Entry<Integer, Reading> lower = readings.lowerEntry(rung);
        double earlier = lower == null || !Double.isFinite(lower.getValue().moved())
                ? 0
                : (lower.getValue().moved() - lower.getValue().noise()) / fall(lower.getKey());
        return SAFETY * Math.max(reading.moved() / fall(rung), MEMORY * earlier) * known.applyAsDouble(rung);
    }

    private double fall(int rung) {
        return known.applyAsDouble(rung - 1) - known.applyAsDouble(rung);
    }

    @Override
    public boolean doubtful(int rung) {
        Reading reading = readings.get(rung);
        return reading != null && reading.noisy();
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
