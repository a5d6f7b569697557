package org.heom4j.internal.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a link does with its source cell, in 2×2 blocks: each takes two rows of it to two rows of the target. A block holds
 * the product of one element with a complex number, or any two entries.
 */
public final class Entries {
    /** Two for each block. */
    final int[] from;

    final int[] to;

    /** Four for each block, row by row. */
    final double[] value;

    private final int hash;

    /** Takes the entries of a map, divided by its largest. Maps that differ by a factor give equal ones. */
    public Entries(SparseMap map) {
        int[] columns = new int[2 * map.entries()];
        int[] rows = new int[columns.length];
        double[] values = new double[2 * columns.length];
        double largest = map.largest();
        int at = -2;
        int usedColumns = 2;
        int usedRows = 2;
        for (int row = 0; row < map.rows(); row++) {
            for (int e = map.start[row]; e < map.start[row + 1]; e++) {
                int i = at < 0 ? 2 : find(row, rows, at, usedRows);
                int j = at < 0 ? 2 : find(map.column[e], columns, at, usedColumns);
                // A row of two entries starts a block, unless it has the columns of the one before.
                boolean wide = e == map.start[row] && e + 1 < map.start[row + 1];
                if (i == 2 || j == 2 || (wide && j == usedColumns)) {
                    at += 2;
                    i = j = usedRows = usedColumns = 0;
                    rows[at + 1] = row;
                    columns[at + 1] = map.column[e];
                }
                rows[at + i] = row;
                columns[at + j] = map.column[e];
                usedRows = Math.max(usedRows, i + 1);
                usedColumns = Math.max(usedColumns, j + 1);
                values[2 * (at + i) + j] = map.value[e] / largest;
            }
        }
        from = Arrays.copyOf(columns, at + 2);
        to = Arrays.copyOf(rows, at + 2);
        value = Arrays.copyOf(values, 2 * (at + 2));
        hash = 31 * (31 * Arrays.hashCode(from) + Arrays.hashCode(to)) + Arrays.hashCode(value);
    }

    /** Returns the place of a key among those that a block uses, or else their number. */
    private static int find(int key, int[] keys, int at, int used) {
        int place = 0;
        while (place < used && keys[at + place] != key) {
            place++;
        }
        return place;
    }

    public int blocks() {
        return from.length / 2;
    }

    /** Returns the last row that is read. */
    public int reach() {
        int last = 0;
        for (int row : from) {
            last = Math.max(last, row);
        }
        return last;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Entries that
                && Arrays.equals(from, that.from)
                && Arrays.equals(to, that.to)
                && Arrays.equals(value, that.value);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
