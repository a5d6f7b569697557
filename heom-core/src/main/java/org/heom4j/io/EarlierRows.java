package org.heom4j.io;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.slf4j.LoggerFactory;

/** Cuts a streamed CSV file back to the rows that its run had delivered when it was saved. */
final class EarlierRows {
    private static final int LONGEST_NUMBER = 32;

    private EarlierRows() {}

    /**
     * Readies the file for a run's next row.
     *
     * @param rows how many outputs the run had delivered before it was resumed
     * @param time that of the next row
     * @return whether the file already has its header
     */
    static boolean keep(Path file, String header, int rows, double time) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        long length = rows == 0 ? 0 : length(file, header.getBytes(StandardCharsets.UTF_8), rows, time);
        try (RandomAccessFile cut = new RandomAccessFile(file.toFile(), "rw")) {
            cut.setLength(length);
        }
        return length > 0;
    }

    private static long length(Path file, byte[] header, int rows, double time) throws IOException {
        long earlier = 0;
        long endOfEarlier = 0;
        try (InputStream in = new BufferedInputStream(new FileInputStream(file.toFile()))) {
            byte[] start = in.readNBytes(header.length);
            if (!Arrays.equals(start, 0, start.length, header, 0, start.length)) {
                throw foreign();
            }
            endOfEarlier = start.length == header.length ? header.length : 0;
            long end = header.length;
            StringBuilder text = new StringBuilder();
            // Times may repeat, so the count decides among the rows at this very time.
            for (long row = 1, bytes; (bytes = nextRow(in, text)) > 0; row++) {
                double then = timeOf(text);
                if (then > time) {
                    break;
                }
                end += bytes;
                if (then < time && row > rows) {
                    throw foreign();
                }
                if (then < time || row == rows) {
                    earlier = row;
                    endOfEarlier = end;
                }
            }
        }
        if (earlier < rows) {
            LoggerFactory.getLogger(TrajectoryCsv.class)
                    .warn(
                            "{} holds {} of the {} rows that the run gave before t = {}. For the others, run again from"
                                    + " the start.",
                            file,
                            earlier,
                            rows,
                            time);
        }
        return endOfEarlier;
    }

    /** Returns the bytes in the next row, or zero if it has no end, and puts its beginning in {@code start}. */
    private static long nextRow(InputStream in, StringBuilder start) throws IOException {
        start.setLength(0);
        long bytes = 1;
        for (int next; (next = in.read()) != '\n'; bytes++) {
            if (next < 0) {
                return 0;
            }
            if (bytes <= LONGEST_NUMBER) {
                start.append((char) next);
            }
        }
        return bytes;
    }

    private static double timeOf(StringBuilder row) throws IOException {
        try {
            return Double.parseDouble(row.substring(0, Math.max(0, row.indexOf(","))));
        } catch (NumberFormatException noTime) {
            throw foreign();
        }
    }

    private static IOException foreign() {
        return new IOException(
                "it holds something other than this run's rows, perhaps another run; give the run's own file, or a new one");
    }
}
