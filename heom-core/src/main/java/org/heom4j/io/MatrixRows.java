package org.heom4j.io;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;

/** Reads rows of numbers as a Hermitian matrix, given whole or as one triangle with its diagonal. */
final class MatrixRows {
    /** Asymmetry, relative to the largest element, that is taken for rounding. */
    private static final double SLACK = 1e-10;

    private static final String REMEDY = "; give a square matrix, or one triangle with its diagonal";

    private MatrixRows() {}

    static ZMatrixRMaj of(TextFile file) throws IOException {
        try {
            return Dialect.read(file, dialect -> of(file, dialect));
        } catch (IOException refused) {
            TextFile cut = file.withRowsAtSemicolons().orElseThrow(() -> refused);
            try {
                return Dialect.read(cut, dialect -> of(cut, dialect));
            } catch (IOException again) {
                throw refused;
            }
        }
    }

    private static ZMatrixRMaj of(TextFile file, Dialect dialect) throws IOException {
        try {
            return read(file, dialect);
        } catch (IOException refused) {
            try {
                return read(file, dialect.withMask());
            } catch (IOException again) {
                throw refused;
            }
        }
    }

    private static ZMatrixRMaj read(TextFile file, Dialect dialect) throws IOException {
        Optional<List<Row>> labelled = RepeatedLabels.strip(file, dialect);
        List<Row> given = labelled.isPresent() ? labelled.get() : NumberRows.of(file, dialect);
        Row first = given.get(0);
        List<Row> body = given.subList(1, given.size());
        boolean names = first.size() == body.size() && Row.counts(first.cells());
        // Rows as they stand come first; then without a line of dimensions or of site numbers, and a column of them.
        for (List<Row> rows : names || statesSize(first, body.size()) ? List.of(given, body) : List.of(given)) {
            for (List<Row> values : List.of(rows, withoutNumbering(rows))) {
                for (MatrixShape shape : MatrixShape.values()) {
                    // A mask may cover one triangle, and nothing else.
                    if (shape.fits(values) && !(dialect.masked() && (shape == MatrixShape.WHOLE || rows.size() == 1))) {
                        return assemble(file, values, shape);
                    }
                }
            }
        }
        if (dialect.masked()) {
            throw misshapen(file, given);
        }
        int stated = (int) first.cells().get(0).real();
        Optional<ZMatrixRMaj> packed =
                !body.isEmpty() && statesSize(first, stated) ? PackedMatrix.of(file, body, stated) : Optional.empty();
        return (packed.isPresent() ? packed : PackedMatrix.of(file, given, 0))
                .orElseThrow(() -> misshapen(file, given));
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
        MatrixShape nearest = MatrixShape.WHOLE;
        for (MatrixShape shape : MatrixShape.values()) {
            nearest = shape.misfits(rows).count() < nearest.misfits(rows).count() ? shape : nearest;
        }
        int i = nearest.misfits(rows).findFirst().orElseThrow();
        return file.error(
                rows.get(i).line(),
                Checks.format(
                        "row %d of %d is %d wide, but should be %d wide and start in line with the rest%s",
                        i + 1, n, rows.get(i).size(), nearest.length(i, n), REMEDY));
    }

    static ZMatrixRMaj assemble(TextFile file, List<Row> rows, MatrixShape shape) throws IOException {
        int n = rows.size();
        ZMatrixRMaj matrix = new ZMatrixRMaj(n, n);
        boolean above = false;
        boolean below = false;
        for (int i = 0; i < n; i++) {
            int j = shape.firstColumn(i);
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
            return "the diagonal element is complex; " + Checks.REAL_DIAGONAL;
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
