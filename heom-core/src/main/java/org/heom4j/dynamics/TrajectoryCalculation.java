package org.heom4j.dynamics;

import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Matrices;

/** A propagation from a factorized start, judged by the largest change in any element at any output time. */
final class TrajectoryCalculation implements Convergence.Calculation<Trajectory> {
    private final ZMatrixRMaj initial;
    private final double[] times;

    TrajectoryCalculation(ZMatrixRMaj initial, double[] times) {
        this.initial = initial;
        this.times = times;
    }

    @Override
    public Trajectory run(Convergence.Trial trial) {
        return trial.propagator().evolve(initial, times);
    }

    @Override
    public double distance(Trajectory first, Trajectory second) {
        double largest = 0;
        for (int i = 0; i < times.length; i++) {
            largest = Math.max(largest, Matrices.largest(Matrices.plus(first.state(i), -1, second.state(i))));
        }
        return largest;
    }

    @Override
    public double duration() {
        return times[times.length - 1] - times[0];
    }

    @Override
    public boolean filters() {
        return true;
    }
}
