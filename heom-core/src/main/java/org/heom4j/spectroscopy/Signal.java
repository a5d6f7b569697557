package org.heom4j.spectroscopy;

import java.util.ArrayList;
import java.util.List;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;

/** What every result of a {@link Spectrometer} has: its axes, and an account of how far to trust it. Immutable. */
public abstract sealed class Signal permits Spectrum, ThirdOrderResponse, TransientAbsorption {
    /** An error of the time grid, relative to the peak, that would show in a plot. */
    private static final double VISIBLE = 1e-2;

    final Conditions conditions;
    private volatile @Nullable Quality quality;

    Signal(Conditions conditions) {
        this.conditions = conditions;
    }

    abstract Quality judge();

    final Quality quality() {
        Quality known = quality;
        if (known == null) {
            known = judge();
            quality = known;
        }
        return known;
    }

    /** {@return the frequency axis, on the same scale as the site energies} */
    public final double[] frequencies() {
        return conditions.frequencies().clone();
    }

    /** {@return the times, from zero in equal steps, at which the time-domain signal is given} */
    public final double[] times() {
        return conditions.grid().times();
    }

    /** {@return the frequency ω₀ of the rotating frame: a line at ω goes as e^(−i(ω − ω₀)t) in the time domain} */
    public final double frame() {
        return conditions.fourier().frame();
    }

    /** {@return the units of the axes} */
    public final Units units() {
        return conditions.fourier().units();
    }

    /** {@return the depth at which the hierarchy was truncated} */
    public final int depth() {
        return conditions.depth();
    }

    /** {@return an estimate of the error that the length and the step of the time grid cause, relative to the peak} */
    public final double gridError() {
        return quality().cutOff() + quality().sampling();
    }

    /** {@return reasons to distrust this result, each with its remedy; the spectrometer also logs them} */
    public final List<String> warnings() {
        List<String> warnings = new ArrayList<>(conditions.warnings());
        TimeGrid grid = conditions.grid();
        if (quality().cutOff() > VISIBLE) {
            warnings.add(Checks.format(
                    "the signal has not decayed by the last time, %.4g, so the spectrum may be off by %.0f%% of its"
                            + " peak; give a longer timeGrid, or an apodization",
                    grid.time(grid.points() - 1), 100 * quality().cutOff()));
        }
        if (quality().sampling() > VISIBLE) {
            warnings.add(Checks.format(
                    "the signal changes too much in one time step of %.4g, so the spectrum may alias by %.0f%% of its"
                            + " peak; give a timeGrid with a shorter step",
                    grid.step(), 100 * quality().sampling()));
        }
        return List.copyOf(warnings);
    }
}
