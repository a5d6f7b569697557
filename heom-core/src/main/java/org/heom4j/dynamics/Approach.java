package org.heom4j.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heom4j.dynamics.Converged.Source;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.search.FilterLadder;
import org.heom4j.internal.search.Ladder;
import org.heom4j.internal.search.StepKnobs;
import org.heom4j.internal.search.Trainable;
import org.heom4j.system.OpenSystem;

/**
 * One way to solve the hierarchy, as the controls that a search turns. They are measured and wired in their order.
 *
 * @param filtered whether the filter alone truncates, so that a trial which finds no end rules this approach out
 * @param lastResort whether it is tried only after the others have failed
 * @param growth the power of the accuracy with which its cost grows
 * @param headStart the seconds that it has to itself, if it is the first
 */
record Approach(List<Control> controls, boolean filtered, boolean lastResort, double growth, double headStart) {
    private static final double STEP_BELOW_FILTER = 5e-4;
    private static final double STEP_BELOW_TOLERANCE = 0.005;

    /** With more modes than this, whole tiers are too large to rival a filter. */
    private static final int FEW_MODES = 10;

    /** Deep hierarchies gain several tiers at once, always an odd number, since some errors alternate. */
    private static final int[] DEPTHS = IntStream.iterate(
                    1, depth -> depth <= Hierarchy.MOST_DEPTH, depth -> depth + 1 + depth / 10 * 2)
            .toArray();

    /** Returns the approaches to a calculation, the likeliest first. */
    static List<Approach> all(Environment environment, Convergence.Calculation<?> calculation, double tolerance) {
        List<Control> shared = environment.controls();
        List<Control> byDepth = byDepth(tolerance, calculation instanceof TrajectoryCalculation).stream()
                .filter(control -> control.source() != Source.STEP || !(calculation instanceof Stepless))
                .filter(control -> control.source() != Source.DEPTH || !environment.onlyLeads())
                .toList();
        boolean filters = calculation.filters() && !environment.onlyLeads();
        boolean trainable = (calculation instanceof TrajectoryCalculation
                        || (calculation instanceof Trainable other && other.runsOnATrain()))
                && environment.system().leads().isEmpty();
        boolean trainFirst = trainable && environment.manyLines();
        // An approach that joins later skips the coarse fits, so that its first rounds show what it will cost.
        List<Control> generous = environment.generous(shared);
        List<Approach> all = new ArrayList<>();
        if (filters) {
            all.add(hierarchy(
                    joined(
                            byFilter(tolerance, environment.likelyModes() <= 2 * FEW_MODES),
                            trainFirst ? generous : shared),
                    true,
                    false));
        }
        all.add(hierarchy(
                joined(byDepth, filters || trainFirst ? generous : shared),
                false,
                filters && environment.likelyModes() > FEW_MODES));
        if (trainable) {
            List<Control> train = joined(TrainControls.of(tolerance), generous);
            all.add(trainFirst ? 0 : all.size(), new Approach(train, false, false, 1.3, 10));
        }
        return all;
    }

    private static Approach hierarchy(List<Control> controls, boolean filtered, boolean lastResort) {
        return new Approach(controls, filtered, lastResort, 0.9, 1);
    }

    private static List<Control> joined(List<Control> own, List<Control> shared) {
        return Stream.concat(own.stream(), shared.stream()).toList();
    }

    private static List<Control> byFilter(double tolerance, boolean few) {
        FilterLadder filter = new FilterLadder(tolerance, few);
        IntToDoubleFunction threshold = rung -> Control.tidy(filter.budget(rung));
        IntToDoubleFunction step = rung -> Control.tidy(STEP_BELOW_FILTER * threshold.applyAsDouble(rung));
        return List.of(
                new Control(Source.STEP, StepKnobs.tiedTo(filter, step), (settings, rung) -> settings),
                new Control(
                        Source.FILTER,
                        filter,
                        (settings, rung) ->
                                settings.withStep(step.applyAsDouble(rung)).withFilter(threshold.applyAsDouble(rung))));
    }

    private static List<Control> byDepth(double tolerance, boolean closed) {
        IntToDoubleFunction step = rung -> Control.tidy(STEP_BELOW_TOLERANCE * tolerance * Math.pow(0.1, rung - 1));
        return List.of(
                new Control(
                        Source.STEP,
                        StepKnobs.free(step),
                        (settings, rung) -> settings.withStep(step.applyAsDouble(rung))),
                new Control(
                        Source.DEPTH,
                        Ladder.ofTiers(0.5, DEPTHS.length - 1, 0.25),
                        (settings, rung) -> settings.withDepth(DEPTHS[rung]).with(builder -> builder.closure(closed))));
    }

    TrialSettings settings(OpenSystem system, List<Integer> rungs) {
        TrialSettings settings = TrialSettings.of(system);
        for (int k = 0; k < controls.size(); k++) {
            settings = controls.get(k).wiring().set(settings, rungs.get(k));
        }
        return settings;
    }
}
