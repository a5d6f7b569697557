package org.heom4j.internal.hierarchy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Equation.Transfer;

/**
 * Two real modes j and k that exchange quanta faster than they lose them.
 *
 * @param there Γ_jk
 * @param back Γ_kj, of the opposite sign
 */
public record Oscillator(Transfer there, Transfer back) {
    /** Returns such pairs, with no mode in two of them. */
    public static List<Oscillator> in(Equation equation) {
        List<Oscillator> pairs = new ArrayList<>();
        BitSet paired = new BitSet();
        for (Transfer there : equation.transfers()) {
            int j = there.to();
            int k = there.from();
            double rate =
                    (equation.modes().get(j).rate() + equation.modes().get(k).rate()) / 2;
            for (Transfer back : equation.transfers()) {
                boolean free = back.to() == k && back.from() == j && !paired.get(j) && !paired.get(k);
                if (free && equation.modes().get(j).partner() == j && -there.rate() * back.rate() > rate * rate) {
                    paired.set(j);
                    paired.set(k);
                    pairs.add(new Oscillator(there, back));
                }
            }
        }
        return pairs;
    }

    public double frequency() {
        return Math.sqrt(-there.rate() * back.rate());
    }

    /** Returns the quanta that an ADO holds in the two modes. */
    public int quanta(Hierarchy h, int ado) {
        return h.occupation(ado, there.to()) + h.occupation(ado, there.from());
    }

    /**
     * Returns the hierarchy with every way of sharing each pair's quanta. A hierarchy that has only some of them stops the
     * oscillation there, and can be unstable. Parents stay present, and tiers the same.
     */
    public static Hierarchy completed(List<Oscillator> pairs, Hierarchy hierarchy) {
        Hierarchy whole = hierarchy;
        for (Oscillator pair : pairs) {
            whole = pair.completed(whole);
        }
        return whole;
    }

    private Hierarchy completed(Hierarchy h) {
        int j = there.to();
        int k = there.from();
        LabelSet added = new LabelSet(h.modes(), 0);
        byte[] label = new byte[h.modes()];
        for (int ado = 0; ado < h.size(); ado++) {
            if (!lacks(h, ado, j, k) && !lacks(h, ado, k, j)) {
                continue;
            }
            h.label(ado, label);
            for (int quanta = quanta(h, ado), p = 0; p <= quanta; p++) {
                label[j] = (byte) p;
                label[k] = (byte) (quanta - p);
                long hash = added.hash(label);
                if (added.find(label, hash) < 0 && h.find(mode -> label[mode] & 0xff) < 0) {
                    added.add(label, hash);
                }
            }
        }
        return added.size() == 0 ? h : h.plus(added);
    }

    private static boolean lacks(Hierarchy h, int ado, int gained, int lost) {
        return h.occupation(ado, lost) > 0 && h.child(h.parent(ado, lost), gained) < 0;
    }
}
