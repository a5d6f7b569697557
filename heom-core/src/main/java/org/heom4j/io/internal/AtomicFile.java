package org.heom4j.io.internal;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ThreadLocalRandom;
import org.heom4j.operator.internal.Checks;

/** Replaces a file in one step, so that a reader, or a crash, sees either all of the old content or all of the new. */
public final class AtomicFile {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Writes a file's bytes to a buffered stream, which it flushes through to but does not close. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /** Writes a hidden file beside the target, forces it to disk and renames it. Works on an interrupted thread too. */
    public static void write(Path file, Content content) throws IOException {
        Path target = prepare(file);
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            // A rename would replace the pipe or device itself.
            try (OutputStream out = new BufferedOutputStream(open(target), BUFFER_BYTES)) {
                content.writeTo(out);
            }
            return;
        }
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path partial = Files.createFile(target.resolveSibling(".heom4j-" + unique + ".partial"));
        try {
            try (FileOutputStream raw = open(partial)) {
                OutputStream out = new BufferedOutputStream(raw, BUFFER_BYTES);
                content.writeTo(out);
                out.flush();
                raw.getFD().sync();
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Makes a file's missing directories, and returns where it lies once links are followed. */
    public static Path prepare(Path file) throws IOException {
        Path target = Checks.present("file", file).toAbsolutePath();
        Path directory = target.getParent();
        if (directory == null || Files.isDirectory(target)) {
            throw new IOException(file + " is a directory; give the name of a file");
        }
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(directory);
        }
        return Files.isRegularFile(target) ? target.toRealPath() : target;
    }

    /** Opens a stream that, unlike a channel, an interrupt does not close. */
    public static FileOutputStream open(Path file) throws IOException {
        return new FileOutputStream(file.toFile());
    }
}
