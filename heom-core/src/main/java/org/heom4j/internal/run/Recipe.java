package org.heom4j.internal.run;

import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.filter.EffectFilter;
import org.heom4j.internal.filter.Filter;
import org.heom4j.internal.filter.SizeFilter;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.stepper.Flow;
import org.heom4j.internal.stepper.Scheme;
import org.heom4j.internal.stepper.StepControl;
import org.heom4j.internal.stepper.Stepper;
import org.heom4j.internal.tiles.Ados;
import org.jspecify.annotations.Nullable;

/**
 * The numerical settings of a propagation, with every default filled in.
 *
 * @param cutoff the deepest tiers; the filter alone sets those that it leaves open
 * @param threshold the filter's threshold or the error that it aims at, or zero for plain truncation
 * @param rule how the filter judges an ADO
 * @param scheme the integrator
 * @param accuracy the tolerance of the exponential scheme, or the step of RK4
 * @param kernels the inner loops
 * @param memoryBudget the most bytes that a run may hold
 */
public record Recipe(
        Cutoff cutoff,
        double threshold,
        Rule rule,
        Scheme scheme,
        double accuracy,
        Kernels kernels,
        long memoryBudget) {

    /** What a filter goes by. */
    public enum Rule {
        /** The effect on the reduced state. */
        EFFECT,
        /** The default: the effect, with a smaller budget while ADOs are few. */
        WARY_EFFECT,

        SIZE,
        /** The size, in the paper's form, which zeroes small ADOs after every step. */
        SIZE_PER_STEP;

        public boolean byEffect() {
            return this == EFFECT || this == WARY_EFFECT;
        }
    }

    /** Returns the filter for a run from a state of this size, if there is one. */
    @Nullable
    Filter filter(Equation equation, double scale, Team team) {
        if (!filtered()) {
            return null;
        }
        return rule.byEffect()
                ? new EffectFilter(equation, cutoff, threshold, scale, rule == Rule.WARY_EFFECT, kernels, team)
                : new SizeFilter(
                        equation, cutoff, threshold * scale, rule == Rule.SIZE ? Double.POSITIVE_INFINITY : accuracy);
    }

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
                : StepControl.adaptive(accuracy * pace.scale(), firstStep)
                        .beside(rule.byEffect() ? threshold * pace.scale() : 0)
                        .restore(pace.control());
    }

    /** Returns the vectors that a run holds: the stepper's, and one for a state that is handed in or out. */
    public int vectors() {
        return scheme.vectors() + 1;
    }
}
