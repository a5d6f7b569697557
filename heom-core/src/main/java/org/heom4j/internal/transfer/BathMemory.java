package org.heom4j.internal.transfer;

import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;

/** How long an equation's reservoirs remember, from the envelope Σ a² exp(−γt) of their modes. */
public record BathMemory(Equation equation) {
    /** In units of the time asked for; it keeps the tail of an undamped mode finite. */
    private static final double LONGEST_TAIL = 1e6;

    /** Throws if the equation changes with time, so that its past says nothing of its future. */
    public BathMemory {
        if (!equation.modulations().isEmpty()) {
            throw new IllegalStateException("the system has a drive or a bias pulse, but only equations that do not"
                    + " change with time can be extrapolated; put a constant field in the Hamiltonian");
        }
    }

    /** Returns the factor per step of the exponential that has the envelope's value and area after a time. */
    public double decay(double time, double step) {
        double value = integral(time, 0);
        return value > 0 ? Math.exp(-step * value / integral(time, 1)) : 0;
    }

    /** Returns the envelope after a time, integrated twice: how much of a phase the reservoirs can still give back. */
    public double left(double time) {
        return integral(time, 2);
    }

    private double integral(double time, int times) {
        double sum = 0;
        for (Mode mode : equation.modes()) {
            double amplitude = Math.hypot(equation.norm(mode.up()), equation.norm(mode.down()));
            double rate = Math.max(mode.rate(), 1 / (LONGEST_TAIL * time));
            sum += amplitude * amplitude * Math.exp(-rate * time) / Math.pow(rate, times);
        }
        return sum;
    }
}
