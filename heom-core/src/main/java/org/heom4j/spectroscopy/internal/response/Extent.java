package org.heom4j.spectroscopy.internal.response;

import java.math.BigInteger;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.ModeKinds;
import org.heom4j.internal.parallel.SharedMemory;
import org.heom4j.internal.run.Footprint;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * The size of an experiment's hierarchy, and what that means for memory. With a depth alone it is known before any work.
 * Under the filter it is the largest that any run has had so far.
 */
final class Extent {
    /** The longest array, less room for padding. */
    private static final double LONGEST_ARRAY = 2e9;

    private static final int BYTES_PER_LINK = 88;

    /** An entry of a compiled map, and its copies while it is built. */
    private static final int BYTES_PER_ENTRY = 36;

    final Cutoff cutoff;
    final ModeKinds kinds;
    final boolean filtered;
    private final long budget;

    /** The most entries of H that act on an element: those of one site, for each of four excitons. */
    private final double entries;

    private @Nullable Hierarchy first;
    private BigInteger ados;
    private double links;
    private int depth;

    /** Takes the equation of the ground state and the single excitons. */
    Extent(Equation equation, int depth, boolean filtered, long budget) {
        this.filtered = filtered;
        this.budget = budget;
        cutoff = new Cutoff(depth, 0);
        kinds = ModeKinds.of(equation);
        entries = 4.0 * equation.hamiltonian().entries() / equation.dimension();
        Cutoff known = filtered ? Cutoff.ROOT : cutoff;
        ados = known.count(kinds);
        links = known.links(kinds);
        this.depth = known.depth();
    }

    /** Returns the ADOs on which a factorized start is laid out. Call {@link #reserve} first. */
    synchronized Hierarchy first() {
        if (first == null) {
            first = (filtered ? Cutoff.ROOT : cutoff).all(kinds);
        }
        return first;
    }

    synchronized void note(Hierarchy reached) {
        ados = ados.max(BigInteger.valueOf(reached.size()));
        links = Math.max(links, reached.links());
        noteDepth(reached.depth());
    }

    synchronized void noteDepth(int tier) {
        depth = Math.max(depth, tier);
    }

    synchronized int depth() {
        return depth;
    }

    synchronized double ados() {
        return ados.doubleValue();
    }

    /** Returns the bytes of so many real numbers on every ADO. */
    double stateBytes(double numbers) {
        return Double.BYTES * numbers * ados();
    }

    /** Returns the bytes of a batch of runs with so many real numbers each, or infinity if its arrays would be too long. */
    synchronized double runBytes(double numbers, int runs, int vectors) {
        int lanes = Integer.highestOneBit(2 * runs - 1);
        return Math.max(numbers * lanes, kinds.count()) * ados() > LONGEST_ARRAY
                ? Double.POSITIVE_INFINITY
                : stateBytes(numbers * lanes * vectors)
                        + links * lanes * BYTES_PER_LINK
                        + numbers * entries * BYTES_PER_ENTRY;
    }

    /**
     * Refuses a calculation that does not fit.
     *
     * @param what its size, in words
     * @return the bytes to spare
     */
    synchronized double reserve(double bytes, String what) {
        if (!(bytes <= budget)) {
            throw new StoppedException(
                    Reason.MEMORY,
                    Checks.format(
                            "%s, with %s ADOs (%d modes at depth %d), needs %s, but the budget is %.3g GB; give fewer"
                                    + " points, %s, fewer modes or a larger heap (-Xmx)",
                            what,
                            Footprint.describe(ados),
                            kinds.count(),
                            depth,
                            Double.isFinite(bytes)
                                    ? Checks.format("%.3g GB", bytes / 1e9)
                                    : "longer arrays than Java has",
                            budget / 1e9,
                            filtered ? "a higher threshold" : "a smaller depth"));
        }
        SharedMemory.claim(bytes);
        return budget - bytes;
    }
}
