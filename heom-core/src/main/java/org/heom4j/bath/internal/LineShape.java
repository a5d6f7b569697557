package org.heom4j.bath.internal;

import java.util.Arrays;
import org.hipparchus.complex.Complex;

/** The exact line shape g(t) = ∫₀^t (t − τ) C(τ) dτ, at times that fill the octaves below the end of a run. */
final class LineShape {
    /** Enough times that some fall near the crest of any oscillation. */
    private static final int PER_OCTAVE = 12;

    /** The first time, in radians of the highest frequency of J or as a part of the span. */
    private static final double FIRST = 1e-3;

    /** Errors count from this part of the earliest time on, so that the grid never steps over that time. */
    private static final double EARLY = 0.8;

    private final double earliest;
    private final double[] times;
    private final Complex[] exact;

    /** The least Re g from each time on. */
    private final double[] lasting;

    LineShape(Correlation correlation, double span, double highestFrequency, double earliest) {
        int octaves = Math.getExponent(Math.max(1, span * highestFrequency) / FIRST) + 1;
        times = new double[PER_OCTAVE * octaves];
        Arrays.setAll(times, i -> span * Math.pow(2, (i + 1.0 - times.length) / PER_OCTAVE));
        exact = of(correlation.given());
        Arrays.setAll(exact, i -> exact[i].add(correlation.thermalLineShape(times[i])));
        this.earliest = earliest;
        lasting = new double[times.length];
        double least = Double.POSITIVE_INFINITY;
        for (int i = times.length - 1; i >= 0; i--) {
            least = Math.min(least, Math.max(0, exact[i].getReal()));
            lasting[i] = least;
        }
    }

    /** Returns the dephasing Re g that is never undone after a time. */
    double lasting(double time) {
        int found = Arrays.binarySearch(times, time);
        int below = found < 0 ? -found - 2 : found;
        return below < 0 ? 0 : lasting[below];
    }

    /** Returns the time from which Re g stays above a value, or the last time if there is none. */
    double timeToReach(double value) {
        int first = 0;
        while (first < times.length - 1 && lasting[first] < value) {
            first++;
        }
        return times[first];
    }

    /**
     * Returns the largest change that modes in place of the exact bath make to a coherence between two eigenvalues a and
     * b of Q. Such a coherence goes as exp(−(a − b)² Re g − i(a² − b²) Im g), and exp(−x) is at most 1/(1 + x).
     */
    double effect(Realization modes, double[] eigenvalues) {
        Complex[] own = of(modes);
        double largest = 0;
        for (int a = 1; a < eigenvalues.length; a++) {
            for (int b : new int[] {0, a - 1}) {
                double gap = eigenvalues[a] - eigenvalues[b];
                // Transitions bring in Im g even where a = −b.
                double sum = Math.max(gap, Math.abs(eigenvalues[a] + eigenvalues[b]));
                for (int i = times.length - 1; gap > 0 && i >= 0 && times[i] >= EARLY * earliest; i--) {
                    Complex error = own[i].subtract(exact[i]);
                    double change = gap * Math.hypot(gap * error.getReal(), sum * error.getImaginary());
                    largest = Math.max(largest, change / (1 + gap * gap * Math.max(0, exact[i].getReal())));
                }
            }
        }
        return largest;
    }

    private Complex[] of(Realization modes) {
        Complex[] shape = new Complex[times.length];
        Arrays.setAll(shape, i -> new Complex(modes.whiteNoise, modes.shift).multiply(times[i]));
        for (int[] block : modes.blocks()) {
            for (int first = 0; first < PER_OCTAVE; first++) {
                Response response = Response.of(modes, block, times[first]);
                for (int i = first; i < times.length; i += PER_OCTAVE) {
                    shape[i] = shape[i].add(response.lineShape());
                    response = response.doubled();
                }
            }
        }
        return shape;
    }
}
