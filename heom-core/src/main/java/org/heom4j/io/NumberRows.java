package org.heom4j.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.heom4j.io.Cell.Kind;
import org.heom4j.io.TextFile.Line;
import org.heom4j.operator.internal.Checks;

/** Finds the numbers in a file: its separator, where its header ends, and whether its decimal mark is beyond doubt. */
final class NumberRows {
    /** In order of preference, where two explain a file equally well. */
    private static final List<Character> SEPARATORS = List.of(';', ',', '\t', ' ');

    /** So many characters from the end of a file, where no header is, choose its separator. */
    private static final int SAMPLE = 20_000;

    private static final int MAX_LINE = 200_000;
    private static final int MAX_NUMBERS = 1_100_000;
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private NumberRows() {}

    /** Returns at least one row, all of them numbers only. */
    static List<Row> of(TextFile file) throws IOException {
        List<Line> lines = file.lines();
        int from = lines.size();
        for (int length = 0; from > 0 && length < SAMPLE; ) {
            length += lines.get(--from).text().length();
        }
        for (Line line : lines) {
            if (line.text().length() > MAX_LINE) {
                throw file.error(line.number(), "it is longer than " + MAX_LINE + " characters; give one row a line");
            }
        }
        List<Line> sample = lines.subList(from, lines.size());
        char separator = separator(sample);
        boolean labelled = hasLabels(split(sample, separator));
        List<Row> rows = new ArrayList<>();
        Row heading = new Row(0, 0, List.of());
        int numbers = 0;
        for (Line line : lines) {
            Row row = Row.split(line, separator);
            if (labelled ? row.isLabelled() : row.isNumeric()) {
                rows.add(labelled ? row.rest() : row);
            } else if (rows.isEmpty() && isHeading(row, line)) {
                heading = row;
            } else {
                throw file.error(row.line(), fault(row, labelled, rows.isEmpty()));
            }
            numbers += row.size();
            if (numbers > MAX_NUMBERS) {
                throw file.error("it has more than " + MAX_NUMBERS + " cells, the limit for a table; keep fewer");
            }
        }
        if (rows.isEmpty()) {
            throw file.error("it has no row of numbers; separate them by spaces, tabs, commas or semicolons");
        }
        // A word and a number right above two columns may as well be a first row with a slip in it.
        if (heading.isLabelled()
                && heading.size() >= rows.get(0).size()
                && !Row.counts(heading.rest().cells())) {
            throw file.error(heading.line(), fault(heading, false, true));
        }
        checkDecimalMark(file, rows, separator);
        return rows;
    }

    private static List<Row> split(List<Line> lines, char separator) {
        return lines.stream().map(line -> Row.split(line, separator)).toList();
    }

    /** The separator that gives the most numbers, where those of a row that has other cells too only break ties. */
    private static char separator(List<Line> lines) {
        char best = ' ';
        long most = 0;
        for (char separator : SEPARATORS) {
            long score = split(lines, separator).stream()
                    .mapToLong(row ->
                            row.count(Kind.NUMBER) * (row.isNumeric() || row.isLabelled() ? Integer.MAX_VALUE : 1L))
                    .sum();
            if (score > most) {
                most = score;
                best = separator;
            }
        }
        return best;
    }

    private static boolean hasLabels(List<Row> rows) {
        long labelled = rows.stream().filter(Row::isLabelled).count();
        return labelled > rows.stream().filter(Row::isNumeric).count()
                && rows.get(rows.size() - 1).isLabelled();
    }

    /** Whether a line above the numbers is safe to skip. A first row with a typo is not: its loss would go unseen. */
    private static boolean isHeading(Row row, Line line) {
        if (row.size() == 0
                || Row.counts(row.cells())
                || (row.isLabelled() && Row.counts(row.rest().cells()))) {
            return true;
        }
        return !resemblesData(row) && !(row.size() == 1 && otherwiseSeparated(line));
    }

    private static boolean otherwiseSeparated(Line line) {
        return SEPARATORS.stream()
                .map(separator -> Row.split(line, separator))
                .anyMatch(row -> row.size() > 1 && row.count(Kind.WORD) == 0 && row.count(Kind.NUMBER) > 0);
    }

    private static boolean resemblesData(Row row) {
        int numbers = row.count(Kind.NUMBER);
        int words = row.count(Kind.WORD);
        if (numbers == 0) {
            return words == 0
                    && row.count(Kind.DAMAGED) > 1
                    && row.cells().stream().noneMatch(NumberRows::isDateOrTime);
        }
        return numbers > words || (numbers == words && row.startsWith(Kind.NUMBER));
    }

    private static boolean isDateOrTime(Cell cell) {
        return cell.text().matches("\\d+([-/:.])\\d+\\1\\d+|\\d+:\\d+");
    }

    private static String fault(Row row, boolean labelled, boolean first) {
        Row values = labelled && row.startsWith(Kind.WORD) ? row.rest() : row;
        Cell bad = values.cells().stream()
                .filter(cell -> !cell.is(Kind.NUMBER))
                .findFirst()
                .orElse(null);
        if (bad == null) {
            return "this row lacks the label or the numbers that the others have; give each row both";
        }
        if (bad.is(Kind.EMPTY)) {
            return "a cell between two values is empty; fill it in";
        }
        return Checks.format(
                "%s is not a finite number; correct it (one kind of separator a file, and none for thousands), or %s",
                bad.quoted(),
                first ? "start the line with # if it is a title" : "keep one table a file and start remarks with #");
    }

    /** Refuses a point or comma that may as well mark thousands, unless it is the one that the separator implies. */
    private static void checkDecimalMark(TextFile file, List<Row> rows, char separator) throws IOException {
        List<Marked> points = marked(rows, '.');
        List<Marked> commas = marked(rows, ',');
        if (!points.isEmpty() && !commas.isEmpty()) {
            Marked rare = (points.size() < commas.size() ? points : commas).get(0);
            throw file.error(
                    rare.line(),
                    rare.cell().quoted() + " mixes points and commas in one table's numbers; use one decimal mark, and"
                            + " none for thousands");
        }
        List<Marked> unusual = separator == ';' ? points : commas;
        if (!unusual.isEmpty()
                && unusual.stream()
                        .allMatch(m -> GROUPED.matcher(m.cell().text()).matches())) {
            throw file.error(
                    unusual.get(0).line(),
                    unusual.get(0).cell().quoted() + " may hold a decimal mark or one for thousands; remove marks for"
                            + " thousands, or show a decimal mark by adding a trailing 0");
        }
    }

    private record Marked(int line, Cell cell) {}

    private static List<Marked> marked(List<Row> rows, char mark) {
        return rows.stream()
                .flatMap(row -> row.cells().stream()
                        .filter(cell -> cell.text().indexOf(mark) >= 0)
                        .map(cell -> new Marked(row.line(), cell)))
                .toList();
    }
}
