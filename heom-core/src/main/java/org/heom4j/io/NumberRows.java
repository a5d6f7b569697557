package org.heom4j.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heom4j.io.Cell.Kind;
import org.heom4j.io.TextFile.Line;
import org.heom4j.operator.internal.Checks;

/** Finds the numbers in a file: where its header ends, and whether its decimal mark is beyond doubt. */
final class NumberRows {
    static final int MAX_CELLS = 1_100_000;

    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** The 12 and 050 of "12 050", which no one writes for two numbers. */
    private static final Pattern CUT_AT_THOUSANDS = Pattern.compile("(?<![^\\s,;])[-+]?[1-9]\\d{0,2}+ 0\\d\\d(?!\\d)");

    private static final Pattern TOTAL = Pattern.compile("(?i)(?:grand )?(?:totals?|sum|mean|average):?");

    private NumberRows() {}

    /** Cuts every line into cells. */
    static List<Row> split(TextFile file, Dialect dialect) throws IOException {
        List<Row> rows = new ArrayList<>();
        int cells = 0;
        for (Line line : file.lines()) {
            rows.add(Row.split(line, dialect));
            cells += rows.get(rows.size() - 1).size();
            if (cells > MAX_CELLS) {
                throw file.error("it has more than " + MAX_CELLS + " cells, the limit for a table; keep fewer");
            }
        }
        return rows;
    }

    /** Returns at least one row, all of them numbers only. */
    static List<Row> of(TextFile file, Dialect dialect) throws IOException {
        boolean labelled = hasLabels(dialect.split(file.sample()));
        List<Row> all = split(file, dialect);
        List<Row> rows = new ArrayList<>();
        Row heading = new Row(0, 0, List.of());
        for (int i = 0; i < all.size(); i++) {
            Row row = all.get(i);
            if (labelled ? row.isLabelled() : row.isNumeric()) {
                rows.add(labelled ? row.rest() : row);
            } else if (rows.isEmpty() && isHeading(file.lines().get(i), dialect)) {
                heading = row;
            } else {
                throw file.error(row.line(), fault(row, labelled, rows.isEmpty()));
            }
        }
        if (rows.isEmpty()) {
            throw file.error("it has no row of numbers; separate them by spaces, tabs, commas or semicolons");
        }
        if (mayBeFirstRow(heading, rows.get(0).size(), labelled, dialect)) {
            throw file.error(heading.line(), fault(heading, labelled, true));
        }
        if (labelled
                && rows.size() > 1
                && TOTAL.matcher(all.get(all.size() - 1).cells().get(0).text()).matches()) {
            Row total = rows.remove(rows.size() - 1);
            if (!IntStream.range(0, total.size()).allMatch(column -> isSum(total, rows, column))) {
                throw file.error(total.line(), "it may be a summary of the rows above; start it with #, or rename it");
            }
        }
        checkDecimalMark(file, rows, dialect);
        return rows;
    }

    /** Whether the line right above the numbers may as well be their first row, with a slip in it. */
    private static boolean mayBeFirstRow(Row heading, int width, boolean labelled, Dialect dialect) {
        List<Cell> numbers =
                heading.cells().stream().filter(cell -> cell.is(Kind.NUMBER)).toList();
        if (numbers.isEmpty()
                || (Row.counts(numbers) && (numbers.size() > 1 || labelled || dialect.separator() == ' '))) {
            return false;
        }
        int extra = heading.size() - width - (labelled ? 1 : 0);
        if (heading.isLabelled() && extra >= 0) {
            return true;
        }
        // Between spaces, a title's words are cells too, and one of them is often a number.
        return dialect.separator() != ' '
                ? extra == 0
                : (extra == 0 || extra == 1) && numbers.size() >= Math.max(2, width - 1);
    }

    private static boolean isSum(Row total, List<Row> rows, int column) {
        double[] values = rows.stream()
                .mapToDouble(row -> row.at(row.indent() + column).real())
                .toArray();
        return Math.abs(DoubleStream.of(values).sum()
                        - total.cells().get(column).real())
                <= 1e-6 * DoubleStream.of(values).map(Math::abs).sum();
    }

