package org.heom4j.io.internal;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.heom4j.operator.internal.Checks;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Replaces a file in one step, so that a reader, or a crash, sees either all of the old content or all of the new. */
public final class AtomicFile {
    private static final Logger LOG = LoggerFactory.getLogger(AtomicFile.class);
    private static final int BUFFER_BYTES = 1 << 16;

    /** Writes a file's bytes to a buffered stream, which it flushes through to but does not close. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /**
     * Writes a hidden file beside the target, forces it to disk and renames it, with the permissions of the file
     * that it replaces. Works on an interrupted thread too.
     */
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
                // Before any content, which the old file may have kept from other users.
                copyPermissions(target, partial);
                OutputStream out = new BufferedOutputStream(raw, BUFFER_BYTES);
                content.writeTo(out);
                out.flush();
                raw.getFD().sync();
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
        syncFolderOf(target);
    }

    private static void copyPermissions(Path from, Path to) throws IOException {
        if (!Files.exists(from)) {
            return;
        }
        try {
            PosixFileAttributeView posix = Files.getFileAttributeView(to, PosixFileAttributeView.class);
            AclFileAttributeView acl = Files.getFileAttributeView(to, AclFileAttributeView.class);
            if (posix != null) {
                PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
                posix.setPermissions(old.permissions());
                PosixFileAttributes now = posix.readAttributes();
                if (!now.group().equals(old.group())) {
                    posix.setGroup(old.group());
                }
                if (!now.owner().equals(old.owner())) {
                    posix.setOwner(old.owner());
                }
            } else if (acl != null) {
                acl.setAcl(Files.getFileAttributeView(from, AclFileAttributeView.class)
                        .getAcl());
            }
        } catch (FileSystemException refused) {
            // Only root may give a file away, and some file systems have no permissions. The content matters more.
            LOG.debug("{} does not keep all its permissions", from, refused);
        }
    }

    /** Makes a rename outlast a loss of power. */
    private static void syncFolderOf(Path file) {
        boolean interrupted = Thread.interrupted(); // An interrupt would close the channel.
        try (FileChannel folder = FileChannel.open(Objects.requireNonNull(file.getParent()))) {
            folder.force(true);
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot sync a folder. The file is whole and in place.
            LOG.debug("the folder of {} was not synced", file, unsupported);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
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
    private static FileOutputStream open(Path file) throws IOException {
        return new FileOutputStream(file.toFile());
    }
}
