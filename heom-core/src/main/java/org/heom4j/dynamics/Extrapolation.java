package org.heom4j.dynamics;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;

/** The reduced state at some times, most of which no hierarchy has reached: from {@link TransferTensors}, or by {@link #of}. Immutable. */
public final class Extrapolation {
    private final double[] times;
    private final List<ZMatrixRMaj> states;
    private final int dimension;
    private final double errorEstimate;
    private final double propagatedTo;

    Extrapolation(double[] times, List<ZMatrixRMaj> states, int dimension, double errorEstimate, double propagatedTo) {
        this.propagatedTo = propagatedTo;
        this.times = times;
        this.states = List.copyOf(states);
        this.dimension = dimension;
        this.errorEstimate = errorEstimate;
    }

    /**
     * Propagates one start only until the run foretells its own future, and extrapolates from there. For one start this
     * is cheaper than {@link TransferTensors}, which take d² runs. If no stretch foretells the rest, it propagates all
     * the way.
     *
     * @param propagator of a system with no drive; it saves no checkpoints here
     * @param initial the Hermitian, factorized state at {@code times[0]}
     * @param times evenly spaced; at least the first 40 are propagated, so give a thousand or more
     * @param tolerance the error that extrapolating may add to an element of a normalized ρ
     * @return the reduced state at each time; a {@link StoppedException} holds the part that was propagated
     */
    public static Extrapolation of(Propagator propagator, ZMatrixRMaj initial, double[] times, double tolerance) {
        int dimension = Checks.present("propagator", propagator).system().dimension();
        return new SelfExtension(propagator, Checks.ascending("times", times))
                .from(
                        Checks.hermitian("the initial state", Checks.square("the initial state", initial, dimension)),
                        Checks.positive("tolerance", tolerance));
    }

    /** {@return the time up to which a hierarchy was propagated} */
    public double propagatedTo() {
        return propagatedTo;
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

    /** {@return the estimated error of extrapolating, in any element of ρ at any time up to the last} */
    public double errorEstimate() {
        return errorEstimate;
    }

    @Override
    public String toString() {
        return Checks.format("%d states of dimension %d, ± %.1e", times.length, dimension, errorEstimate);
    }
}
