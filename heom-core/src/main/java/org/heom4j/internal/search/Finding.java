package org.heom4j.internal.search;

import java.util.List;

/**
 * A result with its errors.
 *
 * @param method the index of the method that gave it
 * @param rungs where each knob of that method stood
 * @param errors what each knob contributes
 * @param ownError what no knob refines
 */
public record Finding<R>(R result, int method, List<Integer> rungs, List<Double> errors, double ownError) {
    public double estimate() {
        double sum = ownError;
        for (double error : errors) {
            sum += error;
        }
        return sum;
    }
}
