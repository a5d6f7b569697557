package org.heom4j.spectroscopy.internal.transform;

import java.util.List;
import java.util.stream.Stream;

/**
 * How a signal was computed and is to be transformed.
 *
 * @param warnings those known without looking at the signal
 */
@SuppressWarnings("ArrayRecordComponent")
public record Conditions(double[] frequencies, Fourier fourier, int depth, List<String> warnings) {
    public TimeGrid grid() {
        return fourier.grid();
    }

    public Conditions withWarning(String warning) {
        return new Conditions(
                frequencies,
                fourier,
                depth,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }
}
