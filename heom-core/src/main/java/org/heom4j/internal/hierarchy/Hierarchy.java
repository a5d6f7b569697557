package org.heom4j.internal.hierarchy;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * An immutable set of ADO labels n = (n₁, …, n_K), numbered tier by tier and lexicographically within a tier, and the links between them. ADO 0
 * is the reduced state. With each label the set holds all its parents n − e_k, and they have smaller numbers.
 *
 * <p>Links are listed by ADO and then by mode: those of ADO a run from {@code downStart(a)} up to
 * {@code downStart(a + 1)}, and likewise upward.
 */
public final class Hierarchy {
    /** The deepest tier: an occupation is stored in one byte. */
    public static final int MOST_DEPTH = 255;

    private final int modes;
    private final int size;
    private final int depth;
    private final byte[] labels;
    private final byte[] tiers;
    private final int[] downStart;
    private final int[] downMode;
    private final int[] downAdo;
    private final int[] upStart;
    private final int[] upMode;
    private final int[] upAdo;

    /**
     * Links the given labels, and keeps the array.
     *
     * @throws IllegalArgumentException if they are out of order or a parent is missing
     */
    public Hierarchy(int modes, int size, byte[] labels) {
        this.modes = modes;
        this.size = size;
        this.labels = labels;
        tiers = new byte[size];
        int links = 0;
        for (byte occupation : labels) {
            links += occupation == 0 ? 0 : 1;
        }
        downStart = new int[size + 1];
        downMode = new int[links];
        downAdo = new int[links];
        upStart = new int[size + 1];
        upMode = new int[links];
        upAdo = new int[links];
        linkDown();
        depth = tier(size - 1);
        linkUp();
    }

    /** Subtracting e_k keeps the order, so one cursor a mode finds all parents in a single sweep. */
    private void linkDown() {
        int[] cursor = new int[modes];
        byte[] label = new byte[modes];
        int link = 0;
        for (int ado = 0; ado < size; ado++) {
            label(ado, label);
            int tier = LabelSet.tier(label, 0, modes);
            tiers[ado] = (byte) tier;
            if (tier > MOST_DEPTH || (ado > 0 && compare(ado - 1, tier, label, 0) >= 0)) {
                throw new IllegalArgumentException("the label of ADO " + ado + " is out of order or too deep");
            }
            for (int k = 0; k < modes; k++) {
                if (label[k] != 0) {
                    label[k]--;
                    int order;
                    while ((order = compare(cursor[k], tier - 1, label, 0)) < 0) {
                        cursor[k]++;
                    }
                    if (order != 0) {
                        throw new IllegalArgumentException("ADO " + ado + " lacks a parent");
                    }
                    label[k]++;
                    downMode[link] = k;
                    downAdo[link++] = cursor[k];
                    upStart[cursor[k]++]++;
                }
            }
            downStart[ado + 1] = link;
        }
    }

    /** Turns the counts of children into starts. A child in a later mode has a smaller number. */
    private void linkUp() {
        for (int ado = 1; ado <= size; ado++) {
            upStart[ado] += upStart[ado - 1];
        }
        for (int ado = 0; ado < size; ado++) {
            for (int link = downStart[ado]; link < downStart[ado + 1]; link++) {
                int at = --upStart[downAdo[link]];
                upMode[at] = downMode[link];
                upAdo[at] = ado;
            }
        }
    }

    private int compare(int ado, int otherTier, byte[] other, int at) {
        return tier(ado) != otherTier
                ? tier(ado) - otherTier
                : Arrays.compareUnsigned(labels, ado * modes, (ado + 1) * modes, other, at, at + modes);
    }

    /** Returns the reduced state alone. */
    public static Hierarchy root(int modes) {
        return new Hierarchy(modes, 1, new byte[modes]);
    }

    public int modes() {
        return modes;
    }

    public int size() {
        return size;
    }

    /** Returns the deepest tier present. */
    public int depth() {
        return depth;
    }

    /** Returns the number of downward links, which equals the number of upward ones. */
    public int links() {
        return downAdo.length;
    }

    public int occupation(int ado, int mode) {
        return labels[ado * modes + mode] & 0xff;
    }

    /** Copies an ADO's label. */
    public void label(int ado, byte[] into) {
        System.arraycopy(labels, ado * modes, into, 0, modes);
    }

    public int tier(int ado) {
        return tiers[ado] & 0xff;
    }

