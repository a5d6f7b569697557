package org.heom4j.spectroscopy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heom4j.bath.Expansion;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.internal.block.Engine;
import org.heom4j.internal.block.Side;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.internal.parallel.SharedMemory;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.run.Footprint;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.heom4j.psd.Verdict;
import org.heom4j.spectroscopy.internal.Manifolds;

/** One call of a spectrometer at one depth: its axes, its hierarchy, its memory, its threads and its progress. */
final class Experiment {
    /** The radians through which the edge of the band turns in one step of a new time grid. */
    private static final double TURN = 1.5;

    private static final int FIRST_POINTS = 24;

    /** A stable truncation can overshoot a physical bound, but not by this factor. */
    private static final double RUNAWAY = 3;

    final Settings settings;
    final Manifolds manifolds;
    final Optics optics;
    final Modes modes;
    final int depth;
    final double[] frequencies;
    private final List<Expansion> expansions;
    private final Band lines;
    private final Team team;

    Experiment(Settings settings, double[] frequencies, List<Expansion> expansions, Team team) {
        this.settings = settings;
        this.frequencies = frequencies;
        this.expansions = expansions;
        this.team = team;
        manifolds = settings.aggregate.manifolds();
        optics = settings.aggregate.optics(settings.polarization);
        modes = new Modes(expansions, settings.optical.units().angularFrequency(1));
        depth = settings.depth.orElseThrow();
        lines = Band.ofLines(manifolds, settings.optical, expansions);
    }

    Units units() {
        return settings.optical.units();
    }

    Side side(int excitons) {
        return manifolds.side(excitons, settings.frame);
    }

    /** Returns the number of ADOs, however large. */
    double ados() {
        return Hierarchy.count(modes.count(), depth).doubleValue();
    }

    /** Returns the bytes of one complex block on every ADO. */
    double stateBytes(double elements) {
        return 2 * Double.BYTES * elements * ados();
    }

    /** Returns the bytes of a batch of runs, its links included. */
    double batchBytes(double elements, int runs) {
        double occupied = Math.min(1, (double) depth / Math.max(1, modes.count()));
        double links = 2
                * 16
                * ados()
                * occupied
                * (2 * modes.count() + modes.transfers().size());
        return Engine.batchBytes(ados(), elements, 4.0 * manifolds.dimension(1), runs) + links;
    }

    /**
     * Refuses a calculation that does not fit.
     *
     * @param grid the size of the grid, in words
     * @return the bytes to spare
     */
    double reserve(double bytes, String grid) {
        double needed = bytes + ados() * (modes.count() + 16.0 * Math.min(depth, modes.count()));
        if (!(needed <= settings.memory) || ados() * modes.count() >= Integer.MAX_VALUE) {
            throw new StoppedException(
                    Reason.MEMORY,
                    Checks.format(
                            "%s, with %s ADOs (%d modes at depth %d), needs %s, but the budget is %.3g GB; give fewer"
                                    + " points, a smaller depth, fewer modes or a larger heap (-Xmx)",
                            grid,
                            Footprint.describe(Hierarchy.count(modes.count(), depth)),
                            modes.count(),
                            depth,
                            Double.isFinite(needed)
                                    ? Checks.format("%.3g GB", needed / 1e9)
                                    : "longer arrays than Java has",
                            settings.memory / 1e9));
        }
        SharedMemory.claim(needed);
        return settings.memory - needed;
    }

    /** Returns the bytes that transforming a signal along one axis takes. */
    double transformBytes(TimeGrid grid) {
        return 4.0 * 16 * frequencies.length * grid.points();
    }

    /** Builds the hierarchy; call {@link #reserve} first. */
    Engine engine(double tolerance) {
        check();
        Hierarchy hierarchy = Hierarchy.truncated(modes.count(), depth);
        return new Engine(hierarchy, modes, units(), tolerance, settings.kernels, team, this::check);
    }

    void report(String task, double fraction) {
        settings.listener.progress(task, fraction);
        check();
    }

