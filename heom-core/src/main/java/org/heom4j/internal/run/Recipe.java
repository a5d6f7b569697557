package org.heom4j.internal.run;

import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.stepper.Scheme;

/**
 * The numerical settings of a propagation, with every default filled in.
 *
 * @param cutoff the deepest tiers; the filter alone sets those that it leaves open
 * @param threshold the filter's threshold, or zero for plain truncation
 * @param perStepFilter whether the filter has the paper's form, which zeroes small ADOs after every step
 * @param scheme the integrator
 * @param accuracy the tolerance of the exponential scheme, or the step of RK4
 * @param kernels the inner loops
 * @param memoryBudget the most bytes that a run may hold
 */
public record Recipe(
        Cutoff cutoff,
        double threshold,
        boolean perStepFilter,
        Scheme scheme,
        double accuracy,
        Kernels kernels,
        long memoryBudget) {

    public boolean filtered() {
        return threshold > 0;
    }

    /** Returns the vectors that a run holds: the stepper's, and one for a state that is handed in or out. */
    public int vectors() {
        return scheme.vectors() + 1;
    }
}
