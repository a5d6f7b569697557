package org.heom4j.internal.hierarchy;

/**
 * Decides which ADOs are worth keeping, from the sizes of those that are there.
 *
 * <p>A missing ADO is fed by a neighbour at a known rate. Its expected size is that feed times a response time: its own
 * lifetime 1/Σn_kγ_k, which does not involve the step, or, in the paper's form, one step. The hierarchy must grow when an
 * expected size passes the threshold. It then takes in all that come near, and sheds only those far below, so that it
 * changes seldom. Outside the paper's form the first tier is always kept: however small, it carries the relaxation rates.
 */
public final class OldFilter {
    private static final double ADMIT = 0.25;
    private static final double SHED = 0.1;

    /** Shedding fewer than this fraction of the ADOs does not repay the relinking. */
    private static final double WORTH_SHEDDING = 0.2;

    /** Receives a missing ADO: the known one with one more in {@code gained} and, unless −1, one less in {@code lost}. */
    @FunctionalInterface
    private interface Frontier {
        void missing(int gained, int lost, double gain);
    }

    private final Modes modes;
    private final double[] feeds;
    private final double threshold;
    private final double longestResponse;

    /**
     * Makes a filter.
     *
     * @param feeds for each mode, a bound on the tier-down term for n = 1 and a parent of size one
     * @param longestResponse the step for the paper's form, and otherwise infinite
     */
    public OldFilter(Modes modes, double[] feeds, double threshold, double longestResponse) {
        this.modes = modes;
        this.feeds = feeds;
        this.threshold = threshold;
        this.longestResponse = longestResponse;
    }

    public double threshold() {
        return threshold;
    }

    private double childGain(int parent, int mode, int occupation, double rate) {
        if (parent == 0 && feeds[mode] > 0 && longestResponse == Double.POSITIVE_INFINITY) {
            return Double.POSITIVE_INFINITY;
        }
        return feeds[mode] * Math.sqrt(occupation) * Math.min(longestResponse, 1 / rate);
    }

    /** An exchange within a tier moves amplitude about without multiplying it. */
    private double transferGain(double weight, double rate) {
        return Math.min(1, Math.abs(weight) * Math.min(longestResponse, 1 / rate));
    }

    private void frontier(Hierarchy h, int ado, Frontier sink) {
        double rate = h.damping(ado, modes);
        int link = h.upStart(ado);
        for (int k = 0; k < modes.count(); k++) {
            if (link < h.upStart(ado + 1) && h.upMode(link) == k) {
                link++;
            } else {
                sink.missing(k, -1, childGain(ado, k, h.occupation(ado, k) + 1, rate + modes.rate(k)));
            }
        }
        for (Modes.Transfer t : modes.transfers()) {
            int n = h.occupation(ado, t.from());
            if (n > 0 && h.child(h.parent(ado, t.from()), t.to()) < 0) {
                double weight = t.rate() * Math.sqrt(n * (h.occupation(ado, t.to()) + 1.0));
                sink.missing(t.to(), t.from(), transferGain(weight, rate - modes.rate(t.from()) + modes.rate(t.to())));
            }
        }
    }

    /** Returns, for each ADO, the size above which the hierarchy must grow beyond it; no deeper than a given tier. */
    public double[] limits(Hierarchy h, int depth) {
        double[] limits = new double[h.size()];
        double[] largest = new double[2];
        Frontier note = (gained, lost, gain) -> largest[lost < 0 ? 0 : 1] = Math.max(largest[lost < 0 ? 0 : 1], gain);
        for (int ado = 0; ado < h.size(); ado++) {
            largest[0] = 0;
            largest[1] = 0;
            frontier(h, ado, note);
            limits[ado] = threshold / Math.max(h.depth() < depth || h.tier(ado) < depth ? largest[0] : 0, largest[1]);
        }
        return limits;
    }

    /** Returns the hierarchy with every missing neighbour that comes near the threshold, and their parents. */
    public Hierarchy grown(Hierarchy h, double[] sizes, double[] limits, int depth) {
        LabelSet added = new LabelSet(modes.count(), h.size() / 2);
        byte[] label = new byte[modes.count()];
        for (int ado = 0; ado < h.size(); ado++) {
            if (sizes[ado] > ADMIT * limits[ado]) {
                int known = ado;
                boolean deepest = h.tier(ado) >= depth;
                h.label(ado, label);
                long hash = added.hash(label);
                frontier(h, ado, (gained, lost, gain) -> {
                    if (sizes[known] * gain > ADMIT * threshold && (lost >= 0 || !deepest)) {
                        if (lost < 0) {
                            admit(h, known, gained, label, hash, added);
                        } else {
                            label[lost]--;
                            admit(h, h.parent(known, lost), gained, label, hash - added.weight(lost), added);
                            label[lost]++;
                        }
                    }
                });
            }
        }
        return h.plus(added);
    }

    /** Adds the child of a known ADO, whose label and hash are given, and those of its other parents that are missing. */
    private static void admit(Hierarchy h, int known, int mode, byte[] label, long hash, LabelSet added) {
        label[mode]++;
        boolean fresh = added.find(label, hash + added.weight(mode)) < 0;
        if (fresh) {
            added.add(label, hash + added.weight(mode));
        }
        label[mode]--;
        for (int link = h.downStart(known); fresh && link < h.downStart(known + 1); link++) {
            int k = h.downMode(link);
            if (h.child(h.downAdo(link), mode) < 0) {
                label[k]--;
                admit(h, h.downAdo(link), mode, label, hash - added.weight(k), added);
                label[k]++;
            }
        }
    }

    /**
     * Marks the ADOs to keep: those that are not far below the threshold in size or in expected size, and their parents.
     *
     * @param rates each ADO's damping
     * @return whether enough are unmarked to be worth shedding
     */
    public boolean review(Hierarchy h, double[] sizes, double[] rates, boolean[] keep) {
        int shed = 0;
        for (int ado = h.size() - 1; ado > 0; ado--) {
            keep[ado] = sizes[ado] > SHED * threshold || needed(h, ado, sizes, rates[ado], keep);
            shed += keep[ado] ? 0 : 1;
        }
        keep[0] = true;
        return shed > WORTH_SHEDDING * h.size();
    }

    private boolean needed(Hierarchy h, int ado, double[] sizes, double rate, boolean[] keep) {
        for (int link = h.upStart(ado); link < h.upStart(ado + 1); link++) {
            if (keep[h.upAdo(link)]) {
                return true;
            }
        }
        for (int link = h.downStart(ado); link < h.downStart(ado + 1); link++) {
            int k = h.downMode(link);
            int parent = h.downAdo(link);
            if (sizes[parent] * childGain(parent, k, h.occupation(ado, k), rate) > SHED * threshold) {
                return true;
            }
        }
        for (int i = 0; i < modes.transfers().size(); i++) {
            Modes.Transfer t = modes.transfers().get(i);
            int source = h.transferSource(ado, t);
            if (source >= 0 && sizes[source] * transferGain(h.transferWeight(ado, t), rate) > SHED * threshold) {
                return true;
            }
        }
        return false;
    }
}
