package org.heom4j.internal.kernel;

import java.util.Arrays;

/**
 * A {@link SparseMap} as a list of passes over whole rows of a tile, for {@link RowProduct}. Rows are copied into slots,
 * which are arrays of their own. A slot is taken just before its first use and freed after its last, so a banded map
 * works in a few slots however large its tile is.
 *
 * <p>Two rows that share columns, as the rows (i, j) of one j do under Hρ, are summed together, which halves their loads.
 */
final class RowProgram {
    /** Slot, column: copies a row of the source. */
    static final int LOAD = 0;

    /** Slot, row, the slot of the source's same row; the diagonal entry: starts a sum. */
    static final int OPEN = 1;

    /** Two sums, four sources, how many of them count; eight entries. */
    static final int PAIR = 2;

    /** A sum, six sources, how many of them count; six entries. An odd number is made even. */
    static final int SINGLE = 3;

    /** Slot, row: copies a finished sum to the target. */
    static final int STORE = 4;

    /** Fewer shared columns than this save less than the passes that they split cost. */
    private static final int LEAST_SHARED = 6;

    final int[] code;
    final double[] values;
    final int slots;

    /** The entries that the passes add to each row, in their order and with their padding. */
    final int[] start;

    final int[] end;
    final int[] column;
    final double[] value;

    /** The entry that each row starts with. */
    final double[] diagonal;

    /** @param damped whether every row is overwritten, and takes its diagonal entry along with the damping */
    RowProgram(SparseMap map, boolean damped) {
        Writer writer = new Writer(map, damped);
        for (int row = 0; row < map.rows(); row++) {
            writer.finish(row);
        }
        code = Arrays.copyOf(writer.code, writer.length);
        values = Arrays.copyOf(writer.values, writer.valueCount);
        slots = writer.slots;
        start = writer.start;
        end = writer.end;
        column = writer.column;
        value = writer.value;
        diagonal = writer.diagonal;
    }

    private static final class Writer {
        private final SparseMap map;
        private final boolean damped;
        private final boolean[] done;

        /** The entries of each column, and the row of each entry. */
        private final int[] columnStart;

        private final int[] byColumn;
        private final int[] rowOf;

        /** How often each column has yet to be read. */
        private final int[] reads;

        private final int[] slotOfColumn;
        private final int[] slotOfRow;
        private final int[] free;
        private final int[] shared;
        private int frees;
        private int slots;

        private final int[] start;
        private final int[] end;
        private final int[] column;
        private final double[] value;
        private final double[] diagonal;

        private int[] code = new int[64];
        private double[] values = new double[64];
        private int length;
        private int valueCount;

        Writer(SparseMap map, boolean damped) {
            this.map = map;
            this.damped = damped;
            done = new boolean[map.entries()];
            reads = new int[map.columns()];
            columnStart = new int[reads.length + 1];
            byColumn = new int[done.length];
            rowOf = new int[done.length];
            for (int e = 0; e < done.length; e++) {
                columnStart[map.column[e] + 1]++;
            }
            for (int column = 0; column < reads.length; column++) {
                columnStart[column + 1] += columnStart[column];
            }
            for (int row = 0; row < map.rows(); row++) {
                for (int e = map.start[row]; e < map.start[row + 1]; e++) {
                    rowOf[e] = row;
                    byColumn[columnStart[map.column[e]] + reads[map.column[e]]++] = e;
                }
            }
            for (int row = 0; damped && row < map.rows(); row++) {
                reads[row]++;
            }
            slotOfColumn = new int[reads.length];
            slotOfRow = new int[map.rows()];
            Arrays.fill(slotOfColumn, -1);
            Arrays.fill(slotOfRow, -1);
            free = new int[reads.length + map.rows()];
            shared = new int[map.rows()];
            start = new int[map.rows()];
            for (int row = 0; row < start.length; row++) {
                start[row] = map.start[row] + row;
            }
            end = start.clone();
            column = new int[done.length + start.length];
            value = new double[column.length];
            diagonal = new double[start.length];
        }

