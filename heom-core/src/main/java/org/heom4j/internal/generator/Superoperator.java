package org.heom4j.internal.generator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.operator.internal.Matrices;

/**
 * Builds the real sparse matrix by which a sum of terms AρB† acts on one packed Hermitian ρ. The sum must keep ρ
 * Hermitian. Zeros of A and B cost nothing, so real, banded and diagonal operators need no kernels of their own.
 */
public final class Superoperator {
    /** A matrix with the columns of each row's nonzero elements. */
    private static final class Factor {
        final ZMatrixRMaj matrix;
        final int[][] columns;

        Factor(ZMatrixRMaj m) {
            matrix = m;
            columns = new int[m.numRows][];
            Arrays.setAll(
                    columns,
                    i -> IntStream.range(0, m.numCols)
                            .filter(k -> m.getReal(i, k) != 0 || m.getImag(i, k) != 0)
                            .toArray());
        }
    }

    private final int d;
    private final List<Factor> lefts = new ArrayList<>();
    private final List<Factor> rights = new ArrayList<>();

    /** The real and imaginary part of the element in hand, by source row. */
    private final double[][] sums;

    private final int[] touched;
    private final boolean[] seen;
    private int touches;
    private int[] column = new int[16];
    private double[] value = new double[16];
    private int entries;

    public Superoperator(int dimension) {
        d = dimension;
        sums = new double[2][d * d];
        touched = new int[d * d];
        seen = new boolean[d * d];
    }

    /** Returns the map ρ ↦ Gρ + ρG† for G = (re + i·im)·A. */
    public static SparseMap twoSided(double re, double im, ZMatrixRMaj a) {
        return new Superoperator(a.numRows)
                .plusTwoSided(Matrices.scaled(re, im, a))
                .build();
    }

    /** Adds Gρ + ρG†: a commutator for G = −iH, an anticommutator for Hermitian G. */
    public Superoperator plusTwoSided(ZMatrixRMaj g) {
        ZMatrixRMaj one = new ZMatrixRMaj(d, d);
        for (int i = 0; i < d; i++) {
            one.setReal(i, i, 1);
        }
        return plus(g, one).plus(one, g);
    }

    /** Adds AρB†. */
    public Superoperator plus(ZMatrixRMaj a, ZMatrixRMaj b) {
        lefts.add(new Factor(a));
        rights.add(new Factor(b));
        return this;
    }

    public SparseMap build() {
        int[] start = new int[d * d + 1];
        int row = 0;
        for (int i = 0; i < d; i++) {
            collect(i, i);
            start[++row] = emit(0);
        }
        for (int i = 0; i < d; i++) {
            for (int j = i + 1; j < d; j++) {
                collect(i, j);
                start[++row] = emit(0);
                start[++row] = emit(1);
            }
        }
        return new SparseMap(start, Arrays.copyOf(column, entries), Arrays.copyOf(value, entries));
    }

    /** Sums A_ik conj(B_jl) ρ_kl over the terms. */
    private void collect(int i, int j) {
        for (; touches > 0; touches--) {
            int source = touched[touches - 1];
            seen[source] = false;
            sums[0][source] = 0;
            sums[1][source] = 0;
        }
        for (int term = 0; term < lefts.size(); term++) {
            ZMatrixRMaj a = lefts.get(term).matrix;
            ZMatrixRMaj b = rights.get(term).matrix;
            for (int k : lefts.get(term).columns[i]) {
                for (int l : rights.get(term).columns[j]) {
                    double re = a.getReal(i, k) * b.getReal(j, l) + a.getImag(i, k) * b.getImag(j, l);
                    double im = a.getImag(i, k) * b.getReal(j, l) - a.getReal(i, k) * b.getImag(j, l);
                    int source = k == l ? k : Packing.pair(d, Math.min(k, l), Math.max(k, l));
                    add(source, re, im);
                    if (k != l) {
                        add(source + 1, k < l ? -im : im, k < l ? re : -re);
                    }
                }
            }
        }
        Arrays.sort(touched, 0, touches);
    }

    private void add(int source, double re, double im) {
        if (!seen[source]) {
            seen[source] = true;
            touched[touches++] = source;
        }
        sums[0][source] += re;
        sums[1][source] += im;
    }

    private int emit(int part) {
        if (entries + touches > column.length) {
            column = Arrays.copyOf(column, (entries + touches) * 3 / 2);
            value = Arrays.copyOf(value, column.length);
        }
        for (int t = 0; t < touches; t++) {
            if (sums[part][touched[t]] != 0) {
                column[entries] = touched[t];
                value[entries++] = sums[part][touched[t]];
            }
        }
        return entries;
    }
}
