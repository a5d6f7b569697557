package org.heom4j.internal.kernel;

import static org.heom4j.internal.kernel.RowProgram.LOAD;
import static org.heom4j.internal.kernel.RowProgram.OPEN;
import static org.heom4j.internal.kernel.RowProgram.PAIR;
import static org.heom4j.internal.kernel.RowProgram.SINGLE;
import static org.heom4j.internal.kernel.RowProgram.STORE;

import java.util.Arrays;

/** Writes a {@link RowProgram}: pairs rows greedily, and hands out the slots. */
final class RowPlanner {
    /** Fewer shared columns than this save less than the passes that they split cost. */
    private static final int LEAST_SHARED = 6;

    /** A partner is sought among so many next rows of each column, which keeps the search linear in the entries. */
    private static final int LOOK_AHEAD = 8;

    private final SparseMap map;
    private final boolean damped;
    private final boolean[] done;

    /** The entries of each column, and each entry's place among those and its row. */
    private final int[] columnStart;

    private final int[] byColumn;
    private final int[] place;
    private final int[] rowOf;

    /** How often each column has yet to be read. */
    private final int[] reads;

    private final int[] slotOfColumn;
    private final int[] slotOfRow;
    private final int[] free;
    private int frees;
    int slots;

    /** The votes for each row as a partner, and the search in which it got them. */
    private final int[] votes;

    private final int[] roundOf;
    private int round;

    final int[] start;
    final int[] end;
    final int[] column;
    final double[] value;
    final double[] diagonal;

    int[] code = new int[64];
    double[] values = new double[64];
    int length;
    int valueCount;

    RowPlanner(SparseMap map, boolean damped) {
        this.map = map;
        this.damped = damped;
        done = new boolean[map.entries()];
        reads = new int[map.columns()];
        columnStart = new int[reads.length + 1];
        byColumn = new int[done.length];
        place = new int[done.length];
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
                place[e] = columnStart[map.column[e]] + reads[map.column[e]]++;
                byColumn[place[e]] = e;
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
        votes = new int[map.rows()];
        roundOf = new int[map.rows()];
        start = new int[map.rows()];
        for (int row = 0; row < start.length; row++) {
            start[row] = map.start[row] + row;
        }
        end = start.clone();
        column = new int[done.length + start.length];
        value = new double[column.length];
        diagonal = new double[start.length];
    }

    /** Writes what is left to do for a row, all earlier ones being finished. */
    void finish(int row) {
        if (!damped && map.start[row] == map.start[row + 1]) {
            return;
        }
        open(row);
        for (int other = partner(row); other != row && pair(row, other); ) {
            other = partner(row);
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

    /** Returns the later row that comes next in the most of this one's remaining columns, or this one. */
    private int partner(int row) {
        int best = row;
        round++;
        for (int e = map.start[row]; e < map.start[row + 1]; e++) {
            int last = done[e] ? 0 : Math.min(place[e] + LOOK_AHEAD, columnStart[map.column[e] + 1] - 1);
            for (int at = place[e] + 1; at <= last; at++) {
                int other = rowOf[byColumn[at]];
                if (!done[byColumn[at]]) {
                    votes[other] = roundOf[other] == round ? votes[other] + 1 : 1;
                    roundOf[other] = round;
                    best = best == row || votes[other] > votes[best] ? other : best;
                }
            }
        }
        return best;
    }

    /** Sums the columns that two rows share, and returns whether there were enough. */
    private boolean pair(int row, int other) {
        int[][] entries = new int[2][map.start[row + 1] - map.start[row]];
        int count = 0;
        for (int e = map.start[row], f = map.start[other]; e < map.start[row + 1] && f < map.start[other + 1]; ) {
            int order = map.column[e] - map.column[f];
            if (order == 0 && !done[e] && !done[f] && !(damped && map.column[f] == other)) {
                entries[0][count] = e;
                entries[1][count++] = f;
            }
            e += order <= 0 ? 1 : 0;
            f += order >= 0 ? 1 : 0;
        }
        if (count < LEAST_SHARED) {
            return false;
        }
        open(other);
        for (int at = 0, to; at < count; at = to) {
            to = at + ((count - at) % 4 == 0 ? 4 : 3);
            pass(PAIR, new int[] {row, other}, entries, at, to, 4);
        }
        return true;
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
