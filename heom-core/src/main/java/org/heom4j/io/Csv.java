package org.heom4j.io;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.heom4j.io.internal.AtomicFile;
import org.heom4j.operator.internal.Checks;

/**
 * An immutable table of labelled columns, to be written as CSV.
 *
 * <p>A file is the same in every locale: UTF-8, a header row, commas, line feeds, and numbers with a decimal point that
 * read back to the same {@code double}. Labels and text are always quoted. Text that a spreadsheet would run as a formula
 * (it starts with =, +, - or &#64;) gains a leading apostrophe.
 */
public final class Csv {
    private static final Csv EMPTY = new Csv(List.of(), 0);

    private record Column(String label, IntFunction<String> cell) {}

    private final List<Column> columns;
    private final int rows;

    private Csv(List<Column> columns, int rows) {
        this.columns = columns;
        this.rows = rows;
    }

    /** {@return a table with no columns yet} */
    public static Csv table() {
        return EMPTY;
    }

    /**
     * Adds a column of numbers.
     *
     * @param label its heading
     * @param values as many as the other columns have; copied
     * @return a new table
     */
    public Csv column(String label, double[] values) {
        double[] copy = Checks.present("values", values).clone();
        return with(label, copy.length, row -> CsvFormat.number(copy[row]));
    }

    /**
     * Adds a column of text.
     *
     * @param label its heading
     * @param values as many as the other columns have; copied
     * @return a new table
     */
    public Csv column(String label, List<String> values) {
        List<String> cells = Checks.present("values", values).stream()
                .map(value -> CsvFormat.text(Checks.present("a value", value)))
                .toList();
        return with(label, cells.size(), cells::get);
    }

    private Csv with(String label, int length, IntFunction<String> cell) {
        Checks.present("label", label);
        if (!columns.isEmpty() && length != rows) {
            throw new IllegalArgumentException(Checks.format(
                    "column \"%s\" has %d values, but the table has %d rows; give one for each", label, length, rows));
        }
        List<Column> longer = new ArrayList<>(columns);
        longer.add(new Column(label, cell));
        return new Csv(longer, length);
    }

    /**
     * Writes the table, making missing directories. An existing file is replaced in one step, never left half written.
     *
     * @param file where to write
     * @throws IOException if the file cannot be written
     */
    public void write(Path file) throws IOException {
        AtomicFile.write(file, out -> write(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    }

    /**
     * Writes the table to a stream of characters, which is flushed and left open.
     *
     * @param out where to write
     * @throws IOException if the stream fails
     */
    public void write(Writer out) throws IOException {
        Checks.present("out", out);
        CsvFormat.row(out, columns.size(), i -> CsvFormat.text(columns.get(i).label()));
        for (int r = 0; r < rows; r++) {
            int row = r;
            CsvFormat.row(out, columns.size(), i -> columns.get(i).cell().apply(row));
        }
        out.flush();
    }
}
