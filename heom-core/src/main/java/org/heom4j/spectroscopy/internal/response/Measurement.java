package org.heom4j.spectroscopy.internal.response;

import java.util.List;
import java.util.function.Function;
import org.heom4j.bath.Expansion;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.parallel.Team;
import org.heom4j.operator.internal.Checks;
import org.heom4j.spectroscopy.internal.model.FrequencyRange;
import org.heom4j.spectroscopy.internal.transform.Axes;
import org.heom4j.spectroscopy.internal.transform.Recording;
import org.heom4j.spectroscopy.internal.transform.TimeGrid;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs an {@link Experiment} with the user's depth, filter or tensor train, or else at increasing depths until the spectrum settles. The
 * partial result of a stop is a {@link Recording}.
 */
public final class Measurement {
    private static final Logger LOG = LoggerFactory.getLogger(Measurement.class);

    /** The error of the truncation, relative to the peak, when no depth is given. */
    private static final double DEPTH_TOLERANCE = 1e-2;

    /** Changes from depth to depth are taken to shrink by no less than this factor. */
    private static final double SLOWEST_RATIO = 0.9;

    /** A shallow hierarchy can be unstable where a deeper one is not. After so many, the fault lies elsewhere. */
    private static final int MOST_UNSTABLE = 12;

    private final Setup setup;
    private final List<Expansion> expansions;
    private final Axes axes;

    public Measurement(Setup setup) {
        this.setup = setup;
        expansions = setup.model.expand();
        FrequencyRange lines = FrequencyRange.ofLines(setup.model, expansions);
        FrequencyRange window = setup.window != null ? setup.window : Axes.around(lines);
        axes = new Axes(
                lines, window, setup.frequencies, setup.grid, setup.frame, setup.model.units(), setup.apodization);
    }

    public FrequencyRange window() {
        return axes.window();
    }

    private boolean truncated() {
        return setup.train == null && (setup.depth.isPresent() || setup.threshold > 0);
    }

    public <R extends Recording> R linear(Function<Experiment, R> run) {
        return truncated() ? at(setup.depth.orElse(Cutoff.NONE), run) : deepen(1, DEPTH_TOLERANCE, run);
    }

    /**
     * A hierarchy that is much too shallow rings on, and would draw a time grid of our choosing out to its limit. So the
     * search starts just below the depth that absorption needs.
     */
    public <R extends Recording> R nonlinear(Function<Experiment, R> run) {
        if (truncated() || setup.grid != null) {
            return linear(run);
        }
        Setup pilot = setup.copy();
        pilot.window = null;
        pilot.frequencies = 0;
        int depth;
        try {
            depth = new Measurement(pilot)
                    .linear(LinearRun::absorption)
                    .conditions()
                    .depth();
        } catch (StoppedException stopped) {
            throw new StoppedException(stopped.reason(), "in a first look at the absorption, " + stopped.getMessage());
        }
        return deepen(Math.max(1, depth - Math.max(1, depth / 5)), DEPTH_TOLERANCE, run);
    }

    /** Returns how long the absorption signal of the shallowest stable hierarchy lasts. */
    public double lifetime() {
        try {
            TimeGrid grid = deepen(1, Double.POSITIVE_INFINITY, LinearRun::absorption)
                    .conditions()
                    .grid();
            return grid.time(grid.points() - 1);
        } catch (StoppedException stopped) {
            throw Experiment.bare(stopped);
        }
    }

    private <R extends Recording> R at(int depth, Function<Experiment, R> run) {
        try (Team team = setup.workers.open()) {
            return run.apply(new Experiment(setup, axes, expansions, depth, team));
        }
    }

    /** Goes deeper until the change from the depth before, and all the changes that it promises, are within a tolerance. */
    private <R extends Recording> R deepen(int firstDepth, double tolerance, Function<Experiment, R> run) {
        if (setup.train != null || expansions.stream().allMatch(expansion -> expansion.modes() == 0)) {
            return at(0, run);
        }
        R last = null;
        double lastChange = Double.NaN;
        int unstable = 0;
        for (int depth = firstDepth; depth <= Hierarchy.MOST_DEPTH; depth += Math.max(1, depth / 4)) {
            R next;
            try {
                next = at(depth, run);
            } catch (StoppedException stopped) {
                if (stopped.reason() == Reason.DIVERGED && ++unstable < MOST_UNSTABLE) {
                    continue;
                }
                throw last == null ? stopped : unsettled(stopped.reason(), last, lastChange, stopped.getMessage());
            }
            double change = last == null ? Double.NaN : next.distance(last);
            double ratio = Math.min(SLOWEST_RATIO, Double.isNaN(lastChange) ? change : change / lastChange);
            LOG.debug("Depth {} changes the spectrum by {} of its peak", depth, change);
            if (tolerance == Double.POSITIVE_INFINITY || change * Math.max(1, ratio / (1 - ratio)) <= tolerance) {
                return next;
            }
            last = next;
            lastChange = change;
        }
        throw unsettled(Reason.NOT_CONVERGED, Checks.present("a result", last), lastChange, "no hierarchy is deeper");
    }

    private static StoppedException unsettled(Reason reason, Recording last, double change, @Nullable String cause) {
        String state = Double.isNaN(change)
                ? "unchecked"
                : Checks.format("still changing by %.1f%% of its peak", 100 * change);
        return new StoppedException(
                reason,
                Checks.format(
                        "the spectrum is %1$s at depth %2$d, which depth(%2$d) would accept; deeper, %3$s",
                        state, last.conditions().depth(), String.valueOf(cause)),
                last);
    }
}
