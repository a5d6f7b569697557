package org.heom4j.examples.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A Markdown table with a name. A ratio is taken of its figures as they are printed, so a reader can check it. */
final class Table {
    private final String name;
    private final List<String> lines = new ArrayList<>();

    Table(String name, String... headings) {
        this.name = name;
        row((Object[]) headings);
        lines.add("|---".repeat(headings.length) + "|");
    }

    void row(Object... cells) {
        StringBuilder line = new StringBuilder("|");
        for (Object cell : cells) {
            line.append(' ').append(cell).append(" |");
        }
        lines.add(line.toString());
    }

    boolean isEmpty() {
        return lines.size() == 2;
    }

    /** Returns the comment that marks the table's place in a page. */
    String marker() {
        return "<!-- benchmark: " + name + " -->";
    }

    String text() {
        return String.join("\n", lines) + "\n";
    }

    /** Returns a page with this table in place of the one that follows its marker. */
    String placedIn(String page) {
        int marker = page.indexOf(marker());
        if (marker < 0) {
            throw new IllegalArgumentException("the page has no line " + marker() + "; add it where the table belongs");
        }
        int end = marker + marker().length();
        String rest = page.substring(end).replaceFirst("\\A\\s*(\\|.*(\\R|\\z))*\\s*", "");
        return page.substring(0, end) + "\n\n" + text() + (rest.isEmpty() ? "" : "\n" + rest);
    }

    /** Returns three significant digits. */
    static String figure(double value) {
        BigDecimal rounded = rounded(value);
        int decimals = Math.max(0, 3 - rounded.precision() + rounded.scale());
        return String.format(Locale.ROOT, "%,." + decimals + "f", rounded);
    }

    static String seconds(double seconds) {
        return figure(seconds) + " s";
    }

    static String ratio(double above, double below) {
        return figure(rounded(above).doubleValue() / rounded(below).doubleValue());
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String error(double error) {
        return String.format(Locale.ROOT, "%.1e", error).replace("e-0", "e-");
    }

    private static BigDecimal rounded(double value) {
        return new BigDecimal(value, new MathContext(3));
    }
}
