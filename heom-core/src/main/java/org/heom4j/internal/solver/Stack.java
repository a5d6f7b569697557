package org.heom4j.internal.solver;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.generator.Ados;
import org.heom4j.internal.generator.Packing;
import org.heom4j.internal.parallel.Team;
import org.heom4j.operator.internal.Matrices;

/** The ADOs as complex matrices, with one array for each part of each element, so that loops over ADOs vectorize. */
final class Stack {
    /** The ADOs that one thread takes at a time. */
    static final int BLOCK = 256;

    /** By element, then by ADO. */
    final double[][] re;

    final double[][] im;
    private final double[][] halfRe;
    private final double[][] halfIm;
    private final int d;
    private final int size;

    Stack(int dimension, int size) {
        d = dimension;
        this.size = size;
        re = new double[d * d][size];
        im = new double[d * d][size];
        halfRe = new double[d * d][size];
        halfIm = new double[d * d][size];
    }

    ZMatrixRMaj get(int ado) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(d, d);
        for (int e = 0; e < re.length; e++) {
            matrix.data[2 * e] = re[e][ado];
            matrix.data[2 * e + 1] = im[e][ado];
        }
        return matrix;
    }

    void set(int ado, ZMatrixRMaj matrix) {
        for (int e = 0; e < re.length; e++) {
            re[e][ado] = matrix.data[2 * e];
            im[e][ado] = matrix.data[2 * e + 1];
        }
    }

    /** Takes in packed ADOs A + iB. */
    void load(Ados ados) {
        for (int i = 0; i < d; i++) {
            copy(ados, i, re[i * d + i], im[i * d + i], true);
            for (int j = i + 1; j < d; j++) {
                int upper = i * d + j;
                int lower = j * d + i;
                copy(ados, Packing.pair(d, i, j), re[lower], im[upper], true);
                copy(ados, Packing.pair(d, i, j) + 1, im[lower], re[upper], true);
                // With (Re A, Re B, Im A, Im B) in place, element (i, j) is A + iB and element (j, i) is A* + iB*.
                butterfly(re[lower], re[upper], 1);
                butterfly(im[upper], im[lower], 1);
            }
        }
    }

    /** Undoes {@link #load}, and spoils this stack. ADOs of one part get the Hermitian part. */
    void store(Ados ados) {
        for (int i = 0; i < d; i++) {
            copy(ados, i, re[i * d + i], im[i * d + i], false);
            for (int j = i + 1; j < d; j++) {
                int upper = i * d + j;
                int lower = j * d + i;
                butterfly(re[lower], re[upper], 0.5);
                butterfly(im[upper], im[lower], 0.5);
                copy(ados, Packing.pair(d, i, j), re[lower], im[upper], false);
                copy(ados, Packing.pair(d, i, j) + 1, im[lower], re[upper], false);
            }
        }
    }

    /** Copies one packed row of A and of B, in or out. */
    private void copy(Ados ados, int row, double[] a, double[] b, boolean in) {
        int lanes = ados.tiling().lanes();
        for (int part = 0; part < ados.parts(); part++) {
            double[] mine = part == 0 ? a : b;
            for (int first = 0; first < size; first += lanes) {
                int at = ados.offset(part, first) + row * lanes;
                if (in) {
                    System.arraycopy(ados.data(), at, mine, first, Math.min(lanes, size - first));
                } else {
                    System.arraycopy(mine, first, ados.data(), at, Math.min(lanes, size - first));
                }
            }
        }
        if (in && ados.parts() == 1) {
            Arrays.fill(b, 0);
        }
    }

    /** (x, y) becomes factor·(x + y, x − y). */
    private static void butterfly(double[] x, double[] y, double factor) {
        for (int ado = 0; ado < x.length; ado++) {
            double sum = x[ado] + y[ado];
            y[ado] = factor * (x[ado] - y[ado]);
            x[ado] = factor * sum;
        }
    }

    /** Replaces every ADO X by U†XU. */
    void rotate(ZMatrixRMaj u, Team team) {
        ZMatrixRMaj conjugate = Matrices.adjoint(u);
        team.forEach((size - 1) / BLOCK + 1, (block, worker) -> {
            int from = block * BLOCK;
            int to = Math.min(size, from + BLOCK);
            for (int e = 0; e < re.length; e++) {
                clear(halfRe[e], halfIm[e], from, to);
                for (int m = 0; m < d; m++) {
                    int source = m * d + e % d;
                    add(halfRe[e], halfIm[e], conjugate, e / d * d + m, re[source], im[source], from, to);
                }
            }
            for (int e = 0; e < re.length; e++) {
                clear(re[e], im[e], from, to);
                for (int m = 0; m < d; m++) {
                    int source = e / d * d + m;
                    add(re[e], im[e], u, m * d + e % d, halfRe[source], halfIm[source], from, to);
                }
            }
        });
    }

    private static void clear(double[] re, double[] im, int from, int to) {
        Arrays.fill(re, from, to, 0);
        Arrays.fill(im, from, to, 0);
    }

    private static void add(
            double[] re, double[] im, ZMatrixRMaj factors, int at, double[] xRe, double[] xIm, int from, int to) {
        double a = factors.data[2 * at];
        double b = factors.data[2 * at + 1];
        if (a != 0) {
            Arithmetic.add(re, a, xRe, from, to);
            Arithmetic.add(im, a, xIm, from, to);
        }
        if (b != 0) {
            Arithmetic.add(re, -b, xIm, from, to);
            Arithmetic.add(im, b, xRe, from, to);
        }
    }
}
