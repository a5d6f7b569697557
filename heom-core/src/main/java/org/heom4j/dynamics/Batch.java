package org.heom4j.dynamics;

import java.util.concurrent.atomic.AtomicReference;
import org.heom4j.internal.parallel.Team;
import org.jspecify.annotations.Nullable;

/** Independent jobs that run side by side as far as the memory budget allows, and report as one task. */
final class Batch {
    @FunctionalInterface
    interface Job {
        /** Runs one job, which reports to its own listener and may hold so many bytes. */
        void run(int item, ProgressListener listener, double bytes);
    }

    private final Propagator propagator;
    private final String task;
    private final double[] fractions;
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
    private double done;

    Batch(Propagator propagator, String task, int jobs) {
        this.propagator = propagator;
        this.task = task;
        fractions = new double[jobs];
    }

    /** Runs every job. The first failure cancels the others, and is thrown once they have ended. */
    void run(double bytesEach, Job job) {
        double budget = (double) propagator.explain().recipe().memoryBudget();
        int threads = propagator.workers().threads();
        // With room or jobs for only some of the threads, it is better to share each job among them all.
        int abreast = Math.min(fractions.length, budget / bytesEach) >= threads ? threads : 1;
        try (Team team = propagator.workers().withThreads(abreast).open()) {
            team.forEach(fractions.length, (item, worker) -> {
                try {
                    if (failure.get() == null) {
                        job.run(item, listener(item, team), budget / team.size());
                        report(item, 1);
                    }
                } catch (RuntimeException thrown) {
                    failure.compareAndSet(null, thrown);
                }
            });
        }
        RuntimeException first = failure.get();
        if (first != null) {
            throw first;
        }
        propagator.listener().progress(task, 1);
    }

    private ProgressListener listener(int item, Team team) {
        return new ProgressListener() {
            @Override
            public void progress(String unused, double fraction) {
                report(item, fraction);
            }

            @Override
            public boolean cancelled() {
                return failure.get() != null
                        || team.interrupted()
                        || propagator.listener().cancelled();
            }
        };
    }

    private synchronized void report(int item, double fraction) {
        if (fraction > fractions[item]) {
            done += fraction - fractions[item];
            fractions[item] = fraction;
            propagator.listener().progress(task, Math.min(1, done / fractions.length));
        }
    }
}
