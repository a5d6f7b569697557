package org.heom4j.internal.parallel;

import java.util.concurrent.Executor;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * How many threads a call may use, and where they come from.
 *
 * @param threads the most threads at work, the caller's included
 * @param executor runs the helpers; without one, threads are started for the call and joined before it returns
 */
public record Workers(int threads, @Nullable Executor executor) {
    public Workers {
        Checks.inRange("threads", threads, 1, 4096);
    }

    /** One thread for each processor. */
    public static Workers all() {
        return new Workers(Runtime.getRuntime().availableProcessors(), null);
    }

    public Workers withThreads(int count) {
        return new Workers(count, executor);
    }

    public Workers withExecutor(Executor source) {
        return new Workers(threads, Checks.present("executor", source));
    }

    /** Opens a team, which the same thread must use and close. */
    public Team open() {
        return new Team(this);
    }
}
