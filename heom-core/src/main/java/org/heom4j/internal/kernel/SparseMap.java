package org.heom4j.internal.kernel;

import org.jspecify.annotations.Nullable;

/** A real matrix in compressed rows, which acts on the rows of a tile. It keeps the arrays given. */
public final class SparseMap {
    final int[] start;
    final int[] column;
    final double[] value;
    private final int columns;

    /** Written when first run. Threads that race for it write equal ones, whose fields are final. */
    private final @Nullable RowProgram[] programs = new RowProgram[2];

    /** Row r holds entries {@code start[r]} up to {@code start[r + 1]}, with ascending columns. */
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

    RowProgram program(boolean damped) {
        RowProgram program = programs[damped ? 1 : 0];
        if (program == null) {
            program = new RowProgram(this, damped);
            programs[damped ? 1 : 0] = program;
        }
        return program;
    }

    public SparseMap scaled(double factor) {
        double[] scaled = value.clone();
        for (int e = 0; e < scaled.length; e++) {
            scaled[e] *= factor;
        }
        return new SparseMap(columns, start, column, scaled);
    }

    /** Returns the first entry of the largest modulus, with its sign. */
    public double largest() {
        double largest = 0;
        for (int e = 0; e < entries(); e++) {
            largest = Math.abs(value[e]) > Math.abs(largest) ? value[e] : largest;
        }
        return largest;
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
