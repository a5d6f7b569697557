package org.heom4j.internal.preconditioner;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.linear.ComplexLu;
import org.heom4j.internal.linear.Monitor;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.operator.internal.Matrices;

/**
 * An approximate inverse of −iω − L + σΠ, in the eigenbasis of the Hamiltonian.
 *
 * <p>Each ADO is divided by its free motion, element by element. The first tier is then eliminated, which leaves
 * Redfield's equation for the reduced state, and that is solved directly. All slow relaxation and every sharp resonance
 * lies there, so weak coupling makes the iteration shorter, not longer. It is immutable, and serves any set of ADOs.
 */
public final class Preconditioner {
    /** Of a large system, this many elements nearest to resonance are solved together, and the rest one by one. */
    private static final int BLOCK = 400;

    private static final double NEGLIGIBLE = 1e-14;

    private final Eigenbasis basis;
    private final double frequency;
    private final Invariants invariants;
    private final double sigma;
    private final ZMatrixRMaj free;
    private final FirstTier firstTier;
    private final int[] block;
    private final int[] others;
    private final ZMatrixRMaj diagonal;
    private final ComplexLu reduced;

    /** Takes the sector of the reduced state, and Π as the invariants. */
    public Preconditioner(
            Eigenbasis basis, Sector root, double frequency, Invariants invariants, double sigma, Monitor monitor) {
        this.basis = basis;
        this.frequency = frequency;
        this.invariants = invariants;
        this.sigma = sigma;
        Redfield redfield = new Redfield(basis, frequency);
        for (Equation.Residue residue : basis.equation.residues()) {
            ZMatrixRMaj flat = basis.zero();
            Arrays.setAll(flat.data, at -> at % 2 == 0 ? residue.weight() : 0);
            redfield.addLoop(residue.outer(), flat, residue.inner());
        }
        free = redfield.diagonal();
        firstTier = new FirstTier(basis, free, monitor);
        firstTier.addTo(redfield);
        invariants.addTo(redfield, sigma);
        double reach = reach(root) + 1e-10 * basis.scale();
        block = root.elements().stream().filter(e -> detuning(e) <= reach).toArray();
        others = root.elements().stream().filter(e -> detuning(e) > reach).toArray();
        diagonal = others.length > 0 ? redfield.diagonal() : free;
        reduced = redfield.factor(block, NEGLIGIBLE * (sigma > 0 ? sigma : basis.scale()), monitor);
    }

    private double detuning(int element) {
        return Math.abs(basis.frequency(element) - frequency);
    }

    private double reach(Sector root) {
        double[] sorted =
                root.elements().stream().mapToDouble(this::detuning).sorted().toArray();
        return sorted[Math.min(sorted.length, Math.max(BLOCK, 3 * basis.dimension)) - 1];
    }

    public double frequency() {
        return frequency;
    }

    /** Returns the system's largest gap or rate. */
    public double scale() {
        return basis.scale();
    }

    public double sigma() {
        return sigma;
    }

    /** Returns σΠρ, with ρ and the result in the equation's basis. */
    public ZMatrixRMaj deflation(ZMatrixRMaj state) {
        ZMatrixRMaj projected = invariants.project(Matrices.inBasis(state, basis.rotation));
        return Matrices.scaled(sigma, 0, Matrices.inBasis(projected, Matrices.adjoint(basis.rotation)));
    }

    /** Estimates the slowest rate of relaxation, or bounds it if it was lost in the rounding of σ. */
    public double slowestRate() {
        return reduced.rank() < block.length ? NEGLIGIBLE * sigma : Math.min(basis.scale(), reduced.smallestPivot());
    }

    /** Solves in place, for a right-hand side that is the given one plus σΠρ. */
    public void solve(Ados ados, ZMatrixRMaj rho, Passes passes) {
        passes.rotate(basis.inward, ados);
        ZMatrixRMaj source =
                Matrices.plus(ados.get(0), sigma, invariants.project(Matrices.inBasis(rho, basis.rotation)));
        ZMatrixRMaj[] own = firstTier.divide(ados::firstTier);
        firstTier.addFeedback(own, source);
        ZMatrixRMaj state = solveReduced(source);
        passes.divide(free, ados);
        ados.set(0, state);
        ZMatrixRMaj[] driven = firstTier.respond(state);
        Hierarchy hierarchy = ados.hierarchy();
        for (int link = 0; link < hierarchy.upStart(1); link++) {
            int mode = hierarchy.upMode(link);
            ados.set(hierarchy.upAdo(link), Matrices.plus(own[mode], 1, driven[mode]));
        }
        passes.rotate(basis.outward, ados);
    }

    private ZMatrixRMaj solveReduced(ZMatrixRMaj source) {
        double[] gathered = new double[2 * block.length];
        Arrays.setAll(gathered, at -> source.data[2 * block[at / 2] + at % 2]);
        ZMatrixRMaj state = basis.embed(block, reduced.solve(gathered));
        for (int e : others) {
            double a = diagonal.data[2 * e];
            double b = diagonal.data[2 * e + 1];
            state.data[2 * e] = (source.data[2 * e] * a + source.data[2 * e + 1] * b) / (a * a + b * b);
            state.data[2 * e + 1] = (source.data[2 * e + 1] * a - source.data[2 * e] * b) / (a * a + b * b);
        }
        return state;
    }
}
