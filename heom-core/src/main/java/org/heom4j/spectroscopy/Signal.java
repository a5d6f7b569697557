package org.heom4j.spectroscopy;

import java.util.List;
import org.heom4j.operator.Units;
import org.heom4j.spectroscopy.internal.transform.Conditions;
import org.heom4j.spectroscopy.internal.transform.Recording;

/** What every result of a {@link Spectrometer} has: its axes, and an account of how far to trust it. Immutable. */
public abstract sealed class Signal permits Spectrum, ThirdOrderResponse, TransientAbsorption, DoubleQuantumSpectrum {
    final Recording recording;
    final Conditions conditions;

    Signal(Recording recording) {
        this.recording = recording;
        conditions = recording.conditions();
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

    /** {@return the depth at which the hierarchy was truncated, or the deepest tier that the filter kept} */
    public final int depth() {
        return conditions.depth();
    }

    /** {@return an estimate of the error that the length and the step of the time grid cause, relative to the peak} */
    public final double gridError() {
        return recording.gridError();
    }

    /** {@return reasons to distrust this result, each with its remedy; the spectrometer also logs them} */
    public final List<String> warnings() {
        return recording.warnings();
    }
}
