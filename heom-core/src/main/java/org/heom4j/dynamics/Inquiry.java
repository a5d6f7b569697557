package org.heom4j.dynamics;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heom4j.dynamics.Converged.Outcome;
import org.heom4j.dynamics.Converged.Source;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.internal.search.Finding;
import org.heom4j.internal.search.Knob;
import org.heom4j.internal.search.Method;
import org.heom4j.internal.search.Search;
import org.heom4j.internal.search.Setback;
import org.heom4j.system.OpenSystem;
import org.slf4j.LoggerFactory;

/** One call of {@link Convergence}: it runs the trials that a {@link Search} asks for, within the user's budgets. */
final class Inquiry<R> {
    private final Convergence settings;
    private final Convergence.Calculation<R> calculation;
    private final Watch watch = new Watch();
    private final Environment environment;
    private List<Approach> approaches = List.of();
    private Search<R> search = new Search<>(List.of(), 1, 0, watch::seconds);

    Inquiry(Convergence settings, OpenSystem system, Convergence.Calculation<R> calculation) {
        this.settings = settings;
        this.calculation = calculation;
        environment = new Environment(system, calculation, settings.tolerance, watch::poll);
    }

    Converged<R> complete() {
        Converged<R> found;
        try {
            approaches = Approach.all(environment, calculation, settings.tolerance);
            search = new Search<>(
                    approaches.stream().map(Trials::new).toList(),
                    settings.tolerance,
                    approaches.get(0).headStart(),
                    watch::seconds);
            while (search.open()) {
                watch.nextRound();
                search.round();
                watch.endRound();
            }
            found = ended();
        } catch (StoppedException stop) {
            found = after(stop);
        }
        if (!found.converged()) {
            LoggerFactory.getLogger(Convergence.class).warn("{}", found.verdict());
        }
        return found;
    }

    private Converged<R> ended() {
        if (search.converged()) {
            return report(Outcome.CONVERGED, Reason.NOT_CONVERGED, "");
        }
        Optional<Setback> setback = search.setback();
        String trouble = setback.map(Setback::getMessage).orElse("refining the hierarchy no longer helps");
        return setback.filter(stop -> stop.kind() == Setback.Kind.TOO_LARGE).isPresent()
                ? report(Outcome.OUT_OF_MEMORY, Reason.MEMORY, trouble)
                : report(Outcome.STALLED, Reason.DIVERGED, trouble);
    }

    private Converged<R> after(StoppedException stop) {
        if (watch.cancelledByUser()) {
            String trouble = "the search was cancelled";
            Object[] partials = search.best().stream()
                    .map(unused -> report(Outcome.CANCELLED, Reason.CANCELLED, trouble))
                    .toArray();
            throw new StoppedException(Reason.CANCELLED, trouble, partials);
        }
        if (watch.expired()) {
            return report(
                    Outcome.OUT_OF_TIME,
                    Reason.NOT_CONVERGED,
                    "the time budget ran out; allow more time, or a larger tolerance");
        }
        throw stop;
    }

    /** Returns the best result, or throws for the given reason if there is none. */
    private Converged<R> report(Outcome outcome, Reason reason, String trouble) {
        Finding<R> best = search.best()
                .orElseThrow(() -> new StoppedException(reason, "not even the coarsest run finished: " + trouble));
        Approach approach = approaches.get(best.method());
        Map<Source, Double> contributions = new EnumMap<>(Source.class);
        for (int k = 0; k < best.errors().size(); k++) {
            contributions.merge(
                    approach.controls().get(k).source(), best.errors().get(k), Double::sum);
        }
        if (best.ownError() != 0) {
            contributions.put(Source.CALCULATION, best.ownError());
        }
        Propagator.Builder builder = new Convergence.Trial(
                        settings, approach.settings(environment.system(), best.rungs()), settings.listener)
                .builder();
        return new Converged<>(
                best.result(),
                settings.tolerance,
                contributions,
                outcome,
                trouble,
                environment.kept(),
                environment.notes(),
                builder);
    }

    /** The trials of one approach. */
    private final class Trials implements Method<R> {
        private final Approach approach;

        Trials(Approach approach) {
            this.approach = approach;
        }

        @Override
        public List<Knob> knobs() {
            return approach.controls().stream().map(Control::knob).toList();
        }

