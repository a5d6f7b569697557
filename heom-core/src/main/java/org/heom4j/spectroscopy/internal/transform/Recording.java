package org.heom4j.spectroscopy.internal.transform;

import java.util.ArrayList;
import java.util.List;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;

/** A signal in the time domain, which can judge its own spectra. Immutable. */
public abstract class Recording {
    /** An error of the time grid, relative to the peak, that would show in a plot. */
    private static final double VISIBLE = 1e-2;

    private final Conditions conditions;
    private volatile @Nullable Quality quality;

    Recording(Conditions conditions) {
        this.conditions = conditions;
    }

    public final Conditions conditions() {
        return conditions;
    }

    abstract Quality judge(double[] frequencies);

    final Quality quality() {
        Quality known = quality;
        if (known == null) {
            known = judge(conditions.frequencies());
            quality = known;
        }
        return known;
    }

    /** Returns the error that the time grid causes, relative to the peak. */
    public final double gridError() {
        return quality().cutOff() + quality().sampling();
    }

    /** Returns the largest difference from another run's spectra in the same window, on the finer axis, over this one's peak. */
    public final double distance(Recording other) {
        double[] own = conditions.frequencies();
        double[] theirs = other.conditions.frequencies();
        return (own.length >= theirs.length ? quality() : judge(theirs))
                .distance(theirs.length >= own.length ? other.quality() : other.judge(own));
    }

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
