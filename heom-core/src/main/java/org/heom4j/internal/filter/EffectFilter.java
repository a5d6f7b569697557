package org.heom4j.internal.filter;

import java.util.Arrays;
import java.util.List;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.hierarchy.Frontier;
import org.heom4j.internal.hierarchy.Growth;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.tiles.Layout;

/**
 * Keeps the ADOs that matter to the reduced state, aiming at an error in it.
 *
 * <p>To second order, a missing ADO that is fed the flux F and loses it at the rate D would return ‖F‖²/D. The way back to
 * the reduced state mirrors the way out, so the sum of these leaks over the whole edge is the error in the rates of
 * relaxation. It is held below the error times the slowest of those rates. As F is measured channel by channel, an ADO
 * gets children only in the baths whose rows and columns it fills, and as the leaks share one budget, a large model is as
 * accurate as a small one. The first tier is always kept.
 */
public final class EffectFilter implements Filter {
    /** The share of the budget that the ADOs left out after growing may take. */
    private static final double LEFT = 0.2;

    /** That of the ADOs which are shed. It is small, since slow modes amplify the jolt of their loss. */
    private static final double SHED = 0.005;

    /** A state that is in one reservoir is about to reach so many. */
    private static final double NEIGHBOURS = 3;

    /**
     * The leaks of few ADOs do not average out, and more of them cost little. So the budget is cut in proportion while
     * there are fewer than so many for each reservoir, or for a wary filter so many, by at most a factor.
     */
    private static final double SEVERAL = 10;

    private static final double MANY = 1000;
    private static final double WARIEST = 0.003;

    /** The errors of one or two baths fall on the same few elements, so a wary filter allows them this part. */
    private static final double FEW_BATHS = 0.3;

    private final Equation equation;
    private final double enough;

    private final Frontier frontier;
    private final Response response;
    private final Fluxes fluxes;
    private final double tolerance;
    private final Budget budget = new Budget();

    /** Takes the error wanted, relative to the size of the initial state. */
    public EffectFilter(
            Equation equation, Cutoff cutoff, double error, double scale, boolean wary, Kernels kernels, Team team) {
        enough = (wary ? MANY : SEVERAL) * equation.reservoirs().size();
        this.equation = equation;
        frontier = new Frontier(equation, cutoff);
        response = new Response(equation);
        fluxes = new Fluxes(equation, kernels, team);
        tolerance = error * scale * scale * (wary && equation.reservoirs().size() <= 2 ? FEW_BATHS : 1);
    }

    /** The channels of a real mode are orthogonal. Those of a paired one may add up, which Cauchy's inequality bounds. */
    private double gain(int gained, int lost, double factor, double damping) {
        Mode mode = equation.modes().get(gained);
        int overlap = lost < 0 && mode.partner() != gained ? mode.down().size() : 1;
        return overlap * response.gain(gained, lost, factor, damping);
    }

    @Override
    public Watch on(Layout layout) {
        return new Leaks(layout);
    }

    private final class Leaks implements Watch, Frontier.Sink {
        private final Layout layout;
        private final Hierarchy h;
        private final Fluxes.Meter meter;
        private final double[] ranks;
        private final boolean[] keep;
        private boolean lacksFirstTier;
        private double fed;
        private double allowed;

        Leaks(Layout layout) {
            this.layout = layout;
            h = layout.hierarchy();
            meter = fluxes.on(layout);
            ranks = new double[h.size()];
            keep = new boolean[h.size()];
            frontier.missing(h, (ado, gained, lost, factor, damping) -> {
                List<Mode.Weight> down = down(ado, gained);
                lacksFirstTier |= ado == 0 && !down.isEmpty();
                double gain = gain(gained, lost, factor, damping);
                if (lost >= 0) {
                    meter.count(ado, fluxes.own(), gain);
                }
                for (int i = 0; lost < 0 && i < down.size(); i++) {
                    meter.count(ado, down.get(i).channel(), gain * down.get(i).square());
                }
            });
        }

        /** An ADO that is read from its conjugate feeds a mode as that one feeds the partner. */
        private List<Mode.Weight> down(int ado, int mode) {
            int held = layout.mirror(ado) == 0 ? mode : layout.kinds().partner(mode);
            return equation.modes().get(held).down();
        }

