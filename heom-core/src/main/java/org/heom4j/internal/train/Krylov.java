package org.heom4j.internal.train;

import java.util.Arrays;
import org.heom4j.internal.dense.Dense;

/** exp(τG) x by Arnoldi's method, in as many pieces of τ as its basis needs. */
final class Krylov {
    /** The most vectors in a basis. */
    static final int DIMENSION = 24;

    /** Sums run over stretches of this length, which fit in the cache and do not depend on the threads. */
    private static final int STRETCH = 2048;

    /** y = G x, on the leading elements of two arrays. */
    @FunctionalInterface
    interface Map {
        void apply(double[] x, double[] y);
    }

    private final Algebra algebra;
    private final Scratch scratch = new Scratch();
    private final Runnable proceed;
    private final double[][] basis = new double[DIMENSION + 1][];

    /** The projected generator, by columns. */
    private final double[][] hessenberg = new double[DIMENSION][DIMENSION + 1];

    private int mostPieces;
    private long products;

    /** Before each piece it runs {@code proceed}, which may throw. */
    Krylov(Algebra algebra, Runnable proceed) {
        this.proceed = proceed;
        this.algebra = algebra;
    }

    /** Returns how often a generator has been applied. */
    long products() {
        return products;
    }

    /** Returns the most pieces that an exponential has needed since the last call. */
    int takeMostPieces() {
        int most = mostPieces;
        mostPieces = 0;
        return most;
    }

    /** Returns exp(τG) x with an error of about the tolerance, or throws {@link Breakdown}. */
    Tensor evolve(Map generator, Tensor x, double tau, double tolerance) {
        Tensor y = x;
        int pieces = 0;
        for (double left = tau; left != 0; ) {
            proceed.run();
            double norm = Breakdown.finite(algebra.norm(y, 0));
            if (norm == 0) {
                break;
            }
            int length = y.data.length;
            basis[0] = scratch.vector(0, length);
            scale(1 / norm, y.data, basis[0], length);
            double allowed = Math.max(tolerance / norm, 1e-15);
            double piece = left;
            double[] weights = weights(generator, length, piece, allowed);
            while (!(Math.abs(weights[weights.length - 1]) <= allowed)) {
                piece *= 0.6;
                weights = exponential(weights.length - 1, piece);
            }
            y = y.blank();
            for (int j = 0; j < weights.length; j++) {
                algebra.dense.add(length, norm * weights[j], basis[j], 0, y.data, 0);
            }
            left -= piece;
            mostPieces = Math.max(mostPieces, ++pieces);
        }
        return y;
    }

    /** Grows the basis until the weight of its last vector, which measures the error, is small or the basis is full. */
    private double[] weights(Map generator, int length, double tau, double allowed) {
        double taylor = 1;
        for (int size = 1; ; size++) {
            basis[size] = scratch.vector(size, length);
            generator.apply(basis[size - 1], basis[size]);
            products++;
            double rest = orthogonalize(size, length);
            taylor *= Math.abs(tau) * rest / size;
            if (taylor < 4 * allowed || size % 4 == 0 || size == DIMENSION) {
                double[] weights = exponential(size, tau);
                if (Math.abs(weights[size]) <= allowed || size == DIMENSION) {
                    return weights;
                }
            }
        }
    }

    /** Takes from the newest vector its parts along the others, and returns the length that is left. */
    private double orthogonalize(int size, int length) {
        double[] w = basis[size];
        double[] column = hessenberg[size - 1];
        Dense dense = algebra.dense;
        int stretches = (length + STRETCH - 1) / STRETCH;
        double[][] sums = new double[stretches][size + 1];
        algebra.forEach(stretches, 2L * size * length, (stretch, worker) -> {
            int at = stretch * STRETCH;
            for (int j = 0; j < size; j++) {
                sums[stretch][j] = dense.dot(Math.min(STRETCH, length - at), basis[j], w, at);
            }
        });
        Arrays.fill(column, 0);
        for (double[] sum : sums) {
            for (int j = 0; j < size; j++) {
                column[j] += sum[j];
            }
        }
        algebra.forEach(stretches, 2L * size * length, (stretch, worker) -> {
            int at = stretch * STRETCH;
            int count = Math.min(STRETCH, length - at);
            for (int j = 0; j < size; j++) {
                dense.add(count, -column[j], basis[j], at, w, at);
            }
            sums[stretch][size] = dense.dot(count, w, w, at);
        });
        for (double[] sum : sums) {
            column[size] += sum[size];
        }
        double rest = Breakdown.finite(Math.sqrt(column[size]));
        column[size] = rest;
        scale(rest < Double.MIN_NORMAL ? 0 : 1 / rest, w, w, length);
        return rest;
    }

    private static void scale(double factor, double[] x, double[] y, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = factor * x[i];
        }
    }

    /** Returns exp(τH) e₁ for the first columns of H and the row below them, by Taylor series over short stretches. */
    private double[] exponential(int size, double tau) {
        double norm = 0;
        for (int j = 0; j < size; j++) {
            double sum = 0;
            for (int i = 0; i <= j + 1; i++) {
                sum += Math.abs(hessenberg[j][i]);
            }
            norm = Math.max(norm, sum);
        }
        double[] sum = new double[size + 1];
        if (Math.abs(tau) * norm > 40 * DIMENSION) {
            sum[size] = Double.POSITIVE_INFINITY; // No basis of this size spans such a time.
            return sum;
        }
        int stretches = 1 + (int) (Math.abs(tau) * norm / 4);
        double[] next = new double[size + 1];
        sum[0] = 1;
        for (int stretch = 0; stretch < stretches; stretch++) {
            double[] term = sum.clone();
            double largest = 1;
            for (int order = 1; largest > 1e-17 && order < 60; order++) {
                Arrays.fill(next, 0);
                for (int j = 0; j < size; j++) {
                    double weight = term[j] * tau / (stretches * order);
                    double[] column = hessenberg[j];
                    for (int i = 0; weight != 0 && i <= j + 1; i++) {
                        next[i] += weight * column[i];
                    }
                }
                largest = 0;
                for (int i = 0; i <= size; i++) {
                    term[i] = next[i];
                    sum[i] += next[i];
                    largest += Math.abs(next[i]);
                }
            }
        }
        return sum;
    }
}
