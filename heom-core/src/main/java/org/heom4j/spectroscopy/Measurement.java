package org.heom4j.spectroscopy;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heom4j.bath.Expansion;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.parallel.Team;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs an {@link Experiment} at the user's depth, or at increasing depths until the spectrum settles. */
final class Measurement {
    private static final Logger LOG = LoggerFactory.getLogger(Spectrometer.class);

    /** The error of the truncation, relative to the peak, when no depth is given. */
    private static final double DEPTH_TOLERANCE = 1e-2;

    /** Changes from depth to depth are taken to shrink by no less than this factor. */
    private static final double SLOWEST_RATIO = 0.9;

    /** A shallow hierarchy can be unstable where a deeper one is not. After so many, the fault lies elsewhere. */
    private static final int MOST_UNSTABLE = 12;

    private static final int DEFAULT_FREQUENCIES = 201;

    private final Settings settings;
    private final List<Expansion> expansions;
    private final double[] frequencies;

    Measurement(Settings settings) {
        this.settings = settings;
        double[] gaps = settings.optical.systemFrequencies();
        expansions = IntStream.range(0, gaps.length)
                .mapToObj(b -> settings.optical.baths().get(b).expand(gaps[b]))
                .toList();
        frequencies = settings.frequencies != null ? settings.frequencies : defaultAxis();
    }

    private double[] defaultAxis() {
        Band lines = Band.ofLines(settings.aggregate.manifolds(), settings.optical, expansions);
        double margin = lines.high() > lines.low() ? (lines.high() - lines.low()) / 10 : 1;
        return new Band(lines.low() - margin, lines.high() + margin).axis(DEFAULT_FREQUENCIES);
    }

    double[] frequencies() {
        return frequencies;
    }

    static Spectrum linear(Settings settings, Function<Experiment, Spectrum> run) {
        return take(settings, 1, run);
    }

    /**
     * A hierarchy that is much too shallow rings on, and would draw a time grid of our choosing out to its limit. So the
     * search starts just below the depth that absorption needs.
     */
    static <S extends Signal> S nonlinear(Settings settings, Function<Experiment, S> run) {
        if (settings.depth.isPresent() || settings.grid != null) {
            return take(settings, 1, run);
        }
        Settings pilot = settings.copy();
        pilot.frequencies = null;
        int depth;
        try {
            depth = new Measurement(pilot)
                    .deepen(1, DEPTH_TOLERANCE, LinearRun::absorption)
                    .depth();
        } catch (StoppedException stopped) {
            throw new StoppedException(stopped.reason(), "in a first look at the absorption, " + stopped.getMessage());
        }
        return take(settings, Math.max(1, depth - Math.max(1, depth / 5)), run);
    }

    private static <S extends Signal> S take(Settings settings, int firstDepth, Function<Experiment, S> run) {
        Measurement measurement = new Measurement(settings);
        S signal = settings.depth.isPresent()
                ? measurement.at(settings.depth.getAsInt(), run)
                : measurement.deepen(firstDepth, DEPTH_TOLERANCE, run);
        if (settings.logsWarnings) {
            logWarnings(signal);
        }
        return signal;
    }

    static void logWarnings(Signal signal) {
        signal.warnings().forEach(LOG::warn);
    }

    private <S extends Signal> S at(int depth, Function<Experiment, S> run) {
        Settings fixed = settings.copy();
        fixed.depth = OptionalInt.of(depth);
        try (Team team = settings.workers.open()) {
            return run.apply(new Experiment(fixed, frequencies, expansions, team));
        } catch (ArithmeticException diverged) {
            throw new StoppedException(
                    Reason.DIVERGED,
                    diverged.getMessage() + ": the hierarchy is unstable at depth " + depth
                            + "; give a greater depth or a decomposition with more modes");
        }
    }

    /** Goes deeper until the change from the depth before, and all the changes that it promises, are within a tolerance. */
    <S extends Signal> S deepen(int firstDepth, double tolerance, Function<Experiment, S> run) {
        if (expansions.stream().allMatch(expansion -> expansion.modes() == 0)) {
            return at(0, run);
        }
        S last = null;
        double lastChange = Double.NaN;
        int unstable = 0;
        for (int depth = firstDepth; depth <= Hierarchy.MOST_DEPTH; depth += Math.max(1, depth / 4)) {
            S next;
            try {
                next = at(depth, run);
            } catch (StoppedException stopped) {
                if (stopped.reason() == Reason.DIVERGED && ++unstable < MOST_UNSTABLE) {
                    continue;
                }
                throw last == null ? stopped : unsettled(stopped.reason(), last, lastChange, stopped.getMessage());
            }
            double change = last == null ? Double.NaN : next.quality().distance(last.quality());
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

    private static StoppedException unsettled(Reason reason, Signal last, double change, @Nullable String cause) {
        String state = Double.isNaN(change)
                ? "unchecked"
                : Checks.format("still changing by %.1f%% of its peak", 100 * change);
        return new StoppedException(
                reason,
                Checks.format(
                        "the spectrum is %1$s at depth %2$d, which depth(%2$d) would accept; deeper, %3$s",
                        state, last.depth(), String.valueOf(cause)),
                last);
    }
}
