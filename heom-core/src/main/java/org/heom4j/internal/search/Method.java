package org.heom4j.internal.search;

import java.util.List;

/**
 * One way to compute a result, with the knobs that set its accuracy.
 *
 * @param <R> the type of the result
 */
public interface Method<R> {
    /** Returns the knobs, in the order in which they are measured. */
    List<Knob> knobs();

    /** Returns whether this method is tried only after all others have failed. */
    boolean lastResort();

    /** Returns the power of the accuracy with which the cost of a run grows. */
    double growth();

    /** Computes the result with each knob on a rung, or throws a {@link Setback}. Anything else ends the search. */
    R run(List<Integer> rungs);

    double distance(R first, R second);

    /** Returns an error of the result that no knob refines. */
    double ownError(R result);

    /** Returns how much of the error that a run was allowed it has made, by its own count; 1 if that is unknown. */
    default double usedShare(R result) {
        return 1;
    }

    /** Returns the most ADOs that a run kept, or 0 if that is unknown. */
    default int size(R result) {
        return 0;
    }
}
