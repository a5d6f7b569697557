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
        RowPlanner planner = new RowPlanner(map, damped);
        for (int row = 0; row < map.rows(); row++) {
            planner.finish(row);
        }
        code = Arrays.copyOf(planner.code, planner.length);
        values = Arrays.copyOf(planner.values, planner.valueCount);
        slots = planner.slots;
        start = planner.start;
        end = planner.end;
        column = planner.column;
        value = planner.value;
        diagonal = planner.diagonal;
    }
}
