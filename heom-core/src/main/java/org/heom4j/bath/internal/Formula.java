package org.heom4j.bath.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.heom4j.operator.internal.Checks;

/** A user's function J(ω). */
public final class Formula implements Term {
    /** The narrowest peak, relative to its frequency, that is found at a frequency that the user names. */
    private static final double NARROWEST = 1e-4;

    /** How far beyond the named frequencies, as a factor, the search for other peaks is fine. */
    private static final double REACH = 30;

    private static final double FINE_STEP = 1.2;

    private final DoubleUnaryOperator function;
    private final double[] landmarks;
    private final double reorganizationEnergy;

    /** The frequencies are positive. */
    public Formula(DoubleUnaryOperator function, double[] frequencies) {
        this.function = function;
        double lowest = Arrays.stream(frequencies).min().orElseThrow() / REACH;
        double highest = Arrays.stream(frequencies).max().orElseThrow() * REACH;
        this.landmarks = DoubleStream.concat(
                        DoubleStream.iterate(lowest, omega -> omega < highest, omega -> omega * FINE_STEP),
                        Arrays.stream(frequencies)
                                .flatMap(omega -> Arrays.stream(Landmarks.around(omega, NARROWEST * omega))))
                .toArray();
        this.reorganizationEnergy = Panels.of(this::ratio, landmarks).integral(this::ratio) / Math.PI;
    }

    @Override
    public double ratio(double frequency) {
        double omega = frequency == 0 ? 1e-10 * landmarks[0] : frequency;
        double value = function.applyAsDouble(omega);
        if (!(value >= 0 && Double.isFinite(value))) {
            Checks.nonNegative("J(" + omega + ")", value);
        }
        return value / omega;
    }

    @Override
    public double reorganizationEnergy() {
        return reorganizationEnergy;
    }

    @Override
    public double[] landmarks() {
        return landmarks.clone();
    }

    @Override
    public String toString() {
        return Checks.format("function(λ = %.6g)", reorganizationEnergy);
    }
}
