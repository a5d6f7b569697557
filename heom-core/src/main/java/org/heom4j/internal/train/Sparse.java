package org.heom4j.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.heom4j.internal.dense.Dense;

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
        private final List<TreeMap<Integer, Double>> rows = new ArrayList<>();

        Builder(int size) {
            for (int row = 0; row < size; row++) {
                rows.add(new TreeMap<>());
            }
        }

        Builder add(int row, int column, double value) {
            if (value != 0) {
                rows.get(row).merge(column, value, (a, b) -> a + b == 0 ? null : a + b);
            }
            return this;
        }

        Builder add(double weight, Sparse other) {
            for (int row = 0; row < other.size(); row++) {
                for (int e = other.start[row]; e < other.start[row + 1]; e++) {
                    add(row, other.column[e], weight * other.value[e]);
                }
            }
            return this;
        }

        Builder addIdentity(double weight) {
            for (int row = 0; row < rows.size(); row++) {
                add(row, row, weight);
            }
            return this;
        }

        Sparse build() {
            int[] start = new int[rows.size() + 1];
            int[] column = new int[rows.stream().mapToInt(Map::size).sum()];
            double[] value = new double[column.length];
            int e = 0;
            for (int row = 0; row < rows.size(); row++) {
                for (Map.Entry<Integer, Double> entry : rows.get(row).entrySet()) {
                    column[e] = entry.getKey();
                    value[e++] = entry.getValue();
                }
                start[row + 1] = e;
            }
            return new Sparse(start, column, value);
        }
    }
}
