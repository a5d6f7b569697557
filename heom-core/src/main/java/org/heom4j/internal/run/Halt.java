package org.heom4j.internal.run;

/** A run cannot go on. Its last good state is intact. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What went wrong. */
    public enum Kind {
        DIVERGED,
        OUT_OF_MEMORY,
        /** The filter reached the deepest tier there can be. */
        BOTTOMLESS
    }

    private final Kind kind;

    Halt(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    static Halt diverged(double time, String causeAndRemedy) {
        return new Halt(Kind.DIVERGED, "the propagation diverged at t = " + time + ": " + causeAndRemedy);
    }

    public Kind kind() {
        return kind;
    }
}
