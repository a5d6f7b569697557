package org.heom4j.internal.filter;

import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.hierarchy.Frontier;
import org.heom4j.internal.hierarchy.Growth;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.tiles.Layout;

/**
 * Keeps the ADOs whose largest element reaches a threshold.
 *
 * <p>A missing ADO is fed by a neighbour at a known rate. Its expected size is that feed times a response time: its own
 * lifetime 1/Σn_kγ_k, which does not involve the step, or, in the paper's form, one step. The hierarchy must grow when an
 * expected size passes the threshold. It then takes in all that come near, and sheds only those far below, so that it
 * changes seldom. Outside the paper's form the first tier is always kept: however small, it carries the relaxation rates.
 */
public final class SizeFilter implements Filter {
    private static final double ADMIT = 0.25;
    private static final double SHED = 0.1;

    private final Frontier frontier;
    private final double[] rates;

    /** For each mode, a bound on the tier-down term for n = 1 and a parent of size one. */
    private final double[] feeds;

    private final double threshold;
    private final double longestResponse;

    /**
     * Makes a filter.
     *
     * @param longestResponse the step for the paper's form, which zeroes small ADOs after each; otherwise infinite
     */
    public SizeFilter(Equation equation, Cutoff cutoff, double threshold, double longestResponse) {

        this.threshold = threshold;
        this.longestResponse = longestResponse;
        frontier = new Frontier(equation, cutoff);
        rates = equation.rates();
        feeds = new double[rates.length];
        for (int k = 0; k < rates.length; k++) {
            feeds[k] = equation.norm(equation.modes().get(k).down());
        }
    }

    /** Returns the expected size of an ADO, with this damping, for a neighbour of size one. */
    private double gain(int ado, int gained, int lost, double factor, double damping) {
        double response = Math.min(longestResponse, 1 / damping);
        if (lost >= 0) {
            return Math.min(1, factor * response); // An exchange within a tier moves amplitude without multiplying it.
        }
        boolean always = ado == 0 && feeds[gained] > 0 && longestResponse == Double.POSITIVE_INFINITY;
        return always ? Double.POSITIVE_INFINITY : feeds[gained] * factor * response;
    }

    /** Returns, for each ADO, the size above which the hierarchy must grow beyond it. */
    public double[] limits(Hierarchy h) {
        double[] limits = new double[h.size()];
        frontier.missing(
                h,
                (ado, gained, lost, factor, damping) ->
                        limits[ado] = Math.max(limits[ado], gain(ado, gained, lost, factor, damping)));
        for (int ado = 0; ado < limits.length; ado++) {
            limits[ado] = threshold / limits[ado];
        }
        return limits;
    }

    /** Returns the hierarchy with every missing neighbour that comes near the threshold, and their parents. */
    public Hierarchy grown(Hierarchy h, double[] sizes) {
        Growth growth = new Growth(h);
        frontier.missing(h, (ado, gained, lost, factor, damping) -> {
            if (sizes[ado] * gain(ado, gained, lost, factor, damping) > ADMIT * threshold) {
                growth.add(ado, gained, lost);
            }
        });
        return growth.hierarchy();
    }

    @Override
    public Watch on(Layout layout) {
        return new Sizes(layout);
    }

    private final class Sizes implements Watch, Frontier.Sink {
        private final Layout layout;
        private final Hierarchy h;
        private final double[] limits;
        private final double[] sizes;
        private final boolean[] keep;
        private boolean fed;

        Sizes(Layout layout) {
            this.layout = layout;
            h = layout.hierarchy();
            limits = limits(h);
            sizes = new double[h.size()];
            keep = new boolean[h.size()];
        }

        @Override
        public double excess(double[] state, double[] ofCells) {
            layout.sizesOfAdos(ofCells, sizes);
            double excess = 0;
            for (int ado = 0; ado < sizes.length; ado++) {
                excess = sizes[ado] > limits[ado] ? Math.max(excess, sizes[ado] / limits[ado]) : excess;
            }
            return excess;
        }

        @Override
        public Hierarchy grown() {
            return frontier.completed(SizeFilter.this.grown(h, sizes));
        }

        /** Keeps the ADOs that are not far below the threshold in size or in expected size, and their parents. */
        @Override
        public Hierarchy shed() {
            for (int ado = h.size() - 1; ado > 0; ado--) {
                fed = sizes[ado] > SHED * threshold;
                for (int link = h.upStart(ado); !fed && link < h.upStart(ado + 1); link++) {
                    fed = keep[h.upAdo(link)];
                }
                if (!fed) {
                    frontier.feeding(h, ado, this);
                }
                keep[ado] = fed;
            }
            keep[0] = true;
            return frontier.keeping(h, keep);
        }

        @Override
        public void feed(int ado, int gained, int lost, double factor, double damping) {
            fed |= sizes[ado] * gain(ado, gained, lost, factor, damping) > SHED * threshold;
        }

        @Override
        public int settle(double[] state) {
            if (longestResponse == Double.POSITIVE_INFINITY) {
                return h.size();
            }
            int left = 1;
            for (int ado = 1; ado < sizes.length; ado++) {
                if (sizes[ado] >= threshold) {
                    left++;
                } else if (sizes[ado] > 0) {
                    sizes[ado] = 0;
                    layout.clear(state, ado);
                }
            }
            return left;
        }
    }
}
