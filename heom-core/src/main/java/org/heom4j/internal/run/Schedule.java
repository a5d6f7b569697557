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

    /** Returns, once each, those of some ascending times that lie strictly between two. */
    static double[] between(double[] times, double from, double to) {
        int found = Arrays.binarySearch(times, from);
        int first = found < 0 ? -found - 1 : found;
        int end = first;
        while (end < times.length && times[end] < to) {
            end++;
        }
        return Arrays.stream(times, first, end).filter(t -> t > from).distinct().toArray();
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
