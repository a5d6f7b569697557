package org.heom4j.dynamics;

/** Receives the results of {@link Propagator#stream} as they come, so that a long run stores nothing. */
@FunctionalInterface
public interface StateObserver {
    /**
     * Takes the state at one output time, on the thread that called the propagator. An exception ends the run;
     * {@link StoppedException#of} then gives its state, from which a resumed run offers this output again.
     *
     * @param state the whole hierarchy, which is immutable and may be kept
     */
    void observe(HierarchyState state);
}
