package org.heom4j.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.internal.transfer.BathMemory;
import org.heom4j.internal.transfer.Coordinates;
import org.heom4j.internal.transfer.Grid;
import org.heom4j.internal.transfer.Recurrence;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.hipparchus.linear.RealMatrix;

/**
 * The memory of a {@link DynamicalMap}, which carries the reduced state to any later time with no hierarchy: ρ<sub>n</sub>
 * = Σ<sub>k</sub> T<sub>k</sub> ρ<sub>n−k</sub>. Immutable.
 *
 * <p>The map's length cuts that memory. Each result estimates the error of the cut from what shorter maps would have
 * given. The error of the map's own hierarchy is not part of the estimate. Calls report to the listener of the
 * propagator that made the map, and stop like its own.
 */
public final class TransferTensors {
    private static final int LEAST_STEPS = 8;

    /** The last fifth of the map is held against the fifth before it. */
    private static final int STRETCHES = 5;

    private static final double SLOWEST_DECAY = 0.8;

    private static final int STEPS_BETWEEN_REPORTS = 256;

    private final Grid grid;
    private final int dimension;
    private final double tolerance;
    private final ProgressListener listener;
    private final Recurrence whole;

    /** What the map would give if it were shorter, or if its memory went on like that of the baths. */
    private final List<Recurrence> rivals;

    /** Whether the last tensors are as small as the map's own error, and so need not shrink any further. */
    private final boolean noisy;

    /** The factor by which the memory shrinks over the last stretch, and the larger of it and that of the baths. */
    private final double decay;

    private final double slowestDecay;
    private final int stretch;

    /** The noise is the error of the map's elements. */
    TransferTensors(DynamicalMap map, BathMemory memory, double noise, double tolerance, ProgressListener listener) {
        double[] times = map.times();
        int steps = times.length - 1;
        if (steps < LEAST_STEPS || times[steps] == times[0]) {
            throw new IllegalStateException("the map has " + times.length + " times, too few to judge its memory; give "
                    + (LEAST_STEPS + 1) + " or more that are evenly spaced");
        }
        dimension = memory.equation().dimension();
        this.tolerance = tolerance;
        this.listener = listener;
        grid = Grid.of("the map's times", times);
        try {
            whole = Recurrence.of(columns(map), this::cancelled);
        } catch (CancellationException stopped) {
            throw new StoppedException(Reason.CANCELLED, "the transfer tensors were cancelled");
        }
        stretch = Math.max(2, Math.round((float) steps / STRETCHES));
        double last = whole.largest(steps - stretch, steps);
        double seen = last == 0 ? 0 : last / whole.largest(steps - 2 * stretch, steps - stretch);
        // A weak, slow part of a bath may still hide behind a fast one in the tensors, but it shows in the modes.
        double tail = memory.decay(steps * grid.step(), grid.step());
        rivals = List.of(whole.first(steps - stretch / 2), whole.first(steps - stretch), whole.withTail(tail));
        noisy = last <= noise * dimension;
        decay = noisy ? Math.min(seen, Math.pow(tail, stretch)) : seen;
        slowestDecay = Math.max(decay, Math.pow(tail, stretch));
        if (!(decay <= SLOWEST_DECAY)) {
            throw new StoppedException(
                    Reason.NOT_CONVERGED,
                    Checks.format(
                            "the map is too short: its memory is not yet decaying at t = %s; make it several times as long"
                                    + " as the slowest bath's correlation time",
                            times[steps]));
        }
    }

    private double[][][] columns(DynamicalMap map) {
        double[][][] columns = new double[map.size() - 1][dimension * dimension][];
        for (int column = 0; column < dimension * dimension; column++) {
            double[] unit = new double[dimension * dimension];
            unit[column] = 1;
            for (int n = 1; n < map.size(); n++) {
                columns[n - 1][column] = Coordinates.of(map.apply(n, Coordinates.operator(unit)));
            }
        }
        return columns;
    }

    private boolean cancelled() {
        return listener.cancelled() || Thread.currentThread().isInterrupted();
    }

