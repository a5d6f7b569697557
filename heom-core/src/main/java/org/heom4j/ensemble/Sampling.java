package org.heom4j.ensemble;

import java.util.concurrent.atomic.AtomicBoolean;
import org.heom4j.dynamics.ProgressListener;
import org.heom4j.internal.parallel.Team;
import org.heom4j.operator.internal.Checks;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run over a range of samples. Workers take the indices in turn, so the finished ones stay all but contiguous. */
final class Sampling {
    private static final Logger LOG = LoggerFactory.getLogger(Ensemble.class);
    private static final String TASK = "ensemble";

    private final Design design;
    private final SampleFunction function;
    private final ProgressListener listener;
    private final Team team;
    private final Tally tally;
    private final long end;
    private final long size;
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

    Sampling(
            Design design,
            SampleFunction function,
            long from,
            long to,
            Tally tally,
            ProgressListener listener,
            Team team) {
        this.design = design;
        this.function = function;
        this.listener = listener;
        this.team = team;
        this.tally = tally;
        next = from;
        end = to;
        size = to - from;
        done = tally.finishedIn(from, to);
    }

    /** Adds the samples that the tally lacks, and returns whether it now has them all. */
    boolean run() {
        listener.progress(TASK, (double) done / (double) size);
        team.forEach((int) Math.min(team.size(), size - done), (item, worker) -> work());
        return done == size;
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
        long index = tally.firstMissing(next);
        next = Math.min(index + 1, end);
        return index;
    }

    private void evaluate(long index) {
        double[] values;
        try {
            values = checked(function.apply(new Sample(design, index, nested)));
        } catch (Exception thrown) { // Other JVM languages throw checked exceptions undeclared.
            // A sample that was cut short has not failed: it stays missing, for a resumed run.
            if (!stopping() && !Thread.currentThread().isInterrupted()) {
                fail(new SampleFailure(new Sample(design, index, null), thrown.toString()), thrown);
            }
            return;
        }
        succeed(index, values);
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

    private synchronized void fail(SampleFailure failure, Exception thrown) {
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
