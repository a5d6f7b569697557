package org.heom4j.dynamics;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heom4j.dynamics.Converged.Outcome;
import org.heom4j.dynamics.Converged.Source;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.operator.internal.Checks;
import org.heom4j.system.OpenSystem;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One search for convergence. It starts coarse and gains about a digit in each round, so that the last round takes most
 * of the time, and a result with an estimate is at hand whenever a budget runs out.
 */
final class Search<R> {
    private static final Logger LOG = LoggerFactory.getLogger(Convergence.class);

    private static final int FIRST_DEPTH = 2;
    private static final double FIRST_FILTER = 1e-2;
    private static final double FIRST_STEP = 1e-4;

    /** The most that a round tries to gain overall, and from one source. */
    private static final double ROUND_GAIN = 0.08;

    private static final double SOURCE_GAIN = 0.03;

    /** A refinement aims this far below its share, since one that just misses costs a whole round. */
    private static final double MARGIN = 0.8;

    /** The refinement after a run that gave no number. */
    private static final double BLIND_GAIN = 0.3;

    /** The search ends after this many rounds in a row that do not lower the estimate. */
    private static final int PATIENCE = 6;

    private final Convergence settings;
    private final Convergence.Calculation<R> calculation;
    private final Watch watch = new Watch();
    private final BathFits fits;
    private List<Knob> knobs;

    /** Whether the filter has failed to close the hierarchy, which the search then truncates by depth. */
    private boolean filterFailed;

    /** The runs of this round, and of the one before. A run that diverged is empty. */
    private Map<Levels, Optional<R>> runs = new HashMap<>();

    private Map<Levels, Optional<R>> earlier = Map.of();
    private @Nullable Candidate<R> best;
    private String trouble = "refining the hierarchy no longer helps";

    private record Candidate<R>(R result, Levels levels, Map<Source, Double> contributions) {}

    Search(Convergence settings, OpenSystem system, Convergence.Calculation<R> calculation) {
        this.settings = settings;
        this.calculation = calculation;
        fits = new BathFits(system, Checks.nonNegative("the duration", calculation.duration()), watch::poll);
        knobs = Knob.all(fits, calculation.filters());
    }

    Converged<R> complete() {
        Converged<R> found;
        try {
            found = refine()
                    ? report(Outcome.CONVERGED, Reason.NOT_CONVERGED)
                    : report(Outcome.STALLED, Reason.DIVERGED);
        } catch (StoppedException stop) {
            found = after(stop);
        }
        if (!found.converged()) {
            LOG.warn("{}", found.verdict());
        }
        return found;
    }

    private Converged<R> after(StoppedException stop) {
        if (watch.cancelledByUser()) {
            trouble = "the search was cancelled";
            Object[] partials =
                    best == null ? new Object[0] : new Object[] {report(Outcome.CANCELLED, Reason.CANCELLED)};
            throw new StoppedException(Reason.CANCELLED, trouble, partials);
        }
        if (stop.reason() == Reason.MEMORY) {
            trouble = "the memory budget ran out (" + stop.getMessage() + ")";
            return report(Outcome.OUT_OF_MEMORY, Reason.MEMORY);
        }
        if (watch.expired()) {
            trouble = "the time budget ran out; allow more time, or a larger tolerance";
            return report(Outcome.OUT_OF_TIME, Reason.NOT_CONVERGED);
        }
        throw stop;
    }

    /** Returns the best result, or throws for the given reason if there is none. */
    private Converged<R> report(Outcome outcome, Reason reason) {
        if (best == null) {
            throw new StoppedException(reason, "not even the coarsest run finished: " + trouble);
        }
        Propagator.Builder builder = trial(best.levels(), settings.listener).builder();
        return new Converged<>(
                best.result(), settings.tolerance, best.contributions(), outcome, trouble, fits.kept(), builder);
    }

