package org.heom4j.internal.train;

/** Ends a sweep that cannot go on. The state from before its step is whole. */
public final class Breakdown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The cause. */
    public enum Kind {
        /** No cut-off is high enough. */
        BOTTOMLESS,
        DIVERGED
    }

    private final Kind kind;

    Breakdown(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    /** Returns a norm, unless it is past all sense. */
    static double finite(double norm) {
        if (!(norm < 1e100)) {
            throw new Breakdown(Kind.DIVERGED, "the train grew without bound");
        }
        return norm;
    }
}
