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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs an {@link Experiment} at the user's depth, or at increasing depths until the spectrum settles. */
final class Measurement {
    private static final Logger LOG = LoggerFactory.getLogger(Spectrometer.class);

    /** The error of the truncation, relative to the peak, when no depth is given. */
    private static final double DEPTH_TOLERANCE = 1e-2;

    /** Changes from depth to depth are taken to shrink by no less than this factor. */
    private static final double SLOWEST_RATIO = 0.9;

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

    static <S extends Signal> S take(Settings settings, Function<Experiment, S> run) {
        Measurement measurement = new Measurement(settings);
        S signal =
                settings.depth.isPresent() ? measurement.at(settings.depth.getAsInt(), run) : measurement.deepen(run);
        if (settings.logsWarnings) {
            signal.warnings().forEach(LOG::warn);
        }
        return signal;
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

    private <S extends Signal> S deepen(Function<Experiment, S> run) {
        if (expansions.stream().allMatch(expansion -> expansion.modes() == 0)) {
            return at(0, run);
        }
        S last = at(1, run);
        double lastChange = 1;
        for (int depth = 2; depth <= Hierarchy.MOST_DEPTH; depth += Math.max(1, depth / 4)) {
            S next;
            try {
                next = at(depth, run);
            } catch (StoppedException stopped) {
                throw unsettled(stopped.reason(), last, lastChange, String.valueOf(stopped.getMessage()));
            }
            double change = next.quality().distance(last.quality());
            double ratio = Math.min(SLOWEST_RATIO, change / lastChange);
            LOG.debug("Depth {} changes the spectrum by {} of its peak", depth, change);
            if (change * Math.max(1, ratio / (1 - ratio)) <= DEPTH_TOLERANCE) {
                return next;
            }
            last = next;
            lastChange = change;
        }
        throw unsettled(Reason.NOT_CONVERGED, last, lastChange, "no hierarchy is deeper");
    }

    private static StoppedException unsettled(Reason reason, Signal last, double change, String cause) {
        String state =
                last.depth() == 1 ? "unchecked" : Checks.format("still changing by %.2g%% of its peak", 100 * change);
        return new StoppedException(
                reason,
                Checks.format(
                        "the spectrum is %s at depth %d, and %s. To accept that depth, call depth(%d)",
                        state, last.depth(), cause, last.depth()),
                last);
    }
}
