package org.heom4j.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.NormOps_ZDRM;
import org.heom4j.operator.internal.Matrices;

/**
 * A propagation from a factorized start, judged by the largest change in any element at any output time.
 *
 * <p>Two runs can cross at an output, or both have relaxed long before it. So the first gap and wide gaps between
 * the outputs are filled with further times, at which the runs are compared too.
 */
final class TrajectoryCalculation implements Convergence.Calculation<Trajectory> {
    /** No gap is left wider than this part of the span. */
    private static final double WIDEST = 1.0 / 12;

    /** The first gap is also filled towards its start, by so many times that each lie a factor of 3 earlier. */
    private static final int EARLY = 5;

    /** Nobody asked for the state at the added times, so a small change there counts for this much; less, if early. */
    private static final double ADDED = 0.5;

    /** A change this large counts in full at any time, since the runs may then agree later for different reasons. */
    private static final double LARGE = 0.1;

    private record Moment(double time, double weight) {}

    private final ZMatrixRMaj initial;
    private final List<Moment> moments = new ArrayList<>();

    TrajectoryCalculation(ZMatrixRMaj initial, double[] times) {
        this.initial = initial;
        double widest = WIDEST * (times[times.length - 1] - times[0]);
        moments.add(new Moment(times[0], 1));
        for (int i = 1; i < times.length; i++) {
            double from = times[i - 1];
            double gap = times[i] - from;
            int parts = gap > widest ? (int) Math.ceil(gap / widest) : 1;
            for (int k = gap > 0 && from == times[0] ? EARLY : 0; k > 0; k--) {
                moments.add(new Moment(from + gap / parts / Math.pow(3, k), ADDED / 5));
            }
            for (int k = 1; k < parts; k++) {
                moments.add(new Moment(from + gap * k / parts, ADDED));
            }
            moments.add(new Moment(times[i], 1));
        }
    }

    double start() {
        return moments.get(0).time();
    }

    /** Returns the time from the start to the first output after it. The duration is not 0. */
    double firstGap() {
        return moments.stream()
                        .filter(moment -> moment.weight() == 1 && moment.time() > start())
                        .findFirst()
                        .orElseThrow()
                        .time()
                - start();
    }

    /** Returns the size of the initial state, which is 1 for a density matrix. */
    double size() {
        double trace = IntStream.range(0, initial.numRows)
                .mapToDouble(i -> Math.hypot(initial.getReal(i, i), initial.getImag(i, i)))
                .sum();
        return Math.max(trace, NormOps_ZDRM.normF(initial));
    }

    /** Returns a result at the times that were asked for. */
    Trajectory asked(Trajectory all) {
        return all.only(IntStream.range(0, moments.size())
                .filter(i -> moments.get(i).weight() == 1)
                .toArray());
    }

    @Override
    public Trajectory run(Convergence.Trial trial) {
        return trial.propagator()
                .evolve(initial, moments.stream().mapToDouble(Moment::time).toArray());
    }

    @Override
    public double distance(Trajectory first, Trajectory second) {
        double large = LARGE * Math.max(size(), Double.MIN_NORMAL);
        double largest = 0;
        for (int i = 0; i < moments.size(); i++) {
            double change = Matrices.largest(Matrices.plus(first.state(i), -1, second.state(i)));
            largest = Math.max(largest, Math.min(1, moments.get(i).weight() + change / large) * change);
        }
        return largest;
    }

    @Override
    public double duration() {
        return moments.get(moments.size() - 1).time() - start();
    }

    @Override
    public boolean filters() {
        return true;
    }
}
