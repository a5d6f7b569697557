package org.heom4j.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A long call ended before it had its answer. What it had computed is available from {@link #partial}. */
public final class StoppedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why a call stopped. */
    public enum Reason {
        /** The listener cancelled it, the caller's own code threw, or its thread was interrupted, whose flag stays set. */
        CANCELLED,
        /** The hierarchy does not fit in the memory budget. */
        MEMORY,
        /** The propagation became unstable. */
        DIVERGED,
        /** An iterative solve did not reach its tolerance, or the filter found no depth that is enough. */
        NOT_CONVERGED
    }

    /** Why the call stopped. */
    private final Reason reason;

    private final transient List<Object> partials;

    /**
     * Makes the exception.
     *
     * @param reason why the call stopped
     * @param message the cause and the remedy
     * @param partials what had been computed, at most one of each type
     */
    public StoppedException(Reason reason, String message, Object... partials) {
        super(message);
        this.reason = reason;
        this.partials = Arrays.asList(partials.clone());
    }

    /**
     * Finds what a run had computed, whatever ended it. An exception from your own observer, listener, pulse or
     * checkpointer reaches you unchanged, and carries the run's stop as a suppressed exception.
     *
     * @param thrown what a long call threw
     * @return that exception if it is a stop, or else the stop that it carries, if any
     */
    public static Optional<StoppedException> of(Throwable thrown) {
        if (thrown instanceof StoppedException stop) {
            return Optional.of(stop);
        }
        return Arrays.stream(thrown.getSuppressed())
                .filter(StoppedException.class::isInstance)
                .map(StoppedException.class::cast)
                .reduce((earlier, later) -> later);
    }

    /** Returns the same stop, as a call that was built on the stopped one reports it. */
    StoppedException holding(Object partial) {
        StoppedException outer = new StoppedException(reason, String.valueOf(getMessage()), partial);
        outer.setStackTrace(getStackTrace());
        return outer;
    }

    /** {@return why the call stopped} */
    public Reason reason() {
        return reason;
    }

    /**
     * Looks up what had been computed. Each long call documents the types that it leaves: a propagation leaves the
     * {@code Trajectory} so far and the last good {@code HierarchyState}.
     *
     * @param <T> the type wanted
     * @param type its class
     * @return the partial result of that type, if there is one and this exception has not been serialized
     */
    public <T> Optional<T> partial(Class<T> type) {
        return partials == null
                ? Optional.empty()
                : partials.stream().filter(type::isInstance).map(type::cast).findFirst();
    }
}
