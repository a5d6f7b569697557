package org.heom4j.dynamics;

import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Checks;

/** A stationary hierarchy, and how well it solves its equation. Immutable. */
public final class SteadyState {
    private final Plan plan;
    private final HierarchyState hierarchy;
    private final double residual;
    private final int iterations;

    SteadyState(Plan plan, HierarchyState hierarchy, double residual, int iterations) {
        this.plan = plan;
        this.hierarchy = hierarchy;
        this.residual = residual;
        this.iterations = iterations;
    }

    /** {@return the reduced density operator} */
    public ZMatrixRMaj density() {
        return hierarchy.density();
    }

    /** {@return Tr(Aρ), for any operator A} */
    public Complex_F64 expectation(ZMatrixRMaj operator) {
        ZMatrixRMaj density = density();
        return Operators.expectation(Checks.square("operator", operator, density.numRows), density);
    }

    /** {@return each bath's interaction energy and heat currents} */
    public HeatFlow heatFlow() {
        return HeatFlow.of(plan, hierarchy);
    }

    /** {@return each lead's currents of particles, energy and heat} */
    public LeadCurrents leadCurrents() {
        return LeadCurrents.of(plan, hierarchy);
    }

    /** {@return the state with its correlations with the baths, at time zero, from which a run can start} */
    public HierarchyState hierarchy() {
        return hierarchy;
    }

    /** {@return how fast the hierarchy still changes, as {@link StationarySolver#residual} defines it} */
    public double residual() {
        return residual;
    }

    /** {@return the iterations of the solve, each with one right-hand side} */
    public int iterations() {
        return iterations;
    }

    @Override
    public String toString() {
        return Checks.format(
                "steady state of %,d ADOs to depth %d, with a residual of %.1e after %,d iterations",
                hierarchy.adoCount(), hierarchy.depth(), residual, iterations);
    }
}
