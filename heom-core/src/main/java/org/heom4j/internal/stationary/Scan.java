package org.heom4j.internal.stationary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.internal.linear.Goal;
import org.heom4j.internal.linear.ReducedBasis;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;

/**
 * The transform of one source at many frequencies. The solutions at a few of them are kept as a {@link ReducedBasis},
 * whose guess starts every other solve, and soon is so good that the solve only has to check it. A filter gets no
 * basis, since each frequency would then need the ADOs of all.
 */
public final class Scan {
    /** With fewer frequencies, a basis costs more than it saves. */
    private static final int FEWEST_FREQUENCIES = 48;

    /** So it does if the first solve takes less work than this, in iterations times numbers. */
    private static final double LEAST_WORK = 3e4;

    private static final int LARGEST_BASIS = 80;

    /** Solutions that are kept are this much more accurate than is asked, since a guess adds up their errors. */
    private static final double FINER = 0.03;

    /** The basis is complete once so many guesses in a row have needed no iteration. */
    private static final int STREAK = 4;

    private final Resolvent resolvent;
    private final Ados source;
    private final Truncation truncation;
    private final ReducedBasis basis;
    private int streak;

    /** Takes the part that decays, in complex sectors. */
    public Scan(Resolvent resolvent, Truncation truncation, Solution decaying) {
        this.resolvent = resolvent;
        this.truncation = truncation.from(decaying);
        source = decaying.ados();
        basis = new ReducedBasis(source.data(), layout().tiling().lanes());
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
        return 2.0 * Double.BYTES * layout().tiling().length() * basis.size();
    }

    /** Returns whether the next of so many frequencies should be added to the basis, with so many bytes in all. */
    public boolean learning(int frequencies, double bytes) {
        return frequencies >= FEWEST_FREQUENCIES
                && !truncation.recipe.filtered()
                && streak < STREAK
                && basis.size() < LARGEST_BASIS
                && 2 * (bytesShared() + bytesEach()) < bytes;
    }

    /** Solves at one frequency, and keeps what that adds. No other solve may run meanwhile. */
    public Solution learn(double frequency, Effort effort) {
        Goal goal = effort.goal();
        boolean first = basis.size() == 0;
        Goal finer = new Goal(FINER * goal.tolerance(), goal.acceptable(), goal.iterations(), goal.tolerance());
        Solution solution = solve(
                frequency,
                first ? effort : new Effort(finer, effort.bytes(), effort.floor(), effort.team(), effort.monitor()));
        int iterations = solution.outcome().iterations();
        if (first && (double) iterations * solution.ados().data().length < LEAST_WORK) {
            streak = STREAK;
        } else if (iterations == 0) {
            streak++;
        } else if (solution.outcome().converged()) {
            streak = 0;
            basis.add(solution.ados().data(), truncation.base.slopes(effort.team()), effort.team());
        }
        return solution;
    }

    /** Solves at one frequency. Threads may call this at once. */
    public Solution solve(double frequency, Effort effort) {
        Ados guess = new Ados(layout(), basis.guess(frequency, effort.team()));
        return resolvent.transform(truncation, source, frequency, guess, effort);
    }
}
