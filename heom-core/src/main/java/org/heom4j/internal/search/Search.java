package org.heom4j.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * A search for convergence by one or more methods. The first method has the field to itself for a while, which is all
 * that most problems need. After that the one that promises to finish first gets most of the time.
 */
public final class Search<R> {
    /** The seconds that the first method has to itself. */
    private static final double HEAD_START = 2;

    /** The part of all time that goes to each method that trails. */
    private static final double TRAILING = 0.15;

    /** A round of the leading method may take this multiple of the time so far, before another gets a turn. */
    private static final double LONGEST = 4;

    /** The cost of a round is taken to grow as this power of the accuracy. */
    private static final double GROWTH = 0.8;

    private final double tolerance;
    private final DoubleSupplier clock;
    private final List<Runner> runners;
    private double deadline = Double.POSITIVE_INFINITY;

    private final class Runner {
        final Ascent<R> ascent;
        double spent;

        /** The seconds that its longest round took, finished or not. */
        double pace;

        Runner(Ascent<R> ascent) {
            this.ascent = ascent;
        }

        double forecast() {
            return spent == 0
                    ? Double.POSITIVE_INFINITY
                    : pace * Math.pow(Math.min(1, ascent.estimate()) / tolerance, GROWTH);
        }
    }

    /** The clock gives the seconds since the search began. */
    public Search(List<? extends Method<R>> methods, double tolerance, DoubleSupplier clock) {
        this.tolerance = tolerance;
        this.clock = clock;
        runners = IntStream.range(0, methods.size())
                .mapToObj(m -> new Runner(new Ascent<>(methods.get(m), m, tolerance)))
                .toList();
    }

    /** Returns the result with the lowest estimate so far. */
    public Optional<Finding<R>> best() {
        return runners.stream()
                .flatMap(runner -> runner.ascent.best().stream())
                .min(Comparator.comparingDouble(Finding::estimate));
    }

    public boolean converged() {
        return best().filter(found -> found.estimate() <= tolerance).isPresent();
    }

    /** Returns whether another round could help. */
    public boolean open() {
        return !converged() && !live().isEmpty();
    }

    /** Returns what held the search back, with a lack of memory before anything else. */
    public Optional<Setback> setback() {
        return runners.stream()
                .flatMap(runner -> runner.ascent.setback().stream())
                .min(Comparator.comparing(setback -> setback.kind() != Setback.Kind.TOO_LARGE));
    }

    /** Returns whether the run in progress should give way to another method. */
    public boolean overdue() {
        return clock.getAsDouble() > deadline;
    }

    private List<Runner> live() {
        List<Runner> live =
                runners.stream().filter(runner -> !runner.ascent.ended()).toList();
        List<Runner> preferred =
                live.stream().filter(runner -> !runner.ascent.lastResort()).toList();
        return preferred.isEmpty() ? live : preferred;
    }

    /** Gives one method one round. */
    public void round() {
        List<Runner> live = live();
        double start = clock.getAsDouble();
        Runner leader =
                live.stream().min(Comparator.comparingDouble(Runner::forecast)).orElseThrow();
        Runner runner = live.stream()
                .filter(other -> other != leader && start > HEAD_START && other.spent + other.pace < TRAILING * start)
                .findFirst()
                .orElse(leader);
        double turn = runner == leader ? LONGEST * Math.max(HEAD_START / 2, start) : 2 * TRAILING * start;
        deadline = live.size() == 1 ? Double.POSITIVE_INFINITY : start + turn;
        boolean finished = runner.ascent.round();
        double took = clock.getAsDouble() - start;
        runner.spent += took;
        runner.pace = Math.max(runner.pace, finished ? took : 2 * took);
    }
}
