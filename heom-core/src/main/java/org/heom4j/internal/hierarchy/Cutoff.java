package org.heom4j.internal.hierarchy;

import java.math.BigInteger;

/**
 * The most that a label may hold, of each kind of mode on its own.
 *
 * @param depth the largest Σn over bosonic modes, or {@link #NONE}
 * @param leadDepth the most fermionic modes, or {@link #NONE}
 */
public record Cutoff(int depth, int leadDepth) {
    public static final int NONE = Integer.MAX_VALUE;

    /** The reduced state alone. */
    public static final Cutoff ROOT = new Cutoff(0, 0);

    /** Returns whether every kind of mode that is present has a limit. */
    public boolean bounds(ModeKinds kinds) {
        int fermions = kinds.fermions();
        return (fermions == 0 || leadDepth != NONE) && (fermions == kinds.count() || depth != NONE);
    }

    /** Returns whether a label with so many bosonic and fermionic excitations is within the limits. */
    public boolean admits(int bosons, int fermions) {
        return bosons <= depth && fermions <= leadDepth;
    }

    /** Returns the number of labels within limits that {@link #bounds} the modes. */
    public BigInteger count(ModeKinds kinds) {
        int fermions = kinds.fermions();
        return multisets(kinds.count() - fermions, depth).multiply(sets(fermions, leadDepth));
    }

    /** Returns the number of links from a label to a parent. */
    public double links(ModeKinds kinds) {
        int fermions = kinds.fermions();
        int bosons = kinds.count() - fermions;
        BigInteger bosonic = multisets(bosons, depth - 1).multiply(sets(fermions, leadDepth));
        BigInteger fermionic = multisets(bosons, depth).multiply(sets(fermions - 1, leadDepth - 1));
        return bosons * bosonic.doubleValue() + fermions * fermionic.doubleValue();
    }

    private static BigInteger multisets(int modes, int most) {
        BigInteger count = most < 0 ? BigInteger.ZERO : BigInteger.ONE;
        for (int tier = 1; modes > 0 && tier <= most; tier++) {
            count = count.multiply(BigInteger.valueOf((long) modes + tier)).divide(BigInteger.valueOf(tier));
        }
        return count;
    }

    private static BigInteger sets(int modes, int most) {
        BigInteger count = BigInteger.ZERO;
        BigInteger inTier = BigInteger.ONE;
        for (int tier = 0; tier <= Math.min(modes, most); tier++) {
            count = count.add(inTier);
            inTier = inTier.multiply(BigInteger.valueOf(modes - tier)).divide(BigInteger.valueOf(tier + 1L));
        }
        return count;
    }

    /** Returns all labels within limits that {@link #bounds} the modes. */
    public Hierarchy all(ModeKinds kinds) {
        Listing listing = new Listing(kinds, count(kinds).intValueExact());
        for (int tier = 0; listing.listed < listing.size; tier++) {
            listing.fill(0, tier, Math.min(depth, tier), Math.min(leadDepth, tier));
        }
        return new Hierarchy(kinds.count(), listing.size, listing.labels);
    }

    /** Returns those of the given labels that are within the limits. */
    public Hierarchy of(Hierarchy given, ModeKinds kinds) {
        boolean[] keep = new boolean[given.size()];
        boolean all = true;
        for (int ado = 0; ado < keep.length; ado++) {
            int fermions = kinds.fermions(given, ado);
            keep[ado] = admits(given.tier(ado) - fermions, fermions);
            all &= keep[ado];
        }
        return all ? given : given.subset(keep);
    }

    /** Writes labels in the order of a hierarchy. */
    private static final class Listing {
        final ModeKinds kinds;
        final int size;
        final byte[] labels;
        final byte[] label;

        /** How many of the modes from each one on are fermionic. */
        final int[] fermionsFrom;

        int listed;

        Listing(ModeKinds kinds, int size) {
            this.kinds = kinds;
            this.size = size;
            label = new byte[kinds.count()];
            labels = new byte[Math.multiplyExact(size, label.length)];
            fermionsFrom = new int[label.length + 1];
            for (int k = label.length - 1; k >= 0; k--) {
                fermionsFrom[k] = fermionsFrom[k + 1] + (kinds.fermionic(k) ? 1 : 0);
            }
        }

        /** Shares out what is left among the modes from the first on, with at most so many of each kind. */
        void fill(int first, int left, int bosons, int fermions) {
            if (left == 0) {
                System.arraycopy(label, 0, labels, listed++ * label.length, label.length);
                return;
            }
            for (int k = label.length - 1; k >= first; k--) {
                boolean fermionic = kinds.fermionic(k);
                int most = Math.min(left, fermionic ? Math.min(1, fermions) : bosons);
                for (int n = 1; n <= most; n++) {
                    int bosonsLeft = fermionic ? bosons : bosons - n;
                    int fermionsLeft = fermionic ? fermions - n : fermions;
                    boolean anyBoson = fermionsFrom[k + 1] < label.length - k - 1;
                    if (left - n <= (anyBoson ? bosonsLeft : 0) + Math.min(fermionsLeft, fermionsFrom[k + 1])) {
                        label[k] = (byte) n;
                        fill(k + 1, left - n, bosonsLeft, fermionsLeft);
                    }
                }
                label[k] = 0;
            }
        }
    }
}
