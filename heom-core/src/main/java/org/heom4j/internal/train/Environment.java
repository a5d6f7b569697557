package org.heom4j.internal.train;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The generator on one side of a bond, in the orthonormal basis that the train has there. Each matrix is transposed.
 *
 * @param own the terms that lie wholly on this side, or null beyond an end of the train
 * @param wires this side's factor on each wire that crosses the bond, by the wire's number
 */
record Environment(@Nullable Tensor own, Map<Integer, Tensor> wires) {
    static final Environment END = new Environment(null, Map.of());

    /** Returns how many numbers it holds. */
    long doubles() {
        return own == null ? 0 : (1L + wires.size()) * own.data.length;
    }

    /** Returns about the fastest decay of a direction of the basis. */
    double damping() {
        double fastest = 0;
        for (int i = 0; own != null && i < own.rows; i++) {
            fastest = Math.max(fastest, -own.get(0, i, i));
        }
        return fastest;
    }

    Tensor wire(int number) {
        return Objects.requireNonNull(wires.get(number));
    }
}
