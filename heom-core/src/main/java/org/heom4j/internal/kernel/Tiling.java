package org.heom4j.internal.kernel;

/**
 * The layout of a flat vector: tile after tile, each of its own number of rows × {@code lanes}, with the lane running
 * fastest. A column of a tile is a cell, such as one ADO, and a row holds the same element of neighbouring cells. The
 * rows of a complex tile come in pairs: a real part, then its imaginary part.
 */
public final class Tiling {
    /** Every kernel works on whole blocks of this many lanes. */
    public static final int LANE_BLOCK = 8;

    private final int lanes;
    private final int[] rows;
    private final boolean[] complex;
    private final int[] starts;
    private final int mostRows;

    /**
     * Lays out tiles in the order given.
     *
     * @param lanes the cells in a tile, a multiple of {@link #LANE_BLOCK}
     * @param rows the numbers in a cell, for each tile
     */
    public Tiling(int lanes, int[] rows, boolean[] complex) {
        if (lanes % LANE_BLOCK != 0 || rows.length != complex.length) {
            throw new IllegalArgumentException(
                    "no layout has " + lanes + " lanes, " + rows.length + " tiles and " + complex.length + " flags");
        }
        this.lanes = lanes;
        this.rows = rows.clone();
        this.complex = complex.clone();
        starts = new int[rows.length + 1];
        int most = 0;
        for (int tile = 0; tile < rows.length; tile++) {
            long end = starts[tile] + (long) rows[tile] * lanes;
            if (end > Integer.MAX_VALUE - 8 || (complex[tile] && rows[tile] % 2 != 0)) {
                throw new IllegalArgumentException("no layout has a tile " + tile + " of " + rows[tile] + "×" + lanes);
            }
            starts[tile + 1] = (int) end;
            most = Math.max(most, rows[tile]);
        }
        mostRows = most;
    }

    public int tiles() {
        return rows.length;
    }

    public int lanes() {
        return lanes;
    }

    public int rows(int tile) {
        return rows[tile];
    }

    public boolean complex(int tile) {
        return complex[tile];
    }

    /** Returns where a tile starts; for one past the last tile, the length. */
    public int start(int tile) {
        return starts[tile];
    }

    public int mostRows() {
        return mostRows;
    }

    public int length() {
        return starts[rows.length];
    }

    /** Returns the number of cells, padding included. */
    public int cells() {
        return rows.length * lanes;
    }

    /** Returns where a cell's first number is; the rest follow {@link #lanes} apart. */
    public int offset(int cell) {
        int tile = cell / lanes;
        return starts[tile] + (cell - tile * lanes);
    }
}
