package org.heom4j.internal.kernel;

/**
 * What a link does with its source cell: each entry adds a multiple of one row of it to one row of the target. Rows are
 * given as offsets. A last entry of zero makes their number even.
 */
public final class Entries {
    final int[] from;
    final int[] to;
    final double[] value;

    private Entries(int count) {
        from = new int[count + count % 2];
        to = new int[from.length];
        value = new double[from.length];
    }

    /** Returns the entries of a map. */
    public static Entries of(SparseMap map, int lanes) {
        Entries entries = new Entries(map.entries());
        for (int row = 0; row < map.rows(); row++) {
            for (int e = map.start[row]; e < map.start[row + 1]; e++) {
                entries.from[e] = map.column[e] * lanes;
                entries.to[e] = row * lanes;
                entries.value[e] = map.value[e];
            }
        }
        return entries;
    }
}
