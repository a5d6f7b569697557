package org.heom4j.internal.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread and its helpers, sharing loops whose bodies may last microseconds or minutes.
 *
 * <p>The caller works too and waits only for items that a helper has already begun, so a busy executor cannot deadlock
 * it. A team opened inside another team's shared loop has no helpers, so nested work does not oversubscribe. Each worker
 * starts on its own stretch of the loop, which stays in its cache from one loop to the next, and then takes from the
 * others'. Helpers start at the first loop, and a loop allocates nothing.
 */
public final class Team implements AutoCloseable {
    /** The body of a loop. */
    @FunctionalInterface
    public interface Task {
        /** Runs one item. No two threads have the same {@code worker}, which is below {@link Team#size()}. */
        void run(int item, int worker);
    }

    private static final ThreadLocal<boolean[]> SHARING = ThreadLocal.withInitial(() -> new boolean[1]);
    private static final int SPINS = 4000;
    private static final int SHORT_NAPS = 200;
    private static final long LONG_NAP_NANOS = 1_000_000;

    /** Counters sit this far apart, on cache lines of their own. */
    private static final int PAD = 32;

    private final int size;
    private final @Nullable Executor executor;
    private final Thread caller = Thread.currentThread();
    private final boolean[] sharing = SHARING.get();
    private final List<Thread> started = new ArrayList<>();
    private final AtomicIntegerArray next;
    private final AtomicInteger inside = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** Odd while a loop is open. Writing it publishes {@link #task} and {@link #count}. */
    private final AtomicInteger round = new AtomicInteger();

    private volatile boolean closed;
    private boolean recruited;
    private Task task = (item, worker) -> {};
    private int count;

    Team(Workers workers) {
        size = sharing[0] ? 1 : workers.threads();
        executor = workers.executor();
        next = new AtomicIntegerArray(size * PAD);
    }

    public int size() {
        return size;
    }

    /** Whether the thread that opened the team has been interrupted; any worker may ask. */
    public boolean interrupted() {
        return caller.isInterrupted();
    }

    /** Runs items 0 to {@code items} − 1 and returns when all have ended. The first failure ends the loop. */
    public void forEach(int items, Task body) {
        if (size == 1 || items <= 1) {
            for (int item = 0; item < items; item++) {
                body.run(item, 0);
            }
            return;
        }
        task = body;
        count = items;
        for (int worker = 0; worker < size; worker++) {
            next.lazySet(worker * PAD, start(worker));
        }
        round.incrementAndGet();
        if (!recruited) {
            recruit();
        }
        boolean before = sharing[0];
        sharing[0] = true;
        work(0);
        sharing[0] = before;
        round.incrementAndGet();
        for (int waited = 0; inside.get() > 0; ) {
            waited = pause(waited);
        }
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
        }
    }

    private int start(int worker) {
        return (int) ((long) count * worker / size);
    }

    private void work(int worker) {
        try {
            for (int turn = 0; turn < size; turn++) {
                int owner = (worker + turn) % size;
                int end = start(owner + 1);
                int item;
                while (failure.get() == null && (item = next.getAndIncrement(owner * PAD)) < end) {
                    task.run(item, worker);
                }
            }
        } catch (Throwable thrown) {
            failure.compareAndSet(null, thrown);
        }
    }

    private void recruit() {
        recruited = true;
        for (int w = 1; w < size; w++) {
            int worker = w;
            if (executor == null) {
                Thread thread = new Thread(() -> help(worker), "heom4j-worker-" + worker);
                thread.setDaemon(true);
                started.add(thread);
                thread.start();
            } else {
                try {
                    executor.execute(() -> help(worker));
                } catch (RejectedExecutionException full) {
                    return; // The workers that we have take the rest.
                }
            }
        }
    }

    private void help(int worker) {
        Thread self = Thread.currentThread();
        if (self.equals(caller)) {
            return; // An executor that runs tasks in place gives no help.
        }
        boolean[] mine = SHARING.get();
        boolean before = mine[0];
        mine[0] = true;
        int done = 0;
        int waited = 0;
        while (!closed && !self.isInterrupted()) {
            int now = round.get();
            if (now == done || (now & 1) == 0) {
                waited = pause(waited);
                continue;
            }
            inside.incrementAndGet();
            if (round.get() == now) {
                work(worker);
            }
            inside.decrementAndGet();
            done = now;
            waited = 0;
        }
        mine[0] = before;
    }

    /** Spins, then takes short naps, then long ones, as a wait grows longer. */
    private static int pause(int waited) {
        if (waited < SPINS) {
            Thread.onSpinWait();
        } else if (waited < SPINS + SHORT_NAPS) {
            LockSupport.parkNanos(1);
        } else {
            LockSupport.parkNanos(LONG_NAP_NANOS);
            return waited;
        }
        return waited + 1;
    }

    @Override
    public void close() {
        closed = true;
        for (Thread thread : started) {
            LockSupport.unpark(thread);
            for (int waited = 0; thread.isAlive(); ) {
                waited = pause(waited);
            }
        }
    }
}