        /** Returns the share of the budget that a link takes. */
        private double leak(int ado, int gained, int lost, double factor, double damping) {
            double flux = lost >= 0 ? meter.flux(ado, fluxes.own()) : 0;
            List<Mode.Weight> down = down(ado, gained);
            for (int i = 0; lost < 0 && i < down.size(); i++) {
                flux += down.get(i).square() * meter.flux(ado, down.get(i).channel());
            }
            return flux == 0 ? 0 : flux * gain(gained, lost, factor, damping) / allowed;
        }

        @Override
        public double excess(double[] state, double[] sizes) {
            double leak = meter.measure(state, sizes);
            double share = Math.max(WARIEST, Math.min(1, h.size() / enough));
            allowed = Math.max(
                    Double.MIN_NORMAL, share * tolerance * response.relaxation(NEIGHBOURS * reservoirsInUse()));
            return lacksFirstTier ? Double.POSITIVE_INFINITY : leak / allowed;
        }

        /** Counts the reservoirs by the reduced state's flux into each, relative to the largest. */
        private double reservoirsInUse() {
            double sum = Double.MIN_NORMAL;
            double largest = Double.MIN_NORMAL;
            for (int r = 0; r < equation.reservoirs().size(); r++) {
                Equation.Reservoir reservoir = equation.reservoirs().get(r);
                double flux = 0;
                for (int c = reservoir.firstChannel(); c < reservoir.endChannel(); c++) {
                    double norm = equation.channels().get(c).norm();
                    flux += norm == 0 ? 0 : response.dephasing(reservoir) * meter.flux(0, c) / (norm * norm);
                }
                sum += Math.sqrt(flux);
                largest = Math.max(largest, Math.sqrt(flux));
            }
            return sum / largest;
        }

        @Override
        public Hierarchy grown() {
            budget.clear();
            frontier.missing(h, (ado, gained, lost, factor, damping) -> {
                double leak = leak(ado, gained, lost, factor, damping);
                budget.add(leak, leak);
            });
            double cut = Math.max(Double.MIN_NORMAL, Math.min(LEFT, budget.cut(LEFT)));
            Growth growth = new Growth(h);
            frontier.missing(h, (ado, gained, lost, factor, damping) -> {
                double excess = leak(ado, gained, lost, factor, damping) / cut;
                if (ado == 0 ? !down(0, gained).isEmpty() : excess >= 1) {
                    growth.add(ado, gained, lost);
                    int more = lost < 0 ? response.quantaAhead(h, ado, gained, excess) : 1;
                    if (more > 1) {
                        growth.addSeveral(ado, gained, Math.min(more, frontier.room(h, ado)));
                    }
                }
            });
            return frontier.completed(growth.hierarchy());
        }

        /** An ADO is worth what would leak into it, or what it gives off, and ranks no lower than its children. */
        @Override
        public Hierarchy shed() {
            budget.clear();
            Arrays.fill(ranks, 0);
            for (int ado = h.size() - 1; h.tier(ado) > 1; ado--) {
                fed = 0;
                frontier.feeding(h, ado, this);
                double worth = Math.max(fed, response.loss(h, ado) * meter.flux(ado, fluxes.own()) / allowed);
                ranks[ado] = Math.max(ranks[ado], worth);
                budget.add(ranks[ado], worth);
                for (int link = h.downStart(ado); link < h.downStart(ado + 1); link++) {
                    ranks[h.downAdo(link)] = Math.max(ranks[h.downAdo(link)], ranks[ado]);
                }
            }
            double cut = budget.cut(SHED);
            for (int ado = 0; ado < keep.length; ado++) {
                keep[ado] = h.tier(ado) <= 1 || ranks[ado] >= cut || ahead(ado);
            }
            return frontier.keeping(h, keep);
        }

        /** Keeps the tiers of an oscillator that were added ahead of need, above the ADOs that stay. */
        private boolean ahead(int ado) {
            boolean oscillates = false;
            for (int link = h.downStart(ado); link < h.downStart(ado + 1); link++) {
                if (!keep[h.downAdo(link)]) {
                    return false;
                }
                oscillates |= response.isStrongOscillator(h.downMode(link));
            }
            return oscillates;
        }

        @Override
        public void feed(int ado, int gained, int lost, double factor, double damping) {
            fed += leak(ado, gained, lost, factor, damping);
        }

        @Override
        public int settle(double[] state) {
            return h.size();
        }
    }
}
