package org.heom4j.internal.run;

import java.util.function.BooleanSupplier;
import org.ejml.data.ZMatrixRMaj;

/**
 * A run as its driver sees it. After a step it knows the state at the new {@link #time}, and at the output times that the
 * step has passed.
 */
public interface Course {
    /** Tells the run all its output times, which it must not modify, and how to learn that it is to stop. */
    default void begin(double[] outputs, BooleanSupplier cancelled) {}

    double time();

    /**
     * Tries one step. The step may be refused, and the time is then unchanged.
     *
     * @param next the next output time, where a method without an interpolant must stop
     * @param last the last one, where every method stops
     * @throws Halt if the run diverges or outgrows its memory
     */
    void step(double next, double last);

    /** Returns the reduced state in the working basis. */
    ZMatrixRMaj densityAt(double at);

    /**
     * Returns the whole state, with all that is needed to resume from it.
     *
     * @param over whether no step will follow, so that the state need not be copied
     */
    Snapshot snapshotAt(double at, Model model, History history, boolean over);

    /** Says that no call will follow, and that the run's team is about to close. */
    default void end() {}

    long rightHandSides();

    int peakAdos();

    /** Returns the largest share of its budget that a filter has used in any step. */
    default double peakLeak() {
        return 1;
    }
}
