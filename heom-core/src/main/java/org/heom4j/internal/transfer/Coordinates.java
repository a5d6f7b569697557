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
}
