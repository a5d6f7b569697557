package org.heom4j.dynamics;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.heom4j.dynamics.Converged.Source;
import org.heom4j.internal.search.Ladder;

/**
 * The control of a tensor train in a search. Each rung tightens ranks, cut-offs and steps together, so that one pair of
 * runs probes all three. A probe of one alone would cost as much as the result, and would mostly show the noise of the
 * truncation, which changes with any setting.
 */
final class TrainControls {
    /** The first rungs cost little, and tell a search what the train promises. */
    private static final double COARSEST = 0.06;

    /** They are at most this far above the tolerance, though. */
    private static final double COARSEST_OVER_TOLERANCE = 60;

    private static final double RUNG = 0.4;
    private static final double FINEST = 1e-11;

    /** A rung may leave a rank or a cut-off as it was. So much of the threshold is counted even then. */
    private static final double UNSEEN = 0.25;

    private TrainControls() {}

    static List<Control> of(double tolerance) {
        double coarsest = Math.max(1e3 * FINEST, Math.min(COARSEST, COARSEST_OVER_TOLERANCE * tolerance));
        IntToDoubleFunction threshold = rung -> Control.tidy(coarsest * Math.pow(RUNG, rung));
        int top = (int) (Math.log(FINEST / coarsest) / Math.log(RUNG));
        return List.of(new Control(
                Source.TENSOR_TRAIN,
                new Ladder(0.6, top, RUNG, (rung, probe) -> UNSEEN * threshold.applyAsDouble(rung)),
                (settings, rung) ->
                        settings.with(builder -> builder.tensorTrain(TensorTrain.of(threshold.applyAsDouble(rung))))));
    }
}
