package org.heom4j.dynamics;

/**
 * Saves a run between two steps, from where {@link Propagator#resume} continues it bit for bit.
 * {@code org.heom4j.io.CheckpointFile} does so on disk.
 */
public interface Checkpointer {
    /** {@return whether to save now; asked after every step, so answer quickly} */
    boolean due();

    /**
     * Saves the run. This is also called when anything but divergence stops it. After an
     * {@link java.io.UncheckedIOException} the run warns and goes on, and asks {@link #due} as before. Any other
     * exception ends it.
     *
     * @param state the hierarchy and the stepper's state
     */
    void save(HierarchyState state);
}
