package org.heom4j.dynamics;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;

/** The reduced state at some times, as {@link TransferTensors} give it. Immutable. */
public final class Extrapolation {
    private final double[] times;
    private final List<ZMatrixRMaj> states;
    private final int dimension;
    private final double errorEstimate;

    Extrapolation(double[] times, List<ZMatrixRMaj> states, int dimension, double errorEstimate) {
        this.times = times;
        this.states = List.copyOf(states);
        this.dimension = dimension;
        this.errorEstimate = errorEstimate;
    }

    /** {@return the output times} */
    public double[] times() {
        return times.clone();
    }

    /** {@return the reduced state at the output time with this index} */
    public ZMatrixRMaj state(int index) {
        return states.get(Checks.inRange("index", index, 0, times.length - 1)).copy();
    }

    /** {@return the population ⟨i|ρ|i⟩ of one basis state at each time} */
    public double[] population(int state) {
        Checks.inRange("state", state, 0, dimension - 1);
        return states.stream().mapToDouble(rho -> rho.getReal(state, state)).toArray();
    }

    /** {@return Tr(Aρ) at each time, for a Hermitian operator A} */
    public double[] expectation(ZMatrixRMaj operator) {
        ZMatrixRMaj a = Checks.hermitian("operator", Checks.square("operator", operator, dimension));
        return states.stream()
                .mapToDouble(rho -> Matrices.traceOfProduct(a, rho).real)
                .toArray();
    }

    /** {@return the estimated error from cutting the memory, in any element of ρ at any time up to the last} */
    public double errorEstimate() {
        return errorEstimate;
    }

    @Override
    public String toString() {
        return Checks.format("%d states of dimension %d, ± %.1e", times.length, dimension, errorEstimate);
    }
}
