package org.heom4j.internal.adjoint;

import java.util.Arrays;
import java.util.List;
import org.heom4j.operator.Units;
import org.heom4j.system.Pulse;

/** Sums dF/dy for each sample y of some pulses, which are an equation's first. */
public final class PulseSums {
    private final List<Pulse> pulses;
    private final Units units;
    private final List<double[]> knots;
    private final List<double[]> sums;

    public PulseSums(List<Pulse> pulses, Units units) {
        this.pulses = pulses;
        this.units = units;
        knots = pulses.stream().map(Pulse::breakpoints).toList();
        sums = pulses.stream().map(pulse -> new double[pulse.sampleCount()]).toList();
    }

    /** Adds dF/df(t) of each pulse at a node, times the node's weight. */
    void add(double time, double weight, double[] slopes) {
        for (int i = 0; i < pulses.size(); i++) {
            double[] sum = sums.get(i);
            int found = Arrays.binarySearch(knots.get(i), time);
            int before = found < 0 ? -found - 2 : found;
            for (int k = Math.max(0, before); k < Math.min(sum.length, before + 2); k++) {
                sum[k] += weight * slopes[i] * pulses.get(i).sampleWeight(k, time, units);
            }
        }
    }

    /** Returns the sums of each pulse; none for one without samples. */
    public List<double[]> sums() {
        return sums;
    }
}
