package org.heom4j.internal.run;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;

/**
 * The results that a run has delivered so far. Nobody modifies them.
 *
 * @param delivered how many output times are behind the run
 * @param times the latest of those times for which a state is stored; none if the run streams
 * @param states the reduced states there, in the user's basis
 */
public record History(int delivered, List<Double> times, List<ZMatrixRMaj> states) {
    public static final History NONE = new History(0, List.of(), List.of());

    /** Throws unless a run through these output times has this history when it reaches the given time. */
    public void requirePrefixOf(double[] all, double now) {
        boolean fits = delivered <= all.length
                && (delivered == 0 || all[delivered - 1] <= now)
                && (delivered == all.length || all[delivered] >= now);
        for (int i = 0; fits && i < times.size(); i++) {
            fits = times.get(i) == all[delivered - times.size() + i];
        }
        if (!fits) {
            throw new IllegalArgumentException("the checkpoint was made at t = " + now + " after " + delivered
                    + " output times, which times does not match; give the output times of the whole run");
        }
    }
}
