package org.heom4j.io;

import java.io.IOException;
import java.io.Writer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** How cells and rows are spelled in a CSV file. */
final class CsvFormat {
    /** What a spreadsheet takes for the start of a formula, in ASCII or at full width, even after blanks. */
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\p{Z}\\p{C}]*+[-=+@－＝＋＠]");

    private CsvFormat() {}

    static String text(String text) {
        return (FORMULA.matcher(text).lookingAt() ? "\"'" : "\"") + text.replace("\"", "\"\"") + '"';
    }

    static String number(double value) {
        return Double.toString(value);
    }

    static void row(Writer out, int cells, IntFunction<String> cell) throws IOException {
        for (int i = 0; i < cells; i++) {
            out.write(cell.apply(i));
            out.write(i + 1 < cells ? ',' : '\n');
        }
    }
}
