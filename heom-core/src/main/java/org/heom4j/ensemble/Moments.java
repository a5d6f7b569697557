package org.heom4j.ensemble;

import java.io.Serializable;

/**
 * The count, the means and the summed squared deviations of some samples. Merging follows Chan, Golub and LeVeque, so a
 * small spread about a large mean loses no digits.
 */
final class Moments implements Serializable {
    private static final long serialVersionUID = 1;

    private final long count;
    private final double[] mean;
    private final double[] squares;

    private Moments(long count, double[] mean, double[] squares) {
        this.count = count;
        this.mean = mean;
        this.squares = squares;
    }

    static Moments of(double[] values) {
        return new Moments(1, values.clone(), new double[values.length]);
    }

    Moments merge(Moments other) {
        long total = count + other.count;
        double share = (double) other.count / (double) total;
        Moments both = new Moments(total, new double[mean.length], new double[mean.length]);
        for (int i = 0; i < mean.length; i++) {
            double gap = other.mean[i] - mean[i];
            both.mean[i] = mean[i] + share * gap;
            both.squares[i] = squares[i] + other.squares[i] + gap * gap * share * (double) count;
        }
        return both;
    }

    long count() {
        return count;
    }

    double[] mean() {
        return mean.clone();
    }

    /** NaN for one sample. */
    double[] standardError() {
        double[] error = new double[mean.length];
        for (int i = 0; i < error.length; i++) {
            error[i] = Math.sqrt(squares[i] / (double) (count - 1) / (double) count);
        }
        return error;
    }
}
