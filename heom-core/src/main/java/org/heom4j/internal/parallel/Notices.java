package org.heom4j.internal.parallel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts what the jobs of one batch have to say, so that an ensemble's samples do not all repeat a warning. */
public final class Notices {
    private static final ThreadLocal<@Nullable Notices> CURRENT = new ThreadLocal<>();

    private final Map<String, Integer> counts = new ConcurrentHashMap<>();

    /** Runs a job of this batch on the calling thread. A batch within another counts with the outer one. */
    public <T> T during(Supplier<T> job) {
        if (CURRENT.get() != null) {
            return job.get();
        }
        CURRENT.set(this);
        try {
            return job.get();
        } finally {
            CURRENT.remove();
        }
    }

    /** Returns whether a topic comes up for one of the first so many times in its batch. Outside a batch it always does. */
    public static boolean amongFirst(int times, String topic) {
        Notices batch = CURRENT.get();
        return batch == null || batch.counts.merge(topic, 1, (count, one) -> Math.min(count, times) + one) <= times;
    }
}
