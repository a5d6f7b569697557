package org.heom4j.internal.search;

/** A calculation other than a trajectory that may be able to run on a tensor train. */
public interface Trainable {
    /** Returns whether it uses the train of a trial's propagator, if that has one. */
    boolean runsOnATrain();
}
