package org.heom4j.internal.linear;

import java.util.concurrent.CancellationException;

/** Follows a solve, and can stop it. */
@FunctionalInterface
public interface Monitor {
    /** Takes the fraction done, which may fall back, and returns whether to go on. */
    boolean proceed(double fraction);

    /** Ends set-up work, which has nothing to keep, by a {@link CancellationException}. */
    default void poll() {
        if (!proceed(0)) {
            throw new CancellationException();
        }
    }
}
