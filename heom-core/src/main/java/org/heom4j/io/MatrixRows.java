package org.heom4j.io;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;

/** Reads rows of numbers as a Hermitian matrix, given whole or as one triangle with its diagonal. */
final class MatrixRows {
    /** Asymmetry, relative to the largest element, that is taken for rounding. */
    private static final double SLACK = 1e-10;

    private static final String REMEDY = "; give a square matrix, or one triangle with its diagonal";

    private enum Shape {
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

        boolean fits(List<Row> rows) {
            return IntStream.range(0, rows.size()).allMatch(i -> fits(rows, i));
        }

        /** Empty cells before an upper triangle's values are its padding; before any others, they are a gap. */
        boolean fits(List<Row> rows, int i) {
            return rows.get(i).size() == length(i, rows.size())
                    && (this != LOWER || rows.get(i).indent() == rows.get(0).indent());
        }
    }

    private MatrixRows() {}

    static ZMatrixRMaj of(TextFile file, List<Row> given) throws IOException {
        Row first = given.get(0);
        List<Row> body = given.subList(1, given.size());
        boolean names = first.size() == body.size() && Row.counts(first.cells());
        // Rows as they stand come first; then without a line of dimensions or of site numbers, and a column of them.
        for (List<Row> rows : names || statesSize(first, body.size()) ? List.of(given, body) : List.of(given)) {
            for (List<Row> values : List.of(rows, withoutNumbering(rows))) {
                for (Shape shape : Shape.values()) {
                    if (shape.fits(values)) {
                        return assemble(file, values, shape);
                    }
                }
            }
        }
        throw misshapen(file, given);
    }

    private static boolean statesSize(Row row, int size) {
        return size > 0
                && row.size() <= 2
                && row.cells().stream().allMatch(cell -> cell.text().equals("" + size));
    }

    private static List<Row> withoutNumbering(List<Row> rows) {
        boolean numbered = rows.size() > 1
                && Row.counts(rows.stream().map(row -> row.cells().get(0)).toList());
        return numbered ? rows.stream().map(Row::rest).toList() : rows;
    }

    private static IOException misshapen(TextFile file, List<Row> rows) {
        int n = rows.size();
        int width = rows.get(0).size();
        if (rows.stream().allMatch(row -> row.size() == width)) {
            return file.error(rows.get(0).line(), "the table that starts here is " + n + "×" + width + REMEDY);
        }
        Shape nearest = Shape.WHOLE;
        for (Shape shape : Shape.values()) {
            nearest = misfits(shape, rows).count() < misfits(nearest, rows).count() ? shape : nearest;
        }
        int i = misfits(nearest, rows).findFirst().orElseThrow();
        return file.error(
                rows.get(i).line(),
                Checks.format(
                        "row %d of %d is %d wide, but should be %d wide and start in line with the rest%s",
                        i + 1, n, rows.get(i).size(), nearest.length(i, n), REMEDY));
    }

    private static IntStream misfits(Shape shape, List<Row> rows) {
        return IntStream.range(0, rows.size()).filter(i -> !shape.fits(rows, i));
    }

    private static ZMatrixRMaj assemble(TextFile file, List<Row> rows, Shape shape) throws IOException {
        int n = rows.size();
        ZMatrixRMaj matrix = new ZMatrixRMaj(n, n);
        boolean above = false;
        boolean below = false;
        for (int i = 0; i < n; i++) {
            int j = shape == Shape.UPPER ? i : 0;
            for (Cell cell : rows.get(i).cells()) {
                matrix.set(i, j, cell.real(), cell.imaginary());
                boolean given = cell.real() != 0 || cell.imaginary() != 0;
                above |= given && j > i;
                below |= given && j < i;
                j++;
            }
        }
        double slack = SLACK * Matrices.largest(matrix);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                if (j < i && above != below) {
                    int row = below ? i : j;
                    int column = below ? j : i;
                    matrix.set(column, row, matrix.getReal(row, column), 0 - matrix.getImag(row, column));
                }
                double real = matrix.getReal(i, j) - matrix.getReal(j, i);
                if (Math.hypot(real, matrix.getImag(i, j) + matrix.getImag(j, i)) > slack) {
                    throw file.error(rows.get(i).line(), asymmetry(rows, i, j));
                }
            }
        }
        return Checks.hermitian("the matrix", matrix);
    }

    private static String asymmetry(List<Row> rows, int i, int j) {
        if (i == j) {
            return "the diagonal element is complex; make it real, for a Hermitian matrix";
        }
        return Checks.format(
                "column %d holds %s, but column %d of line %d holds %s; make the matrix Hermitian, or give one triangle",
                j + 1,
                rows.get(i).cells().get(j).quoted(),
                i + 1,
                rows.get(j).line(),
                rows.get(j).cells().get(i).quoted());
    }
}
