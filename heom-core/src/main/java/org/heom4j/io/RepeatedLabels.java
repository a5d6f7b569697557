package org.heom4j.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.heom4j.io.Cell.Kind;
import org.heom4j.io.TextFile.Line;

/** Finds a matrix by the labels that stand both above and beside it. They may be numbers, or several words each. */
final class RepeatedLabels {
    private static final int MOST_TITLES = 100;

    private RepeatedLabels() {}

    /** Returns the rows without their labels, if the file has such labels. */
    static Optional<List<Row>> strip(TextFile file, Dialect dialect) throws IOException {
        List<Line> lines = file.lines();
        // No larger file holds a matrix within the limit on cells.
        if (lines.isEmpty() || (long) lines.size() * lines.size() > 4L * NumberRows.MAX_CELLS) {
            return Optional.empty();
        }
        List<Row> rows = NumberRows.split(file, dialect);
        for (int start = 0; start < Math.min(rows.size(), MOST_TITLES); start++) {
            for (Line header : file.nearestAbove(lines.get(start).number())) {
                for (MatrixShape shape : MatrixShape.values()) {
                    Optional<List<Row>> found =
                            strip(file, Row.split(header, dialect), rows.subList(start, rows.size()), shape);
                    if (found.isPresent() && titlesOnly(lines.subList(0, start), header, dialect)) {
                        NumberRows.checkDecimalMark(file, found.get(), dialect);
                        return found;
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static boolean titlesOnly(List<Line> lines, Line header, Dialect dialect) {
        return lines.stream().allMatch(line -> line.equals(header) || NumberRows.isHeading(line, dialect));
    }

    private static Optional<List<Row>> strip(TextFile file, Row header, List<Row> rows, MatrixShape shape)
            throws IOException {
        int n = rows.size();
        List<List<Cell>> labels = new ArrayList<>();
        List<Row> values = new ArrayList<>();
        for (Row row : rows) {
            int split = Math.max(0, row.size() - shape.length(values.size(), n));
            labels.add(filled(row.cells().subList(0, split)));
            values.add(new Row(row.line(), 0, row.cells().subList(split, row.size())));
            if (split == 0 || !values.get(values.size() - 1).isNumeric()) {
                return Optional.empty();
            }
        }
        List<Cell> side = labels.stream().flatMap(List::stream).toList();
        List<Cell> all = filled(header.cells());
        if (all.size() < side.size() || Set.copyOf(labels).size() < n) {
            return Optional.empty();
        }
        List<Cell> corner = all.subList(0, all.size() - side.size());
        List<Cell> top = all.subList(corner.size(), all.size());
        boolean numbers = side.stream().allMatch(cell -> cell.is(Kind.NUMBER));
        boolean shuffled = !numbers
                && shape == MatrixShape.WHOLE
                && side.size() == n
                && Set.copyOf(top).equals(Set.copyOf(side));
        boolean words = side.stream().anyMatch(cell -> cell.is(Kind.WORD));
        if (!words && (n == 1 || corner.stream().anyMatch(cell -> !cell.is(Kind.WORD)))) {
            return Optional.empty();
        }
        if (!top.equals(side)) {
            return shuffled ? Optional.of(inOrder(values, top, side)) : Optional.empty();
        }
        if (numbers && !areNames(corner, side)) {
            throw file.error(
                    header.line(),
                    "its numbers repeat down the first column, so they are either labels, or the first row of a matrix"
                            + " that lacks its first element; fill that in, or write a word such as site in its place");
        }
        return Optional.of(values);
    }

    private static List<Cell> filled(List<Cell> cells) {
        return cells.stream().filter(cell -> !cell.is(Kind.EMPTY)).toList();
    }

    /** Whether numbers are labels rather than couplings: after a plain word, or whole, or evenly spaced like spins. */
    private static boolean areNames(List<Cell> corner, List<Cell> numbers) {
        if (!corner.isEmpty() && corner.get(0).text().matches("[^\\d]{2,}|[^\\dOoIl]")) {
            return true;
        }
        double step = numbers.get(1).real() - numbers.get(0).real();
        boolean even = numbers.size() == 2
                ? numbers.get(0).real() == -numbers.get(1).real()
                : IntStream.range(1, numbers.size())
                        .allMatch(i -> Math.abs(numbers.get(i).real()
                                        - numbers.get(i - 1).real()
                                        - step)
                                < 1e-9 * Math.abs(step));
        return even || numbers.stream().allMatch(cell -> cell.text().matches("\\d++"));
    }

    /** Puts the columns in the order of the rows. */
    private static List<Row> inOrder(List<Row> rows, List<Cell> top, List<Cell> side) {
        List<Integer> order = side.stream().map(top::indexOf).toList();
        return rows.stream()
                .map(row -> new Row(
                        row.line(), 0, order.stream().map(row.cells()::get).toList()))
                .toList();
    }
}
