package org.heom4j.bath;

import java.util.function.ToDoubleFunction;
import org.heom4j.bath.internal.paired.ProfileFits;
import org.heom4j.operator.internal.Checks;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The energies ω₀ ± Ω that a system exchanges with a lead or a rotating-wave bath, and their resolution ε (or 0). */
record Window(double center, double bandwidth, double resolution) {
    /** Unless told, a fit of a profile holds for this many radians of Ω. */
    private static final double RADIANS = 200;

    /** Returns the window of the system's own transitions. */
    static Window between(double lowest, double highest) {
        if (Checks.finite("highest", highest) < Checks.finite("lowest", lowest)) {
            throw new IllegalArgumentException("highest is " + highest + "; give at least the lowest, " + lowest);
        }
        return new Window((lowest + highest) / 2, (highest - lowest) / 2, 0);
    }

    /** Returns the least power of √2 that is not below an energy, so that the systems of a sweep share their fits. */
    static double rounded(double energy) {
        return energy == 0 ? 1 : Math.pow(2, Math.ceil(2 * Math.log(energy) / Math.log(2) - 1e-9) / 2);
    }

    /** Returns the width b = |Σ(b − iω)| that a self-energy gives the levels, within a factor of 2. */
    double broadening(ToDoubleFunction<Complex> selfEnergy) {
        double widest = 0;
        for (double frequency : new double[] {center - bandwidth, center, center + bandwidth}) {
            double width = 1;
            while (selfEnergy.applyAsDouble(new Complex(width, -frequency)) > width) {
                width *= 16;
            }
            double least = 1e-12 * Math.max(Math.abs(frequency), 1e-12);
            while (width > least && selfEnergy.applyAsDouble(new Complex(width / 2, -frequency)) < width / 2) {
                width /= 2;
            }
            widest = Math.max(widest, width);
        }
        return widest;
    }

    /** Returns a window of at least this half-width, with whatever a fit sets in place of its own values. */
    Window widened(double halfWidth, @Nullable Decomposition method) {
        return method instanceof Decomposition.Fit fit
                ? new Window(center, fit.bandwidth == 0 ? rounded(halfWidth) : fit.bandwidth, fit.resolution)
                : new Window(center, rounded(halfWidth), 0);
    }

    ProfileFits.Target target() {
        double step = bandwidth / 16;
        return new ProfileFits.Target(
                step * Math.rint(center / step) + 0.0, bandwidth, resolution == 0 ? bandwidth / RADIANS : resolution);
    }

    /** Returns the fit with this many rates for this window. */
    Decomposition pinned(int pairs) {
        Decomposition.Fit fit = Decomposition.fitModes(pairs).bandwidth(bandwidth);
        return resolution == 0 ? fit : fit.resolution(resolution);
    }
}
