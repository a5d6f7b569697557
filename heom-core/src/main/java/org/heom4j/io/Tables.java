package org.heom4j.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
     * empty or all zero. Rows and columns may be named or numbered, and elements may be complex (1.5-2i or 1.5-2j).
     *
     * @param file the table
     * @return the whole matrix
     * @throws IOException if the file cannot be read or holds no Hermitian matrix
     */
    public static ZMatrixRMaj hamiltonian(Path file) throws IOException {
        TextFile text = new TextFile(file);
        return MatrixRows.of(text, NumberRows.of(text));
    }

    /**
     * Reads a {@linkplain SpectralDensity#table tabulated spectral density} from two columns, ω and J(ω). The
     * frequencies may ascend or descend.
     *
     * @param file the table
     * @return the spectral density
     * @throws IOException if the file cannot be read, has other than two columns, or holds no spectral density
     */
    public static SpectralDensity spectralDensity(Path file) throws IOException {
        TextFile text = new TextFile(file);
        List<Row> rows = rectangle(text);
        if (rows.get(0).size() != 2) {
            throw text.error(
                    rows.get(0).line(),
                    Checks.format(
                            "the table is %d wide; give two columns, ω and J(ω), or pick them with spectralDensity(file,"
                                    + " frequencyColumn, valueColumn)",
                            rows.get(0).size()));
        }
        return density(text, rows, 0, 1);
    }

    /**
     * Reads a {@linkplain SpectralDensity#table tabulated spectral density} from two of a table's columns.
     *
     * @param file the table
     * @param frequencyColumn the column of ω, counted from zero
     * @param valueColumn the column of J(ω), counted from zero
     * @return the spectral density
     * @throws IOException if the file cannot be read or holds no spectral density in those columns
     */
    public static SpectralDensity spectralDensity(Path file, int frequencyColumn, int valueColumn) throws IOException {
        TextFile text = new TextFile(file);
        List<Row> rows = rectangle(text);
        int last = rows.get(0).size() - 1;
        Checks.inRange("frequencyColumn", frequencyColumn, 0, last);
        if (Checks.inRange("valueColumn", valueColumn, 0, last) == frequencyColumn) {
            throw new IllegalArgumentException("both columns are " + valueColumn + "; give two different ones");
        }
        return density(text, rows, frequencyColumn, valueColumn);
    }

    /**
     * Reads any rectangle of real numbers, such as dipoles, or a spectral density whose units need converting. Names
     * at the start of the rows are skipped.
     *
     * @param file the table
     * @return the rows, all of one length
     * @throws IOException if the file cannot be read or its rows differ in length
     */
    public static double[][] rows(Path file) throws IOException {
        return rectangle(new TextFile(file)).stream()
                .map(row -> row.cells().stream().mapToDouble(Cell::real).toArray())
                .toArray(double[][]::new);
    }

    private static List<Row> rectangle(TextFile text) throws IOException {
        List<Row> rows = NumberRows.of(text);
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
            if (row.cells().stream().anyMatch(cell -> cell.imaginary() != 0)) {
                throw text.error(row.line(), "it has a complex value; give real ones");
            }
        }
        return rows;
    }

    private static SpectralDensity density(TextFile text, List<Row> given, int frequencyColumn, int valueColumn)
            throws IOException {
        int n = given.size();
        if (n < 2) {
            throw text.error(given.get(0).line(), "this is the only row of numbers; give at least two");
        }
        List<Row> rows = new ArrayList<>(given);
        if (value(rows.get(0), frequencyColumn) > value(rows.get(n - 1), frequencyColumn)) {
            Collections.reverse(rows);
        }
        double[] frequencies = new double[n];
        double[] values = new double[n];
        for (int i = 0; i < n; i++) {
            int line = rows.get(i).line();
            frequencies[i] = value(rows.get(i), frequencyColumn);
            values[i] = value(rows.get(i), valueColumn);
            if (frequencies[i] < 0) {
                throw text.error(line, "ω is " + frequencies[i] + "; give ω ≥ 0 only, since J is odd");
            }
            if (i > 0 && frequencies[i] <= frequencies[i - 1]) {
                throw text.error(
                        line,
                        Checks.format(
                                "ω is %s, next to %s on line %d; sort the rows, and give each frequency once",
                                frequencies[i],
                                frequencies[i - 1],
                                rows.get(i - 1).line()));
            }
            if (values[i] < 0) {
                throw text.error(line, "J is " + values[i] + ", but no bath has J < 0; if it is noise, set it to 0");
            }
            if (frequencies[i] == 0 && values[i] != 0) {
                throw text.error(
                        line, "J(0) is " + values[i] + ", which makes λ infinite; set it to 0 or drop the row");
            }
        }
        return SpectralDensity.table(frequencies, values);
    }

    private static double value(Row row, int column) {
        return row.cells().get(column).real();
    }
}
