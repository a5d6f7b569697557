package org.heom4j.spectroscopy.internal.model;

import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.internal.equation.Operator;

/**
 * The signal weight · Σₐ Tr[detectorₐ† G(t) startₐ]. Each operator is Σ cᵢ|i⟩⟨g| over the ground state and the single
 * excitons, with no cᵢ much larger than 1.
 */
public record LinearSignal(List<Operator> starts, List<Operator> detectors, double weight) {
    /** Leaves out the terms that are zero, but for one if all are. */
    static LinearSignal of(List<Operator> starts, List<Operator> detectors, double weight) {
        List<Integer> bright = IntStream.range(0, starts.size())
                .filter(a -> starts.get(a).entries() > 0 && detectors.get(a).entries() > 0)
                .boxed()
                .toList();
        List<Integer> kept = bright.isEmpty() ? List.of(0) : bright;
        return new LinearSignal(
                kept.stream().map(starts::get).toList(),
                kept.stream().map(detectors::get).toList(),
                weight);
    }
}
