package org.heom4j.dynamics;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;

/** The reduced state at each output time of a run, and the hierarchy where the run ended. It is immutable. */
public final class Trajectory {
    /** An imaginary part below this, relative to the operator and the state, is rounding. */
    private static final double ROUNDING = 1e-9;

    private final double[] times;
    private final List<ZMatrixRMaj> states;
    private final HierarchyState finalHierarchy;
    private final int dimension;
    private final int peakAdos;
    private final long rightHandSides;
    private final double peakLeak;

    Trajectory(
            double[] times,
            List<ZMatrixRMaj> states,
            HierarchyState finalHierarchy,
            int peakAdos,
            long rightHandSides,
            double peakLeak) {
        this.peakLeak = peakLeak;
        this.times = times;
        this.states = List.copyOf(states);
        this.finalHierarchy = finalHierarchy;
        this.peakAdos = peakAdos;
        this.rightHandSides = rightHandSides;
        dimension = finalHierarchy.density().numRows;
    }

    /** Returns the same run with some of its outputs. */
    Trajectory only(int[] indices) {
        return new Trajectory(
                Arrays.stream(indices).mapToDouble(i -> times[i]).toArray(),
                Arrays.stream(indices).mapToObj(states::get).toList(),
                finalHierarchy,
                peakAdos,
                rightHandSides,
                peakLeak);
    }

    /** Returns the largest share of its budget that the filter used. */
    double peakLeak() {
        return peakLeak;
    }

    /** {@return the number of output times} */
    public int size() {
        return times.length;
    }

    /** {@return the output times} */
    public double[] times() {
        return times.clone();
    }

    /** {@return the reduced state at the output time with this index} */
    public ZMatrixRMaj state(int index) {
        return states.get(Checks.inRange("index", index, 0, size() - 1)).copy();
    }

    /** {@return the population ⟨i|ρ|i⟩ of one basis state at each time; it must be real} */
    public double[] population(int state) {
        ZMatrixRMaj projector = new ZMatrixRMaj(dimension, dimension);
        projector.setReal(Checks.inRange("state", state, 0, dimension - 1), state, 1);
        return expectation(projector);
    }

    /**
     * Gives Tr(Aρ) where it is real, as it is for a Hermitian operator and state.
     *
     * @param operator A
     * @return the value at each time
     * @throws IllegalArgumentException if a value is complex; use {@link #complexExpectation} then
     */
    public double[] expectation(ZMatrixRMaj operator) {
        Complex_F64[] values = complexExpectation(operator);
        double slack = ROUNDING * Matrices.largest(operator);
        double[] real = new double[values.length];
        for (int i = 0; i < real.length; i++) {
            if (Math.abs(values[i].imaginary) > slack * Matrices.largest(states.get(i))) {
                throw new IllegalArgumentException("the expectation value at t = " + times[i]
                        + " is complex, since the operator or the state is not Hermitian; use complexExpectation");
            }
            real[i] = values[i].real;
        }
        return real;
    }

    /** {@return Tr(Aρ) at each time, for any operator A} */
    public Complex_F64[] complexExpectation(ZMatrixRMaj operator) {
        ZMatrixRMaj a = Checks.square("operator", operator, dimension);
        return states.stream().map(rho -> Matrices.traceOfProduct(a, rho)).toArray(Complex_F64[]::new);
    }

    /** {@return the whole hierarchy where the run ended, from which another can continue} */
    public HierarchyState finalHierarchy() {
        return finalHierarchy;
    }

    /** {@return the most ADOs alive after any step} */
    public int peakAdos() {
        return peakAdos;
    }

    /** {@return how often the right-hand side was evaluated, refused steps included} */
    public long rightHandSides() {
        return rightHandSides;
    }

    @Override
    public String toString() {
        return Checks.format("%d states of dimension %d, ending with %s", size(), dimension, finalHierarchy);
    }
}
