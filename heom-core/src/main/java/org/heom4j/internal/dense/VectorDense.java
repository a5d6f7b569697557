package org.heom4j.internal.dense;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Products on the Vector API, with a block of C held in registers. Only {@link Dense#like} loads this class, by name. */
final class VectorDense implements Dense {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > BLOCK ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    VectorDense() {}

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    private static DoubleVector spread(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    @Override
    public void multiply(
            int m, int n, int k, double[] a, int aAt, int aRow, int aColumn, double[] b, int bAt, double[] c, int cAt) {
        for (int j = 0; j < n; ) {
            int left = (n - j) / WIDTH;
            int vectors = left == 4 ? 2 : Math.min(left, 3);
            for (int i = 0; i < m; i += BLOCK) {
                int from = aAt + i * aRow;
                int to = cAt + i * n + j;
                if (vectors == 3) {
                    threeVectors(n, k, a, from, aRow, aColumn, b, bAt + j, c, to);
                } else if (vectors == 2) {
                    twoVectors(n, k, a, from, aRow, aColumn, b, bAt + j, c, to);
                } else {
                    oneVector(n, k, a, from, aRow, aColumn, b, bAt + j, c, to);
                }
            }
            j += vectors * WIDTH;
        }
    }

    private static void threeVectors(
            int n, int k, double[] a, int aAt, int aRow, int aColumn, double[] b, int bAt, double[] c, int cAt) {
        DoubleVector c00 = load(c, cAt);
        DoubleVector c01 = load(c, cAt + WIDTH);
        DoubleVector c02 = load(c, cAt + 2 * WIDTH);
        DoubleVector c10 = load(c, cAt + n);
        DoubleVector c11 = load(c, cAt + n + WIDTH);
        DoubleVector c12 = load(c, cAt + n + 2 * WIDTH);
        DoubleVector c20 = load(c, cAt + 2 * n);
        DoubleVector c21 = load(c, cAt + 2 * n + WIDTH);
        DoubleVector c22 = load(c, cAt + 2 * n + 2 * WIDTH);
        DoubleVector c30 = load(c, cAt + 3 * n);
        DoubleVector c31 = load(c, cAt + 3 * n + WIDTH);
        DoubleVector c32 = load(c, cAt + 3 * n + 2 * WIDTH);
        for (int p = 0, at = aAt, from = bAt; p < k; p++, at += aColumn, from += n) {
            DoubleVector b0 = load(b, from);
            DoubleVector b1 = load(b, from + WIDTH);
            DoubleVector b2 = load(b, from + 2 * WIDTH);
            DoubleVector x = spread(a[at]);
            c00 = x.fma(b0, c00);
            c01 = x.fma(b1, c01);
            c02 = x.fma(b2, c02);
            x = spread(a[at + aRow]);
            c10 = x.fma(b0, c10);
            c11 = x.fma(b1, c11);
            c12 = x.fma(b2, c12);
            x = spread(a[at + 2 * aRow]);
            c20 = x.fma(b0, c20);
            c21 = x.fma(b1, c21);
            c22 = x.fma(b2, c22);
            x = spread(a[at + 3 * aRow]);
            c30 = x.fma(b0, c30);
            c31 = x.fma(b1, c31);
            c32 = x.fma(b2, c32);
        }
        c00.intoArray(c, cAt);
        c01.intoArray(c, cAt + WIDTH);
        c02.intoArray(c, cAt + 2 * WIDTH);
        c10.intoArray(c, cAt + n);
        c11.intoArray(c, cAt + n + WIDTH);
        c12.intoArray(c, cAt + n + 2 * WIDTH);
        c20.intoArray(c, cAt + 2 * n);
        c21.intoArray(c, cAt + 2 * n + WIDTH);
        c22.intoArray(c, cAt + 2 * n + 2 * WIDTH);
        c30.intoArray(c, cAt + 3 * n);
        c31.intoArray(c, cAt + 3 * n + WIDTH);
        c32.intoArray(c, cAt + 3 * n + 2 * WIDTH);
    }

    private static void twoVectors(
            int n, int k, double[] a, int aAt, int aRow, int aColumn, double[] b, int bAt, double[] c, int cAt) {
        DoubleVector c00 = load(c, cAt);
        DoubleVector c01 = load(c, cAt + WIDTH);
        DoubleVector c10 = load(c, cAt + n);
        DoubleVector c11 = load(c, cAt + n + WIDTH);
        DoubleVector c20 = load(c, cAt + 2 * n);
        DoubleVector c21 = load(c, cAt + 2 * n + WIDTH);
        DoubleVector c30 = load(c, cAt + 3 * n);
        DoubleVector c31 = load(c, cAt + 3 * n + WIDTH);
        for (int p = 0, at = aAt, from = bAt; p < k; p++, at += aColumn, from += n) {
            DoubleVector b0 = load(b, from);
            DoubleVector b1 = load(b, from + WIDTH);
            DoubleVector x = spread(a[at]);
            c00 = x.fma(b0, c00);
            c01 = x.fma(b1, c01);
            x = spread(a[at + aRow]);
            c10 = x.fma(b0, c10);
            c11 = x.fma(b1, c11);
            x = spread(a[at + 2 * aRow]);
            c20 = x.fma(b0, c20);
            c21 = x.fma(b1, c21);
            x = spread(a[at + 3 * aRow]);
            c30 = x.fma(b0, c30);
            c31 = x.fma(b1, c31);
        }
        c00.intoArray(c, cAt);
        c01.intoArray(c, cAt + WIDTH);
        c10.intoArray(c, cAt + n);
        c11.intoArray(c, cAt + n + WIDTH);
        c20.intoArray(c, cAt + 2 * n);
        c21.intoArray(c, cAt + 2 * n + WIDTH);
        c30.intoArray(c, cAt + 3 * n);
        c31.intoArray(c, cAt + 3 * n + WIDTH);
    }

    private static void oneVector(
            int n, int k, double[] a, int aAt, int aRow, int aColumn, double[] b, int bAt, double[] c, int cAt) {
        DoubleVector c00 = load(c, cAt);
        DoubleVector c10 = load(c, cAt + n);
        DoubleVector c20 = load(c, cAt + 2 * n);
        DoubleVector c30 = load(c, cAt + 3 * n);
        for (int p = 0, at = aAt, from = bAt; p < k; p++, at += aColumn, from += n) {
            DoubleVector b0 = load(b, from);
            DoubleVector x = spread(a[at]);
            c00 = x.fma(b0, c00);
            x = spread(a[at + aRow]);
            c10 = x.fma(b0, c10);
            x = spread(a[at + 2 * aRow]);
            c20 = x.fma(b0, c20);
            x = spread(a[at + 3 * aRow]);
            c30 = x.fma(b0, c30);
        }
        c00.intoArray(c, cAt);
        c10.intoArray(c, cAt + n);
        c20.intoArray(c, cAt + 2 * n);
        c30.intoArray(c, cAt + 3 * n);
    }

    @Override
    public void add(int length, double weight, double[] x, int xAt, double[] y, int yAt) {
        DoubleVector w = spread(weight);
        for (int i = 0; i < length; i += WIDTH) {
            load(x, xAt + i).fma(w, load(y, yAt + i)).intoArray(y, yAt + i);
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
        DoubleVector s0 = load(sums, to);
        DoubleVector s1 = load(sums, to + BLOCK);
        DoubleVector s2 = load(sums, to + 2 * BLOCK);
        DoubleVector s3 = load(sums, to + 3 * BLOCK);
        DoubleVector s4 = load(sums, to + 4 * BLOCK);
        DoubleVector s5 = load(sums, to + 5 * BLOCK);
        DoubleVector s6 = load(sums, to + 6 * BLOCK);
        DoubleVector s7 = load(sums, to + 7 * BLOCK);
        for (int i = 0; i < length; i += WIDTH) {
            DoubleVector u = load(x, x0 + i);
            DoubleVector v = load(x, x1 + i);
            DoubleVector w = load(y, y0 + i);
            s0 = u.fma(w, s0);
            s1 = v.fma(w, s1);
            w = load(y, y1 + i);
            s2 = u.fma(w, s2);
            s3 = v.fma(w, s3);
            w = load(y, y2 + i);
            s4 = u.fma(w, s4);
            s5 = v.fma(w, s5);
            w = load(y, y3 + i);
            s6 = u.fma(w, s6);
            s7 = v.fma(w, s7);
        }
        s0.intoArray(sums, to);
        s1.intoArray(sums, to + BLOCK);
        s2.intoArray(sums, to + 2 * BLOCK);
        s3.intoArray(sums, to + 3 * BLOCK);
        s4.intoArray(sums, to + 4 * BLOCK);
        s5.intoArray(sums, to + 5 * BLOCK);
        s6.intoArray(sums, to + 6 * BLOCK);
        s7.intoArray(sums, to + 7 * BLOCK);
    }

    @Override
    public double dot(int length, double[] x, double[] y, int at) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int i = at;
        for (; i < at + length - WIDTH; i += 2 * WIDTH) {
            even = load(x, i).fma(load(y, i), even);
            odd = load(x, i + WIDTH).fma(load(y, i + WIDTH), odd);
        }
        if (i < at + length) {
            even = load(x, i).fma(load(y, i), even);
        }
        // The order in which reduceLanes adds is not fixed, so it would change the result once the loop is compiled.
        DoubleVector both = even.add(odd);
        double low = both.lane(0) + both.lane(1);
        return WIDTH == 2 ? low : low + (both.lane(2) + both.lane(3));
    }
}
