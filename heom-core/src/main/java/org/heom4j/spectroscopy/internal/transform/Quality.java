package org.heom4j.spectroscopy.internal.transform;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.operator.internal.Matrices;

/**
 * A signal's spectra, for comparing runs, and what its time grid costs them.
 *
 * @param cutOff the estimated error from ending the grid, over the peak
 * @param sampling the estimated error from the size of the step, over the peak
 */
public record Quality(List<Part> parts, double cutOff, double sampling) {
    /** A spectrum that cancels, or lies outside the window, is judged against this share of its natural height. */
    private static final double FLOOR = 1e-3;

    /** Spectra whose errors are judged against one height. */
    @SuppressWarnings("ArrayRecordComponent")
    record Part(double[] values, double peak) {}

    /** Makes the errors relative. {@code naturalHeight} is the ∫|R| dt of a signal that does not cancel. */
    static Quality relative(double[] values, double naturalHeight, double cutOff, double sampling) {
        double peak = Math.max(largest(values), Math.max(FLOOR * naturalHeight, Double.MIN_NORMAL));
        return new Quality(List.of(new Part(values, peak)), cutOff / peak, sampling / peak);
    }

    /** Judges the one-dimensional signals in the columns of a matrix, given any error of sampling away from t = 0. */
    static Quality ofColumns(
            Fourier fourier, double[] frequencies, ZMatrixRMaj signals, double naturalHeight, double roughness) {
        double start = fourier.lastCorrections(frequencies).stream()
                .mapToDouble(term -> Matrices.largest(term.apply(signals)))
                .sum();
        return relative(
                realParts(fourier.transform(frequencies, signals)),
                naturalHeight,
                Matrices.largest(fourier.tail(frequencies, signals)),
                start + roughness);
    }

    public static double[] realParts(ZMatrixRMaj matrix) {
        return CommonOps_ZDRM.real(matrix, null).data;
    }

    public static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    /** Returns the worse of two, each against its own peak. */
    Quality and(Quality other) {
        return new Quality(
                Stream.concat(parts.stream(), other.parts.stream()).toList(),
                Math.max(cutOff, other.cutOff),
                Math.max(sampling, other.sampling));
    }

    /** Returns the largest difference from another run's spectra, over this one's peak. */
    double distance(Quality other) {
        double distance = 0;
        for (int p = 0; p < parts.size(); p++) {
            Part own = parts.get(p);
            double[] theirs = other.parts.get(p).values;
            for (int i = 0; i < theirs.length; i++) {
                distance = Math.max(distance, Math.abs(own.values[i] - theirs[i]) / own.peak);
            }
        }
        return distance;
    }
}
