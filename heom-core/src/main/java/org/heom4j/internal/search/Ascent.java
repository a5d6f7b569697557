package org.heom4j.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The climb of one method up its knobs. Each round refines the knob that limits the result, so its run is the finest so
 * far, and the runs of earlier rounds serve as its probes.
 */
final class Ascent<R> {
    private static final Logger LOG = LoggerFactory.getLogger(Search.class);

    /** A refinement aims this far below its share, since one that just misses costs a whole round. */
    private static final double MARGIN = 0.7;

    /** The climb ends after this many rounds in a row that do not lower the estimate. */
    private static final int PATIENCE = 14;

    /** A run that is more than this many rungs below the result, in all knobs together, is forgotten. */
    private static final int REMEMBERED = 3;

    private final Method<R> method;
    private final int index;
    private final double tolerance;
    private final List<Knob> knobs;
    private final double shares;

    /** A run that failed is empty. */
    private final Map<List<Integer>, Optional<R>> runs = new HashMap<>();

    private List<Integer> rungs = List.of();
    private @Nullable Finding<R> best;
    private @Nullable Setback setback;
    private double lowest = Double.POSITIVE_INFINITY;
    private int idle;
    private boolean ended;

    Ascent(Method<R> method, int index, double tolerance) {
        this.method = method;
        this.index = index;
        this.tolerance = tolerance;
        knobs = method.knobs();
        shares = knobs.stream().mapToDouble(Knob::share).sum();
    }

    Optional<Finding<R>> best() {
        return Optional.ofNullable(best);
    }

    double estimate() {
        return best == null ? Double.POSITIVE_INFINITY : best.estimate();
    }

    /** Returns the last thing that went wrong. */
    Optional<Setback> setback() {
        return Optional.ofNullable(setback);
    }

    boolean ended() {
        return ended;
    }

    boolean lastResort() {
        return method.lastResort();
    }

    double growth() {
        return method.growth();
    }

    /** Measures the present rungs and picks the next. Returns false if a run was overdue, and nothing has changed. */
    boolean round() {
        if (rungs.isEmpty()) {
            rungs = knobs.stream().map(Knob::first).toList();
        }
        try {
            Optional<Finding<R>> found = run(rungs).map(this::measure);
            double estimate = found.map(Finding::estimate).orElse(Double.POSITIVE_INFINITY);
            LOG.debug("method {} on rungs {}: {}", index, rungs, found.map(Finding::errors));
            idle = estimate < lowest ? 0 : idle + 1;
            lowest = Math.min(lowest, estimate);
            List<Integer> next = found.map(this::next).orElseGet(this::allFiner);
            ended = idle >= PATIENCE || next.equals(rungs);
            rungs = next;
            runs.keySet().removeIf(old -> height(rungs) - height(old) > REMEMBERED);
        } catch (Setback stop) {
            if (stop.kind() == Setback.Kind.OVERDUE) {
                return false;
            }
            setback = stop;
            ended = true;
        }
        if (ended) {
            runs.clear();
        }
        return true;
    }

    private static int height(List<Integer> rungs) {
        return rungs.stream().mapToInt(Integer::intValue).sum();
    }

    private Optional<R> run(List<Integer> at) {
        Optional<R> known = runs.get(at);
        if (known == null) {
            try {
                known = Optional.of(method.run(at));
            } catch (Setback stop) {
                if (stop.kind() != Setback.Kind.FAILED) {
                    throw stop;
                }
                setback = stop;
                known = Optional.empty();
            }
            runs.put(at, known);
        }
        return known;
    }