        @Override
        public boolean lastResort() {
            return approach.lastResort();
        }

        @Override
        public double growth() {
            return approach.growth();
        }

        @Override
        public R run(List<Integer> rungs) {
            watch.poll();
            watch.nextRun();
            try {
                return calculation.run(
                        new Convergence.Trial(settings, approach.settings(environment.system(), rungs), watch));
            } catch (StoppedException stop) {
                throw setback(stop);
            } finally {
                watch.endRun();
            }
        }

        private RuntimeException setback(StoppedException stop) {
            String failure = "a trial failed (" + stop.getMessage() + ")";
            return switch (stop.reason()) {
                case MEMORY ->
                    new Setback(Setback.Kind.TOO_LARGE, "the memory budget ran out (" + stop.getMessage() + ")");
                case DIVERGED -> new Setback(Setback.Kind.FAILED, failure);
                case NOT_CONVERGED ->
                    new Setback(approach.filtered() ? Setback.Kind.UNFIT : Setback.Kind.FAILED, failure);
                default -> watch.stopped() || !watch.gaveWay ? stop : new Setback(Setback.Kind.OVERDUE, failure);
            };
        }

        @Override
        public double distance(R first, R second) {
            return calculation.distance(first, second);
        }

        @Override
        public double usedShare(R result) {
            return result instanceof Trajectory run ? run.peakLeak() : 1;
        }

        @Override
        public int size(R result) {
            return result instanceof Trajectory run ? run.peakAdos() : 0;
        }

        @Override
        public double ownError(R result) {
            return calculation.ownError(result);
        }
    }

    /** Turns the progress of runs into that of rounds, and cancels them when their time is spent. */
    private final class Watch implements ProgressListener {
        /** The first run of a round is its finest, and counts for this part of it; so does each of what is left. */
        private static final double FIRST_RUN = 0.6;

        private final long start = System.nanoTime();
        private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        private final long caller = Thread.currentThread().getId();
        private final boolean measured = threads.isThreadCpuTimeSupported() && threads.getThreadCpuTime(caller) >= 0;
        private String task = "";
        private int round;
        private long inRuns;
        private long runStart;
        private long runStartOnClock;
        private boolean running;
        private double fraction;
        private boolean gaveWay;
        private double left;
        private double done;
        private volatile boolean cancelled;

        /** Returns the seconds spent in finished runs, which leaves out the fits. */
        double seconds() {
            return 1e-9 * inRuns;
        }

        /** Returns the calling thread's nanoseconds on a processor, which other programs do not disturb, if they are known. */
        private long effort() {
            return measured ? threads.getThreadCpuTime(caller) : System.nanoTime();
        }

        void nextRound() {
            task = "convergence, round " + ++round;
            left = 1 / (1 - FIRST_RUN);
            done = 0;
        }

        void nextRun() {
            left *= 1 - FIRST_RUN;
            runStartOnClock = System.nanoTime();
            runStart = effort();
            running = true;
            fraction = 0;
            gaveWay = false;
        }

        void endRun() {
            inRuns += effort() - runStart;
            running = false;
        }

        void endRound() {
            settings.listener.progress(task, 1);
        }

        @Override
        public void progress(String ignored, double fraction) {
            this.fraction = fraction;
            done = Math.max(done, 1 - left * (1 - FIRST_RUN * fraction));
            settings.listener.progress(task, done);
        }

        @Override
        public boolean cancelled() {
            // To read the processor time is a system call, and it is never more than the time on the clock.
            gaveWay = gaveWay
                    || (running
                            && search.overdue(fraction, 1e-9 * (System.nanoTime() - runStartOnClock))
                            && search.overdue(fraction, 1e-9 * (effort() - runStart)));
            return stopped() || gaveWay;
        }

        boolean stopped() {
            if (settings.listener.cancelled()) {
                cancelled = true;
            }
            return cancelledByUser() || expired();
        }

        boolean cancelledByUser() {
            return cancelled || Thread.currentThread().isInterrupted();
        }

        boolean expired() {
            Duration budget = settings.timeBudget;
            return budget != null && Duration.ofNanos(System.nanoTime() - start).compareTo(budget) > 0;
        }

        void poll() {
            if (stopped()) {
                throw new StoppedException(Reason.CANCELLED, "the search was stopped");
            }
        }
    }
}
