package org.heom4j.internal.run;

import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.stepper.Flow;
import org.heom4j.internal.stepper.Scheme;
import org.heom4j.internal.stepper.StepControl;
import org.heom4j.internal.stepper.Stepper;
import org.heom4j.internal.tiles.Ados;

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

    /** Returns a stepper that takes over the ADOs, and watches the reduced state of every run. */
    Stepper stepper(Flow flow, Ados ados, Team team) {
        Stepper stepper = new Stepper(scheme, flow, ados.data(), kernels, team);
        int[] roots = new int[ados.layout().runs()];
        for (int run = 0; run < roots.length; run++) {
            roots[run] = ados.layout().cell(0) + run;
        }
        stepper.watch(roots);
        return stepper;
    }

    /** Returns the control that a pace describes; if that is none yet, one that starts with this step. */
    StepControl control(Pace pace, double firstStep) {
        return scheme == Scheme.RK4
                ? StepControl.fixed(accuracy)
                : StepControl.adaptive(accuracy * pace.scale(), firstStep).restore(pace.control());
    }

    /** Returns the vectors that a run holds: the stepper's, and one for a state that is handed in or out. */
    public int vectors() {
        return scheme.vectors() + 1;
    }
}
