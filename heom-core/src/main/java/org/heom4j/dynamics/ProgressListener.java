package org.heom4j.dynamics;

/**
 * Follows a long call, and can cancel it. A call that is cancelled, or whose thread is interrupted, throws a
 * {@link StoppedException} that holds what it has computed.
 */
@FunctionalInterface
public interface ProgressListener {
    /** Ignores progress and never cancels. */
    ProgressListener NONE = (task, fraction) -> {};

    /**
     * Reports progress. One call never reports from two threads at once. Reports can be frequent, so return quickly.
     *
     * @param task what is running, in a few words; a call may run several tasks in turn
     * @param fraction how much of that task is done, from 0 to 1
     */
    void progress(String task, double fraction);

    /** {@return whether the call should stop; asked often, and from any of the call's threads} */
    default boolean cancelled() {
        return false;
    }
}
