package org.heom4j.internal.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Modes;

/**
 * Two modes j and k that exchange quanta faster than they lose them.
 *
 * @param there Γ_jk
 * @param back Γ_kj, of the opposite sign
 */
record Oscillator(Modes.Transfer there, Modes.Transfer back) {
    /** Returns such pairs, with no mode in two of them. */
    static List<Oscillator> in(Modes modes) {
        List<Oscillator> pairs = new ArrayList<>();
        BitSet paired = new BitSet();
        for (Modes.Transfer there : modes.transfers()) {
            int j = there.to();
            int k = there.from();
            double rate = (modes.rate(j) + modes.rate(k)) / 2;
            for (Modes.Transfer back : modes.transfers()) {
                boolean free = back.to() == k && back.from() == j && !paired.get(j) && !paired.get(k);
                if (free && -there.rate() * back.rate() > rate * rate) {
                    paired.set(j);
                    paired.set(k);
                    pairs.add(new Oscillator(there, back));
                }
            }
        }
        return pairs;
    }

    /** Returns the hierarchy with every way of sharing this pair's quanta. Parents stay present, and tiers the same. */
    Hierarchy completed(Hierarchy hierarchy) {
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
