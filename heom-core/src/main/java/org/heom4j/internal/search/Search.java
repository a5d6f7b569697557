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
    /** The seconds for which any run may go on, before it gives way. */
    private static final double SHORTEST_TURN = 1;

    /** The part of all time that goes to a method that trails: the most, and the least, however poor its promise. */
    private static final double CLOSE_BEHIND = 0.3;

    private static final double FAR_BEHIND = 0.04;

    /** A run of the leading method may take at least this multiple of the time so far. */
    private static final double LONGEST = 3;

    /** Rivals wait for up to so many head starts while the leader promises to finish within that time. */
    private static final double GRACE = 8;

    /** The error that is assumed of a method's first rounds, whose estimates are crude. */
    private static final double UNKNOWN = 0.1;

    /** A run that has got this far gets {@link #LONGEST} turns: a spectrum whose grid keeps growing is always this far. */
    private static final double NEARLY_DONE = 0.6;

    private final double tolerance;
    private final double headStart;
    private final DoubleSupplier clock;
    private final List<Runner> runners;
    private double reached;
    private double turn = Double.POSITIVE_INFINITY;

    private final class Runner {
        final Ascent<R> ascent;
        double spent;

        /** The seconds that its longest round took, finished or not. */
        double pace;

        Runner(Ascent<R> ascent) {
            this.ascent = ascent;
        }

        /** Returns the seconds that it may still need. */
        double forecast() {
            return spent == 0
                    ? Double.POSITIVE_INFINITY
                    : pace * Math.pow(Math.max(1, Math.min(UNKNOWN, ascent.estimate()) / tolerance), ascent.growth());
        }

        /** Returns the seconds of all so far that it may have used, while another leads. */
        double allowance(Runner leader, double now) {
            double promise = spent == 0 ? 1 : Math.sqrt(leader.forecast() / forecast());
            return Math.max(FAR_BEHIND, CLOSE_BEHIND * promise) * now;
        }
    }

    /** The clock gives the seconds spent in runs, of which the first method has the head start to itself. */
    public Search(List<? extends Method<R>> methods, double tolerance, double headStart, DoubleSupplier clock) {
        this.headStart = headStart;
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

    /** Returns whether the run in progress, which has done a fraction of its work in so many seconds, should give way to another method. */
    public boolean overdue(double fraction, double seconds) {
        reached = fraction;
        return seconds > (fraction < NEARLY_DONE ? turn : LONGEST * turn);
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
        List<Runner> rivals = live.stream().filter(other -> other != leader).toList();
        boolean contested = start > headStart && start + leader.forecast() > GRACE * headStart;
        Runner runner = rivals.stream()
                .filter(other -> contested && other.spent + other.pace < other.allowance(leader, start))
                .findFirst()
                .orElse(leader);
        // To break off a run is a waste unless a rival could finish in the time that it has taken.
        double rivalNeeds = rivals.stream()
                .mapToDouble(other -> other.spent == 0 ? 0 : other.forecast())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        turn = runner == leader
                ? Math.max(Math.max(headStart, LONGEST * start), rivalNeeds)
                : Math.max(SHORTEST_TURN, 2 * runner.allowance(leader, start));
        boolean finished = runner.ascent.round();
        double took = clock.getAsDouble() - start;
        runner.spent += took;
        runner.pace = Math.max(runner.pace, finished ? took : took / Math.max(0.02, Math.min(reached, 1 / LONGEST)));
    }
}
