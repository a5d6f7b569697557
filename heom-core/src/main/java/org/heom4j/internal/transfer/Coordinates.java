package org.heom4j.internal.transfer;

import org.ejml.data.ZMatrixRMaj;

/** A Hermitian operator as d² real numbers, Re ρ<sub>ij</sub> + Im ρ<sub>ij</sub>. Their dot product is Tr(AB). */
public final class Coordinates {
    private Coordinates() {}

    public static double[] of(ZMatrixRMaj hermitian) {
        double[] x = new double[hermitian.numRows * hermitian.numRows];
        for (int k = 0; k < x.length; k++) {
            x[k] = hermitian.data[2 * k] + hermitian.data[2 * k + 1];
        }
        return x;
    }

    public static ZMatrixRMaj operator(double[] x) {
        int d = (int) Math.round(Math.sqrt(x.length));
        ZMatrixRMaj operator = new ZMatrixRMaj(d, d);
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                operator.set(i, j, (x[i * d + j] + x[j * d + i]) / 2, (x[i * d + j] - x[j * d + i]) / 2);
            }
        }
        return operator;
    }

    /** Returns the largest difference in any coordinate, which no element's difference exceeds. */
    public static double distance(double[] a, double[] b) {
        double largest = 0;
        for (int i = 0; i < a.length; i++) {
            largest = Math.max(largest, Math.abs(a[i] - b[i]));
        }
        return largest;
    }

    /** Returns the trace, or the largest coordinate if that is more; never zero. */
    public static double size(double[] x) {
        ZMatrixRMaj operator = operator(x);
        double trace = 0;
        for (int i = 0; i < operator.numRows; i++) {
            trace += operator.getReal(i, i);
        }
        return Math.max(Math.abs(trace), Math.max(Double.MIN_NORMAL, distance(x, new double[x.length])));
    }
}