    private void check() {
        if (team.interrupted() || settings.listener.cancelled()) {
            throw new StoppedException(Reason.CANCELLED, "the calculation of the spectrum was cancelled");
        }
    }

    /** Returns the same stop, with a partial result. */
    static StoppedException holding(StoppedException stopped, Signal partial) {
        return new StoppedException(stopped.reason(), String.valueOf(stopped.getMessage()), partial);
    }

    /**
     * Stops a run whose truncation is unstable, long before its numbers overflow.
     *
     * @param bound what the size of the exact quantity never exceeds
     */
    static void requireStable(String quantity, double size, double bound) {
        if (!(size <= RUNAWAY * bound)) {
            throw new ArithmeticException(quantity + " grows beyond what is physically possible");
        }
    }

    private Band window() {
        return new Band(frequencies[0], frequencies[frequencies.length - 1]);
    }

    Conditions conditions(TimeGrid grid) {
        List<String> warnings = new ArrayList<>();
        double nyquist = Math.PI / units().angularFrequency(grid.step());
        double reach = Math.max(lines.reach(settings.frame), window().reach(settings.frame));
        if (reach > nyquist) {
            warnings.add(Checks.format(
                    "a time step of %.4g resolves only %.4g on either side of %.6g, but the lines and the window reach"
                            + " %.4g, so the spectrum would alias; give a timeGrid with a step below %.3g",
                    grid.step(), nyquist, settings.frame, reach, grid.step() * nyquist / reach));
        }
        if (window().high() < lines.low() || window().low() > lines.high()) {
            warnings.add(Checks.format(
                    "the window from %.6g to %.6g misses the lines, which lie from %.6g to %.6g; give frequencies on the"
                            + " same scale as the site energies",
                    window().low(), window().high(), lines.low(), lines.high()));
        }
        IntStream.range(0, expansions.size())
                .filter(b -> expansions
                        .get(b)
                        .criterion()
                        .filter(c -> c.verdict() != Verdict.ACCURATE)
                        .isPresent())
                .findFirst()
                .ifPresent(b -> warnings.add("bath " + b + " falls short of the accuracy criterion ("
                        + expansions.get(b) + "); raise N, or leave the decomposition unset"));
        Fourier fourier = new Fourier(grid, settings.frame, units(), settings.apodization);
        return new Conditions(frequencies, fourier, depth, List.copyOf(warnings));
    }

    /** Returns the user's grid, or a short one whose step resolves the lines and the window. */
    TimeGrid firstGrid() {
        if (settings.grid != null) {
            return settings.grid;
        }
        double fastest = Math.max(lines.reach(settings.frame) / TURN, window().reach(settings.frame) / (2 * TURN));
        return new TimeGrid(rounded(1 / units().angularFrequency(fastest)), FIRST_POINTS);
    }

    private static double rounded(double step) {
        return BigDecimal.valueOf(step)
                .round(new MathContext(2, RoundingMode.DOWN))
                .doubleValue();
    }

    /**
     * Runs on the user's grid, or else on longer and finer grids until the signal has decayed and is resolved.
     *
     * @param tolerance the error, relative to the peak, that the grid may cause
     * @param growth the factor by which a grid that is too short is lengthened
     */
    <S extends Signal> S search(
            TimeGrid first, int mostPoints, double tolerance, double growth, Function<TimeGrid, S> run) {
        TimeGrid grid = first;
        while (true) {
            S signal = run.apply(grid);
            if (settings.grid != null || grid.points() >= mostPoints || signal.gridError() <= tolerance) {
                return signal;
            }
            boolean longer = signal.quality().cutOff() >= signal.quality().sampling();
            double step = longer ? grid.step() : rounded(0.7 * grid.step());
            double points = Math.ceil(grid.points() * (longer ? growth : grid.step() / step));
            if (!longer && points > mostPoints) {
                return signal;
            }
            grid = new TimeGrid(step, (int) Math.min(points, mostPoints));
        }
    }
}