    /** Returns Σ n_k values[k]. */
    public double sum(int ado, double[] values) {
        double sum = 0;
        for (int link = downStart[ado]; link < downStart[ado + 1]; link++) {
            sum += occupation(ado, downMode[link]) * values[downMode[link]];
        }
        return sum;
    }

    public int downStart(int ado) {
        return downStart[ado];
    }

    public int downMode(int link) {
        return downMode[link];
    }

    public int downAdo(int link) {
        return downAdo[link];
    }

    public int upStart(int ado) {
        return upStart[ado];
    }

    public int upMode(int link) {
        return upMode[link];
    }

    public int upAdo(int link) {
        return upAdo[link];
    }

    /** Returns the ADO n − e_mode, or −1. */
    public int parent(int ado, int mode) {
        int link = Arrays.binarySearch(downMode, downStart[ado], downStart[ado + 1], mode);
        return link < 0 ? -1 : downAdo[link];
    }

    /** Returns the ADO n + e_mode, or −1. */
    public int child(int ado, int mode) {
        int link = Arrays.binarySearch(upMode, upStart[ado], upStart[ado + 1], mode);
        return link < 0 ? -1 : upAdo[link];
    }

    /** Returns the ADO with the given occupations, or −1. */
    public int find(int[] label) {
        return find(mode -> label[mode]);
    }

    int find(IntUnaryOperator occupation) {
        int ado = 0;
        for (int k = 0; k < modes; k++) {
            for (int n = 0; n < occupation.applyAsInt(k) && ado >= 0; n++) {
                ado = child(ado, k);
            }
        }
        return ado;
    }

    /** Returns, for each ADO here, its number in another hierarchy of the same modes, or −1. */
    public int[] numbersIn(Hierarchy other) {
        int[] same = new int[other.equals(this) ? size : modes];
        Arrays.setAll(same, k -> k);
        return other.equals(this) ? same : numbersIn(other, same);
    }

    /** Returns the same with each mode k taken for mode {@code renamed[k]} of the other. */
    int[] numbersIn(Hierarchy other, int[] renamed) {
        int[] numbers = new int[size];
        for (int ado = 1; ado < size; ado++) {
            int parent = numbers[downAdo[downStart[ado]]];
            numbers[ado] = parent < 0 ? -1 : other.child(parent, renamed[downMode[downStart[ado]]]);
        }
        return numbers;
    }

    /** Returns the ADOs down to a tier. */
    public Hierarchy upTo(int deepest) {
        if (depth <= deepest) {
            return this;
        }
        boolean[] keep = new boolean[size];
        for (int ado = 0; ado < size; ado++) {
            keep[ado] = tier(ado) <= deepest;
        }
        return subset(keep);
    }

    /** Returns the marked ADOs, which must include their parents. */
    public Hierarchy subset(boolean[] keep) {
        byte[] kept = new byte[labels.length];
        int count = 0;
        for (int ado = 0; ado < size; ado++) {
            if (keep[ado]) {
                System.arraycopy(labels, ado * modes, kept, count++ * modes, modes);
            }
        }
        return new Hierarchy(modes, count, Arrays.copyOf(kept, count * modes));
    }

    /** Returns the labels of both hierarchies, as one of the two if that has them all. */
    public Hierarchy union(Hierarchy other) {
        if (other.size > size) {
            return other.union(this);
        }
        int[] numbers = other.numbersIn(this);
        LabelSet added = new LabelSet(modes, 0);
        byte[] label = new byte[modes];
        for (int ado = 0; ado < numbers.length; ado++) {
            if (numbers[ado] < 0) {
                other.label(ado, label);
                added.add(label, added.hash(label));
            }
        }
        return added.size() == 0 ? this : plus(added);
    }

    /** Returns this hierarchy with further labels, none of which it has yet. */
    Hierarchy plus(LabelSet added) {
        byte[] extra = added.sorted();
        byte[] merged = new byte[Math.addExact(labels.length, extra.length)];
        int mine = 0;
        int at = 0;
        for (int theirs = 0; theirs < extra.length; theirs += modes) {
            int tier = LabelSet.tier(extra, theirs, modes);
            for (; mine < size && compare(mine, tier, extra, theirs) < 0; mine++) {
                System.arraycopy(labels, mine * modes, merged, at++ * modes, modes);
            }
            System.arraycopy(extra, theirs, merged, at++ * modes, modes);
        }
        System.arraycopy(labels, mine * modes, merged, at * modes, (size - mine) * modes);
        return new Hierarchy(modes, size + added.size(), merged);
    }
}
