package org.heom4j.internal.train;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heom4j.internal.dense.Dense;
import org.heom4j.internal.equation.Operator;

/** A real operator on the levels of one site, in compressed rows. It is immutable. */
final class Sparse {
    private final int[] start;
    private final int[] column;
    private final double[] value;

    private Sparse(int[] start, int[] column, double[] value) {
        this.start = start;
        this.column = column;
        this.value = value;
    }

    int size() {
        return start.length - 1;
    }

    int entries() {
        return value.length;
    }

    boolean reaches(int row) {
        return start[row] < start[row + 1];
    }

    /** Adds one level of this operator times x, whose levels have the given length, to {@code out}. */
    void addRow(Dense dense, int row, double[] x, int length, double[] out, int at) {
        for (int e = start[row]; e < start[row + 1]; e++) {
            dense.add(length, value[e], x, column[e] * length, out, at);
        }
    }

    double[] times(double[] x) {
        double[] y = new double[size()];
        for (int row = 0; row < size(); row++) {
            for (int e = start[row]; e < start[row + 1]; e++) {
                y[row] += value[e] * x[column[e]];
            }
        }
        return y;
    }

    /** Returns the largest sum of moduli in a row. */
    double norm() {
        double largest = 0;
        for (int row = 0; row < size(); row++) {
            largest = Math.max(
                    largest,
                    Arrays.stream(value, start[row], start[row + 1])
                            .map(Math::abs)
                            .sum());
        }
        return largest;
    }

    /** Returns the sum of the products of like elements. */
    double dot(Sparse other) {
        double sum = 0;
        for (int row = 0; row < size(); row++) {
            int f = other.start[row];
            for (int e = start[row]; e < start[row + 1]; e++) {
                while (f < other.start[row + 1] && other.column[f] < column[e]) {
                    f++;
                }
                sum += f < other.start[row + 1] && other.column[f] == column[e] ? value[e] * other.value[f] : 0;
            }
        }
        return sum;
    }

    /** Sums entries given in any order. */
    static final class Builder {
        private final int size;
        private final Operator.Builder entries;

        Builder(int size) {
            this.size = size;
            entries = new Operator.Builder(size);
        }

        Builder add(int row, int column, double value) {
            entries.add(row, column, value, 0);
            return this;
        }

        Builder add(double weight, Sparse other) {
            for (int row = 0; weight != 0 && row < other.size(); row++) {
                for (int e = other.start[row]; e < other.start[row + 1]; e++) {
                    add(row, other.column[e], weight * other.value[e]);
                }
            }
            return this;
        }

        Builder addIdentity(double weight) {
            entries.add(weight, 0, Operator.identity(size));
            return this;
        }

        Sparse build() {
            Operator sum = entries.build();
            return new Sparse(
                    IntStream.rangeClosed(0, size).map(sum::start).toArray(),
                    IntStream.range(0, sum.entries()).map(sum::column).toArray(),
                    IntStream.range(0, sum.entries()).mapToDouble(sum::real).toArray());
        }
    }
}
