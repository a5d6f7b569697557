package org.heom4j.io;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.heom4j.dynamics.Checkpointer;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.io.internal.AtomicFile;
import org.heom4j.operator.internal.Checks;

/**
 * Keeps the latest checkpoint of one run in a file, at intervals and on request. The file is replaced atomically, so a
 * crash at any moment leaves the old checkpoint or the new one. Any thread may call any method.
 */
public final class CheckpointFile implements Checkpointer {
    private static final Duration NEVER = Duration.ofNanos(Long.MAX_VALUE);
    private static final Duration RETRY = Duration.ofMinutes(1);

    private final Path file;
    private final long intervalNanos;
    private volatile long lastTried = System.nanoTime();
    private volatile long waitNanos;
    private volatile boolean requested;

    private CheckpointFile(Path file, Duration interval) {
        this.file = file;
        intervalNanos = interval.compareTo(NEVER) < 0 ? interval.toNanos() : Long.MAX_VALUE;
        waitNanos = intervalNanos;
    }

    /**
     * Names the file, which is saved on request and when the run is stopped.
     *
     * @param file the file, whose missing directories are made now
     * @return the checkpoint file
     * @throws IOException if it could not be written, which is better learnt now than hours into the run
     */
    public static CheckpointFile at(Path file) throws IOException {
        Path directory = AtomicFile.prepare(file).getParent();
        if (directory == null || !Files.isWritable(directory)) {
            throw new IOException(file + " lies in a directory that cannot be written; choose another");
        }
        return new CheckpointFile(file, NEVER);
    }

    /** {@return a checkpoint file that is also saved whenever this much time has passed since it was made or saved} */
    public CheckpointFile every(Duration interval) {
        if (Checks.present("interval", interval).isNegative()) {
            throw new IllegalArgumentException("interval is " + interval + "; give zero or more");
        }
        return new CheckpointFile(file, interval);
    }

    /** Asks the run to save itself after its current step. */
    public void request() {
        requested = true;
    }

    @Override
    public boolean due() {
        return requested || System.nanoTime() - lastTried >= waitNanos;
    }

    /**
     * Saves any state now.
     *
     * @throws UncheckedIOException if the file cannot be written; the previous checkpoint is then intact, and
     *     the next is due within a minute
     */
    @Override
    public void save(HierarchyState state) {
        requested = false;
        try {
            AtomicFile.write(file, Checks.present("state", state)::writeTo);
            waitNanos = intervalNanos;
        } catch (IOException e) {
            waitNanos = Math.min(intervalNanos, RETRY.toNanos());
            throw new UncheckedIOException("cannot save the checkpoint " + file + ": " + e, e);
        } finally {
            lastTried = System.nanoTime();
        }
    }

    /**
     * Reads a checkpoint, for {@link org.heom4j.dynamics.Propagator#resume}.
     *
     * @param file the file
     * @return the saved state
     * @throws IOException if the file is missing, cut short, damaged or of a newer format; the message says which
     */
    public static HierarchyState load(Path file) throws IOException {
        try (FileInputStream in =
                new FileInputStream(Checks.present("file", file).toFile())) {
            return read(file, in, in.getChannel().size());
        }
    }

    private static HierarchyState read(Path file, InputStream in, long length) throws IOException {
        try {
            return HierarchyState.readFrom(in, length);
        } catch (IOException refused) {
            throw new IOException(file + ": " + refused.getMessage(), refused);
        }
    }
}
