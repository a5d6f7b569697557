package org.heom4j.internal.search;

/**
 * One source of error, as a ladder of settings. Rung 0 is the coarsest, and each rung above costs more and errs less.
 *
 * <p>A knob judges a result by runs on the rungs below it, which are cheaper than the result was. It may remember what
 * it has measured, so each search needs knobs of its own.
 */
public interface Knob {
    /** Returns the rung to start on. */
    int first();

    /** Returns the weight of this source in the tolerance. The dearer it is to refine, the more it gets. */
    double share();

    /** Returns the error that this source leaves on a rung, which is infinite if the runs do not tell. */
    double measure(int rung, Probe probe);

    /** Returns the rung to try next, if the error should fall by a factor below 1; the same rung if there is none. */
    int refine(int rung, double factor);

    /** Returns whether what was last measured on a rung may be mostly the {@link Probe#noise}. */
    default boolean doubtful(int rung) {
        return false;
    }

    /** What a knob may ask while it measures. */
    interface Probe {
        /** Returns the distance between the runs on two rungs of this knob, with all other knobs where they are. */
        double between(int first, int second);

        /** Returns the rung that another knob is on. */
        int rungOf(Knob other);

        /** Returns what the knobs before this one contribute, which any distance may pick up. */
        double noise();

        /** Returns this knob's part of the tolerance. */
        double allowed();

        double tolerance();

        /** Returns the {@link Method#usedShare} of the present run. */
        double usedShare();

        /** Returns by how much the run on the second rung exceeds that on the first in {@link Method#size}; infinite if unknown. */
        double gained(int first, int second);
    }
}
