package org.heom4j.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heom4j.io.Cell.Kind;
import org.heom4j.io.TextFile.Line;

/** Two columns of numbers in a table whose other columns may hold anything: notes, dates, gaps. */
record ChosenColumns(Dialect dialect, int first, int second) {
    /** Finds the given columns. They are counted after a column of names, unless only counting it leads to numbers. */
    static Optional<ChosenColumns> at(TextFile file, int first, int second) {
        ChosenColumns best = null;
        long most = 0;
        for (Dialect dialect : Dialect.all(file)) {
            List<Row> sample = dialect.split(file.sample());
            int margin = sample.stream().mapToInt(Row::indent).min().orElse(0);
            boolean named = !sample.isEmpty() && sample.get(sample.size() - 1).startsWith(Kind.WORD);
            for (int skipped = margin + (named ? 1 : 0); skipped >= margin; skipped--) {
                ChosenColumns columns = new ChosenColumns(dialect, skipped + first, skipped + second);
                long fits = sample.stream().filter(columns::fits).count();
                if (fits > most) {
                    most = fits;
                    best = columns;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** Finds the only two columns that hold numbers, if the others hold words alone. */
    static Optional<ChosenColumns> numeric(TextFile file) {
        for (Dialect dialect : Dialect.all(file)) {
            List<Row> sample = dialect.split(file.sample());
            int[] at = sample.isEmpty() ? new int[0] : numbersIn(sample.get(sample.size() - 1));
            if (at.length == 2) {
                ChosenColumns columns = new ChosenColumns(dialect, at[0], at[1]);
                if (file.lines().stream()
                        .map(line -> Row.split(line, dialect))
                        .allMatch(row -> !columns.fits(row) || numbersIn(row).length == 2)) {
                    return Optional.of(columns);
                }
            }
        }
        return Optional.empty();
    }

    /** A cell that starts like a number counts as one, lest a column of 1.5eV or 2,5x be passed over. */
    private static int[] numbersIn(Row row) {
        return IntStream.range(0, row.indent() + row.size())
                .filter(i -> row.at(i).is(Kind.DAMAGED) || row.at(i).text().matches("[-+.]*+\\d.*"))
                .toArray();
    }

    private Row pick(Row row) {
        return new Row(row.line(), 0, List.of(row.at(first), row.at(second)));
    }

    private boolean fits(Row row) {
        return pick(row).isNumeric();
    }

    /** Returns at least one row of two numbers. */
    List<Row> read(TextFile file) throws IOException {
        List<Row> all = NumberRows.split(file, dialect);
        int start = 0;
        while (start < all.size() - 1 && !fits(all.get(start))) {
            start++;
        }
        for (int i = 0; i < start; i++) {
            // Right above the numbers, a number in one of the columns is a first row with a slip in it.
            Row row = pick(all.get(i));
            boolean slip = i == start - 1
                    && row.count(Kind.NUMBER) > 0
                    && all.get(i).size() >= all.get(start).size();
            if (slip
                    || NumberRows.resemblesData(row)
                    || !NumberRows.isHeading(file.lines().get(i), dialect)) {
                throw file.error(row.line(), NumberRows.fault(row, false, true));
            }
        }
        List<Row> rows = new ArrayList<>();
        for (int i = start; i < all.size(); i++) {
            Row row = pick(all.get(i));
            if (!row.isNumeric()) {
                throw file.error(row.line(), NumberRows.fault(row, false, false));
            }
            if (!inLine(file.lines().get(i), all.get(i), file.lines().get(start), all.get(start))) {
                throw file.error(
                        row.line(),
                        "it has more or fewer numbers than line "
                                + all.get(start).line() + ", so its columns may have shifted; fill in every column");
            }
            rows.add(row);
        }
        NumberRows.checkDecimalMark(file, rows, dialect);
        return rows;
    }

    /** Notes may be missing or of any length, but the values before them must line up. */
    private boolean inLine(Line line, Row row, Line modelLine, Row model) {
        return valuesEnd(row) == valuesEnd(model)
                || (dialect.separator() != ' ' && separators(line) == separators(modelLine));
    }

    private int valuesEnd(Row row) {
        int end = Math.max(first, second);
        while (row.at(end).is(Kind.NUMBER) || row.at(end).is(Kind.DAMAGED)) {
            end++;
        }
        return end;
    }

    private long separators(Line line) {
        return line.text()
                .replaceAll("\"[^\"]*+\"", "")
                .chars()
                .filter(c -> c == dialect.separator())
                .count();
    }
}
