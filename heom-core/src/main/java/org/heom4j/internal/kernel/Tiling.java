package org.heom4j.internal.kernel;

/**
 * The layout of a flat vector: tile after tile, each {@code rows} × {@code lanes} with the lane running fastest. A
 * column of a tile is a cell, such as one ADO, and a row holds the same element of neighbouring cells.
 *
 * @param tiles the number of tiles
 * @param rows the numbers in a cell
 * @param lanes the cells in a tile, a multiple of {@link #LANE_BLOCK}
 */
public record Tiling(int tiles, int rows, int lanes) {
    /** Every kernel works on whole blocks of this many lanes. */
    public static final int LANE_BLOCK = 8;

    public Tiling {
        if (lanes % LANE_BLOCK != 0 || (long) tiles * rows * lanes > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException("no layout has " + tiles + " tiles of " + rows + "×" + lanes);
        }
    }

    public int tileLength() {
        return rows * lanes;
    }

    public int length() {
        return tiles * rows * lanes;
    }

    /** Returns the number of cells, padding included. */
    public int cells() {
        return tiles * lanes;
    }

    /** Returns where a cell's first number is; the rest follow {@link #lanes} apart. */
    public int offset(int cell) {
        int tile = cell / lanes;
        return tile * rows * lanes + (cell - tile * lanes);
    }
}
