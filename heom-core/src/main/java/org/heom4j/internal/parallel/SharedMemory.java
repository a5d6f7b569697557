package org.heom4j.internal.parallel;

import org.jspecify.annotations.Nullable;

/**
 * One memory budget for jobs that run side by side and know nothing of each other, such as an ensemble's samples. A job
 * holds the largest amount that it has claimed until it ends. One that finds no room is abandoned, to be run again
 * later, so that no result depends on what ran beside it.
 */
public final class SharedMemory {
    private static final ThreadLocal<@Nullable Share> CURRENT = new ThreadLocal<>();

    private final double budget;
    private double held;
    private int holders;

    public SharedMemory(double budget) {
        this.budget = budget;
    }

    /**
     * Announces that the calling thread's work is about to hold so many bytes in all. Call it after the work's own
     * budget has allowed them, and before they are allocated. It does nothing outside a share.
     *
     * @throws Crowded if other jobs leave no room
     */
    public static void claim(double bytes) {
        Share share = CURRENT.get();
        if (share != null) {
            share.grow(bytes);
        }
    }

    /** Starts a job on the calling thread. */
    public Share enter() {
        Share share = new Share(CURRENT.get());
        CURRENT.set(share);
        return share;
    }

    /** Abandons a job for which there is no room now. */
    public static final class Crowded extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Crowded() {
            super("the jobs running beside this one hold the memory that it needs; it will be run again");
        }
    }

    /** What one job holds. */
    public final class Share implements AutoCloseable {
        private final @Nullable Share outer;
        private double bytes;
        private boolean crowded;

        private Share(@Nullable Share outer) {
            this.outer = outer;
        }

        private void grow(double wanted) {
            if (outer != null) {
                outer.grow(wanted);
            }
            synchronized (SharedMemory.this) {
                if (wanted <= bytes) {
                    return;
                }
                int others = holders - (bytes > 0 ? 1 : 0);
                if (others > 0 && held - bytes + wanted > budget) {
                    crowded = true;
                    throw new Crowded();
                }
                held += wanted - bytes;
                holders = others + 1;
                bytes = wanted;
            }
        }

        /** Returns whether this job, or one that it is part of, was refused room, even if it caught the refusal. */
        public boolean crowded() {
            return crowded || (outer != null && outer.crowded());
        }

        @Override
        public void close() {
            synchronized (SharedMemory.this) {
                held -= bytes;
                holders -= bytes > 0 ? 1 : 0;
            }
            if (outer == null) {
                CURRENT.remove();
            } else {
                CURRENT.set(outer);
            }
        }
    }
}
