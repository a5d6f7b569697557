package org.heom4j.spectroscopy.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.heom4j.system.Pulse;

/**
 * A pump in the rotating-wave approximation: −E(t)(μ⁺ + μ⁻) in the frame that rotates at its carrier.
 *
 * @param start when the envelope E(t) begins
 * @param end when it is over
 * @param area ∫|E| dt/ħ
 */
public record Pump(Pulse envelope, double carrier, double start, double end, double area) {
    private static final int SAMPLES_IN_A_FEATURE = 16;
    private static final int MOST_SAMPLES = 1 << 20;

    /** The share of its peak that an envelope may have outside its first and last discontinuities. */
    private static final double LEAK = 1e-6;

    /** The share of its peak below which an envelope's tails are dropped. */
    private static final double TAIL = 1e-10;

    /** A stretch of time and the size of the field in its middle. */
    private record Slice(double from, double to, double field) {}

    public static Pump of(Pulse envelope, double carrier, Units units) {
        Checks.finite("carrier", carrier);
        double[] breaks = Checks.present("envelope", envelope).breakpoints();
        if (breaks.length < 2 || breaks[0] == breaks[breaks.length - 1]) {
            throw unbounded();
        }
        List<Slice> slices = slices(envelope, breaks, units);
        double peak = slices.stream().mapToDouble(Slice::field).max().orElseThrow();
        double before = envelope.value(Math.nextDown(breaks[0]), units);
        double after = envelope.value(Math.nextUp(breaks[breaks.length - 1]), units);
        if (Math.max(Math.abs(before), Math.abs(after)) > LEAK * peak) {
            throw unbounded();
        }
        int[] lit = IntStream.range(0, slices.size())
                .filter(k -> slices.get(k).field >= TAIL * peak)
                .toArray();
        // The field may begin anywhere after the middle of the last dark slice, and likewise at its end.
        double start = slices.get(Math.max(0, lit[0] - 1)).from;
        double end = slices.get(Math.min(slices.size() - 1, lit[lit.length - 1] + 1)).to;
        double area = slices.stream()
                .mapToDouble(slice -> slice.field * (slice.to - slice.from))
                .sum();
        return new Pump(envelope, carrier, start, end, units.angularFrequency(area));
    }

    private static List<Slice> slices(Pulse envelope, double[] breaks, Units units) {
        Pulse plain = envelope.carrier(0);
        List<Slice> slices = new ArrayList<>();
        for (int b = 0; b + 1 < breaks.length; b++) {
            double length = breaks[b + 1] - breaks[b];
            double features = Math.max(1, length / plain.timeScale(breaks[b], units));
            int count = (int) Math.min(MOST_SAMPLES, SAMPLES_IN_A_FEATURE * features);
            double[] edges = new FrequencyRange(breaks[b], breaks[b + 1]).axis(count + 1);
            for (int k = 0; k < count; k++) {
                double time = (edges[k] + edges[k + 1]) / 2;
                if (envelope.value(time, units) != plain.value(time, units)) {
                    throw new IllegalArgumentException(
                            "the pump's envelope has a carrier of its own; give the carrier"
                                    + " as the second argument, and half the amplitude of the field A·cos(ωt) as the envelope's");
                }
                slices.add(new Slice(edges[k], edges[k + 1], Math.abs(plain.value(time, units))));
            }
        }
        return slices;
    }

    private static IllegalArgumentException unbounded() {
        return new IllegalArgumentException("the pump's envelope has no known start and end; give Pulse.of the times"
                + " before and after which it is zero, as its first and last discontinuities");
    }
}
