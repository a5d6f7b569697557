package org.heom4j.internal.kernel;

/** A square real matrix in compressed rows, which acts on the rows of a tile. It keeps the arrays given. */
public final class SparseMap {
    final int[] start;
    final int[] column;
    final double[] value;

    /** Row r holds entries {@code start[r]} up to {@code start[r + 1]}. */
    public SparseMap(int[] start, int[] column, double[] value) {
        this.start = start;
        this.column = column;
        this.value = value;
    }

    public int rows() {
        return start.length - 1;
    }

    public int entries() {
        return start[rows()];
    }
}
