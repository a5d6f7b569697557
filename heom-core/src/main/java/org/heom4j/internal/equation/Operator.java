package org.heom4j.internal.equation;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Eigensystem;

/**
 * An immutable complex square matrix that lists only its nonzero entries, row after row and by column within a row. Those
 * of row i run from {@code start(i)} up to {@code start(i + 1)}.
 */
public final class Operator {
    private final int[] start;
    private final int[] column;
    private final double[] value;

    private Operator(int[] start, int[] column, double[] value) {
        this.start = start;
        this.column = column;
        this.value = value;
    }

    public static Operator of(ZMatrixRMaj matrix) {
        Builder builder = new Builder(matrix.numRows);
        for (int i = 0; i < matrix.numRows; i++) {
            for (int j = 0; j < matrix.numCols; j++) {
                builder.add(i, j, matrix.getReal(i, j), matrix.getImag(i, j));
            }
        }
        return builder.build();
    }

    public static Operator diagonal(double[] values) {
        Builder builder = new Builder(values.length);
        for (int i = 0; i < values.length; i++) {
            builder.add(i, i, values[i], 0);
        }
        return builder.build();
    }

    public static Operator identity(int dimension) {
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1);
        return diagonal(ones);
    }

    public int dimension() {
        return start.length - 1;
    }

    public int entries() {
        return start[dimension()];
    }

    public int start(int row) {
        return start[row];
    }

    public int column(int entry) {
        return column[entry];
    }

    public double real(int entry) {
        return value[2 * entry];
    }

    public double imaginary(int entry) {
        return value[2 * entry + 1];
    }

    public boolean isDiagonal() {
        for (int i = 0; i < dimension(); i++) {
            for (int e = start[i]; e < start[i + 1]; e++) {
                if (column[e] != i) {
                    return false;
                }
            }
        }
        return true;
    }

    public ZMatrixRMaj dense() {
        ZMatrixRMaj matrix = new ZMatrixRMaj(dimension(), dimension());
        for (int i = 0; i < dimension(); i++) {
            for (int e = start[i]; e < start[i + 1]; e++) {
                matrix.set(i, column[e], real(e), imaginary(e));
            }
        }
        return matrix;
    }

    /** Returns (re + i·im) times this. */
    public Operator scaled(double re, double im) {
        return new Builder(dimension()).add(re, im, this).build();
    }

    /** Returns this + weight·other. */
    public Operator plus(double weight, Operator other) {
        return new Builder(dimension()).add(1, 0, this).add(weight, 0, other).build();
    }

    public Operator times(Operator other) {
        int d = dimension();
        Builder product = new Builder(d);
        double[] row = new double[2 * d];
        for (int i = 0; i < d; i++) {
            if (start[i] == start[i + 1]) {
                continue;
            }
            for (int e = start[i]; e < start[i + 1]; e++) {
                for (int f = other.start[column[e]]; f < other.start[column[e] + 1]; f++) {
                    row[2 * other.column[f]] += real(e) * other.real(f) - imaginary(e) * other.imaginary(f);
                    row[2 * other.column[f] + 1] += real(e) * other.imaginary(f) + imaginary(e) * other.real(f);
                }
            }
            for (int j = 0; j < d; j++) {
                product.add(i, j, row[2 * j], row[2 * j + 1]);
            }
            Arrays.fill(row, 0);
        }
        return product.build();
    }

    public Operator adjoint() {
        Builder adjoint = new Builder(dimension());
        for (int i = 0; i < dimension(); i++) {
            for (int e = start[i]; e < start[i + 1]; e++) {
                adjoint.add(column[e], i, real(e), -imaginary(e));
            }
        }
        return adjoint.build();
    }

    /** Returns the lowest and the highest eigenvalue of a Hermitian operator. */
    public double[] range() {
        if (!isDiagonal()) {
            double[] values = Eigensystem.of(dense()).values();
            return new double[] {values[0], values[values.length - 1]};
        }
        double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int i = 0; i < dimension(); i++) {
            double x = start[i] == start[i + 1] ? 0 : real(start[i]);
            range[0] = Math.min(range[0], x);
            range[1] = Math.max(range[1], x);
        }
        return range;
    }

    /** Returns Gershgorin's bound on the spread of a Hermitian operator's eigenvalues. */
    public double widestSpread() {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < dimension(); i++) {
            double center = 0;
            double radius = 0;
            for (int e = start[i]; e < start[i + 1]; e++) {
                center += column[e] == i ? real(e) : 0;
                radius += column[e] == i ? 0 : Math.sqrt(real(e) * real(e) + imaginary(e) * imaginary(e));
            }
            lowest = Math.min(lowest, center - radius);
            highest = Math.max(highest, center + radius);
        }
        return highest - lowest;
    }

    /** Returns the largest singular value. */
    public double norm() {
        return Math.sqrt(adjoint().times(this).range()[1]);
    }

    /** Sums entries given in any order. */
    public static final class Builder {
        private final int dimension;
        private int[] cells = new int[16];
        private double[] values = new double[16];
        private int count;

        public Builder(int dimension) {
            this.dimension = dimension;
        }

        public Builder add(int row, int column, double re, double im) {
            if (re != 0 || im != 0) {
                if (2 * count == cells.length) {
                    cells = Arrays.copyOf(cells, 4 * count);
                    values = Arrays.copyOf(values, 4 * count);
                }
                cells[2 * count] = row;
                cells[2 * count + 1] = column;
                values[2 * count] = re;
                values[2 * count++ + 1] = im;
            }
            return this;
        }

        /** Adds (re + i·im)·A. */
        public Builder add(double re, double im, Operator a) {
            for (int i = 0; i < a.dimension(); i++) {
                for (int e = a.start[i]; e < a.start[i + 1]; e++) {
                    add(i, a.column[e], re * a.real(e) - im * a.imaginary(e), re * a.imaginary(e) + im * a.real(e));
                }
            }
            return this;
        }

        public Operator build() {
            int[] order = new int[count];
            for (int at = 0; at < count; at++) {
                order[at] = at;
            }
            order = sorted(sorted(order, 1), 0);
            int[] start = new int[dimension + 1];
            int[] column = new int[count];
            double[] value = new double[2 * count];
            int entries = 0;
            for (int at = 0; at < count; ) {
                int row = cells[2 * order[at]];
                column[entries] = cells[2 * order[at] + 1];
                for (; at < count && cells[2 * order[at]] == row && cells[2 * order[at] + 1] == column[entries]; at++) {
                    value[2 * entries] += values[2 * order[at]];
                    value[2 * entries + 1] += values[2 * order[at] + 1];
                }
                if (value[2 * entries] != 0 || value[2 * entries + 1] != 0) {
                    start[row + 1]++;
                    entries++;
                }
            }
            for (int i = 0; i < dimension; i++) {
                start[i + 1] += start[i];
            }
            return new Operator(start, column, value);
        }

        /** A stable counting sort by row (0) or column (1). */
        private int[] sorted(int[] order, int key) {
            int[] next = new int[dimension + 1];
            for (int at : order) {
                next[cells[2 * at + key] + 1]++;
            }
            for (int i = 0; i < dimension; i++) {
                next[i + 1] += next[i];
            }
            int[] sorted = new int[order.length];
            for (int at : order) {
                sorted[next[cells[2 * at + key]]++] = at;
            }
            return sorted;
        }
    }
}
