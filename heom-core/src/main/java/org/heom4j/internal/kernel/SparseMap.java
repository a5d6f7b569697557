package org.heom4j.internal.kernel;

/** A real matrix in compressed rows, which acts on the rows of a tile. It keeps the arrays given. */
public final class SparseMap {
    final int[] start;
    final int[] column;
    final double[] value;
    private final int columns;

    /** Row r holds entries {@code start[r]} up to {@code start[r + 1]}. */
    public SparseMap(int columns, int[] start, int[] column, double[] value) {
        this.columns = columns;
        this.start = start;
        this.column = column;
        this.value = value;
    }

    /** Makes a square map. */
    public SparseMap(int[] start, int[] column, double[] value) {
        this(start.length - 1, start, column, value);
    }

    public int rows() {
        return start.length - 1;
    }

    public int columns() {
        return columns;
    }

    public int entries() {
        return start[rows()];
    }

    public int start(int row) {
        return start[row];
    }

    public int column(int entry) {
        return column[entry];
    }

    public double value(int entry) {
        return value[entry];
    }
}
