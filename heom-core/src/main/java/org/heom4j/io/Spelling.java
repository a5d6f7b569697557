package org.heom4j.io;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Rewrites what word processors and programming languages print into plain signs, cells and rows. */
final class Spelling {
    private static final char DOS_END_OF_FILE = 0x1A;

    /** A space that does not break, or a thin one, before a group of three digits. */
    private static final Pattern THOUSANDS = Pattern.compile("(?<=\\d)[\\u00A0\\u2009\\u202F](?=\\d{3}(?!\\d))");

    private static final Pattern SEPARATED = Pattern.compile("\\S[ \\t;]|,[^,.]*+\\.|\",\"");

    /** The sign within 1.0 - 2.0im, as Julia and MATLAB print it. */
    private static final Pattern SPACED_COMPLEX =
            Pattern.compile("(?<=[\\d.]) ([-+]) {1,8}+(?=" + Cell.UNSIGNED + Cell.IMAGINARY_UNIT + "(?!\\p{L}))");

    private static final String DECIMAL = "(\\d*+\\.\\d*+(?:[eEdD][-+]?\\d++)?+)";
    private static final Pattern FORTRAN_COMPLEX =
            Pattern.compile("\\( *+([-+]?)" + DECIMAL + " *+, *+([-+]?)" + DECIMAL + " *+\\)");

    /** Numbers and brackets alone, perhaps assigned to a name. */
    private static final Pattern LITERAL =
            Pattern.compile("\\s*+(?:\\w++\\s*+=\\s*+(?=[\\[{]))?([-+\\d.,;eEijmI*()\\s\\[\\]{}]++)");

    private static final Pattern LATEX = Pattern.compile("\\$|\\\\\\\\|\\\\hline");
    private static final Pattern BRACKET = Pattern.compile("[\\[\\]{}]");
    private static final Pattern ROW_END = Pattern.compile("[\\]}][\\s,]*+[\\[{]|;");

    private Spelling() {}

    /** Maps other spellings of spaces, signs and digits to ASCII. Unicode's own folding would turn 10³ into 103. */
    static String plain(String line) {
        // Such spaces may also be all that separates the cells of a table that was copied from a page.
        String text = SEPARATED.matcher(line).find() ? THOUSANDS.matcher(line).replaceAll("'") : line;
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int type = Character.getType(c);
            if (type == Character.SPACE_SEPARATOR || c == DOS_END_OF_FILE) {
                plain.append(' ');
            } else if (type == Character.DASH_PUNCTUATION || c == '−') {
                plain.append('-');
            } else if (type != Character.FORMAT) {
                plain.append(c >= '！' && c <= '～' ? (char) (c - '！' + '!') : c);
            }
        }
        return plain.toString();
    }

    /** Puts tabs between the cells of a row in Markdown or LaTeX. */
    private static String withoutMarkup(String line) {
        String bare = line.strip();
        if (bare.length() > 1 && bare.startsWith("|") && bare.endsWith("|")) {
            return bare.substring(1, bare.length() - 1).replace('|', '\t');
        }
        boolean latex = bare.contains("&") && (bare.contains("\\\\") || !bare.matches(".*[,;\\t].*"));
        return latex ? LATEX.matcher(bare).replaceAll("").replace('&', '\t') : line;
    }

    /** Returns the rows in a line: one, unless it is part of an array literal such as [1 2; 2 3] or [[1], [2, 3]]. */
    static List<String> rows(String line) {
        String text = FORTRAN_COMPLEX
                .matcher(SPACED_COMPLEX.matcher(withoutMarkup(line)).replaceAll("$1"))
                .replaceAll(pair -> pair.group(3).isEmpty() ? "$1$2+$4i" : "$1$2$3$4i");
        var literal = LITERAL.matcher(text);
        if (!BRACKET.matcher(text).find() || !literal.matches()) {
            return List.of(text);
        }
        return Arrays.stream(ROW_END.split(literal.group(1), -1))
                .map(row -> BRACKET.matcher(row).replaceAll(" "))
                .toList();
    }
}
