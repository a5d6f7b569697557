package org.heom4j.internal.block;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** An immutable real sparse matrix, stored by rows. */
public final class Sparse {
    /** One element. Elements given twice add up. */
    public record Entry(int row, int column, double value) {}

    private final int rows;
    private final int columns;
    final int[] start;
    final int[] column;
    final double[] value;

    public Sparse(int rows, int columns, List<Entry> entries) {
        this.rows = rows;
        this.columns = columns;
        List<Entry> sorted = entries.stream()
                .filter(entry -> entry.value() != 0)
                .sorted(Comparator.comparingInt(Entry::row))
                .toList();
        start = new int[rows + 1];
        sorted.forEach(entry -> start[entry.row() + 1]++);
        for (int row = 0; row < rows; row++) {
            start[row + 1] += start[row];
        }
        column = sorted.stream().mapToInt(Entry::column).toArray();
        value = sorted.stream().mapToDouble(Entry::value).toArray();
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public int nonZeros() {
        return value.length;
    }

    /** Lists the elements as those of a larger matrix in which this one starts at the given row and column. */
    public List<Entry> placedAt(int firstRow, int firstColumn) {
        List<Entry> entries = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            for (int k = start[row]; k < start[row + 1]; k++) {
                entries.add(new Entry(firstRow + row, firstColumn + column[k], value[k]));
            }
        }
        return entries;
    }

    public Sparse transposed() {
        return new Sparse(
                columns,
                rows,
                placedAt(0, 0).stream()
                        .map(entry -> new Entry(entry.column(), entry.row(), entry.value()))
                        .toList());
    }
}