    private static boolean hasLabels(List<Row> rows) {
        long labelled = rows.stream().filter(Row::isLabelled).count();
        return labelled > rows.stream().filter(Row::isNumeric).count()
                && rows.get(rows.size() - 1).isLabelled();
    }

    /**
     * Whether a line above the numbers is safe to skip. A first row with a typo is not, nor is one that looks like data
     * with another separator: its loss would go unseen.
     */
    static boolean isHeading(Line line, Dialect dialect) {
        Row row = Row.split(line, dialect);
        if (row.size() == 0
                || Row.counts(row.cells())
                || (row.isLabelled() && Row.counts(row.rest().cells()))) {
            return true;
        }
        return !resemblesData(row)
                && Dialect.PLAIN.stream()
                        .map(other -> Row.split(line, new Dialect(other.separator(), true, false)))
                        .noneMatch(other -> other.size() > 1
                                && other.count(Kind.NUMBER) > other.count(Kind.WORD)
                                && (row.size() == 1 || other.count(Kind.NUMBER) > 1));
    }

    static boolean resemblesData(Row row) {
        int numbers = row.count(Kind.NUMBER);
        int words = row.count(Kind.WORD);
        if (numbers == 0) {
            return words == 0
                    && row.count(Kind.DAMAGED) > 1
                    && row.cells().stream().noneMatch(NumberRows::isDateOrTime);
        }
        long slips = row.cells().stream()
                .filter(cell -> cell.is(Kind.DAMAGED) && cell.text().matches("[-+]?\\d.*") && !isDateOrTime(cell))
                .count();
        return numbers + slips > words || (numbers == words && row.startsWith(Kind.NUMBER));
    }

    private static boolean isDateOrTime(Cell cell) {
        return cell.text().matches("\\d+([-/:.])\\d+\\1\\d+|\\d+:\\d+");
    }

    static String fault(Row row, boolean labelled, boolean first) {
        Row values = row.startsWith(Kind.WORD) && (labelled || !row.isLabelled()) && row.count(Kind.NUMBER) > 0
                ? row.rest()
                : row;
        Cell bad = values.cells().stream()
                .filter(cell -> !cell.is(Kind.NUMBER))
                .findFirst()
                .orElse(null);
        if (bad == null) {
            return "this row lacks the label or the numbers that the others have; give each row both";
        }
        if (bad.is(Kind.EMPTY)) {
            return row.size() == 2
                    ? "a chosen cell is empty; fill it in"
                    : "a cell between two values is empty; fill it in";
        }
        return Checks.format(
                "%s is not a finite number; correct it (one kind of separator a file, and none for thousands), or %s",
                bad.quoted(),
                first ? "start the line with # if it is a title" : "keep one table a file and start remarks with #");
    }

    /** Refuses a point or comma that may as well mark thousands, unless it is the one that the separator implies. */
    static void checkDecimalMark(TextFile file, List<Row> rows, Dialect dialect) throws IOException {
        for (Line line : dialect.separator() == ' ' ? file.lines() : List.<Line>of()) {
            Matcher cut = CUT_AT_THOUSANDS.matcher(line.text());
            if (line.number() >= rows.get(0).line() && cut.find()) {
                throw file.error(
                        line.number(),
                        '"' + cut.group()
                                + "\" may be one number or two; remove marks for thousands and leading zeros");
            }
        }
        List<Marked> points = marked(rows, '.');
        List<Marked> commas = marked(rows, ',');
        if (!points.isEmpty() && !commas.isEmpty()) {
            Marked rare = (points.size() < commas.size() ? points : commas).get(0);
            throw file.error(
                    rare.line(),
                    rare.cell().quoted() + " mixes points and commas in one table's numbers; use one decimal mark, and"
                            + " none for thousands");
        }
        List<Marked> unusual = dialect.separator() == ';' ? points : commas;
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
