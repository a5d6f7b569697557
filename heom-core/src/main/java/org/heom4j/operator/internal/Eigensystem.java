package org.heom4j.operator.internal;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/**
 * Eigenvalues and orthonormal eigenvectors of a complex Hermitian matrix, by cyclic Jacobi rotations.
 *
 * <p>Neither EJML nor Hipparchus has a complex Hermitian solver. Jacobi's also never mixes blocks that the matrix
 * leaves uncoupled, even when they are degenerate, so manifolds stay apart and sparse operators stay sparse.
 */
public final class Eigensystem {
    private static final int MOST_SWEEPS = 60;

    private final double[] values;
    private final ZMatrixRMaj vectors;

    private Eigensystem(double[] values, ZMatrixRMaj vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    public static Eigensystem of(ZMatrixRMaj hermitian) {
        int d = hermitian.numRows;
        ZMatrixRMaj a = hermitian.copy();
        ZMatrixRMaj v = CommonOps_ZDRM.identity(d);
        double negligible = 1e-18 * Matrices.largest(a);
        for (int sweep = 0; sweep < MOST_SWEEPS && Matrices.largestOffDiagonal(a) > negligible; sweep++) {
            for (int p = 0; p < d; p++) {
                for (int q = p + 1; q < d; q++) {
                    annihilate(a, v, p, q, negligible);
                }
            }
        }
        int[] order = IntStream.range(0, d)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> a.getReal(i, i)))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] values = new double[d];
        ZMatrixRMaj vectors = new ZMatrixRMaj(d, d);
        for (int k = 0; k < d; k++) {
            values[k] = a.getReal(order[k], order[k]);
            for (int i = 0; i < d; i++) {
                vectors.set(i, k, v.getReal(i, order[k]), v.getImag(i, order[k]));
            }
        }
        return new Eigensystem(values, vectors);
    }

    private static void annihilate(ZMatrixRMaj a, ZMatrixRMaj v, int p, int q, double negligible) {
        double size = Math.hypot(a.getReal(p, q), a.getImag(p, q));
        if (size <= negligible) {
            return;
        }
        double theta = (a.getReal(q, q) - a.getReal(p, p)) / (2 * size);
        double tan = Math.copySign(1, theta) / (Math.abs(theta) + Math.hypot(theta, 1));
        double cos = 1 / Math.hypot(tan, 1);
        double sinRe = tan * cos * a.getReal(p, q) / size;
        double sinIm = tan * cos * a.getImag(p, q) / size;
        int d = a.numRows;
        for (int k = 0; k < d; k++) {
            rotate(a.data, 2 * (k * d + p), 2 * (k * d + q), cos, sinRe, sinIm);
            rotate(v.data, 2 * (k * d + p), 2 * (k * d + q), cos, sinRe, sinIm);
        }
        for (int k = 0; k < d; k++) {
            rotate(a.data, 2 * (p * d + k), 2 * (q * d + k), cos, sinRe, -sinIm);
        }
        a.set(p, q, 0, 0);
        a.set(q, p, 0, 0);
    }

    /** (x, y) becomes (c·x − s*·y, s·x + c·y). */
    private static void rotate(double[] data, int x, int y, double c, double sRe, double sIm) {
        double xRe = data[x];
        double xIm = data[x + 1];
        double yRe = data[y];
        double yIm = data[y + 1];
        data[x] = c * xRe - sRe * yRe - sIm * yIm;
        data[x + 1] = c * xIm - sRe * yIm + sIm * yRe;
        data[y] = c * yRe + sRe * xRe - sIm * xIm;
        data[y + 1] = c * yIm + sRe * xIm + sIm * xRe;
    }

    /** Returns the eigenvalues, ascending. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the unitary matrix whose columns are the eigenvectors. */
    public ZMatrixRMaj vectors() {
        return vectors.copy();
    }
}
