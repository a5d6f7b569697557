package org.heom4j.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One field of a table: a number, a word of a title or label, or something that is neither and may be a typo. */
record Cell(String text, Kind kind, double real, double imaginary) {
    enum Kind {
        EMPTY,
        NUMBER,
        WORD,
        DAMAGED
    }

    static final String IMAGINARY_UNIT = "\\*?+(?:im|[ijI])";
    static final String UNSIGNED = "(?:\\d++(?:[.,]\\d++|\\.)?+|\\.\\d++)(?:[eEdDqQ][-+]?\\d++)?+";
    private static final Pattern REAL = Pattern.compile("[-+]?" + UNSIGNED);
    private static final Pattern COMPLEX = Pattern.compile(
            "\\(?(?:([-+]?" + UNSIGNED + ")(?=[-+]))?([-+]?" + UNSIGNED + ")" + IMAGINARY_UNIT + "\\)?");

    /** Thousands marked beyond doubt: by apostrophes, or by the one of point and comma that is not the decimal mark. */
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}+(['’.,])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d++|(?<=['’]\\d{3}))");

    private static final Pattern SPACED = Pattern.compile("[-+]?[1-9]\\d{0,2}+(?: \\d{3})++(?:[.,]\\d++)?");
    private static final Pattern SPACE_IN_DIGITS = Pattern.compile("\\d \\d{3}(?!\\d)");
    private static final Pattern MASK = Pattern.compile("(?i)-{1,3}|[.*·…]|nan|n/?a");

    /** Fortran drops the letter from an exponent of three digits. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("([-+]?\\d?\\.\\d{2,}+)([-+][123]\\d\\d)");

    private static final Pattern MISSING =
            Pattern.compile("(?i)[-+]?(?:nan|inf|infinity|∞)|n/?a|null|none|\\?++|\\*{3,}+|#.*");

    /** Has no digit, or two letters, or a letter before its digits (S1, cm-1), or is a ket. */
    private static final Pattern WORD = Pattern.compile("\\D*+|\\P{L}*+\\p{L}\\P{L}*+\\p{L}.*|\\p{L}[-_ ]?\\d++|\\|.*");

    static boolean mayBeGrouped(String line) {
        return SPACE_IN_DIGITS.matcher(line).find();
    }

    static Cell of(String text, Dialect dialect) {
        if (dialect.masked() && MASK.matcher(text).matches()) {
            return of("");
        }
        return of(dialect.grouped() && SPACED.matcher(text).matches() ? text.replace(" ", "") : text);
    }

    static Cell of(String text) {
        if (text.isEmpty()) {
            return new Cell(text, Kind.EMPTY, 0, 0);
        }
        if (REAL.matcher(text).matches()) {
            return number(text, parse(text), 0);
        }
        Matcher parts = COMPLEX.matcher(text);
        if (parts.matches()) {
            return number(text, parts.group(1) == null ? 0 : parse(parts.group(1)), parse(parts.group(2)));
        }
        parts = GROUPED.matcher(text);
        if (parts.matches()) {
            return of(text.replace(parts.group(1), ""));
        }
        parts = BARE_EXPONENT.matcher(text);
        if (parts.matches()) {
            return number(text, parse(parts.group(1) + "e" + parts.group(2)), 0);
        }
        boolean word = WORD.matcher(text).matches() && !MISSING.matcher(text).matches();
        return new Cell(text, word ? Kind.WORD : Kind.DAMAGED, 0, 0);
    }

    private static Cell number(String text, double real, double imaginary) {
        boolean finite = Double.isFinite(real) && Double.isFinite(imaginary);
        return new Cell(text, finite ? Kind.NUMBER : Kind.DAMAGED, real, imaginary);
    }

    private static double parse(String text) {
        char[] plain = text.toCharArray();
        for (int i = 0; i < plain.length; i++) {
            plain[i] = Character.isLetter(plain[i]) ? 'e' : plain[i];
        }
        return Double.parseDouble(new String(plain).replace(',', '.'));
    }

    boolean is(Kind wanted) {
        return kind == wanted;
    }

    /** The text in quotes, cut to a length that suits a message. */
    String quoted() {
        return '"' + (text.length() > 40 ? text.substring(0, 40) + "…" : text) + '"';
    }
}
