package org.heom4j.dynamics;

/** Receives the results of {@link Propagator#stream} as they come, so that a long run stores nothing. */
@FunctionalInterface
public interface StateObserver {
    /**
     * Takes the state at one output time, on the thread that called the propagator. An exception ends the run.
     *
     * @param state the whole hierarchy, which is immutable and may be kept
     */
    void observe(HierarchyState state);
}
