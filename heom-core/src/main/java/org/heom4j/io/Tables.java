package org.heom4j.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.internal.Checks;

/**
 * Reads Hamiltonians, spectral densities and other tables of numbers from text files, as spreadsheets, NumPy and Fortran
 * save them.
 *
 * <p>Values may be separated by spaces, tabs, commas or semicolons, and may have decimal commas, Fortran's exponents
 * (1.0D-3) and a Unicode minus. Blank lines, comments (from #, !, % or //) and title and header lines above the numbers
 * are skipped. The encoding and the line ends are detected. No unit is converted.
 *
 * <p>What cannot be read with certainty is refused by an {@link IOException} that gives the line and the cause. A file
 * may hold up to 16 MiB, 500,000 lines and 1,100,000 cells.
 */
public final class Tables {
    private Tables() {}

    /**
     * Reads a Hermitian matrix. It may be given whole, or as one triangle with its diagonal, the rest being left out,
     * empty or all zero. Rows and columns may be labelled, and elements may be complex (1.5-2i, 1.5-2j or 1.5-2im). A
     * triangle may also run on in one line, if a title says "lower" or "upper" or its diagonal stands out.
     *
     * @param file the table
     * @return the whole matrix
     * @throws IOException if the file cannot be read or holds no Hermitian matrix
     */
    public static ZMatrixRMaj hamiltonian(Path file) throws IOException {
        return MatrixRows.of(new TextFile(file));
    }

    /**
     * Reads a {@linkplain SpectralDensity#table tabulated spectral density} from two columns, ω and J(ω). The
     * frequencies may ascend or descend, and may go on below zero if J is odd. Columns of words are skipped.
     *
     * @param file the table
     * @return the spectral density
     * @throws IOException if the file cannot be read, has other than two columns, or holds no spectral density
     */
    public static SpectralDensity spectralDensity(Path file) throws IOException {
        TextFile text = new TextFile(file);
        List<Row> rows;
        try {
            rows = Dialect.read(text, dialect -> twoColumns(text, rectangle(text, dialect)));
        } catch (IOException refused) {
            rows = real(
                    text, ChosenColumns.numeric(text).orElseThrow(() -> refused).read(text));
        }
        return DensityRows.of(text, ColumnNames.densityFirst(text, rows.get(0)) ? pick(rows, 1, 0) : rows);
    }

    /**
     * Reads a {@linkplain SpectralDensity#table tabulated spectral density} from two of a table's columns. The others
     * may hold anything. A first column of names is not counted, unless only counting it leads to numbers.
     *
     * @param file the table
     * @param frequencyColumn the column of ω, counted from zero
     * @param valueColumn the column of J(ω), counted from zero
     * @return the spectral density
     * @throws IOException if the file cannot be read or holds no spectral density in those columns
     */
    public static SpectralDensity spectralDensity(Path file, int frequencyColumn, int valueColumn) throws IOException {
        TextFile text = new TextFile(file);
        Checks.atLeast("frequencyColumn", frequencyColumn, 0);
        if (Checks.atLeast("valueColumn", valueColumn, 0) == frequencyColumn) {
            throw new IllegalArgumentException("both columns are " + valueColumn + "; give two different ones");
        }
        List<Row> rows;
        try {
            rows = Dialect.read(text, dialect -> rectangle(text, dialect));
            Checks.inRange("frequencyColumn", frequencyColumn, 0, rows.get(0).size() - 1);
            Checks.inRange("valueColumn", valueColumn, 0, rows.get(0).size() - 1);
            rows = pick(rows, frequencyColumn, valueColumn);
        } catch (IOException | IllegalArgumentException refused) {
            Optional<ChosenColumns> columns = ChosenColumns.at(text, frequencyColumn, valueColumn);
            if (columns.isEmpty()) {
                throw refused;
            }
            rows = real(text, columns.get().read(text));
        }
        return DensityRows.of(text, rows);
    }

    /**
     * Reads any rectangle of real numbers, such as dipoles, or a spectral density whose units need converting. Names
     * at the start of the rows are skipped. Where the header names the components of a vector, such as z, x, y or
     * mu_y, mu_z, mu_x, they are put in the order x, y, z.
     *
     * @param file the table
     * @return the rows, all of one length
     * @throws IOException if the file cannot be read or its rows differ in length
     */
    public static double[][] rows(Path file) throws IOException {
        TextFile text = new TextFile(file);
        List<Row> rows = Dialect.read(text, dialect -> rectangle(text, dialect));
        return pick(rows, ColumnNames.axesInOrder(text, rows)).stream()
                .map(row -> row.cells().stream().mapToDouble(Cell::real).toArray())
                .toArray(double[][]::new);
    }

    private static List<Row> rectangle(TextFile text, Dialect dialect) throws IOException {
        List<Row> rows = NumberRows.of(text, dialect);
        Row top = rows.get(0);
        Row middle = rows.get(rows.size() / 2);
        boolean rowCount =
                top.size() == 1 && middle.size() > 1 && top.cells().get(0).real() == rows.size() - 1;
        rows = rows.subList(rowCount ? 1 : 0, rows.size());
        for (Row row : rows) {
            if (row.size() != middle.size()) {
                throw text.error(
                        row.line(),
                        Checks.format(
                                "the row is %d wide, but line %d is %d wide; fill in every column, or start a remark with #",
                                row.size(), middle.line(), middle.size()));
            }
        }
        return real(text, rows);
    }

    private static List<Row> real(TextFile text, List<Row> rows) throws IOException {
        for (Row row : rows) {
            if (row.cells().stream().anyMatch(cell -> cell.imaginary() != 0)) {
                throw text.error(row.line(), "it has a complex value; give real ones");
            }
        }
        return rows;
    }

    private static List<Row> twoColumns(TextFile text, List<Row> rows) throws IOException {
        if (rows.get(0).size() != 2) {
            throw text.error(
                    rows.get(0).line(),
                    Checks.format(
                            "the table is %d wide; give two columns, ω and J(ω), or pick them with spectralDensity(file,"
                                    + " frequencyColumn, valueColumn)",
                            rows.get(0).size()));
        }
        return rows;
    }

    private static List<Row> pick(List<Row> rows, int... columns) {
        return rows.stream()
                .map(row -> new Row(
                        row.line(),
                        0,
                        IntStream.of(columns).mapToObj(row.cells()::get).toList()))
                .toList();
    }
}