    private Finding<R> measure(R result) {
        double own = method.ownError(result);
        double ownError = own >= 0 ? own : Double.POSITIVE_INFINITY;
        Finding<R> before = best;
        if (before == null) {
            List<Double> unknown = Collections.nCopies(knobs.size(), Double.POSITIVE_INFINITY);
            best = new Finding<>(result, index, rungs, unknown, ownError);
        }
        List<Double> errors = new ArrayList<>();
        double noise = 0;
        for (int k = 0; k < knobs.size(); k++) {
            double error = knobs.get(k).measure(rungs.get(k), new Neighbours(k, noise));
            errors.add(error >= 0 ? error : Double.POSITIVE_INFINITY);
            noise += errors.get(k);
        }
        Finding<R> found = new Finding<>(result, index, rungs, List.copyOf(errors), ownError);
        if (before == null || found.estimate() <= before.estimate() || refutes(found, before)) {
            best = found;
        }
        return found;
    }

    /** Two results that lie further apart than their estimates allow show the coarser estimate to be false. */
    private boolean refutes(Finding<R> finer, Finding<R> earlier) {
        double own = Double.isFinite(finer.estimate()) ? finer.estimate() : 0;
        return method.distance(earlier.result(), finer.result()) > earlier.estimate() + own;
    }

    /** Refines the knob that is furthest above its share, of those that can be refined. */
    private List<Integer> next(Finding<R> found) {
        // If the calculation's own error takes the whole tolerance, refining far below it would be in vain.
        double room = found.ownError() < tolerance ? tolerance - found.ownError() : tolerance;
        List<Double> errors = found.errors();
        if (errors.stream().mapToDouble(Double::doubleValue).sum() <= room) {
            return rungs;
        }
        IntToDoubleFunction allowance = k -> room * knobs.get(k).share() / shares;
        // A knob whose error may be the noise of an earlier one waits, if that one has to be refined anyway.
        Predicate<Integer> waits = k -> knobs.get(k).doubtful(rungs.get(k))
                && IntStream.range(0, k).anyMatch(earlier -> errors.get(earlier) > allowance.applyAsDouble(earlier));
        List<Integer> order = IntStream.range(0, knobs.size())
                .boxed()
                .sorted(Comparator.comparing(waits::test)
                        .thenComparingDouble(k -> -errors.get(k) / knobs.get(k).share()))
                .toList();
        for (int k : order) {
            double allowed = allowance.applyAsDouble(k);
            double factor = Double.isFinite(errors.get(k)) ? MARGIN * allowed / errors.get(k) : MARGIN;
            int finer = knobs.get(k).refine(rungs.get(k), Math.min(MARGIN, factor));
            if (finer != rungs.get(k) && errors.get(k) > allowed / 4) {
                return with(k, finer);
            }
        }
        return rungs;
    }

    private List<Integer> allFiner() {
        return IntStream.range(0, knobs.size())
                .mapToObj(k -> knobs.get(k).refine(rungs.get(k), MARGIN))
                .toList();
    }

    private List<Integer> with(int knob, int rung) {
        List<Integer> changed = new ArrayList<>(rungs);
        changed.set(knob, rung);
        return List.copyOf(changed);
    }

    private final class Neighbours implements Knob.Probe {
        private final int knob;
        private final double noise;

        Neighbours(int knob, double noise) {
            this.knob = knob;
            this.noise = noise;
        }

        @Override
        public double between(int first, int second) {
            return run(with(knob, first))
                    .flatMap(one -> run(with(knob, second)).map(other -> method.distance(one, other)))
                    .filter(Double::isFinite)
                    .orElse(Double.POSITIVE_INFINITY);
        }

        @Override
        public double usedShare() {
            return run(rungs).map(method::usedShare).orElse(1.0);
        }

        @Override
        public double gained(int first, int second) {
            int before = run(with(knob, first)).map(method::size).orElse(0);
            return before == 0
                    ? Double.POSITIVE_INFINITY
                    : run(with(knob, second)).map(method::size).orElse(0) - before;
        }

        @Override
        public int rungOf(Knob other) {
            return rungs.get(knobs.indexOf(other));
        }

        @Override
        public double noise() {
            return noise;
        }

        @Override
        public double tolerance() {
            return tolerance;
        }

        @Override
        public double allowed() {
            return tolerance * knobs.get(knob).share() / shares;
        }
    }
}
