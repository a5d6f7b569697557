package org.heom4j.spectroscopy.internal.transform;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.heom4j.spectroscopy.internal.model.FrequencyRange;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the times and the frequencies of a signal, as far as the user has not.
 *
 * @param lines where the aggregate has lines
 * @param window the ends of the frequency axis
 * @param points the user's number of frequencies, or zero
 * @param given the user's time grid
 */
public record Axes(
        FrequencyRange lines,
        FrequencyRange window,
        int points,
        @Nullable TimeGrid given,
        double frame,
        Units units,
        DoubleUnaryOperator apodization) {
    /** The radians through which the edge of the band turns in one step of a new time grid. */
    private static final double TURN = 1.5;

    private static final int FIRST_POINTS = 24;

    /** A frequency axis of our choosing has a multiple of so many intervals. */
    private static final int INTERVALS = 200;

    /**
     * How far a kind of signal is followed.
     *
     * @param mostPoints the most times in a grid of our choosing
     * @param growth the factor by which a grid that is too short is lengthened
     */
    public record Reach(int mostPoints, double growth) {}

    /** Returns the window that spans some lines with a margin. */
    public static FrequencyRange around(FrequencyRange lines) {
        double margin = lines.high() > lines.low() ? (lines.high() - lines.low()) / 10 : 1;
        return new FrequencyRange(lines.low() - margin, lines.high() + margin);
    }

    /** A signal that lasts for a time T has no line narrower than π/T, and this many intervals have that length. */
    private double resolving(TimeGrid grid) {
        return (window.high() - window.low()) * units.angularFrequency(grid.time(grid.points() - 1)) / Math.PI;
    }

    /** Returns the number of frequencies: the user's, or else enough that no line falls between two of them. */
    public int frequencies(TimeGrid grid, Reach reach) {
        double intervals = Math.min(resolving(grid), 2 * reach.mostPoints);
        return points > 0 ? points : 1 + INTERVALS * (int) Math.ceil(intervals / INTERVALS);
    }

    /** Returns the bytes that the spectra of so many one-dimensional signals take. */
    public double bytes(TimeGrid grid, Reach reach, double signals) {
        double frequencies = frequencies(grid, reach);
        return 64 * (Math.min(frequencies, Fourier.AT_ONCE) * grid.points() + signals * (frequencies + grid.points()));
    }

    public Conditions conditions(TimeGrid grid, Reach reach, int depth, List<String> known) {
        List<String> warnings = new ArrayList<>();
        double nyquist = Math.PI / units.angularFrequency(grid.step());
        double fastest = Math.max(lines.reach(frame), window.reach(frame));
        if (fastest > nyquist) {
            warnings.add(Checks.format(
                    "a time step of %.4g resolves only %.4g on either side of %.6g, but the lines and the window reach"
                            + " %.4g, so the spectrum would alias; give a timeGrid with a step below %.3g",
                    grid.step(), nyquist, frame, fastest, grid.step() * nyquist / fastest));
        }
        if (window.high() < lines.low() || window.low() > lines.high()) {
            warnings.add(Checks.format(
                    "the window from %.6g to %.6g misses the lines, which lie from %.6g to %.6g; give frequencies on the"
                            + " same scale as the site energies",
                    window.low(), window.high(), lines.low(), lines.high()));
        }
        int count = frequencies(grid, reach);
        if (points == 0 && count < resolving(grid)) {
            warnings.add(Checks.format(
                    "the default axis is %.3g apart, and could skip a line as narrow as this time grid resolves; give frequencies",
                    (window.high() - window.low()) / (count - 1)));
        }
        warnings.addAll(known);
        return new Conditions(
                window.axis(count), new Fourier(grid, frame, units, apodization), depth, List.copyOf(warnings));
    }

    /** Returns the user's grid, or a short one whose step resolves the lines and the window. */
    public TimeGrid firstGrid() {
        if (given != null) {
            return given;
        }
        double fastest = Math.max(lines.reach(frame) / TURN, window.reach(frame) / (2 * TURN));
        return new TimeGrid(rounded(1 / units.angularFrequency(fastest)), FIRST_POINTS);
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
     */
    public <R extends Recording> R search(TimeGrid first, Reach reach, double tolerance, Function<TimeGrid, R> run) {
        TimeGrid grid = first;
        while (true) {
            R signal = run.apply(grid);
            if (given != null || grid.points() >= reach.mostPoints || signal.gridError() <= tolerance) {
                return signal;
            }
            boolean longer = signal.quality().cutOff() >= signal.quality().sampling();
            double step = longer ? grid.step() : rounded(0.7 * grid.step());
            double count = Math.ceil(grid.points() * (longer ? reach.growth : grid.step() / step));
            if (!longer && count > reach.mostPoints) {
                return signal;
            }
            grid = new TimeGrid(step, (int) Math.min(count, reach.mostPoints));
        }
    }
}
