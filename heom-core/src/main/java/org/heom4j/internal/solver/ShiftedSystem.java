package org.heom4j.internal.solver;

import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.generator.Ados;
import org.heom4j.internal.generator.Generator;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.stepper.Flow;
import org.heom4j.operator.internal.Matrices;

/** −iω − L + σΠ on one set of ADOs, with its {@link Preconditioner} applied on the left. One part needs ω = 0. */
final class ShiftedSystem implements LinearMap {
    private final Preconditioner preconditioner;
    private final Hierarchy hierarchy;
    private final int dimension;
    private final Flow equation;
    private final Team team;
    private final Stack stack;
    private final Decay decay;

    /** From the generator's basis to the eigenbasis. */
    private final ZMatrixRMaj rotation;

    ShiftedSystem(Generator generator, int parts, Preconditioner preconditioner, Team team) {
        this.preconditioner = preconditioner;
        this.team = team;
        hierarchy = generator.hierarchy();
        dimension = generator.model().dimension();
        equation = generator.equation(parts, team.size());
        stack = new Stack(dimension, hierarchy.size());
        decay = new Decay(hierarchy, generator.model().modes());
        rotation = preconditioner.model().rotation;
    }

    /** out = L x. */
    static void generate(Flow equation, double[] x, double[] out, Team team) {
        double[] frequencies = equation.frequencies();
        team.forEach(
                equation.tiling().tiles(),
                (tile, worker) -> equation.slope(tile, x, out, equation.rates(), frequencies, worker));
    }

    @Override
    public void apply(double[] x, double[] out) {
        generate(equation, x, out, team);
        double frequency = preconditioner.frequency();
        int half = x.length / 2;
        for (int i = 0; i < half; i++) {
            out[i] = frequency * x[half + i] - out[i];
            out[half + i] = -frequency * x[i] - out[half + i];
        }
        ZMatrixRMaj reduced = Matrices.inBasis(new Ados(hierarchy, dimension, x).get(0), rotation);
        precondition(new Ados(hierarchy, dimension, out), preconditioner.deflation(reduced));
    }

    /** Returns the right-hand side that belongs to a source, on these ADOs. */
    double[] rightHandSide(Ados source) {
        Ados copy = source.on(hierarchy);
        precondition(copy, new ZMatrixRMaj(dimension, dimension));
        return copy.data();
    }

    private void precondition(Ados ados, ZMatrixRMaj addedToReduced) {
        stack.load(ados);
        stack.rotate(rotation, team);
        stack.set(0, Matrices.plus(stack.get(0), 1, addedToReduced));
        preconditioner.solve(stack, hierarchy, decay, team);
        stack.rotate(Matrices.adjoint(rotation), team);
        stack.store(ados);
    }
}
