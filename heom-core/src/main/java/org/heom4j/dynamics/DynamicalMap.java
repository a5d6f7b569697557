package org.heom4j.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.bath.Expansion;
import org.heom4j.internal.equation.SystemTerms;
import org.heom4j.internal.stepper.Scheme;
import org.heom4j.internal.transfer.BathMemory;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;
import org.jspecify.annotations.Nullable;

/**
 * The linear map Φ from a factorized start to the reduced state, at each of some times. Immutable.
 *
 * <p>It takes d(d + 1)/2 propagations, one for each |i⟩⟨j| with i ≤ j, several at once. If they are stopped, the
 * {@link StoppedException} holds a map of the finished ones, which can {@link #apply} to the states that they span.
 */
public final class DynamicalMap {
    private static final double ROUNDING = 1e-13;

    private final double[] times;
    private final int dimension;

    /** Φ(|i⟩⟨j|) at each time, at i·d + j for i ≤ j. */
    private final ZMatrixRMaj[] @Nullable [] images;

    private final OpenSystem system;
    private final List<Expansion> expansions;
    private final ProgressListener listener;

    /** About how far the integrator and the filter leave an element from that of a linear map. */
    private final double noise;

    private DynamicalMap(Propagator propagator, double[] times) {
        system = propagator.system();
        expansions = propagator.explain().expansions();
        this.times = times;
        dimension = system.dimension();
        listener = propagator.listener();
        Integrator integrator = propagator.explain().integrator();
        noise = Math.max(
                integrator.scheme() == Scheme.RK4 ? ROUNDING : Math.max(ROUNDING, integrator.accuracy()),
                propagator.explain().filter().orElse(0));
        images = new ZMatrixRMaj[dimension * dimension][];
    }

    static DynamicalMap of(Propagator propagator, double[] times) {
        int d = propagator.system().dimension();
        List<Integer> starts = new ArrayList<>();
        for (int element = 0; element < d * d; element++) {
            if (element / d <= element % d) {
                starts.add(element);
            }
        }
        DynamicalMap map = new DynamicalMap(propagator, times);
        Plan plan = propagator.explain();
        double bytesEach =
                plan.filter().isPresent() ? 0 : 2 * plan.memoryBytes().orElseThrow();
        try {
            new Batch(propagator, "dynamical map", starts.size())
                    .run(bytesEach, (item, listener, bytes) -> map.propagate(propagator, starts.get(item), listener));
        } catch (StoppedException stopped) {
            throw stopped.holding(map);
        }
        return map;
    }

    private void propagate(Propagator propagator, int element, ProgressListener listener) {
        ZMatrixRMaj start = Operators.transition(dimension, element / dimension, element % dimension);
        Trajectory run = propagator.branch(propagator.factorized(start, times), times, listener);
        ZMatrixRMaj[] states = new ZMatrixRMaj[times.length];
        for (int index = 0; index < states.length; index++) {
            states[index] = run.state(index);
        }
        images[element] = states;
    }

    private ZMatrixRMaj image(int index, int i, int j) {
        ZMatrixRMaj[] states = images[Math.min(i, j) * dimension + Math.max(i, j)];
        if (states == null) {
            throw new IllegalStateException(
                    Checks.format("the map was stopped before it had propagated |%d⟩⟨%d|; compute it again", i, j));
        }
        ZMatrixRMaj state = states[Checks.inRange("index", index, 0, size() - 1)];
        return i <= j ? state : Matrices.adjoint(state);
    }

    /** {@return the number of times} */
    public int size() {
        return times.length;
    }

    /** {@return the times; at the first, the map is the identity} */
    public double[] times() {
        return times.clone();
    }

    /** {@return Φ(ρ) at the time with this index, for any operator ρ} */
    public ZMatrixRMaj apply(int index, ZMatrixRMaj initial) {
        Checks.inRange("index", index, 0, size() - 1);
        ZMatrixRMaj rho = Checks.square("initial", initial, dimension);
        ZMatrixRMaj sum = new ZMatrixRMaj(dimension, dimension);
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                if (rho.getReal(i, j) != 0 || rho.getImag(i, j) != 0) {
                    sum = Matrices.plus(
                            sum, 1, Matrices.scaled(rho.getReal(i, j), rho.getImag(i, j), image(index, i, j)));
                }
            }
        }
        return sum;
    }

    /**
     * Gives the map as a d²×d² matrix on stacked columns, as in QuTiP: ρ<sub>ij</sub> has the place i + d·j.
     *
     * @param index the index of the time
     * @return the matrix S with vec Φ(ρ) = S vec ρ
     */
    public ZMatrixRMaj matrix(int index) {
        int d = dimension;
        ZMatrixRMaj matrix = new ZMatrixRMaj(d * d, d * d);
        for (int column = 0; column < d * d; column++) {
            ZMatrixRMaj image = image(index, column % d, column / d);
            for (int row = 0; row < d * d; row++) {
                matrix.set(row, column, image.getReal(row % d, row / d), image.getImag(row % d, row / d));
            }
        }
        return matrix;
    }

    /**
     * Gives the Choi matrix, which has trace d, and no negative eigenvalue exactly if the map is completely positive.
     *
     * @param index the index of the time
     * @return Σ |i⟩⟨j| ⊗ Φ(|i⟩⟨j|), with the input as the first factor
     */
    public ZMatrixRMaj choi(int index) {
        int d = dimension;
        ZMatrixRMaj choi = new ZMatrixRMaj(d * d, d * d);
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                CommonOps_ZDRM.extract(image(index, i, j), 0, d, 0, d, choi, i * d, j * d);
            }
        }
        return choi;
    }

    /**
     * Learns the memory of this map, to go far beyond its last time or to find rates. The times must be evenly spaced,
     * at least nine, and span several correlation times of the baths. The system must have no drive.
     *
     * @param tolerance the largest error from cutting the memory that a result may have: in an element of a normalized
     *     ρ, or relative to the fastest rate
     * @return the tensors
     * @throws StoppedException if the map is so short that its memory has not begun to decay
     */
    public TransferTensors transferTensors(double tolerance) {
        BathMemory memory = new BathMemory(SystemTerms.equation(system, expansions));
        return new TransferTensors(this, memory, noise, Checks.positive("tolerance", tolerance), listener);
    }

    @Override
    public String toString() {
        return Checks.format("map of dimension %d at %d times", dimension, size());
    }
}
