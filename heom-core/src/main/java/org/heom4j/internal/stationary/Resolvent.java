package org.heom4j.internal.stationary;

import java.util.function.DoubleConsumer;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.linear.Arithmetic;
import org.heom4j.internal.linear.Monitor;
import org.heom4j.internal.preconditioner.Eigenbasis;
import org.heom4j.internal.preconditioner.Invariants;
import org.heom4j.internal.preconditioner.Preconditioner;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.operator.internal.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * The long-time limit P = lim exp(Lt), averaged over any undamped oscillation, and (−iω − L)⁻¹ on what decays.
 *
 * <p>L is singular, but σΠ − L is not, where Π is the projector of {@link Invariants} acting on the reduced state. Solving
 * (σΠ − L) x = σΠρ gives the steady state with Πx = Πρ. If the hierarchy conserves Πρ, that is Pρ. If it does not, the
 * shares that end in each steady state are σΠ (σΠ − L)⁻¹ ρ, which takes one solve more. Immutable; threads may share it,
 * and it serves every truncation of one equation within the same sectors.
 */
public final class Resolvent {
    /** A frequency this far below the slowest rate counts as zero. */
    private static final double STATIC = 1e-8;

    /** A rate this far below σ loses too many digits when the two are added. */
    private static final double SWAMPED = 1e-4;

    private final Eigenbasis basis;
    private final Sector root;
    private final Invariants invariants;
    private final Preconditioner stationary;

    /**
     * Finds the invariants. The monitor can end this by a {@link java.util.concurrent.CancellationException}.
     *
     * @param reserve is told the bytes that this takes, and may throw
     */
    public Resolvent(Truncation truncation, DoubleConsumer reserve, Monitor monitor) {
        Cutoff cutoff = truncation.recipe.cutoff();
        basis = new Eigenbasis(
                truncation.model.equation(),
                mode -> (truncation.model.kinds().fermionic(mode) ? cutoff.leadDepth() : cutoff.depth()) > 0);
        root = truncation.sectors.root();
        invariants = new Invariants(basis, root, reserve, monitor);
        Preconditioner first = preconditioner(0, basis.scale(), monitor);
        // The shares are σ times a solution as large as the slowest relaxation time, so σ must be that small.
        boolean keep = invariants.exact() && first.slowestRate() > SWAMPED * basis.scale();
        stationary = keep ? first : preconditioner(0, first.slowestRate(), monitor);
    }

    private Preconditioner preconditioner(double frequency, double sigma, Monitor monitor) {
        return new Preconditioner(basis, root, frequency, invariants, sigma, monitor);
    }

    public Invariants invariants() {
        return invariants;
    }

    /** Returns P x, from a guess or none. */
    public Solution limit(Truncation on, Ados x, @Nullable Ados guess, Effort effort) {
        if (invariants.exact()) {
            return steady(on, x.get(0), guess, effort);
        }
        Solution dwell = on.solve(x, null, stationary, effort);
        ZMatrixRMaj shares = Matrices.scaled(stationary.sigma(), 0, dwell.ados().get(0));
        return dwell.outcome().converged()
                ? steady(on, shares, guess, effort).after(dwell)
                : new Solution(x, dwell.outcome(), dwell.space());
    }

    private Solution steady(Truncation on, ZMatrixRMaj shares, @Nullable Ados guess, Effort effort) {
        Ados source =
                Ados.zero(Layout.of(on.sectors, Hierarchy.root(on.model.kinds().count())));
        source.set(0, stationary.deflation(shares));
        return on.solve(source, guess, stationary, effort);
    }

    /** Returns (1 − P) x, the part that decays. */
    public Solution decaying(Truncation on, Ados x, Effort effort) {
        Solution limit = limit(on, x, null, effort);
        Ados difference = x.on(limit.ados().layout());
        Arithmetic.add(difference.data(), -1, limit.ados().data(), 0, difference.data().length);
        return new Solution(difference, limit.outcome(), limit.space());
    }

    /** Returns ∫₀^∞ exp(iωt) exp(Lt) x dt for an x that decays. Hermitian sectors need ω = 0. */
    public Solution transform(Truncation on, Ados x, double frequency, @Nullable Ados guess, Effort effort) {
        // Π moves the zero eigenvalue out of the way, but changes the answer at ω ≠ 0 unless Πρ is conserved.
        boolean deflated = invariants.exact() || Math.abs(frequency) < STATIC * stationary.sigma();
        Solution solution = on.solve(
                x, guess, preconditioner(frequency, deflated ? stationary.sigma() : 0, effort.monitor()), effort);
        return invariants.exact() || !solution.outcome().converged()
                ? solution
                : decaying(on.from(solution), solution.ados(), effort).after(solution);
    }
}
