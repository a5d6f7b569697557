package org.heom4j.dynamics;

import org.heom4j.internal.stepper.Scheme;
import org.heom4j.operator.internal.Checks;

/** How a propagator steps through time. Either kind ends a step at every edge of a pulse. */
public final class Integrator {
    private static final double TIGHTEST = 1e-14;

    private final Scheme scheme;
    private final double accuracy;

    private Integrator(Scheme scheme, double accuracy) {
        this.scheme = scheme;
        this.accuracy = accuracy;
    }

    /**
     * Makes the default kind, which chooses its steps and its method: a Chebyshev series where the equation is constant
     * in time, and a fifth-order exponential Runge–Kutta method where it is not, or where the baths are very fast. The
     * outputs are interpolated, so they cost little, and only the last output time affects the steps.
     *
     * @param tolerance the error allowed in one step, in any element of any ADO, relative to the size of the initial
     *     state; from 10⁻¹⁴ to below 1. The steps of a long run keep further below it, so that the whole run's error is
     *     at most about ten times the tolerance.
     * @return the integrator
     */
    public static Integrator adaptive(double tolerance) {
        if (!(tolerance >= TIGHTEST && tolerance < 1)) {
            throw new IllegalArgumentException("tolerance is " + tolerance + "; give at least 1e-14 and less than 1");
        }
        return new Integrator(Scheme.EXPONENTIAL, tolerance);
    }

    /**
     * Makes the paper's integrator, the classical Runge–Kutta method with a fixed step. It ends a step at every
     * output time, and does not estimate its error.
     *
     * @param step the longest step, in the system's unit of time
     * @return the integrator
     */
    public static Integrator rk4(double step) {
        return new Integrator(Scheme.RK4, Checks.positive("step", step));
    }

    Scheme scheme() {
        return scheme;
    }

    double accuracy() {
        return accuracy;
    }

    @Override
    public String toString() {
        return (scheme == Scheme.RK4 ? "RK4, step " : "adaptive, tolerance ") + accuracy;
    }
}
