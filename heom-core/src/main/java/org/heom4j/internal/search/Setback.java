package org.heom4j.internal.search;

/** A run gave no result, but the search may go on. */
public final class Setback extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Kind {
        /** Finer settings may succeed. */
        FAILED,
        /** The method cannot do this problem. */
        UNFIT,
        /** The run outgrew the memory, as any finer one would. */
        TOO_LARGE,
        /** The run took longer than its turn, and may be tried again. */
        OVERDUE
    }

    private final Kind kind;

    public Setback(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