        void finish(int row) {
            if (!damped && map.start[row] == map.start[row + 1]) {
                return;
            }
            open(row);
            for (int other = partner(row); other >= 0; other = partner(row)) {
                open(other);
                pair(row, other);
            }
            int[] left = new int[map.start[row + 1] - map.start[row]];
            int count = 0;
            for (int e = map.start[row]; e < map.start[row + 1]; e++) {
                left[count] = e;
                count += done[e] ? 0 : 1;
            }
            for (int at = 0; at < count; at += 6) {
                pass(SINGLE, new int[] {row}, new int[][] {left}, at, Math.min(count, at + 6), 6);
            }
            emit(STORE, slotOfRow[row], row);
            free[frees++] = slotOfRow[row];
        }

        private void open(int row) {
            if (slotOfRow[row] >= 0) {
                return;
            }
            int source = damped ? load(row) : 0;
            slotOfRow[row] = take();
            emit(OPEN, slotOfRow[row], row, source);
            for (int e = map.start[row]; damped && e < map.start[row + 1]; e++) {
                if (map.column[e] == row) {
                    diagonal[row] = map.value[e];
                    done[e] = true;
                    read(row);
                }
            }
            value(diagonal[row]);
            if (damped) {
                read(row);
            }
        }

        /** Returns the later row that shares the most columns still to do, or −1. */
        private int partner(int row) {
            if (map.start[row + 1] - map.start[row] < LEAST_SHARED) {
                return -1;
            }
            Arrays.fill(shared, 0);
            int best = row;
            for (int e = map.start[row]; e < map.start[row + 1]; e++) {
                int column = map.column[e];
                for (int at = columnStart[column + 1] - 1; !done[e] && rowOf[byColumn[at]] > row; at--) {
                    int other = rowOf[byColumn[at]];
                    if (!done[byColumn[at]] && !(damped && other == column) && ++shared[other] >= shared[best]) {
                        best = other;
                    }
                }
            }
            return shared[best] >= LEAST_SHARED ? best : -1;
        }

        private void pair(int row, int other) {
            int[][] entries = new int[2][shared[other]];
            int count = 0;
            for (int e = map.start[row], f = map.start[other]; count < entries[0].length; e++) {
                while (map.column[f] < map.column[e]) {
                    f++;
                }
                if (map.column[f] == map.column[e] && !done[e] && !done[f]) {
                    entries[0][count] = e;
                    entries[1][count++] = f;
                }
            }
            for (int at = 0, end; at + 3 <= count; at = end) {
                end = at + ((count - at) % 4 != 0 && count - at != 5 ? 3 : 4);
                pass(PAIR, new int[] {row, other}, entries, at, end, 4);
            }
        }

        /** Writes a pass over some entries of each row, which have the same columns. It is filled up with zeros. */
        private void pass(int kind, int[] rows, int[][] entries, int from, int to, int width) {
            int[] sources = new int[width];
            for (int i = 0; i < width; i++) {
                sources[i] = load(map.column[entries[0][Math.min(from + i, to - 1)]]);
            }
            emit(kind);
            for (int r = 0; r < rows.length; r++) {
                emit(slotOfRow[rows[r]]);
                for (int at = from; at < from + width; at++) {
                    value(at < to ? map.value[entries[r][at]] : 0);
                }
                for (int at = from; at < to; at++) {
                    done[entries[r][at]] = true;
                    read(map.column[entries[r][at]]);
                }
                for (int at = from; at < to + (kind == SINGLE ? (to - from) % 2 : 0); at++) {
                    column[end[rows[r]]] = map.column[entries[r][Math.min(at, to - 1)]];
                    value[end[rows[r]]++] = at < to ? map.value[entries[r][at]] : 0;
                }
            }
            emit(sources);
            emit(to - from);
        }

        private int load(int column) {
            if (slotOfColumn[column] < 0) {
                slotOfColumn[column] = take();
                emit(LOAD, slotOfColumn[column], column);
            }
            return slotOfColumn[column];
        }

        private void read(int column) {
            if (--reads[column] == 0) {
                free[frees++] = slotOfColumn[column];
            }
        }

        private int take() {
            return frees > 0 ? free[--frees] : slots++;
        }

        private void emit(int... words) {
            if (length + words.length > code.length) {
                code = Arrays.copyOf(code, 2 * code.length);
            }
            System.arraycopy(words, 0, code, length, words.length);
            length += words.length;
        }

        private void value(double value) {
            if (valueCount == values.length) {
                values = Arrays.copyOf(values, 2 * valueCount);
            }
            values[valueCount++] = value;
        }
    }
}
