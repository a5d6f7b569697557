package org.heom4j.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;
import org.slf4j.LoggerFactory;

/** Reads a Hermitian matrix whose elements run on without regard to its rows: on one line, or wrapped over several. */
final class PackedMatrix {
    private static final Pattern NAMED_TRIANGLE = Pattern.compile("(?i)\\b(lower|upper)\\b");
    private static final Pattern BY_COLUMN = Pattern.compile("(?i)\\bcolumn");

    private PackedMatrix() {}

    /**
     * Returns nothing unless the numbers make such a matrix.
     *
     * @param dimension as the file states it, or zero
     */
    static Optional<ZMatrixRMaj> of(TextFile file, List<Row> rows, int dimension) throws IOException {
        int width = rows.get(0).size();
        int last = rows.get(rows.size() - 1).size();
        boolean wrapped = last <= width && rows.stream().limit(rows.size() - 1L).allMatch(row -> row.size() == width);
        if (!wrapped) {
            return Optional.empty();
        }
        int line = rows.get(0).line();
        List<Cell> cells = rows.stream().flatMap(row -> row.cells().stream()).toList();
        Optional<MatrixShape> named = named(file, line);
        // Without any of these signs, it is likelier a matrix that has lost a part, or another kind of table.
        boolean meant = rows.size() == 1 || dimension > 0 || named.isPresent();
        int square = MatrixShape.WHOLE.dimension(cells.size());
        int n = MatrixShape.LOWER.dimension(cells.size());
        if (meant && square > 0 && (dimension == 0 || dimension == square)) {
            try {
                return Optional.of(MatrixRows.assemble(file, MatrixShape.WHOLE.cut(line, cells), MatrixShape.WHOLE));
            } catch (IOException notHermitian) {
                // Then it can only be a triangle.
            }
        }
        if (n == 0 || (dimension > 0 && dimension != n) || (!meant && last == width && width > 1)) {
            return Optional.empty();
        }
        List<MatrixShape> shapes = named.map(List::of).orElseGet(() -> likely(line, cells, meant));
        if (shapes.size() != 1) {
            if (!meant) {
                return Optional.empty();
            }
            throw file.error(
                    line,
                    Checks.format(
                            "its %1$d numbers may be the lower or the upper triangle of a %2$d×%2$d matrix; give one row a"
                                    + " line, or put the line \"# lower\" or \"# upper\" above them",
                            cells.size(), n));
        }
        MatrixShape shape = shapes.get(0);
        if (named.isEmpty()) {
            LoggerFactory.getLogger(Tables.class)
                    .warn(
                            "{} is read as the {} triangle of a {}×{} matrix, row by row. To say which it is, put the"
                                    + " line \"# lower\" or \"# upper\" above the numbers.",
                            file,
                            shape.name().toLowerCase(Locale.ROOT),
                            n,
                            n);
        }
        return Optional.of(MatrixRows.assemble(file, shape.cut(line, cells), shape));
    }

    /** A triangle that runs by columns is left to the numbers, since it would need a conjugation as well. */
    private static Optional<MatrixShape> named(TextFile file, int line) {
        List<String> words = file.above(line).stream()
                .map(TextFile.Line::text)
                .filter(text -> !BY_COLUMN.matcher(text).find())
                .flatMap(text -> NAMED_TRIANGLE.matcher(text).results())
                .map(word -> word.group().toUpperCase(Locale.ROOT))
                .distinct()
                .toList();
        return words.size() == 1 ? Optional.of(MatrixShape.valueOf(words.get(0))) : Optional.empty();
    }

    /** Returns the triangles that the numbers speak for. */
    private static List<MatrixShape> likely(int line, List<Cell> cells, boolean meant) {
        List<MatrixShape> real = Stream.of(MatrixShape.UPPER, MatrixShape.LOWER)
                .filter(shape ->
                        diagonal(shape, shape.cut(line, cells)).stream().allMatch(c -> c.imaginary() == 0))
                .toList();
        if (meant && real.size() == 1) {
            return real;
        }
        if (meant && real.size() == 2 && Arrays.deepEquals(sizes(real.get(0), cells), sizes(real.get(1), cells))) {
            return real.subList(0, 1);
        }
        return real.stream()
                .filter(shape -> diagonalStandsOut(sizes(shape, cells)))
                .toList();
    }

    private static List<Cell> diagonal(MatrixShape shape, List<Row> rows) {
        List<Cell> diagonal = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            diagonal.add(rows.get(i).cells().get(i - shape.firstColumn(i)));
        }
        return diagonal;
    }

    /** Returns the symmetric matrix of moduli, signed like the real parts. */
    private static double[][] sizes(MatrixShape shape, List<Cell> cells) {
        List<Row> rows = shape.cut(0, cells);
        double[][] sizes = new double[rows.size()][rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            int j = shape.firstColumn(i);
            for (Cell cell : rows.get(i).cells()) {
                sizes[i][j] = Math.copySign(Math.hypot(cell.real(), cell.imaginary()), cell.real());
                sizes[j][i] = sizes[i][j];
                j++;
            }
        }
        return sizes;
    }

    /** Whether two thirds of the energies exceed every coupling. The rest may lie near the zero of energy. */
    private static boolean diagonalStandsOut(double[][] matrix) {
        double strongest = 0;
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                strongest = Math.max(strongest, Math.abs(matrix[i][j]));
            }
        }
        int above = 0;
        for (int i = 0; i < matrix.length; i++) {
            above += Math.abs(matrix[i][i]) > strongest ? 1 : 0;
        }
        return 3 * above >= 2 * matrix.length;
    }
}
