package org.heom4j.spectroscopy;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.operator.internal.Matrices;

/**
 * A signal's spectra as one array, for comparing runs, and what its time grid costs them.
 *
 * @param peak the height against which errors are judged
 * @param cutOff the estimated error from ending the grid, over the peak
 * @param sampling the estimated error from the size of the step, over the peak
 */
@SuppressWarnings("ArrayRecordComponent")
record Quality(double[] values, double peak, double cutOff, double sampling) {
    /** A spectrum that cancels, or lies outside the window, is judged against this share of its natural height. */
    private static final double FLOOR = 1e-3;

    /** Makes the errors relative. {@code naturalHeight} is the ∫|R| dt of a signal that does not cancel. */
    static Quality relative(double[] values, double naturalHeight, double cutOff, double sampling) {
        double peak = Math.max(largest(values), Math.max(FLOOR * naturalHeight, Double.MIN_NORMAL));
        return new Quality(values, peak, cutOff / peak, sampling / peak);
    }

    /** Judges the one-dimensional signals in the columns of a matrix. */
    static Quality ofColumns(Conditions conditions, ZMatrixRMaj signals, double naturalHeight) {
        Fourier fourier = conditions.fourier();
        double[] frequencies = conditions.frequencies();
        return relative(
                realParts(fourier.weights(frequencies).apply(signals)),
                naturalHeight,
                Matrices.largest(fourier.tail(frequencies).apply(signals)),
                fourier.lastCorrections(frequencies).stream()
                        .mapToDouble(term -> Matrices.largest(term.apply(signals)))
                        .sum());
    }

    static double[] realParts(ZMatrixRMaj matrix) {
        return CommonOps_ZDRM.real(matrix, null).data;
    }

    static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    /** Returns the largest difference from another run's spectra, over this one's peak. */
    double distance(Quality other) {
        double distance = 0;
        for (int i = 0; i < values.length; i++) {
            distance = Math.max(distance, Math.abs(values[i] - other.values[i]));
        }
        return distance / peak;
    }
}
