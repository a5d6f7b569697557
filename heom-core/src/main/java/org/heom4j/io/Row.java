package org.heom4j.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.heom4j.io.Cell.Kind;

/** The cells of one line, less the {@code indent} empty ones before them and any empty ones after. */
record Row(int line, int indent, List<Cell> cells) {
    private static final Cell EMPTY = Cell.of("");

    /** What a row cut at the wrong separator leaves at its start, such as "Chl1;12" of "Chl1;12 100". */
    private static final Pattern NO_LABEL =
            Pattern.compile(";\\s*+[-+]?\\d|,[-+]?[\\d.]++,|^[-+]?[\\d.]++,[-+]?\\d++\\.");

    /** Splits a line at the separators outside double quotes. */
    static Row split(TextFile.Line line, Dialect dialect) {
        String text = line.text();
        char separator = dialect.separator();
        List<Cell> cells = new ArrayList<>();
        int indent = 0;
        int gap = 0;
        int start = 0;
        boolean quoted = false;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : separator;
            quoted = i < text.length() && quoted != (c == '"');
            if (quoted || !(c == separator || (separator == ' ' && c == '\t'))) {
                continue;
            }
            String field = unquoted(text.substring(start, i).strip());
            start = i + 1;
            Cell cell = Cell.of(field, dialect);
            if (cell.is(Kind.EMPTY)) {
                gap += separator == ' ' && field.isEmpty() ? 0 : 1;
                continue;
            }
            if (cells.isEmpty()) {
                indent = gap;
            } else {
                cells.addAll(Collections.nCopies(gap, EMPTY));
            }
            gap = 0;
            cells.add(cell);
        }
        return new Row(line.number(), indent, cells);
    }

    private static String unquoted(String field) {
        boolean quoted = field.length() >= 2 && field.startsWith("\"") && field.endsWith("\"");
        return quoted ? field.substring(1, field.length() - 1).strip() : field;
    }

    int size() {
        return cells.size();
    }

    /** Returns the cell in a column of the file, counting the empty ones before the row. */
    Cell at(int column) {
        return column >= indent && column - indent < size() ? cells.get(column - indent) : EMPTY;
    }

    int count(Kind kind) {
        return (int) cells.stream().filter(cell -> cell.is(kind)).count();
    }

    boolean isNumeric() {
        return size() > 0 && count(Kind.NUMBER) == size();
    }

    boolean startsWith(Kind kind) {
        return size() > 0 && cells.get(0).is(kind);
    }

    /** Whether this is a name followed by numbers. */
    boolean isLabelled() {
        return startsWith(Kind.WORD)
                && rest().isNumeric()
                && !NO_LABEL.matcher(cells.get(0).text()).find();
    }

    /** The row without its first cell, and without the empty ones that follow that. */
    Row rest() {
        int from = 1;
        while (from < size() && cells.get(from).is(Kind.EMPTY)) {
            from++;
        }
        return new Row(line, from - 1, cells.subList(from, size()));
    }

    /** Whether the cells count 0, 1, 2, … or 1, 2, 3, …, as the names of sites or columns do. */
    static boolean counts(List<Cell> cells) {
        int first = !cells.isEmpty() && cells.get(0).text().equals("0") ? 0 : 1;
        for (int i = 0; i < cells.size(); i++) {
            if (!cells.get(i).text().equals(Integer.toString(first + i))) {
                return false;
            }
        }
        return !cells.isEmpty();
    }
}
