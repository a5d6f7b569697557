package org.heom4j.internal.dense;

import static org.heom4j.internal.kernel.Kernels.fma;

import java.util.Arrays;

/** Products in plain loops. */
final class PlainDense implements Dense {
    /** From this width on, rows are long enough for the compiler's own vector loops to pay. */
    private static final int WIDE = 32;

    @Override
    public void multiply(
            int m, int n, int k, double[] a, int aAt, int aRow, int aColumn, double[] b, int bAt, double[] c, int cAt) {
        if (n >= WIDE) {
            byRows(m, n, k, a, aAt, aRow, aColumn, b, bAt, c, cAt);
            return;
        }
        for (int j = 0; j < n; j += BLOCK) {
            for (int i = 0; i < m; i += 2) {
                block(n, k, a, aAt + i * aRow, aRow, aColumn, b, bAt + j, c, cAt + i * n + j);
            }
        }
    }

    /** The compiler vectorises a loop only if all its arrays share one index, so each row gets an array of its own. */
    private static void byRows(
            int m, int n, int k, double[] a, int aAt, int aRow, int aColumn, double[] b, int bAt, double[] c, int cAt) {
        double[][] rows = new double[k][];
        for (int p = 0; p < k; p++) {
            rows[p] = Arrays.copyOfRange(b, bAt + p * n, bAt + (p + 1) * n);
        }
        double[] sum = new double[n];
        for (int i = 0; i < m; i++) {
            System.arraycopy(c, cAt + i * n, sum, 0, n);
            for (int p = 0, at = aAt + i * aRow; p < k; p += BLOCK, at += BLOCK * aColumn) {
                addRows(sum, rows, p, a[at], a[at + aColumn], a[at + 2 * aColumn], a[at + 3 * aColumn]);
            }
            System.arraycopy(sum, 0, c, cAt + i * n, n);
        }
    }

    private static void addRows(double[] sum, double[][] rows, int first, double w0, double w1, double w2, double w3) {
        double[] r0 = rows[first];
        double[] r1 = rows[first + 1];
        double[] r2 = rows[first + 2];
        double[] r3 = rows[first + 3];
        for (int j = 0; j < sum.length; j++) {
            sum[j] = fma(w3, r3[j], fma(w2, r2[j], fma(w1, r1[j], fma(w0, r0[j], sum[j]))));
        }
    }

    /** Two rows by four columns of C, held in registers. */
    private static void block(
            int n, int k, double[] a, int aAt, int aRow, int aColumn, double[] b, int bAt, double[] c, int cAt) {
        double c00 = c[cAt];
        double c01 = c[cAt + 1];
        double c02 = c[cAt + 2];
        double c03 = c[cAt + 3];
        double c10 = c[cAt + n];
        double c11 = c[cAt + n + 1];
        double c12 = c[cAt + n + 2];
        double c13 = c[cAt + n + 3];
        for (int p = 0, at = aAt, from = bAt; p < k; p++, at += aColumn, from += n) {
            double x = a[at];
            double y = a[at + aRow];
            c00 = fma(x, b[from], c00);
            c10 = fma(y, b[from], c10);
            c01 = fma(x, b[from + 1], c01);
            c11 = fma(y, b[from + 1], c11);
            c02 = fma(x, b[from + 2], c02);
            c12 = fma(y, b[from + 2], c12);
            c03 = fma(x, b[from + 3], c03);
            c13 = fma(y, b[from + 3], c13);
        }
        c[cAt] = c00;
        c[cAt + 1] = c01;
        c[cAt + 2] = c02;
        c[cAt + 3] = c03;
        c[cAt + n] = c10;
        c[cAt + n + 1] = c11;
        c[cAt + n + 2] = c12;
        c[cAt + n + 3] = c13;
    }

    @Override
    public void add(int length, double weight, double[] x, int xAt, double[] y, int yAt) {
        if (xAt == yAt) {
            for (int i = xAt; i < xAt + length; i++) {
                y[i] = fma(weight, x[i], y[i]);
            }
            return;
        }
        for (int i = 0; i < length; i++) {
            y[yAt + i] = fma(weight, x[xAt + i], y[yAt + i]);
        }
    }

    @Override
    public void addDots(
            int length, int at, double[] x, int first, int second, double[] y, int[] rows, int c, double[] sums) {
        int x0 = at + first * length;
        int x1 = at + second * length;
        int y0 = at + rows[c] * length;
        int y1 = at + rows[c + 1] * length;
        int y2 = at + rows[c + 2] * length;
        int y3 = at + rows[c + 3] * length;
        int to = 2 * c * BLOCK;
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        double s6 = 0;
        double s7 = 0;
        for (int i = 0; i < length; i++) {
            double u = x[x0 + i];
            double v = x[x1 + i];
            s0 = fma(u, y[y0 + i], s0);
            s1 = fma(v, y[y0 + i], s1);
            s2 = fma(u, y[y1 + i], s2);
            s3 = fma(v, y[y1 + i], s3);
            s4 = fma(u, y[y2 + i], s4);
            s5 = fma(v, y[y2 + i], s5);
            s6 = fma(u, y[y3 + i], s6);
            s7 = fma(v, y[y3 + i], s7);
        }
        sums[to] += s0;
        sums[to + BLOCK] += s1;
        sums[to + 2 * BLOCK] += s2;
        sums[to + 3 * BLOCK] += s3;
        sums[to + 4 * BLOCK] += s4;
        sums[to + 5 * BLOCK] += s5;
        sums[to + 6 * BLOCK] += s6;
        sums[to + 7 * BLOCK] += s7;
    }

    @Override
    public double dot(int length, double[] x, double[] y, int at) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int i = at; i < at + length; i += BLOCK) {
            s0 = fma(x[i], y[i], s0);
            s1 = fma(x[i + 1], y[i + 1], s1);
            s2 = fma(x[i + 2], y[i + 2], s2);
            s3 = fma(x[i + 3], y[i + 3], s3);
        }
        return s0 + s1 + (s2 + s3);
    }
}
