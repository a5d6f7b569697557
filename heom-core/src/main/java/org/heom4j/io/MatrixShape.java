package org.heom4j.io;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Which elements of a Hermitian matrix a file gives. A triangle includes the diagonal. */
enum MatrixShape {
    WHOLE,
    LOWER,
    UPPER;

    int length(int row, int dimension) {
        return switch (this) {
            case WHOLE -> dimension;
            case LOWER -> row + 1;
            case UPPER -> dimension - row;
        };
    }

    int firstColumn(int row) {
        return this == UPPER ? row : 0;
    }

    /** Returns the dimension at which this shape has so many elements, or zero if there is none. */
    int dimension(int elements) {
        int n = (int) Math.sqrt(this == WHOLE ? elements : 2.0 * elements);
        return (this == WHOLE ? n * n : n * (n + 1) / 2) == elements ? n : 0;
    }

    /** Cuts a list of all its elements into rows. */
    List<Row> cut(int line, List<Cell> cells) {
        int n = dimension(cells.size());
        List<Row> rows = new ArrayList<>();
        for (int i = 0, at = 0; i < n; at += length(i, n), i++) {
            rows.add(new Row(line, 0, cells.subList(at, at + length(i, n))));
        }
        return rows;
    }

    boolean fits(List<Row> rows) {
        return misfits(rows).findAny().isEmpty();
    }

    /** Empty cells before an upper triangle's values are its padding; before any others, they are a gap. */
    IntStream misfits(List<Row> rows) {
        return IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).size() != length(i, rows.size())
                        || (this == LOWER && rows.get(i).indent() != rows.get(0).indent()));
    }
}
