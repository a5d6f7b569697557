package org.heom4j.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heom4j.operator.internal.Checks;

/** The lines of a table's file, decoded, with plain signs and spaces, and without comments or blank lines. */
final class TextFile {
    static final int MAX_BYTES = 16 << 20;
    static final int MAX_LINES = 500_000;

    private static final char DOS_END_OF_FILE = 0x1A;
    private static final Pattern LINE_END = Pattern.compile("\\r{0,2}\\n|\\R");

    /** A spreadsheet's error value, such as #N/A, stands for a missing number and opens no comment. */
    private static final Pattern COMMENT = Pattern.compile(
            "(?:^[ \\t]*+\"?|(?<=[\\s,;\\d]))(?:#(?!N/A|NV\\b|[A-Z/0]++[!?])|//)|(?:^|(?<=\\s))[!%]|^[ \\t]*+@");

    record Line(int number, String text) {}

    private final Path file;
    private final List<Line> lines = new ArrayList<>();

    TextFile(Path file) throws IOException {
        this.file = Checks.present("file", file);
        String text = decode(read());
        if (text.indexOf(0) >= 0) {
            throw error("it is not text; save the table as CSV or plain text");
        }
        String[] all = LINE_END.split(plain(text), MAX_LINES + 1);
        if (all.length > MAX_LINES && !all[MAX_LINES].isEmpty()) {
            throw error("it has more than " + MAX_LINES + " lines, the limit for a table; keep fewer rows");
        }
        for (int i = 0; i < all.length; i++) {
            Matcher comment = COMMENT.matcher(all[i]);
            String content = comment.find() ? all[i].substring(0, comment.start()) : all[i];
            if (!content.chars().allMatch(c -> " \t,;\"".indexOf(c) >= 0)) {
                lines.add(new Line(i + 1, content));
            }
        }
    }

    List<Line> lines() {
        return lines;
    }

    IOException error(String cause) {
        return new IOException(file + ": " + cause);
    }

    IOException error(int line, String cause) {
        return new IOException(file + ", line " + line + ": " + cause);
    }

    /** Maps other spellings of spaces, signs and digits to ASCII. Unicode's own folding would turn 10³ into 103. */
    private static String plain(String text) {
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

    private byte[] read() throws IOException {
        if (Files.isDirectory(file)) {
            throw error("it is a directory; give the name of a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw error("it is larger than " + (MAX_BYTES >> 20) + " MiB, the limit for a table; keep fewer rows");
            }
            return bytes;
        } catch (NoSuchFileException missing) {
            throw new NoSuchFileException(file.toString(), null, "no such file; check the name and the directory");
        }
    }

    private String decode(byte[] bytes) throws IOException {
        Charset charset = unicodeForm(bytes);
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException malformed) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw error("it is not text, or is cut short; save the table as CSV or plain text");
            }
            // Code pages agree on digits and separators, so a wrong guess can garble only the words that are skipped.
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** A table is mostly ASCII, so its zero bytes tell the wide encodings apart, with or without a byte-order mark. */
    private static Charset unicodeForm(byte[] bytes) {
        int[] zeros = new int[4];
        for (int i = 0; i < bytes.length; i++) {
            zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
        }
        int most = bytes.length / 8;
        if (zeros[1] > most && zeros[2] > most) {
            return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
        }
        if (zeros[1] > most) {
            return StandardCharsets.UTF_16LE;
        }
        return zeros[0] > most ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
