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
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heom4j.operator.internal.Checks;

/** The lines of a table's file, decoded, with plain signs and spaces, and apart from its comments. */
final class TextFile {
    static final int MAX_BYTES = 16 << 20;
    static final int MAX_LINES = 500_000;

    private static final int MAX_LINE = 200_000;
    private static final int SAMPLE = 20_000;
    private static final Pattern LINE_END = Pattern.compile("\\r{0,2}\\n|\\R");

    /** A spreadsheet's error value, such as #N/A, stands for a missing number and opens no comment. */
    private static final Pattern COMMENT = Pattern.compile(
            "(?:^[ \\t]*+\"?|(?<=[\\s,;\\d]))(?:#(?!N/A|NV\\b|[A-Z/0]++[!?])|//)|(?:^|(?<=\\s))[!%]|^[ \\t]*+(?:@|```|~~~|\\\\(?:begin|end|[a-z]*line|[a-z]*rule)\\b)");

    record Line(int number, String text) {}

    private final Path file;
    private final List<Line> lines = new ArrayList<>();
    private final List<Line> comments = new ArrayList<>();

    TextFile(Path file) throws IOException {
        this.file = Checks.present("file", file);
        String text = decode(read());
        if (text.indexOf(0) >= 0) {
            throw error("it is not text; save the table as CSV or plain text");
        }
        String[] all = LINE_END.split(text, MAX_LINES + 1);
        if (all.length > MAX_LINES && !all[MAX_LINES].isEmpty()) {
            throw error("it has more than " + MAX_LINES + " lines, the limit for a table; keep fewer rows");
        }
        for (int i = 0; i < all.length; i++) {
            String line = Spelling.plain(all[i]);
            Matcher comment = COMMENT.matcher(line);
            String content = comment.find() ? line.substring(0, comment.start()) : line;
            if (content.length() > MAX_LINE) {
                throw error(i + 1, "it is longer than " + MAX_LINE + " characters; give one row a line");
            }
            if (content.isBlank() && content.length() < line.length()) {
                comments.add(new Line(i + 1, line.substring(comment.end(), Math.min(line.length(), MAX_LINE))));
            }
            for (String row : Spelling.rows(content)) {
                if (!row.chars().allMatch(c -> " \t,;\"".indexOf(c) >= 0)) {
                    lines.add(new Line(i + 1, row));
                }
            }
        }
    }

    private TextFile(TextFile whole, List<Line> lines) {
        file = whole.file;
        this.lines.addAll(lines);
        comments.addAll(whole.comments);
    }

    /** Returns the file with its last line cut at semicolons, if no other line has one and that makes several. */
    Optional<TextFile> withRowsAtSemicolons() {
        List<Line> cut =
                lines.stream().filter(line -> line.text().contains(";")).toList();
        if (cut.size() != 1 || !cut.get(0).equals(lines.get(lines.size() - 1))) {
            return Optional.empty();
        }
        Stream<Line> rows = Stream.of(cut.get(0).text().strip().split(";"))
                .map(row -> new Line(cut.get(0).number(), row));
        return Optional.of(new TextFile(
                this,
                Stream.concat(lines.stream().limit(lines.size() - 1L), rows).toList()));
    }

    List<Line> lines() {
        return lines;
    }

    /** Returns some lines from the end, where no header is. */
    List<Line> sample() {
        int from = lines.size();
        for (int length = 0; from > 0 && length < SAMPLE; ) {
            length += lines.get(--from).text().length();
        }
        return lines.subList(from, lines.size());
    }

    /** Returns the lines and the comments before a line, in order. */
    List<Line> above(int number) {
        return Stream.of(lines, comments)
                .flatMap(some -> some.stream().takeWhile(line -> line.number() < number))
                .sorted(Comparator.comparingInt(Line::number))
                .toList();
    }

    /** Returns the last line and the last comment before a line, as far as there are any. */
    List<Line> nearestAbove(int number) {
        return Stream.of(lines, comments)
                .flatMap(some ->
                        some.stream()
                                .takeWhile(line -> line.number() < number)
                                .reduce((earlier, later) -> later)
                                .stream())
                .toList();
    }

    @Override
    public String toString() {
        return file.toString();
    }

    IOException error(String cause) {
        return new IOException(file + ": " + cause);
    }

    IOException error(int line, String cause) {
        return new IOException(file + ", line " + line + ": " + cause);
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
