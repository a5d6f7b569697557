package org.heom4j.internal.hierarchy;

/** Labels to be added to a hierarchy, each with those of its parents that are missing too. */
public final class Growth {
    private final Hierarchy h;
    private final LabelSet added;
    private final byte[] label;
    private int inHand = -1;
    private long hash;

    public Growth(Hierarchy hierarchy) {
        h = hierarchy;
        added = new LabelSet(h.modes(), h.size() / 2);
        label = new byte[h.modes()];
    }

    /** Adds the label of a known ADO with one more in {@code gained} and, unless that is −1, one less in {@code lost}. */
    public void add(int ado, int gained, int lost) {
        int parent = lost < 0 ? ado : h.parent(ado, lost);
        if (h.tier(parent) < Hierarchy.MOST_DEPTH) {
            if (parent != inHand) {
                inHand = parent;
                h.label(parent, label);
                hash = added.hash(label);
            }
            admit(parent, gained, hash);
        }
    }

    /** Adds the label of a known ADO with several more in one mode. */
    public void addSeveral(int ado, int mode, int more) {
        byte[] deep = new byte[h.modes()];
        h.label(ado, deep);
        deep[mode] = (byte) (h.occupation(ado, mode) + Math.min(more, Hierarchy.MOST_DEPTH - h.tier(ado)));
        admit(deep, added.hash(deep));
    }

    private void admit(byte[] wanted, long wantedHash) {
        if (added.find(wanted, wantedHash) < 0 && h.find(k -> wanted[k] & 0xff) < 0) {
            added.add(wanted, wantedHash);
            for (int k = 0; k < wanted.length; k++) {
                if (wanted[k] != 0) {
                    wanted[k]--;
                    admit(wanted, wantedHash - added.weight(k));
                    wanted[k]++;
                }
            }
        }
    }

    /** Adds the child of a known ADO, whose label is in hand and has the given hash. */
    private void admit(int known, int mode, long knownHash) {
        label[mode]++;
        boolean fresh = added.find(label, knownHash + added.weight(mode)) < 0;
        if (fresh) {
            added.add(label, knownHash + added.weight(mode));
        }
        label[mode]--;
        for (int link = h.downStart(known); fresh && link < h.downStart(known + 1); link++) {
            int k = h.downMode(link);
            if (h.child(h.downAdo(link), mode) < 0) {
                label[k]--;
                admit(h.downAdo(link), mode, knownHash - added.weight(k));
                label[k]++;
            }
        }
    }

    /** Returns the hierarchy with all that was added; the same object if that is nothing. */
    public Hierarchy hierarchy() {
        return added.size() == 0 ? h : h.plus(added);
    }
}
