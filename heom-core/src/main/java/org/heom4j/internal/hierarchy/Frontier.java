package org.heom4j.internal.hierarchy;

import java.util.List;
import org.heom4j.internal.equation.Equation;

/** The edge of a hierarchy: the labels that an equation feeds from it, that a cutoff allows, and that it lacks. */
public final class Frontier {
    /** Shedding fewer than this fraction of the ADOs does not repay the relinking. */
    private static final double WORTH_SHEDDING = 0.2;

    /** Receives a link that leads away from the reduced state, or along a tier. */
    @FunctionalInterface
    public interface Sink {
        /**
         * An ADO feeds the one with one more in {@code gained} and, unless that is −1, one less in {@code lost}.
         *
         * @param factor √n for a child that holds the mode n times, or the whole size of a transfer's weight
         * @param damping Σ nₖ Re Γₖₖ of the ADO that is fed
         */
        void feed(int ado, int gained, int lost, double factor, double damping);
    }

    private final List<Equation.Transfer> transfers;
    private final double[] rates;
    private final ModeKinds kinds;
    private final Cutoff cutoff;
    private final List<Oscillator> oscillators;

    public Frontier(Equation equation, Cutoff cutoff) {
        transfers = equation.transfers();
        rates = equation.rates();
        kinds = ModeKinds.of(equation);
        this.cutoff = cutoff;
        oscillators = Oscillator.in(equation);
    }

    /** Lists the links to missing ADOs, source by source. */
    public void missing(Hierarchy h, Sink sink) {
        for (int ado = 0; ado < h.size(); ado++) {
            missing(h, ado, sink);
        }
    }

    private void missing(Hierarchy h, int ado, Sink sink) {
        int fermions = kinds.fermions(h, ado);
        int bosons = h.tier(ado) - fermions;
        double damping = h.sum(ado, rates);
        int link = h.upStart(ado);
        for (int k = 0; k < rates.length; k++) {
            int n = h.occupation(ado, k);
            if (link < h.upStart(ado + 1) && h.upMode(link) == k) {
                link++;
            } else if (kinds.fermionic(k)
                    ? n == 0 && cutoff.admits(bosons, fermions + 1)
                    : cutoff.admits(bosons + 1, fermions)) {
                sink.feed(ado, k, -1, n == 0 ? 1 : Math.sqrt(n + 1), damping + rates[k]);
            }
        }
        for (int i = 0; i < transfers.size(); i++) {
            Equation.Transfer t = transfers.get(i);
            if (h.occupation(ado, t.from()) > 0
                    && !(kinds.fermionic(t.to()) && h.occupation(ado, t.to()) > 0)
                    && h.child(h.parent(ado, t.from()), t.to()) < 0) {
                sink.feed(ado, t.to(), t.from(), weight(h, ado, t), damping + rates[t.to()] - rates[t.from()]);
            }
        }
    }

    /** Returns how many more bosonic excitations the cutoff allows to an ADO. */
    public int room(Hierarchy h, int ado) {
        return cutoff.depth() - (h.tier(ado) - kinds.fermions(h, ado));
    }

    /** Lists the links that would be on the edge if one ADO were missing. */
    public void feeding(Hierarchy h, int ado, Sink sink) {
        double damping = h.sum(ado, rates);
        for (int link = h.downStart(ado); link < h.downStart(ado + 1); link++) {
            int k = h.downMode(link);
            sink.feed(h.downAdo(link), k, -1, Math.sqrt(h.occupation(ado, k)), damping);
        }
        for (int i = 0; i < transfers.size(); i++) {
            Equation.Transfer t = transfers.get(i);
            int source = h.occupation(ado, t.to()) == 0 ? -1 : h.child(h.parent(ado, t.to()), t.from());
            if (source >= 0) {
                sink.feed(source, t.to(), t.from(), weight(h, source, t), damping);
            }
        }
    }

    private static double weight(Hierarchy h, int source, Equation.Transfer t) {
        return Math.abs(t.rate()) * Math.sqrt(h.occupation(source, t.from()) * (h.occupation(source, t.to()) + 1.0));
    }

    /** Returns the hierarchy with every state of the oscillators that it excites. */
    public Hierarchy completed(Hierarchy h) {
        return Oscillator.completed(oscillators, h);
    }

    /** Returns the marked ADOs, which include their parents, completed; or the same hierarchy if that would save little. */
    public Hierarchy keeping(Hierarchy h, boolean[] keep) {
        int shed = 0;
        for (boolean kept : keep) {
            shed += kept ? 0 : 1;
        }
        Hierarchy left = shed > WORTH_SHEDDING * h.size() ? completed(h.subset(keep)) : h;
        return h.size() - left.size() > WORTH_SHEDDING * h.size() ? left : h;
    }
}
