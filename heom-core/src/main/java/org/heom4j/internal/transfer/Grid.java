package org.heom4j.internal.transfer;

import org.heom4j.operator.internal.Checks;

/** Evenly spaced times. */
public record Grid(double start, double step) {
    /** Relative to a step: how far a time may be from the grid. */
    private static final double SLACK = 1e-6;

    /** Takes at least two ascending times, and refuses them unless they are evenly spaced. */
    public static Grid of(String name, double[] times) {
        Grid grid = new Grid(times[0], (times[times.length - 1] - times[0]) / (times.length - 1));
        for (int n = 0; n < times.length; n++) {
            if (!(Math.abs((times[n] - grid.start) / grid.step - n) <= SLACK)) {
                throw new IllegalArgumentException(Checks.format(
                        "%s[%d] is %s; give distinct, evenly spaced times, here with a step of %s",
                        name, n, times[n], grid.step));
            }
        }
        return grid;
    }

    public double time(double steps) {
        return start + steps * step;
    }

    /** Returns the number of steps from the start to a time on the grid. */
    public long stepsTo(double time) {
        double steps = (time - start) / step;
        if (steps < -SLACK || Math.abs(steps - Math.rint(steps)) > SLACK + 4 * Math.ulp(steps)) {
            throw new IllegalArgumentException(Checks.format(
                    "t = %s is not on the map's grid; give times of the form %s + n × %s, with n ≥ 0",
                    time, start, step));
        }
        return Math.round(steps);
    }
}
