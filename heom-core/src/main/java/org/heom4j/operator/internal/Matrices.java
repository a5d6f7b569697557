package org.heom4j.operator.internal;

import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** Unchecked matrix arithmetic for set-up. No argument is modified. */
public final class Matrices {
    private Matrices() {}

    public static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, product);
        return product;
    }

    public static ZMatrixRMaj adjoint(ZMatrixRMaj a) {
        return CommonOps_ZDRM.transposeConjugate(a, null);
    }

    /** Returns (re + i·im)·a. */
    public static ZMatrixRMaj scaled(double re, double im, ZMatrixRMaj a) {
        ZMatrixRMaj copy = a.copy();
        CommonOps_ZDRM.scale(re, im, copy);
        return copy;
    }

    /** Returns a + weight·b. */
    public static ZMatrixRMaj plus(ZMatrixRMaj a, double weight, ZMatrixRMaj b) {
        ZMatrixRMaj sum = a.copy();
        for (int i = 0; i < sum.getDataLength(); i++) {
            sum.data[i] += weight * b.data[i];
        }
        return sum;
    }

    /** Returns AB − BA. */
    public static ZMatrixRMaj commutator(ZMatrixRMaj a, ZMatrixRMaj b) {
        return plus(times(a, b), -1, times(b, a));
    }

    /** Returns U†AU. */
    public static ZMatrixRMaj inBasis(ZMatrixRMaj a, ZMatrixRMaj u) {
        return times(adjoint(u), times(a, u));
    }

    /** Returns Tr(AB). */
    public static Complex_F64 traceOfProduct(ZMatrixRMaj a, ZMatrixRMaj b) {
        Complex_F64 sum = new Complex_F64();
        for (int i = 0; i < a.numRows; i++) {
            for (int j = 0; j < a.numCols; j++) {
                sum.real += a.getReal(i, j) * b.getReal(j, i) - a.getImag(i, j) * b.getImag(j, i);
                sum.imaginary += a.getReal(i, j) * b.getImag(j, i) + a.getImag(i, j) * b.getReal(j, i);
            }
        }
        return sum;
    }

    /** Returns the largest modulus of an element. */
    public static double largest(ZMatrixRMaj a) {
        double largest = 0;
        for (int i = 0; i < a.getDataLength(); i += 2) {
            largest = Math.max(largest, Math.hypot(a.data[i], a.data[i + 1]));
        }
        return largest;
    }

    /** Returns the largest modulus of an element off the diagonal. */
    public static double largestOffDiagonal(ZMatrixRMaj a) {
        ZMatrixRMaj rest = a.copy();
        for (int i = 0; i < a.numRows; i++) {
            rest.set(i, i, 0, 0);
        }
        return largest(rest);
    }
}
