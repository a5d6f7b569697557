package org.heom4j.system;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;

/**
 * The time dependence of a drive: f(t) = A · envelope(t) · cos(ω(t − t₀) + φ). Amplitude and carrier are energies, and
 * times are in the system's units. By default A = 1 and ω = φ = 0. A pulse is immutable.
 */
public final class Pulse {
    /** This many widths from its centre, a Gaussian is below 10⁻¹⁹ of its peak. */
    private static final double GAUSSIAN_REACH = 4;

    /** The envelope, its t₀, where it matters, and how finely it must be sampled there. */
    private static final class Shape {
        final DoubleUnaryOperator envelope;
        final double origin;
        final double timeScale;
        final double[] breakpoints;
        final boolean bounded;

        Shape(DoubleUnaryOperator envelope, double origin, double timeScale, double[] breakpoints, boolean bounded) {
            this.envelope = envelope;
            this.origin = origin;
            this.timeScale = timeScale;
            this.breakpoints = breakpoints;
            this.bounded = bounded;
        }
    }

    private final Shape shape;
    private final double amplitude;
    private final double carrier;
    private final double phase;
    private final boolean sampled;

    private Pulse(Shape shape, double amplitude, double carrier, double phase, boolean sampled) {
        this.sampled = sampled;
        this.shape = shape;
        this.amplitude = amplitude;
        this.carrier = carrier;
        this.phase = phase;
    }

    private Pulse(Shape shape) {
        this(shape, 1, 0, 0, false);
    }

    /**
     * Makes the envelope exp(−4 ln2 (t − t₀)²/w²).
     *
     * @param center t₀
     * @param fwhm w, the full width at half maximum of the field, not of the intensity
     * @return the pulse
     */
    public static Pulse gaussian(double center, double fwhm) {
        Checks.finite("center", center);
        double steepness = -4 * Math.log(2) / (Checks.positive("fwhm", fwhm) * fwhm);
        double[] window = {center - GAUSSIAN_REACH * fwhm, center + GAUSSIAN_REACH * fwhm};
        return new Pulse(new Shape(t -> Math.exp(steepness * (t - center) * (t - center)), center, fwhm, window, true));
    }

    /**
     * Makes an envelope that is 1 from the start until just before the end, and 0 elsewhere.
     *
     * @param start when it switches on, which is also t₀
     * @param end when it switches off
     * @return the pulse
     */
    public static Pulse square(double start, double end) {
        if (Checks.finite("end", end) <= Checks.finite("start", start)) {
            throw new IllegalArgumentException("end is " + end + "; give a time after the start, " + start);
        }
        return new Pulse(new Shape(
                t -> t >= start && t < end ? 1 : 0, start, Double.POSITIVE_INFINITY, new double[] {start, end}, true));
    }

    /**
     * Makes an envelope of any function, with t₀ = 0.
     *
     * @param envelope a pure function of time, safe to call from any thread
     * @param timeScale the duration of its shortest feature; no step is longer than a quarter of this
     * @param discontinuities the times where it or its slope jumps, in any order; steps end exactly there
     * @return the pulse
     */
    public static Pulse of(DoubleUnaryOperator envelope, double timeScale, double... discontinuities) {
        double[] jumps = Checks.present("discontinuities", discontinuities).length == 0
                ? new double[0]
                : Checks.finite("discontinuities", discontinuities);
        Arrays.sort(jumps);
        return new Pulse(new Shape(
                Checks.present("envelope", envelope), 0, Checks.positive("timeScale", timeScale), jumps, false));
    }

    /**
     * Makes an envelope that joins samples by straight lines and is zero outside them, with t₀ = 0.
     *
     * @param times two or more, strictly ascending
     * @param values the envelope at each
     * @return the pulse
     */
    public static Pulse samples(double[] times, double[] values) {
        double[] knots = Checks.ascending("times", times);
        double[] heights = Checks.finite("values", values);
        if (knots.length < 2
                || heights.length != knots.length
                || Arrays.stream(knots).distinct().count() < knots.length) {
            throw new IllegalArgumentException("there are " + knots.length + " times and " + heights.length
                    + " values; give two or more different times, and a value for each");
        }
        DoubleUnaryOperator envelope = t -> {
            int k = interval(knots, t);
            return k < 0 ? 0 : heights[k] + (heights[k + 1] - heights[k]) * (t - knots[k]) / (knots[k + 1] - knots[k]);
        };
        return new Pulse(new Shape(envelope, 0, 4 * (knots[knots.length - 1] - knots[0]), knots, false), 1, 0, 0, true);
    }

    /** Returns the last knot that is not after a time, or −1 outside the knots. */
    private static int interval(double[] knots, double time) {
        int found = Arrays.binarySearch(knots, time);
        int k = found < 0 ? -found - 2 : found;
        return k < knots.length - 1 ? k : -1;
    }

    /** {@return the number of values of a pulse made by {@link #samples}; zero for any other pulse} */
    public int sampleCount() {
        return sampled ? shape.breakpoints.length : 0;
    }

    /** {@return ∂f(t)/∂y for the value y with this index, which is zero beyond the times of its neighbours} */
    public double sampleWeight(int index, double time, Units units) {
        double[] knots = shape.breakpoints;
        int k = interval(knots, time);
        Checks.inRange("index", index, 0, sampleCount() - 1);
        if (k < 0 || index < k || index > k + 1) {
            return 0;
        }
        double share = (time - knots[k]) / (knots[k + 1] - knots[k]);
        return (index == k ? 1 - share : share) * amplitude * oscillation(time, units);
    }

    private double oscillation(double time, Units units) {
        return Math.cos(units.angularFrequency(carrier) * (time - shape.origin) + phase);
    }

    /** {@return this pulse with the amplitude A} */
    public Pulse amplitude(double amplitude) {
        return new Pulse(shape, Checks.finite("amplitude", amplitude), carrier, phase, sampled);
    }

    /** {@return this pulse with the carrier frequency ω} */
    public Pulse carrier(double frequency) {
        return new Pulse(shape, amplitude, Checks.finite("carrier", frequency), phase, sampled);
    }

    /** {@return this pulse with the carrier phase φ, in radians} */
    public Pulse phase(double radians) {
        return new Pulse(shape, amplitude, carrier, Checks.finite("phase", radians), sampled);
    }

    /** Returns the largest |f|, or zero for a user's envelope, whose height is unknown. */
    double knownPeak() {
        return shape.bounded ? Math.abs(amplitude) : 0;
    }

    /** {@return f(t), an energy} */
    public double value(double time, Units units) {
        double envelope = shape.envelope.applyAsDouble(time);
        if (!Double.isFinite(envelope)) {
            Checks.finite("the pulse's envelope at t = " + time, envelope);
        }
        return amplitude * envelope * oscillation(time, units);
    }

    /** {@return the times that no step may cross, ascending: discontinuities, and where a Gaussian begins and ends} */
    public double[] breakpoints() {
        return shape.breakpoints.clone();
    }

    /** {@return the shortest time scale from this time to the next breakpoint; infinite if the pulse is constant there} */
    public double timeScale(double time, Units units) {
        double[] edges = shape.breakpoints;
        if ((shape.bounded || sampled) && (time < edges[0] || time >= edges[edges.length - 1])) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.min(shape.timeScale, 2 * Math.PI / Math.abs(units.angularFrequency(carrier)));
    }
}
