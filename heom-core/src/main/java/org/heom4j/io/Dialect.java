package org.heom4j.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.heom4j.io.Cell.Kind;
import org.heom4j.io.TextFile.Line;

/**
 * One way to cut a file's lines into cells.
 *
 * @param separator between cells; a space stands for any run of spaces and tabs
 * @param grouped whether spaces may mark thousands within a cell, as in 12 100
 * @param masked whether a dash or NaN is an empty cell, as in the unused half of a symmetric matrix
 */
record Dialect(char separator, boolean grouped, boolean masked) {
    /** In order of preference, where two explain a file equally well. */
    static final List<Dialect> PLAIN = List.of(plain(';'), plain(','), plain('\t'), plain(' '));

    /** Makes sense of a file's cells, or refuses them. */
    @FunctionalInterface
    interface Reader<T> {
        T read(Dialect dialect) throws IOException;
    }

    private static Dialect plain(char separator) {
        return new Dialect(separator, false, false);
    }

    Dialect withMask() {
        return new Dialect(separator, grouped, true);
    }

    List<Row> split(List<Line> lines) {
        return lines.stream().map(line -> Row.split(line, this)).toList();
    }

    /** Reads a file in its likeliest dialect, and with spaces for thousands if it may have those. Only one may work. */
    static <T> T read(TextFile file, Reader<T> reader) throws IOException {
        Dialect likeliest = likeliest(file);
        List<Dialect> grouped = grouped(file);
        T result;
        try {
            result = reader.read(likeliest);
        } catch (IOException refused) {
            IOException cause = refused;
            for (Dialect dialect : grouped) {
                try {
                    return reader.read(dialect);
                } catch (IOException again) {
                    cause = dialect.score(file) >= likeliest.score(file) ? again : cause;
                }
            }
            throw cause;
        }
        // With commas, "1,5 100,5" is far more often two decimals than three integers.
        if (likeliest.separator == ' ' && grouped.contains(new Dialect('\t', true, false))) {
            try {
                reader.read(new Dialect('\t', true, false));
            } catch (IOException onlyOneWay) {
                return result;
            }
            throw file.error("a space between digits may separate two cells or mark thousands; remove marks for"
                    + " thousands, and use one kind of separator");
        }
        return result;
    }

    /** Returns every dialect that the file may be in. */
    static List<Dialect> all(TextFile file) {
        List<Dialect> all = new ArrayList<>(grouped(file));
        all.addAll(PLAIN);
        return all;
    }

    private static Dialect likeliest(TextFile file) {
        Dialect best = plain(' ');
        long most = 0;
        for (Dialect dialect : PLAIN) {
            long score = dialect.score(file);
            if (score > most) {
                most = score;
                best = dialect;
            }
        }
        return best;
    }

    /** Counts the numbers, where those of a row that has other cells too only break ties. */
    private long score(TextFile file) {
        return split(file.sample()).stream()
                .mapToLong(
                        row -> row.count(Kind.NUMBER) * (row.isNumeric() || row.isLabelled() ? Integer.MAX_VALUE : 1L))
                .sum();
    }

    /** Returns the dialects in which some line has several cells, of which one is a number with spaces in it. */
    private static List<Dialect> grouped(TextFile file) {
        List<Line> spaced = file.lines().stream()
                .filter(line -> Cell.mayBeGrouped(line.text()))
                .toList();
        return PLAIN.stream()
                .filter(plain -> plain.separator != ' ')
                .map(plain -> new Dialect(plain.separator, true, false))
                .filter(dialect -> spaced.stream()
                        .filter(line -> line.text().indexOf(dialect.separator) >= 0)
                        .anyMatch(line -> Row.split(line, dialect).count(Kind.NUMBER)
                                > Row.split(line, plain(dialect.separator)).count(Kind.NUMBER)))
                .toList();
    }
}
