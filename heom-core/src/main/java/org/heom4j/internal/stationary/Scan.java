package org.heom4j.internal.stationary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heom4j.internal.linear.Goal;
import org.heom4j.internal.linear.LinearMap;
import org.heom4j.internal.linear.ReducedBasis;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;

/**
 * The transform of one source at many frequencies. The solutions at a few of them are kept as a {@link ReducedBasis},
 * whose guess starts every other solve, and soon is so good that the solve only has to check it.
 */
public final class Scan {
    /** With fewer frequencies or fewer numbers, a basis costs more than it saves. */
    private static final int FEWEST_FREQUENCIES = 12;

    private static final int SHORTEST = 2000;

    private static final int LARGEST_BASIS = 80;

    /** Solutions that are kept are this much more accurate than is asked, since a guess adds up their errors. */
    private static final double FINER = 0.03;

    /** The basis is complete once so many guesses in a row have needed no iteration. */
    private static final int STREAK = 4;

    private final Resolvent resolvent;
    private final Ados source;
    private Truncation truncation;
    private ReducedBasis basis;
    private int streak;

    /** Takes the part that decays, in complex sectors. */
    public Scan(Resolvent resolvent, Truncation truncation, Solution decaying) {
        this.resolvent = resolvent;
        this.truncation = truncation.from(decaying);
        source = decaying.ados();
        basis = emptyBasis();
    }

    private ReducedBasis emptyBasis() {
        return new ReducedBasis(source.on(layout()).data(), layout().tiling().lanes());
    }

    private Layout layout() {
        return truncation.layout();
    }

    /** Returns the indices of frequencies in an order of which every beginning is spread over their range. */
    public static int[] order(double[] frequencies) {
        List<Integer> ascending =
                new ArrayList<>(IntStream.range(0, frequencies.length).boxed().toList());
        ascending.sort(Comparator.comparingDouble(i -> frequencies[i]));
        int last = frequencies.length - 1;
        return IntStream.rangeClosed(0, last)
                .boxed()
                .sorted(Comparator.comparingLong(
                        rank -> rank == last ? 0 : Integer.toUnsignedLong(Integer.reverse(rank))))
                .mapToInt(ascending::get)
                .toArray();
    }

    /** Returns the bytes that one solve holds at first. */
    public double bytesEach() {
        return truncation.bytes();
    }

    /** Returns the bytes of the basis. */
    public double bytesShared() {
        return 2.0 * Double.BYTES * layout().tiling().length() * basis.vectors().length;
    }

    /** Returns whether the next of so many frequencies should be added to the basis, with so many bytes in all. */
    public boolean learning(int frequencies, double bytes) {
        return frequencies >= FEWEST_FREQUENCIES
                && (layout().tiling().length() >= SHORTEST || basis.vectors().length > 0)
                && streak < STREAK
                && basis.vectors().length < LARGEST_BASIS
                && 2 * (bytesShared() + bytesEach()) < bytes;
    }

    /** Solves at one frequency, and keeps what that adds. No other solve may run meanwhile. */
    public Solution learn(double frequency, Effort effort) {
        Goal goal = effort.goal();
        Goal finer = new Goal(FINER * goal.tolerance(), goal.acceptable(), goal.iterations(), goal.tolerance());
        Solution solution =
                solve(frequency, new Effort(finer, effort.bytes(), effort.floor(), effort.team(), effort.monitor()));
        streak = solution.outcome().iterations() == 0 ? streak + 1 : 0;
        if (streak == 0 && solution.outcome().converged()) {
            keep(solution, effort.team());
        }
        return solution;
    }

    private void keep(Solution solution, Team team) {
        List<Ados> added = new ArrayList<>();
        if (!solution.space().equals(truncation.base)) {
            // The filter has added ADOs.
            Stream.of(basis.vectors()).forEach(vector -> added.add(new Ados(layout(), vector)));
            truncation = truncation.from(solution);
            basis = emptyBasis();
        }
        added.add(solution.ados());
        LinearMap generator = truncation.base.slopes(team);
        added.forEach(vector -> basis.add(vector.on(layout()).data(), generator, team));
    }

    /** Solves at one frequency. Threads may call this at once. */
    public Solution solve(double frequency, Effort effort) {
        Ados guess = new Ados(layout(), basis.guess(frequency, effort.team()));
        return resolvent.transform(truncation, source, frequency, guess, effort);
    }
}
