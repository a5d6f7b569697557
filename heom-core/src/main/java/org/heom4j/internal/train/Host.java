package org.heom4j.internal.train;

/** What a {@link TrainRun} asks of whoever runs it. An exception from here leaves the run as it was before its step. */
public interface Host {
    /** Returns the target, or an earlier time that no step may cross. */
    double nextStop(double time, double target);

    /** Returns the longest step that the pulses allow from this time on. */
    double longestStep(double time);

    /** Throws if the run is to stop. It is called often, on the run's own thread. */
    void proceed();

    /** Throws unless the run may hold so many bytes, which it needs for a core of this rank. */
    void reserve(long bytes, int rank);
}
