package org.heom4j.spectroscopy.internal.transform;

import java.util.stream.IntStream;

/** The times 0, step, 2·step, ... at which an optical coherence is sampled. */
public record TimeGrid(double step, int points) {
    public double time(int index) {
        return index * step;
    }

    public double[] times() {
        return IntStream.range(0, points).mapToDouble(this::time).toArray();
    }

    public TimeGrid withPoints(int count) {
        return new TimeGrid(step, count);
    }
}