    /** Returns whether the tolerance was reached. */
    private boolean refine() {
        Levels levels = new Levels(fits.coarsest(), FIRST_DEPTH, calculation.filters() ? FIRST_FILTER : 0, FIRST_STEP);
        double lowest = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < PATIENCE; ) {
            Map<Source, Double> contributions = round(levels);
            double estimate = Converged.total(contributions);
            LOG.debug("{}: {}", levels, contributions);
            if (estimate <= settings.tolerance) {
                return true;
            }
            if (filterFailed && levels.filtered()) {
                knobs = Knob.all(fits, false);
                levels = new Levels(levels.modes(), FIRST_DEPTH, 0, levels.step());
                lowest = Double.POSITIVE_INFINITY;
                continue;
            }
            idle = estimate < lowest ? 0 : idle + 1;
            lowest = Math.min(lowest, estimate);
            Levels finer = next(levels, contributions);
            if (finer.equals(levels)) {
                break;
            }
            levels = finer;
        }
        return false;
    }

    private Map<Source, Double> round(Levels levels) {
        earlier = runs;
        runs = new HashMap<>();
        watch.nextRound();
        Map<Source, Double> contributions = new EnumMap<>(Source.class);
        knobs.forEach(knob -> contributions.put(knob.source, Double.POSITIVE_INFINITY));
        R result = run(levels).orElse(null);
        if (result == null) {
            return contributions;
        }
        // Until it is measured, a finer result inherits the estimate of the coarser one, plus their distance if that
        // is more than the estimate can explain.
        Candidate<R> before = best;
        if (before == null) {
            best = new Candidate<>(result, levels, Map.copyOf(contributions));
        } else if (calculation.distance(before.result(), result) <= Converged.total(before.contributions())) {
            best = new Candidate<>(result, levels, before.contributions());
        }
        double noise = 0;
        for (Knob knob : knobs) {
            watch.nextRun();
            double contribution = knob.measure(levels, probe -> change(result, probe), noise);
            contributions.put(knob.source, contribution);
            noise += contribution;
        }
        double own = calculation.ownError(result);
        if (own != 0) {
            contributions.put(Source.CALCULATION, own > 0 ? own : Double.POSITIVE_INFINITY);
        }
        best = before == null || Double.isFinite(Converged.total(contributions))
                ? new Candidate<>(result, levels, contributions)
                : before;
        watch.progress("", 1);
        return contributions;
    }

    private double change(R result, Levels probe) {
        return run(probe)
                .map(other -> calculation.distance(result, other))
                .filter(Double::isFinite)
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Optional<R> run(Levels levels) {
        watch.poll();
        Optional<R> known = earlier.get(levels);
        return runs.computeIfAbsent(levels, fresh -> known != null ? known : attempt(fresh));
    }

    private Optional<R> attempt(Levels levels) {
        if (filterFailed && levels.filtered()) {
            return Optional.empty();
        }
        try {
            return Optional.of(calculation.run(trial(levels, watch)));
        } catch (StoppedException stop) {
            if (stop.reason() != Reason.DIVERGED && stop.reason() != Reason.NOT_CONVERGED) {
                throw stop;
            }
            filterFailed |= levels.filtered() && stop.reason() == Reason.NOT_CONVERGED;
            trouble = "a trial failed (" + stop.getMessage() + ")";
            return Optional.empty();
        }
    }

    private Convergence.Trial trial(Levels levels, ProgressListener listener) {
        return new Convergence.Trial(settings, fits.system(levels.modes()), levels, listener);
    }

    /** Refines each source that takes more than its share of this round's goal. A probe also picks up the errors of the sources before it, so what refining those may cure is left for the next round to judge. */
    private Levels next(Levels levels, Map<Source, Double> contributions) {
        double measured = knobs.stream()
                .mapToDouble(knob -> contributions.getOrDefault(knob.source, 0.0))
                .filter(Double::isFinite)
                .sum();
        double shares = knobs.stream().mapToDouble(knob -> knob.share).sum();
        // If the calculation's own error takes the whole tolerance, refining far below it would be in vain.
        double room = settings.tolerance - contributions.getOrDefault(Source.CALCULATION, 0.0);
        double goal = Math.max(room > 0 ? room : settings.tolerance, ROUND_GAIN * Math.min(1, measured)) / shares;
        Levels finer = levels;
        double cured = 0;
        for (Knob knob : knobs) {
            double contribution = contributions.getOrDefault(knob.source, 0.0);
            double excess = (contribution - cured) / (knob.share * goal);
            if (!Double.isFinite(contribution)) {
                finer = knob.refine(finer, BLIND_GAIN);
            } else if (excess > 1) {
                finer = knob.refine(finer, Math.max(SOURCE_GAIN, MARGIN / excess));
                cured += contribution;
            }
        }
        return finer;
    }

    /** Turns the progress of runs into that of rounds, and cancels them when the time is spent. */
    private final class Watch implements ProgressListener {
        private final long start = System.nanoTime();
        private String task = "";
        private int round;
        private int run;
        private double done;
        private volatile boolean cancelled;

        void nextRound() {
            task = "convergence, round " + ++round;
            run = 0;
            done = 0;
        }

        void nextRun() {
            run++;
        }

        @Override
        public void progress(String ignored, double fraction) {
            done = Math.max(done, (run + fraction) / (knobs.size() + 1));
            settings.listener.progress(task, done);
        }

        @Override
        public boolean cancelled() {
            if (settings.listener.cancelled()) {
                cancelled = true;
            }
            return cancelled || expired();
        }

        boolean cancelledByUser() {
            return cancelled || Thread.currentThread().isInterrupted();
        }

        boolean expired() {
            Duration budget = settings.timeBudget;
            return budget != null && Duration.ofNanos(System.nanoTime() - start).compareTo(budget) > 0;
        }

        void poll() {
            if (cancelled() || cancelledByUser()) {
                throw new StoppedException(Reason.CANCELLED, "the search was stopped");
            }
        }
    }
}
