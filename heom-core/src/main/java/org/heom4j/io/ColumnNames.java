package org.heom4j.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heom4j.io.TextFile.Line;

/** Heeds the headers that say a table's columns are not in the expected order. A header may be a comment. */
final class ColumnNames {
    /** The header may have a row of units or a rule beneath it. */
    private static final int NEAREST_LINES = 3;

    private static final int LONGEST_HEADER = 10_000;

    private static final Pattern UNIT = Pattern.compile("\\s++/\\s*+[^\\s,;]*+|/[^\\s,;]*+|\\[[^]]*+]|\\([^)]*+\\)");
    private static final Pattern BRACKETED_AXIS = Pattern.compile("(?i)[(\\[]([xyz])[)\\]]");

    /** A component of a vector: x, dx, mu_x, DipoleX, x1, x_dip. */
    private static final Pattern AXIS = Pattern.compile("(.*)([xyz])|()([xyz])(?=[^\\p{L}])(.*)");

    private static final Pattern DENSITY = Pattern.compile("j(?:_?[wω]|[^\\p{L}].*)?|sd|.*densit.*");
    private static final Pattern FREQUENCY =
            Pattern.compile("(?:[wωνe]|nu|omega|energy|wavenumbers?|freq\\p{L}*+)(?:[^\\p{L}].*)?");

    private ColumnNames() {}

    /** Returns the names in each line that may be the header, nearest first, cut at each separator. */
    private static List<List<String>> headers(TextFile file, Row first) {
        List<Line> above = file.above(first.line());
        List<List<String>> headers = new ArrayList<>();
        for (int i = above.size() - 1; i >= Math.max(0, above.size() - NEAREST_LINES); i--) {
            if (above.get(i).text().length() > LONGEST_HEADER) {
                continue;
            }
            String text = BRACKETED_AXIS.matcher(above.get(i).text()).replaceAll("_$1");
            Line bare = new Line(0, UNIT.matcher(text).replaceAll("").toLowerCase(Locale.ROOT));
            for (Dialect dialect : Dialect.PLAIN) {
                headers.add(Row.split(bare, dialect).cells().stream()
                        .map(Cell::text)
                        .toList());
            }
        }
        return headers;
    }

    /** Whether two columns are headed J and then ω. */
    static boolean densityFirst(TextFile file, Row first) {
        // Only two names side by side count, since a title such as "J versus ω" says nothing of the order.
        for (List<String> names : headers(file, first)) {
            for (int i = 1; i < names.size() && names.size() <= 3; i++) {
                if (FREQUENCY.matcher(names.get(i - 1)).matches()
                        && DENSITY.matcher(names.get(i)).matches()) {
                    return false;
                }
                if (DENSITY.matcher(names.get(i - 1)).matches()
                        && FREQUENCY.matcher(names.get(i)).matches()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the column to take for each place, so that the components of every vector run x, y, z. */
    static int[] axesInOrder(TextFile file, List<Row> rows) throws IOException {
        int width = rows.get(0).size();
        int[] order = IntStream.range(0, width).toArray();
        for (List<String> names : headers(file, rows.get(0))) {
            List<int[]> vectors = vectors(names);
            if (vectors.isEmpty()) {
                continue;
            }
            int shift = names.size() - width;
            boolean numbered =
                    Row.counts(rows.stream().map(row -> row.at(row.indent())).toList());
            boolean filled = 3 * vectors.size() == width;
            int[] places = vectors.stream().flatMapToInt(IntStream::of).sorted().toArray();
            for (int[] vector : vectors) {
                int[] sorted = IntStream.of(vector).sorted().toArray();
                for (int k = 0; k < 3 && !Arrays.equals(vector, sorted); k++) {
                    if (filled) {
                        order[Arrays.binarySearch(places, sorted[k])] = Arrays.binarySearch(places, vector[k]);
                    } else if ((shift == 0 || shift == 1 || (shift == -1 && numbered)) && sorted[0] >= shift) {
                        order[sorted[k] - shift] = vector[k] - shift;
                    } else {
                        throw file.error(
                                rows.get(0).line(),
                                "the header above puts x, y and z in another order, but does not show which of the "
                                        + width + " columns they are; give each column one name");
                    }
                }
            }
            break;
        }
        return order;
    }

    /** Returns where x, y and z stand, for each name that occurs with all three. */
    private static List<int[]> vectors(List<String> names) {
        Map<String, int[]> open = new LinkedHashMap<>();
        List<int[]> vectors = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            Matcher name = AXIS.matcher(names.get(i));
            if (name.matches()) {
                boolean last = name.group(2) != null;
                String stem = last ? name.group(1) : name.group(5);
                int[] at = open.computeIfAbsent(stem, unseen -> new int[] {-1, -1, -1});
                at[name.group(last ? 2 : 4).charAt(0) - 'x'] = i;
                if (IntStream.of(at).allMatch(place -> place >= 0)) {
                    vectors.add(at);
                    open.remove(stem);
                }
            }
        }
        return vectors;
    }
}
