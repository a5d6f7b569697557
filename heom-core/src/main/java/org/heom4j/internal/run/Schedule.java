package org.heom4j.internal.run;

import java.util.Arrays;
import org.heom4j.internal.equation.Equation;

/** What the pulses demand of the steps: to end at every breakpoint, and to sample every feature. */
public final class Schedule {
    private static final int STEPS_PER_FEATURE = 4;

    private final Equation equation;
    private final double[] breakpoints;

    public Schedule(Equation equation) {
        this.equation = equation;
        breakpoints = equation.modulations().stream()
                .flatMapToDouble(drive -> Arrays.stream(drive.pulse().breakpoints()))
                .sorted()
                .toArray();
    }

    /** Returns the target, or the first breakpoint after {@code time} if that comes sooner. */
    public double nextStop(double time, double target) {
        int found = Arrays.binarySearch(breakpoints, Math.nextUp(time));
        int next = found < 0 ? -found - 1 : found;
        return next < breakpoints.length ? Math.min(target, breakpoints[next]) : target;
    }

    /** Returns the longest step between {@code time} and the next breakpoint. */
    public double longestStep(double time) {
        double shortest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < equation.modulations().size(); i++) {
            shortest = Math.min(shortest, equation.modulations().get(i).pulse().timeScale(time, equation.units()));
        }
        return shortest / STEPS_PER_FEATURE;
    }
}
