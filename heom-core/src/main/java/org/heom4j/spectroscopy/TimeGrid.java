package org.heom4j.spectroscopy;

import java.util.stream.IntStream;

/** The times 0, step, 2·step, ... at which an optical coherence is sampled. */
record TimeGrid(double step, int points) {
    double time(int index) {
        return index * step;
    }

    double[] times() {
        return IntStream.range(0, points).mapToDouble(this::time).toArray();
    }

    TimeGrid withPoints(int count) {
        return new TimeGrid(step, count);
    }
}
