package org.heom4j.internal.generator;

/** A run cannot go on, for want of memory or because it diverged. Its last good state is intact. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean outOfMemory;

    private Halt(boolean outOfMemory, String message) {
        super(message);
        this.outOfMemory = outOfMemory;
    }

    static Halt diverged(double time, String causeAndRemedy) {
        return new Halt(false, "the propagation diverged at t = " + time + ": " + causeAndRemedy);
    }

    static Halt memory(String message) {
        return new Halt(true, message);
    }

    public boolean outOfMemory() {
        return outOfMemory;
    }
}
