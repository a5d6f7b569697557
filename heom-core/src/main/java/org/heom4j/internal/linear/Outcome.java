package org.heom4j.internal.linear;

/**
 * How a solve ended.
 *
 * @param status why it ended
 * @param error the preconditioned residual over the size of the solution, which estimates the relative error
 * @param iterations the products with the generator
 */
public record Outcome(Status status, double error, int iterations) {
    /** Why a solve ended. */
    public enum Status {
        CONVERGED,
        /** Rounding keeps the error above what is acceptable. */
        STALLED,
        /** The iterations are used up. */
        EXHAUSTED,
        CANCELLED,
        /** The filter wants more ADOs than fit in memory. */
        TOO_LARGE,
        /** The filter wants more tiers than a hierarchy can have. */
        TOO_DEEP
    }

    public boolean converged() {
        return status == Status.CONVERGED;
    }

    public Outcome endedBy(Status cause) {
        return new Outcome(cause, error, iterations);
    }

    public Outcome after(int earlierIterations) {
        return new Outcome(status, error, iterations + earlierIterations);
    }
}
