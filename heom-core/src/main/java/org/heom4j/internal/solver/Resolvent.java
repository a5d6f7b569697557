package org.heom4j.internal.solver;

import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.generator.Ados;
import org.heom4j.operator.internal.Matrices;

/**
 * The long-time limit P = lim exp(Lt), averaged over any undamped oscillation, and (−iω − L)⁻¹ on what decays.
 *
 * <p>L is singular, but σΠ − L is not, where Π is the projector of {@link Sectors} acting on the reduced state. Solving
 * (σΠ − L) x = σΠρ gives the steady state with Πx = Πρ. If the hierarchy conserves Πρ, that is Pρ. If it does not, the
 * shares that end in each sector are σΠ (σΠ − L)⁻¹ ρ, which takes one solve more. Immutable; threads may share it.
 */
public final class Resolvent {
    /** A frequency this far below the slowest rate counts as zero. */
    private static final double STATIC = 1e-8;

    /** A rate this far below σ loses too many digits when the two are added. */
    private static final double SWAMPED = 1e-4;

    private final Truncation truncation;
    private final EigenModel model;
    private final Sectors sectors;
    private final Preconditioner stationary;

    /** Finds the sectors. The monitor can end this by a {@link java.util.concurrent.CancellationException}. */
    public Resolvent(Truncation truncation, Monitor monitor) {
        this.truncation = truncation;
        model = new EigenModel(truncation.model());
        sectors = new Sectors(model, truncation.hasFirstTier(), monitor);
        Preconditioner first = preconditioner(0, model.scale, monitor);
        // The shares are σ times a solution as large as the slowest relaxation time, so σ must be that small.
        boolean keep = sectors.exact() && first.slowestRate() > SWAMPED * model.scale;
        stationary = keep ? first : preconditioner(0, first.slowestRate(), monitor);
    }

    /** Returns the bytes of the dense matrices that finding the sectors takes. */
    public static double setUpBytes(Truncation truncation) {
        double elements = Sectors.candidates(new EigenModel(truncation.model())).length;
        return 2 * Double.BYTES * elements * elements;
    }

    private Preconditioner preconditioner(double frequency, double sigma, Monitor monitor) {
        return new Preconditioner(model, truncation.hasFirstTier(), frequency, sectors, sigma, monitor);
    }

    /** Returns the number of independent steady states. */
    public int sectors() {
        return sectors.count();
    }

    /** Returns whether some of the sectors are joined after all, by a relaxation too slow to resolve. */
    public boolean leaky() {
        return sectors.leaky();
    }

    /** Returns P x. */
    public Solution limit(Ados x, Effort effort) {
        if (sectors.exact()) {
            return steady(x.get(0), x, effort);
        }
        Solution dwell = truncation.solve(x, stationary, effort);
        return dwell.outcome().converged()
                ? steady(Matrices.scaled(stationary.sigma(), 0, dwell.ados().get(0)), x, effort)
                        .after(dwell)
                : new Solution(x, dwell.outcome());
    }

    private Solution steady(ZMatrixRMaj shares, Ados like, Effort effort) {
        ZMatrixRMaj deflation = stationary.deflation(Matrices.inBasis(shares, model.rotation));
        Ados source = Ados.zero(like.hierarchy(), model.dimension, like.parts());
        source.set(0, Matrices.inBasis(deflation, Matrices.adjoint(model.rotation)));
        return truncation.solve(source, stationary, effort);
    }

    /** Returns (1 − P) x, the part that decays. */
    public Solution decaying(Ados x, Effort effort) {
        Solution limit = limit(x, effort);
        Ados difference = x.on(limit.ados().hierarchy());
        Arithmetic.add(difference.data(), -1, limit.ados().data(), 0, difference.data().length);
        return new Solution(difference, limit.outcome());
    }

    /** Returns ∫₀^∞ exp(iωt) exp(Lt) x dt for an x of two parts that decays. */
    public Solution transform(Ados x, double frequency, Effort effort) {
        // Π moves the zero eigenvalue out of the way, but changes the answer at ω ≠ 0 unless Πρ is conserved.
        boolean deflated = sectors.exact() || Math.abs(frequency) < STATIC * stationary.sigma();
        Solution solution = truncation.solve(
                x, preconditioner(frequency, deflated ? stationary.sigma() : 0, effort.monitor()), effort);
        return sectors.exact() || !solution.outcome().converged()
                ? solution
                : decaying(solution.ados(), effort).after(solution);
    }
}