    /**
     * Carries a factorized start to any times. The cost is that of the last time, and of no hierarchy.
     *
     * @param initial the Hermitian state at the map's first time
     * @param times ascending, each a whole number of the map's steps after its first time
     * @return the reduced state at each time
     * @throws StoppedException if cancelled, or if the estimated error exceeds the tolerance because the map is too
     *     short; it holds the {@link Extrapolation} as far as it came
     */
    public Extrapolation evolve(ZMatrixRMaj initial, double[] times) {
        double[] x = Coordinates.of(hermitian("the initial state", initial));
        double[] outputs = Checks.ascending("times", times);
        long[] steps = Arrays.stream(outputs).mapToLong(grid::stepsTo).toArray();
        Recurrence.Run run = whole.start(x);
        List<Recurrence.Run> others = rivals.stream().map(cut -> cut.start(x)).toList();
        List<ZMatrixRMaj> states = new ArrayList<>();
        double change = 0;
        for (long n = 0; states.size() < steps.length; ) {
            if (n == steps[states.size()]) {
                states.add(Coordinates.operator(run.state()));
                continue;
            }
            if (n++ % STEPS_BETWEEN_REPORTS == 0) {
                listener.progress("transfer tensors", (double) n / (double) steps[steps.length - 1]);
                if (cancelled()) {
                    throw new StoppedException(
                            Reason.CANCELLED,
                            "the extrapolation was cancelled",
                            new Extrapolation(
                                    Arrays.copyOf(outputs, states.size()),
                                    states,
                                    dimension,
                                    error(change),
                                    grid.time(whole.length())));
                }
            }
            run.advance();
            // Between the outputs too: at a late one, runs that relax at different rates agree again.
            for (Recurrence.Run other : others) {
                other.advance();
                change = Math.max(change, Coordinates.distance(run.state(), other.state()));
            }
        }
        listener.progress("transfer tensors", 1);
        double error = steps[steps.length - 1] <= whole.length() ? 0 : error(change);
        return accepted(
                new Extrapolation(outputs, states, dimension, error, grid.time(whole.length())),
                error / Coordinates.size(x));
    }

    /**
     * Finds the rate equation for the populations of some states. It is the one that has the true stationary
     * populations and the true mean times of transfer, so it exists even where the dynamics is no simple decay. States
     * that are left out count as paths between the chosen ones.
     *
     * @param projectors two or more, orthogonal to each other, such as those on sites or on eigenstates; one on several
     *     states stands for their total population, entered with equal weights
     * @return the rates, per unit of time
     * @throws StoppedException if the estimated error, relative to the fastest rate, exceeds the tolerance because the
     *     map is too short; it holds the {@link TransferRates}
     */
    public TransferRates rates(ZMatrixRMaj... projectors) {
        Checks.atLeast("the number of projectors", Checks.present("projectors", projectors).length, 2);
        double[][] populations = new double[projectors.length][];
        for (int j = 0; j < projectors.length; j++) {
            populations[j] = Coordinates.of(hermitian("projector " + j, projectors[j]));
            for (int i = 0; i <= j; i++) {
                ZMatrixRMaj product = Matrices.times(projectors[i], projectors[j]);
                if (Matrices.largest(Matrices.plus(product, i == j ? -1 : 0, projectors[j])) > 1e-8
                        || Matrices.largest(projectors[j]) < 1e-8) {
                    throw new IllegalArgumentException(
                            i == j
                                    ? "operator " + j
                                            + " is no projector; give |ψ⟩⟨ψ| of a normalized state, or a sum of such"
                                    : "projectors " + i + " and " + j + " overlap; give orthogonal states");
                }
            }
        }
        RealMatrix rates = whole.rates(populations).scalarMultiply(1 / grid.step());
        double error = error(rivals.stream()
                .mapToDouble(cut -> largest(
                        cut.rates(populations).scalarMultiply(1 / grid.step()).subtract(rates)))
                .max()
                .orElseThrow());
        // Rates that are zero but for rounding have no relative error.
        double scale = Math.max(largest(rates), 1e-12 / grid.step() / tolerance);
        return accepted(new TransferRates(rates.getData(), error), error / scale);
    }

    private static double largest(RealMatrix matrix) {
        return Stream.of(matrix.getData())
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    private ZMatrixRMaj hermitian(String name, ZMatrixRMaj operator) {
        return Checks.hermitian(name, Checks.square(name, operator, dimension));
    }

    /**
     * If each stretch changes the result by a factor q less than the one before, q/(1 − q) of the last change is still
     * to come. Four times that covers tensors that fall like 1/k² as well.
     */
    private double error(double change) {
        double error = change * Math.max(1, 4 * decay / (1 - decay));
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    private <T> T accepted(T result, double error) {
        if (error <= tolerance) {
            return result;
        }
        double further = Math.ceil(Math.log(tolerance / error) / Math.log(slowestDecay)) * stretch;
        throw new StoppedException(
                Reason.NOT_CONVERGED,
                Checks.format(
                        "the map is too short: cutting its memory at t = %s may cause an error of %.1e, above the"
                                + " tolerance of %s; %s",
                        grid.time(whole.length()),
                        error,
                        tolerance,
                        noisy || !Double.isFinite(further)
                                ? "compute it with a tighter filter and integrator, and for longer"
                                : Checks.format("compute it to about t = %.3g", grid.time(whole.length() + further))),
                result);
    }

    @Override
    public String toString() {
        return Checks.format("%d transfer tensors of dimension %d, %s apart", whole.length(), dimension, grid.step());
    }
}
