package org.heom4j.dynamics;

import org.heom4j.internal.train.Accuracy;
import org.heom4j.operator.internal.Checks;

/**
 * The accuracy of a hierarchy that is kept as a tensor train, which suits many modes, narrow lines and strong coupling.
 * Ranks, cut-offs and steps adapt to it. Every threshold is relative to the size of the initial state. It is immutable.
 *
 * @see Propagator.Builder#tensorTrain
 */
public final class TensorTrain {
    private static final double FINEST = 1e-12;
    private static final double CUTOFF_OVER_RANK = 3;
    private static final double STEP_OVER_RANK = 0.5;

    private final Accuracy accuracy;

    private TensorTrain(Accuracy accuracy) {
        this.accuracy = accuracy;
    }

    /**
     * Makes a train whose error in ρ is typically near the threshold. Only {@link Convergence} measures that error.
     *
     * @param threshold the weight above which a bond keeps a direction, from 10⁻¹² up to 0.3; it also sets the two others
     * @return the settings
     */
    public static TensorTrain of(double threshold) {
        checked("threshold", threshold);
        return new TensorTrain(
                new Accuracy(threshold, CUTOFF_OVER_RANK * threshold, STEP_OVER_RANK * threshold, Integer.MAX_VALUE));
    }

    private static double checked(String name, double value) {
        if (!(value >= FINEST && value <= 0.3)) {
            throw new IllegalArgumentException(
                    "the tensor train's " + name + " is " + value + "; give a number from 1e-12 to 0.3, such as 1e-3");
        }
        return value;
    }

    /** {@return a train that raises a site's cut-off when its top tier has more weight; the default is 3 thresholds} */
    public TensorTrain cutoffThreshold(double weight) {
        return new TensorTrain(new Accuracy(
                accuracy.rank(), checked("cutoffThreshold", weight), accuracy.step(), accuracy.mostRank()));
    }

    /** {@return a train whose steps may add up to about this error in ρ; the default is half the threshold} */
    public TensorTrain stepTolerance(double error) {
        return new TensorTrain(
                new Accuracy(accuracy.rank(), accuracy.cutoff(), checked("stepTolerance", error), accuracy.mostRank()));
    }

    /** {@return a train whose ranks stay within a limit of 4 or more, even where the threshold asks for more} */
    public TensorTrain maxRank(int rank) {
        return new TensorTrain(
                new Accuracy(accuracy.rank(), accuracy.cutoff(), accuracy.step(), Checks.atLeast("maxRank", rank, 4)));
    }

    Accuracy accuracy() {
        return accuracy;
    }

    @Override
    public String toString() {
        return Checks.format(
                "threshold %.2g, cut-off threshold %.2g, step tolerance %.2g%s",
                accuracy.rank(),
                accuracy.cutoff(),
                accuracy.step(),
                accuracy.mostRank() == Integer.MAX_VALUE ? "" : ", rank at most " + accuracy.mostRank());
    }
}
