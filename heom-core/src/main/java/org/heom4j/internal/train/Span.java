package org.heom4j.internal.train;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.heom4j.internal.dense.Dense;

/**
 * An orthonormal basis that grows by the weightiest directions among the columns of a core.
 *
 * <p>This is a QR decomposition with column pivoting, done in matrix products: the Cholesky factor of the Gram matrix
 * orthogonalises, and a second round removes the rounding errors of the first. The pivots stand for the singular values,
 * to which they are close because each sweep hands the next a basis that is sorted by weight.
 */
final class Span {
    /** A Gram matrix resolves pivots down to this fraction of the first. Smaller ones take another pass. */
    private static final double RESOLVED = 1e-6;

    private static final double ROUNDING = 1e-14;

    private final Algebra algebra;
    private Tensor basis;
    private int significant;

    /** Starts from columns that are orthonormal. */
    Span(Algebra algebra, Tensor first) {
        this.algebra = algebra;
        basis = first;
        significant = first.columns;
    }

    int size() {
        return basis.columns;
    }

    /** Returns the basis, which has one column even if all that was offered was zero. */
    Tensor basis() {
        if (basis.columns > 0) {
            return basis;
        }
        Tensor vacuum = new Tensor(basis.levels, basis.rows, 1);
        vacuum.data[0] = 1;
        return vacuum;
    }

    /** Returns how many directions were there at the start or have passed their threshold. */
    int significant() {
        return significant;
    }

    /**
     * Adds directions in the order of their weights.
     *
     * @param threshold the weight above which a direction is significant
     * @param floor the weight below which it is never taken
     * @param size the most columns that the basis may have, given the number of significant ones
     */
    void add(Tensor candidates, double threshold, double floor, IntUnaryOperator size) {
        double least = Math.max(floor, ROUNDING * algebra.norm(candidates, 0));
        Tensor rest = candidates;
        while (true) {
            rest = remainder(rest);
            Cholesky factor = new Cholesky(algebra.overlap(rest, rest), least);
            int above = (int) Arrays.stream(factor.pivots, 0, factor.rank)
                    .filter(p -> p > threshold)
                    .count();
            int room = Math.min(size.applyAsInt(significant + above), basis.levels * basis.rows) - basis.columns;
            int taken = Math.min(room, factor.rank);
            if (taken <= 0) {
                return;
            }
            Tensor rough = remainder(algebra.times(rest, factor.inverse(taken)));
            Cholesky polish = new Cholesky(algebra.overlap(rough, rough), 0.1);
            basis = basis.beside(algebra.times(rough, polish.inverse(polish.rank)));
            significant += Math.min(above, polish.rank);
            if (taken == room || polish.rank == 0 || RESOLVED * factor.pivots[0] <= Math.max(least, 0.1 * threshold)) {
                return;
            }
        }
    }

    private Tensor remainder(Tensor x) {
        if (basis.columns == 0) {
            return x;
        }
        return algebra.addTimes(
                x.withLevels(x.levels), basis, algebra.overlap(basis, x).scaled(-1));
    }

    /** G = RᵀR for the leading pivots of a Gram matrix. */
    private final class Cholesky {
        final double[] pivots;
        final int rank;
        private final int[] order;
        private final Tensor rows;

        Cholesky(Tensor gram, double floor) {
            int n = gram.columns;
            pivots = new double[n];
            order = new int[n];
            rows = gram.blank();
            double[] diagonal = new double[n];
            Arrays.setAll(diagonal, i -> gram.get(0, i, i));
            int k = 0;
            for (; k < n; k++) {
                int best = 0;
                for (int i = 1; i < n; i++) {
                    best = diagonal[i] > diagonal[best] ? i : best;
                }
                double pivot = Math.sqrt(diagonal[best]);
                if (!(pivot > Math.max(floor, RESOLVED * pivots[0]))) {
                    break;
                }
                order[k] = best;
                pivots[k] = pivot;
                int at = k * rows.width;
                algebra.dense.add(rows.width, 1 / pivot, gram.data, best * rows.width, rows.data, at);
                for (int j = 0; j < k; j++) {
                    algebra.dense.add(
                            rows.width, -rows.get(0, j, best) / pivot, rows.data, j * rows.width, rows.data, at);
                }
                for (int i = 0; i < n; i++) {
                    diagonal[i] -= rows.data[at + i] * rows.data[at + i];
                }
                diagonal[best] = 0;
            }
            rank = k;
        }

        /** Returns the matrix that turns the columns into the first orthonormal directions. */
        Tensor inverse(int count) {
            Tensor inverse = new Tensor(1, rows.columns, count);
            int width = inverse.width;
            for (int k = count - 1; k >= 0; k--) {
                int at = order[k] * width;
                inverse.data[at + k] = 1 / pivots[k];
                for (int j = k + 1; j < count; j++) {
                    int from = j / Dense.BLOCK * Dense.BLOCK;
                    double weight = -rows.get(0, k, order[j]) / pivots[k];
                    algebra.dense.add(
                            width - from, weight, inverse.data, order[j] * width + from, inverse.data, at + from);
                }
            }
            return inverse;
        }
    }
}
