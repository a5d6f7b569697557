package org.heom4j.spectroscopy;

import java.util.function.DoubleBinaryOperator;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;

/**
 * A window function w(t) that multiplies a signal before its Fourier transform, along t₁ and along t₃. It broadens the
 * lines and keeps their areas, since w(0) = 1. Time-domain signals are returned without it.
 */
public final class Apodization {
    private static final Apodization NONE = new Apodization("none", (time, phaseRate) -> 1);

    private final String description;
    private final DoubleBinaryOperator weight;

    private Apodization(String description, DoubleBinaryOperator weight) {
        this.description = description;
        this.weight = weight;
    }

    /** {@return w = 1, the default} */
    public static Apodization none() {
        return NONE;
    }

    /** {@return the half Hann window w = cos²(πt/2T), which is zero from the time T > 0 on} */
    public static Apodization hann(double duration) {
        Checks.positive("duration", duration);
        return new Apodization(
                "hann(" + duration + ")",
                (time, phaseRate) -> time < duration ? Math.pow(Math.cos(Math.PI / 2 * time / duration), 2) : 0);
    }

    /** {@return the convolution with a Lorentzian whose full width at half maximum, an energy, is Γ: w = e^(−Γt/2ħ)} */
    public static Apodization lorentzian(double fullWidth) {
        Checks.positive("fullWidth", fullWidth);
        return new Apodization(
                "lorentzian(" + fullWidth + ")", (time, phaseRate) -> Math.exp(-fullWidth * phaseRate * time / 2));
    }

    /** {@return the convolution with a Gaussian whose full width at half maximum is Γ: w = e^(−(Γt/ħ)²/16 ln 2)} */
    public static Apodization gaussian(double fullWidth) {
        Checks.positive("fullWidth", fullWidth);
        return new Apodization(
                "gaussian(" + fullWidth + ")",
                (time, phaseRate) -> Math.exp(-Math.pow(fullWidth * phaseRate * time, 2) / (16 * Math.log(2))));
    }

    double weight(double time, Units units) {
        return weight.applyAsDouble(time, units.angularFrequency(1));
    }

    @Override
    public String toString() {
        return description;
    }
}
