package org.heom4j.internal.hierarchy;

import java.util.List;
import org.heom4j.internal.equation.Closure;
import org.heom4j.internal.equation.Equation;

/**
 * The operators aₖ, aₖ† and Γⱼₖ aⱼ†aₖ of an equation on a set of labels: the one listing of links. A link belongs to a
 * strand, which is 2k for Downₖ, 2k + 1 for Upₖ, and 2K + t for transfer t. The terms of a closure follow, as
 * links from an ADO to itself.
 */
public final class Neighbours {
    /** Receives the term factor × (the strand's superoperator) ρ[source]. A transfer's superoperator is the identity. */
    @FunctionalInterface
    public interface Sink {
        void link(int strand, int source, double factor);
    }

    private final Hierarchy h;
    private final double[] rates;
    private final List<Equation.Transfer> transfers;
    private final ModeKinds kinds;
    private final Closure closure;

    /** For each mode j, the transfers that lead to it. */
    private final int[][] into;

    public Neighbours(Equation equation, Hierarchy hierarchy) {
        h = hierarchy;
        rates = equation.rates();
        transfers = equation.transfers();
        kinds = ModeKinds.of(equation);
        closure = equation.closure();

        int[] counts = new int[rates.length];
        for (Equation.Transfer t : transfers) {
            counts[t.to()]++;
        }
        into = new int[counts.length][];
        for (int k = 0; k < counts.length; k++) {
            into[k] = new int[counts[k]];
        }
        for (int t = transfers.size() - 1; t >= 0; t--) {
            int to = transfers.get(t).to();
            into[to][--counts[to]] = t;
        }
    }

    public int strands() {
        return 2 * rates.length + transfers.size() + closure.terms().size();
    }

    /** Returns Σ nₖ Re Γₖₖ. */
    public double rate(int ado) {
        return h.sum(ado, rates);
    }

    /** Lists all that other ADOs add to the derivative of this one. */
    public void list(int ado, Sink sink) {
        for (int link = h.downStart(ado); link < h.downStart(ado + 1); link++) {
            int k = h.downMode(link);
            int parent = h.downAdo(link);
            double down = factor(parent, k);
            sink.link(2 * k, parent, down);
            for (int t : into[k]) {
                Equation.Transfer transfer = transfers.get(t);
                int source = h.child(parent, transfer.from());
                if (source >= 0) {
                    sink.link(2 * rates.length + t, source, -transfer.rate() * down * factor(parent, transfer.from()));
                }
            }
        }
        for (int link = h.upStart(ado); link < h.upStart(ado + 1); link++) {
            int k = h.upMode(link);
            sink.link(2 * k + 1, h.upAdo(link), factor(ado, k));
        }
        if (!closure.terms().isEmpty() && h.tier(ado) - kinds.fermions(h, ado) == closure.depth()) {
            for (int strand = strands() - closure.terms().size(); strand < strands(); strand++) {
                sink.link(strand, ado, 1);
            }
        }
    }

    /** Returns sₖ √(nₖ + 1), which joins an ADO and its child in both directions. */
    public double factor(int parent, int mode) {
        if (!kinds.fermionic(mode)) {
            return Math.sqrt(h.occupation(parent, mode) + 1);
        }
        double sign = 1;
        for (int link = h.downStart(parent); link < h.downStart(parent + 1) && h.downMode(link) < mode; link++) {
            sign = kinds.fermionic(h.downMode(link)) ? -sign : sign;
        }
        return sign;
    }
}
