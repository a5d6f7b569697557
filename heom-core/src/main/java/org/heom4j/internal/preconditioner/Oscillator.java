package org.heom4j.internal.preconditioner;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Equation.Transfer;
import org.heom4j.internal.hierarchy.Hierarchy;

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

    /** Returns the hierarchy with every way of sharing this pair's quanta. Parents stay present, and tiers the same. */
    public Hierarchy completed(Hierarchy hierarchy) {
        int modes = hierarchy.modes();
        NavigableSet<byte[]> labels = new TreeSet<>(Hierarchy.ORDER);
        for (int ado = 0; ado < hierarchy.size(); ado++) {
            int quanta = hierarchy.occupation(ado, there.to()) + hierarchy.occupation(ado, there.from());
            boolean fresh = true;
            for (int p = 0; p <= quanta && fresh; p++) {
                byte[] label = new byte[modes];
                hierarchy.label(ado, label);
                label[there.to()] = (byte) p;
                label[there.from()] = (byte) (quanta - p);
                fresh = labels.add(label);
            }
        }
        byte[] joined = new byte[Math.multiplyExact(labels.size(), modes)];
        int at = 0;
        for (byte[] label : labels) {
            System.arraycopy(label, 0, joined, at, modes);
            at += modes;
        }
        return new Hierarchy(modes, labels.size(), joined);
    }
}
