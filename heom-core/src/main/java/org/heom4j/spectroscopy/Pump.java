package org.heom4j.spectroscopy;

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
record Pump(Pulse envelope, double carrier, double start, double end, double area) {
    private static final int SAMPLES_IN_A_FEATURE = 16;
    private static final int MOST_SAMPLES = 1 << 20;

    /** The share of its peak that an envelope may have outside its first and last discontinuities. */
    private static final double LEAK = 1e-6;

    static Pump of(Pulse envelope, double carrier, Units units) {
        Checks.finite("carrier", carrier);
        double[] breaks = Checks.present("envelope", envelope).breakpoints();
        if (breaks.length < 2) {
            throw unbounded();
        }
        Pulse plain = envelope.carrier(0);
        double area = 0;
        double peak = 0;
        for (int b = 0; b + 1 < breaks.length; b++) {
            double length = breaks[b + 1] - breaks[b];
            double features = Math.max(1, length / plain.timeScale(breaks[b], units));
            int samples = (int) Math.min(MOST_SAMPLES, SAMPLES_IN_A_FEATURE * features);
            for (int k = 0; k < samples; k++) {
                double time = breaks[b] + (k + 0.5) * length / samples;
                double field = envelope.value(time, units);
                if (field != plain.value(time, units)) {
                    throw new IllegalArgumentException(
                            "the pump's envelope has a carrier of its own; give the carrier"
                                    + " as the second argument, and half the amplitude of the field A·cos(ωt) as the envelope's");
                }
                area += Math.abs(field) * length / samples;
                peak = Math.max(peak, Math.abs(field));
            }
        }
        Pump pump = new Pump(plain, carrier, breaks[0], breaks[breaks.length - 1], units.angularFrequency(area));
        double before = plain.value(Math.nextDown(pump.start), units);
        double after = plain.value(Math.nextUp(pump.end), units);
        if (Math.max(Math.abs(before), Math.abs(after)) > LEAK * peak) {
            throw unbounded();
        }
        return pump;
    }

    private static IllegalArgumentException unbounded() {
        return new IllegalArgumentException("the pump's envelope has no known start and end; give Pulse.of the times"
                + " before and after which it is zero, as its first and last discontinuities");
    }
}
