package org.heom4j.dynamics;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.system.OpenSystem;

/**
 * What the controls of a search have set for one trial.
 *
 * @param system the system, with its decompositions
 * @param depth the deepest tier
 * @param step the integrator's tolerance
 * @param mixed whether fits mix their slow modes, which pays only under a filter
 * @param options all else that is set on the propagator's builder
 */
record TrialSettings(
        OpenSystem system,
        int depth,
        double step,
        boolean mixed,
        Function<Propagator.Builder, Propagator.Builder> options) {
    static TrialSettings of(OpenSystem system) {
        return new TrialSettings(system, Hierarchy.MOST_DEPTH, 1e-8, false, builder -> builder);
    }

    TrialSettings withSystem(OpenSystem other) {
        return new TrialSettings(other, depth, step, mixed, options);
    }

    TrialSettings withDepth(int tier) {
        return new TrialSettings(system, tier, step, mixed, options).with(builder -> builder.depth(tier));
    }

    TrialSettings withStep(double tolerance) {
        return new TrialSettings(system, depth, tolerance, mixed, options);
    }

    TrialSettings withFilter(double error) {
        return new TrialSettings(system, depth, step, true, options).with(builder -> builder.truncationError(error));
    }

    TrialSettings with(UnaryOperator<Propagator.Builder> option) {
        return new TrialSettings(system, depth, step, mixed, options.andThen(option));
    }
}
