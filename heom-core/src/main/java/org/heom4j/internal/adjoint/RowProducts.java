package org.heom4j.internal.adjoint;

import java.util.Arrays;
import java.util.BitSet;
import org.heom4j.internal.dense.Dense;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.sector.Sector;

/**
 * The products of rows of an adjoint state with rows of a state, summed over the cells of one sector. Only those are
 * kept that a term Aρ + ρB can join, which are 4d for each row and not d².
 */
final class RowProducts {
    /** The numbers that hold the sums of two rows with a block of columns. */
    private static final int STRIDE = 2 * Dense.BLOCK * Dense.BLOCK;

    private final int rows;
    private final int singleRows;

    /** For each pair of rows, where its columns start. They ascend, and the last is repeated to fill its block. */
    private final int[] start;

    private final int[] columns;

    /** In a Hermitian hierarchy every row after a Hermitian cell's diagonal stands for its conjugate too. */
    RowProducts(Sector sector, boolean hermitian) {
        singleRows = hermitian ? 2 * sector.storedCount() - sector.rows() : sector.rows();
        rows = sector.rows();
        BitSet[] joined = new BitSet[(rows + 1) / 2];
        Arrays.setAll(joined, pair -> new BitSet());
        int d = sector.dimension();
        for (int index = 0; index < sector.storedCount(); index++) {
            int element = sector.stored(index);
            for (int part = 0; part <= sector.imaginarySign(element); part++) {
                BitSet into = joined[pair(sector.row(element) + part)];
                for (int k = 0; k < d; k++) {
                    sector.mark(element / d * d + k, into);
                    sector.mark(k * d + element % d, into);
                }
            }
        }
        start = new int[joined.length + 1];
        for (int pair = 0; pair < joined.length; pair++) {
            start[pair + 1] = start[pair] + Dense.padded(joined[pair].cardinality());
        }
        columns = new int[start[joined.length]];
        for (int pair = 0; pair < joined.length; pair++) {
            int[] own = joined[pair].stream().toArray();
            Arrays.fill(columns, start[pair], start[pair + 1], own[own.length - 1]);
            System.arraycopy(own, 0, columns, start[pair], own.length);
        }
    }

    /** Pairs are counted from the last row, which keeps the two parts of an element together. */
    private int pair(int row) {
        return (rows - 1 - row) / 2;
    }

    /** Returns the number of rows, the first, that stand for themselves alone. */
    int singleRows() {
        return singleRows;
    }

    /** Returns whether a map joins only rows whose products are kept. */
    boolean covers(SparseMap map) {
        for (int row = 0; row < rows; row++) {
            for (int e = map.start(row); e < map.start(row + 1); e++) {
                if (Arrays.binarySearch(columns, start[pair(row)], start[pair(row) + 1], map.column(e)) < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the length of an array to sum in. */
    int length() {
        return columns.length / Dense.BLOCK * STRIDE;
    }

    /** Adds the products in one tile, which starts at the same place in both vectors. */
    void add(Dense dense, double[] adjoint, double[] state, int at, int lanes, double[] sums) {
        for (int pair = 0; pair < start.length - 1; pair++) {
            int last = rows - 1 - 2 * pair;
            for (int c = start[pair]; c < start[pair + 1]; c += Dense.BLOCK) {
                dense.addDots(lanes, at, adjoint, last, Math.max(0, last - 1), state, columns, c, sums);
            }
        }
    }

    /** Returns Σ Re ⟨λ, map ρ⟩. */
    double contracted(SparseMap map, double[] sums) {
        double sum = 0;
        for (int row = 0; row < rows; row++) {
            int c = start[pair(row)];
            for (int e = map.start(row); e < map.start(row + 1); e++) {
                while (columns[c] != map.column(e)) {
                    c++;
                }
                int at = (2 * c + (rows - 1 - row) % 2) * Dense.BLOCK;
                for (int part = at; part < at + Dense.BLOCK; part++) {
                    sum += (row < singleRows ? 1 : 2) * map.value(e) * sums[part];
                }
            }
        }
        return sum;
    }
}
