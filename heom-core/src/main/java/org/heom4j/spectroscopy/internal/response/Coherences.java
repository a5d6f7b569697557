package org.heom4j.spectroscopy.internal.response;

import java.util.List;
import java.util.function.Function;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.spectroscopy.internal.model.Manifolds;

/** The first and the last interval of a nonlinear signal, in which the aggregate is in an optical coherence. */
final class Coherences {
    /** Starts are dense matrices, and each sector has an index of all elements. */
    private static final int BYTES_PER_ELEMENT = 64;

    private final Experiment experiment;
    final Manifolds basis;
    final Equation equation;

    Coherences(Experiment experiment) {
        this.experiment = experiment;
        basis = experiment.basis(2);
        equation = experiment.equation(basis);
    }

    /** Returns the real numbers in |e⟩⟨g| and |f⟩⟨e|. */
    static double numbers(Experiment experiment) {
        Manifolds basis = experiment.basis(2);
        return 2.0 * basis.size(1) * (1 + basis.size(2));
    }

    /** Returns the bytes that {@link #detect} takes. */
    static double bytes(Experiment experiment, int times) {
        return BYTES_PER_ELEMENT * Math.pow(experiment.basis(2).dimension(), 2)
                + Interval.bytes(
                        experiment,
                        numbers(experiment),
                        experiment.setup.optics.detected().size(),
                        times);
    }

    /** Returns a bound on the norm of any μ⁺, and so on the elements of an evolved one. */
    static double bound(Manifolds basis) {
        return Math.sqrt((double) basis.most() * basis.sites());
    }

    Block block(boolean hermitian, int... pairs) {
        return Block.of(experiment.extent, basis, hermitian, pairs);
    }

    /** Returns the way in which each of some dipoles acts, on the whole basis. */
    List<Superoperator> acting(List<Operator> dipoles, Function<Operator, Superoperator> way) {
        return dipoles.stream().map(basis::lift).map(way).toList();
    }

    /** Visits k = G(t) μ⁺ρ_g in the Hermitian block |e⟩⟨g|, for each first dipole. */
    void excite(double[] times, Interval.Visitor<Ados> visitor) {
        visit(equation, block(true, 1, 0), experiment.setup.optics.first(), 1, times, visitor);
    }

    /**
     * Visits A = G†(t) μ⁺ for each detected dipole, so that Tr[μ⁻ G(t) X] = Σₙ Tr[Aₙ† Xₙ] for every X. One run of the
     * adjoint equation thus serves all that comes before it.
     */
    void detect(boolean hermitian, double precision, double[] times, Interval.Visitor<Ados> visitor) {
        visit(
                equation.adjoint(),
                block(hermitian, 1, 0, 2, 1),
                experiment.setup.optics.detected(),
                precision,
                times,
                visitor);
    }

    private void visit(
            Equation motion,
            Block block,
            List<Operator> dipoles,
            double precision,
            double[] times,
            Interval.Visitor<Ados> visitor) {
        List<Ados> starts =
                dipoles.stream().map(basis::lift).map(block::factorized).toList();
        new Interval(experiment, motion, block, bound(basis), precision)
                .start(0, starts)
                .visitStates(times, visitor);
    }
}
