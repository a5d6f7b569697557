package org.heom4j.ensemble;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.heom4j.dynamics.ProgressListener;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.internal.parallel.Notices;
import org.heom4j.internal.parallel.SharedMemory;
import org.heom4j.internal.parallel.Team;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run over a range of samples. Workers take the indices in turn, so the finished ones stay all but contiguous. */
final class Sampling {
    private static final Logger LOG = LoggerFactory.getLogger(Ensemble.class);
    private static final String TASK = "ensemble";
    private static final int MOST_CAUSES = 20;

    private final Design design;
    private final SampleFunction function;
    private final ProgressListener listener;
    private final Team team;
    private final Tally tally;
    private final SharedMemory memory;
    private final long from;
    private final long end;
    private final long size;
    private final Notices notices = new Notices();
    private final AtomicBoolean stopped = new AtomicBoolean();
    private final ProgressListener nested = new ProgressListener() {
        @Override
        public void progress(String task, double fraction) {}

        @Override
        public boolean cancelled() {
            return stopping();
        }
    };

    private long next;
    private long done;
    private boolean warned;

    /** How many samples of this round found no room, and what the last of them reported. */
    private int crowded;

    private String shortage = "";

    /** Why some samples are still missing. */
    record Stop(Reason reason, String cause) {}

    Sampling(
            Design design,
            SampleFunction function,
            long from,
            long to,
            Tally tally,
            ProgressListener listener,
            Team team,
            SharedMemory memory) {
        this.design = design;
        this.function = function;
        this.listener = listener;
        this.team = team;
        this.tally = tally;
        this.memory = memory;
        this.from = from;
        end = to;
        size = to - from;
        done = tally.finishedIn(from, to);
    }

    /** Adds the samples that the tally lacks. A sample that finds no room ends the round; the next has fewer at once. */
    Optional<Stop> run() {
        listener.progress(TASK, (double) done / (double) size);
        for (int abreast = team.size(); done < size; abreast = Math.max(1, abreast - crowded)) {
            abreast = (int) Math.min(abreast, size - done);
            next = from;
            crowded = 0;
            team.forEach(abreast, (item, worker) -> work());
            if (crowded == 0 || stopping()) {
                break;
            }
            if (abreast == 1) {
                return Optional.of(new Stop(Reason.MEMORY, "because " + shortage));
            }
            LOG.info("There is no room for {} samples at once, so the ensemble goes on with fewer.", abreast);
        }
        return done == size ? Optional.empty() : Optional.of(new Stop(Reason.CANCELLED, "on request"));
    }

    private void work() {
        try {
            // An executor that is shutting down interrupts its own thread; the other workers then take the rest.
            for (long index; !stopping() && !Thread.currentThread().isInterrupted() && (index = take()) < end; ) {
                evaluate(index);
            }
        } catch (RuntimeException | Error fatal) {
            stopped.set(true);
            throw fatal;
        }
    }

    private boolean stopping() {
        if (team.interrupted() || listener.cancelled()) {
            stopped.set(true);
        }
        return stopped.get();
    }

    private synchronized long take() {
        long index = crowded > 0 ? end : tally.firstMissing(next);
        next = Math.min(index + 1, end);
        return index;
    }

    private void evaluate(long index) {
        double[] values = null;
        Throwable thrown = null;
        SharedMemory.Share share = memory.enter();
        try (share) {
            values = checked(notices.during(() -> function.apply(new Sample(design, index, nested))));
        } catch (Exception | OutOfMemoryError caught) { // Other JVM languages throw checked exceptions undeclared.
            thrown = caught;
        }
        if (share.crowded() || lacksMemory(thrown)) {
            putBack(index, thrown);
        } else if (values != null) {
            succeed(index, values);
        } else if (!stopping() && !Thread.currentThread().isInterrupted()) {
            // A sample that was cut short has not failed: it stays missing, for a resumed run.
            fail(new SampleFailure(new Sample(design, index, null), String.valueOf(thrown)), thrown);
        }
    }

    /** The function may have wrapped the cause, as a future does. */
    private static boolean lacksMemory(@Nullable Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .anyMatch(cause -> cause instanceof OutOfMemoryError
                        || (cause instanceof StoppedException stop && stop.reason() == Reason.MEMORY));
    }

    private synchronized void putBack(long index, @Nullable Throwable thrown) {
        crowded++;
        shortage = new Sample(design, index, null) + " ran out of memory (" + thrown + ")";
    }

    private double[] checked(double[] values) {
        if (Checks.present("the function's result", values).length != design.length()) {
            throw new IllegalArgumentException(Checks.format(
                    "the function returned %d values, but the ensemble's length is %d; make them equal",
                    values.length, design.length()));
        }
        return Checks.finite("result", values);
    }

    private synchronized void succeed(long index, double[] values) {
        tally.add(index, design.pointOf(index), values);
        advance();
    }

    private synchronized void fail(SampleFailure failure, @Nullable Throwable thrown) {
        if (warned) {
            LOG.debug("{}", failure, thrown);
        } else {
            LOG.warn("{}. It is left out; the result's failures() lists it and any others.", failure);
            warned = true;
        }
        tally.add(failure);
        advance();
    }

    private void advance() {
        done++;
        listener.progress(TASK, (double) done / (double) size);
    }
}
