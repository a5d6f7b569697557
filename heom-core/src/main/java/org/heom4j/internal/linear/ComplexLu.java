package org.heom4j.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The LU factors of a dense complex matrix, with rook pivoting so that they reveal its rank and both null spaces. EJML
 * has no such factorization of complex matrices. Vectors hold real and imaginary parts in turn.
 */
public final class ComplexLu {
    private final int n;
    private final double[][] re;
    private final double[][] im;
    private final int[] rows;
    private final int[] columns;
    private int rank;
    private double smallestPivot = Double.POSITIVE_INFINITY;

    /** Factors the matrix in place, until no element left is larger than {@code negligible}. */
    public ComplexLu(double[][] re, double[][] im, double negligible, Monitor monitor) {
        this.re = re;
        this.im = im;
        n = re.length;
        rows = IntStream.range(0, n).toArray();
        columns = rows.clone();
        while (rank < n && pivot(negligible * negligible)) {
            if (rank % 32 == 31) {
                monitor.poll();
            }
            smallestPivot = Math.min(smallestPivot, Math.sqrt(square(rank, rank)));
            eliminate(rank++);
        }
    }

    public int rank() {
        return rank;
    }

    public double smallestPivot() {
        return smallestPivot;
    }

    private double square(int i, int j) {
        return re[i][j] * re[i][j] + im[i][j] * im[i][j];
    }

    /** Moves into place an element that is the largest of both its row and its column, if one is large enough. */
    private boolean pivot(double floor) {
        for (int start = rank; start < n; start++) {
            int row = start;
            int column = rank;
            double best = -1;
            for (double before = -2; best > before; ) {
                before = best;
                for (int j = rank; j < n; j++) {
                    if (square(row, j) > best) {
                        best = square(row, j);
                        column = j;
                    }
                }
                for (int i = rank; i < n; i++) {
                    if (square(i, column) > best) {
                        best = square(i, column);
                        row = i;
                    }
                }
            }
            if (best > floor) {
                swap(row, column);
                return true;
            }
        }
        return false;
    }

    private void swap(int row, int column) {
        for (double[][] part : List.of(re, im)) {
            double[] moved = part[row];
            part[row] = part[rank];
            part[rank] = moved;
            for (double[] line : part) {
                double value = line[column];
                line[column] = line[rank];
                line[rank] = value;
            }
        }
        swapIndex(rows, row);
        swapIndex(columns, column);
    }

    private void swapIndex(int[] order, int other) {
        int index = order[other];
        order[other] = order[rank];
        order[rank] = index;
    }

    private void eliminate(int k) {
        double square = square(k, k);
        double[] pivotRe = re[k];
        double[] pivotIm = im[k];
        for (int i = k + 1; i < n; i++) {
            double[] rowRe = re[i];
            double[] rowIm = im[i];
            double a = (rowRe[k] * pivotRe[k] + rowIm[k] * pivotIm[k]) / square;
            double b = (rowIm[k] * pivotRe[k] - rowRe[k] * pivotIm[k]) / square;
            rowRe[k] = a;
            rowIm[k] = b;
            if (a != 0 || b != 0) {
                for (int j = k + 1; j < n; j++) {
                    rowRe[j] -= a * pivotRe[j] - b * pivotIm[j];
                }
                for (int j = k + 1; j < n; j++) {
                    rowIm[j] -= a * pivotIm[j] + b * pivotRe[j];
                }
            }
        }
    }

    /** Returns A⁻¹b. Past the rank, the factors act as a multiple of the identity, so this is always invertible. */
    public double[] solve(double[] b) {
        double[] y = new double[2 * n];
        for (int i = 0; i < n; i++) {
            y[2 * i] = b[2 * rows[i]];
            y[2 * i + 1] = b[2 * rows[i] + 1];
            subtractRow(i, 0, Math.min(i, rank), y);
        }
        for (int i = 2 * rank; i < 2 * n && rank > 0; i++) {
            y[i] /= smallestPivot;
        }
        return substituteBack(y);
    }

    /** Returns a column of A⁻¹. */
    public double[] inverseColumn(int column) {
        double[] unit = new double[2 * n];
        unit[2 * column] = 1;
        return solve(unit);
    }

    private double[] substituteBack(double[] y) {
        for (int i = rank - 1; i >= 0; i--) {
            subtractRow(i, i + 1, n, y);
            double real = (y[2 * i] * re[i][i] + y[2 * i + 1] * im[i][i]) / square(i, i);
            y[2 * i + 1] = (y[2 * i + 1] * re[i][i] - y[2 * i] * im[i][i]) / square(i, i);
            y[2 * i] = real;
        }
        return scattered(y, columns);
    }

    private void subtractRow(int i, int from, int to, double[] y) {
        double real = 0;
        double imaginary = 0;
        for (int j = from; j < to; j++) {
            real += re[i][j] * y[2 * j] - im[i][j] * y[2 * j + 1];
            imaginary += re[i][j] * y[2 * j + 1] + im[i][j] * y[2 * j];
        }
        y[2 * i] -= real;
        y[2 * i + 1] -= imaginary;
    }

    private double[] scattered(double[] y, int[] order) {
        double[] x = new double[2 * n];
        for (int i = 0; i < n; i++) {
            x[2 * order[i]] = y[2 * i];
            x[2 * order[i] + 1] = y[2 * i + 1];
        }
        return x;
    }

    /** Returns a basis of the x with A x = 0. */
    public List<double[]> rightNullSpace() {
        List<double[]> basis = new ArrayList<>();
        for (int free = rank; free < n; free++) {
            double[] y = new double[2 * n];
            y[2 * free] = 1;
            basis.add(substituteBack(y));
        }
        return basis;
    }

    /** Returns a basis of the w with wᵀA = 0, with no conjugation. */
    public List<double[]> leftNullSpace() {
        List<double[]> basis = new ArrayList<>();
        for (int free = rank; free < n; free++) {
            double[] y = new double[2 * n];
            y[2 * free] = 1;
            for (int i = free; i > 0; i = Math.min(i, rank) - 1) {
                for (int j = 0; j < Math.min(i, rank); j++) {
                    y[2 * j] -= y[2 * i] * re[i][j] - y[2 * i + 1] * im[i][j];
                    y[2 * j + 1] -= y[2 * i] * im[i][j] + y[2 * i + 1] * re[i][j];
                }
            }
            basis.add(scattered(y, rows));
        }
        return basis;
    }
}
