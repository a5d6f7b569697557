package org.heom4j.internal.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Expansion;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.run.Basis;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;

/**
 * A system in the form that the kernels use: every operator as a map on one packed ADO, in the working basis and in
 * inverse time units. It is immutable and does not depend on which ADOs exist.
 */
public final class Model {
    /** A term applied as second·(first·ρ), where the product of the two maps would be much denser. */
    record Chain(SparseMap first, SparseMap second) {}

    /** An operator with more nonzero numbers than this for each row is dense. */
    private static final int SPARSE_ROW = 8;

    private final OpenSystem system;
    private final Basis basis;
    private final Modes modes;
    private final SparseMap local;
    private final List<Chain> chains = new ArrayList<>();
    private final List<SparseMap> drives;
    private final List<Coupling> couplings = new ArrayList<>();
    private final double[] feeds;
    private final double frequency;

    public Model(OpenSystem system, List<Expansion> expansions) {
        this.system = system;
        double clock = system.units().angularFrequency(1);
        basis = Basis.of(system);
        modes = new Modes(expansions, clock);
        feeds = new double[modes.count()];
        ZMatrixRMaj hamiltonian = basis.inward(system.hamiltonian());
        ZMatrixRMaj g = Matrices.scaled(0, -clock, hamiltonian);
        Superoperator terms = new Superoperator(system.dimension());
        for (ZMatrixRMaj given : system.lindblads()) {
            ZMatrixRMaj c = Matrices.scaled(Math.sqrt(clock), 0, basis.inward(given));
            g = Matrices.plus(g, -0.5, Matrices.times(Matrices.adjoint(c), c));
            addJump(c, terms);
        }
        for (int b = 0; b < modes.baths(); b++) {
            addBath(b, basis.inward(system.baths().get(b).coupling()), terms);
        }
        local = terms.plusTwoSided(g).build();
        drives = system.drives().stream()
                .map(drive -> Superoperator.twoSided(0, -clock, basis.inward(drive.operator())))
                .toList();
        double[] energies = Operators.eigenvalues(hamiltonian);
        frequency = clock * (energies[energies.length - 1] - energies[0]);
    }

    /** With S(G)ρ = Gρ + ρG†, the term cρc† is S(c/4) S(c) ρ + S(−ic/4) S(−ic) ρ. */
    private void addJump(ZMatrixRMaj c, Superoperator terms) {
        if (isSparse(c)) {
            terms.plus(c, c);
        } else {
            chains.add(new Chain(Superoperator.twoSided(1, 0, c), Superoperator.twoSided(0.25, 0, c)));
            chains.add(new Chain(Superoperator.twoSided(0, -1, c), Superoperator.twoSided(0, -0.25, c)));
        }
    }

    private void addBath(int bath, ZMatrixRMaj q, Superoperator terms) {
        double[] values = Operators.eigenvalues(q);
        double spread = values[values.length - 1] - values[0];
        double reach = 2 * Math.max(values[values.length - 1], -values[0]);
        for (int k = modes.first(bath); k < modes.first(bath + 1); k++) {
            feeds[k] = StrictMath.hypot(modes.downReal(k) * spread, modes.downImaginary(k) * reach);
        }
        double noise = modes.whiteNoise(bath);
        ZMatrixRMaj exact = q;
        if (Basis.isDiagonal(q)) {
            double[] diagonal = IntStream.range(0, q.numRows)
                    .mapToDouble(i -> q.getReal(i, i))
                    .toArray();
            couplings.add(new DiagonalCoupling(diagonal));
            exact = Operators.diagonal(diagonal);
        } else {
            couplings.add(new DenseCoupling(q, isSparse(q) ? 0 : noise));
        }
        if (isSparse(exact)) {
            // −Δ[Q, [Q, ρ]] = 2Δ QρQ − Δ{Q², ρ}. A shift of Q leaves it unchanged, and keeps the terms from cancelling.
            ZMatrixRMaj shifted = Matrices.plus(exact, -q.getReal(0, 0), Operators.identity(q.numRows));
            ZMatrixRMaj weighted = Matrices.scaled(-noise, 0, shifted);
            terms.plus(Matrices.scaled(-2, 0, weighted), shifted).plusTwoSided(Matrices.times(weighted, shifted));
        }
    }

    /** Whether AρA† is cheaper as one map than in factors. */
    private static boolean isSparse(ZMatrixRMaj a) {
        return Basis.nonzeros(a) <= (long) SPARSE_ROW * a.numRows;
    }

    /** Returns an upper estimate of the bytes in a system's maps, without building them. */
    public static double bytes(OpenSystem system) {
        double d = system.dimension();
        return 2 * d * (new Basis(Operators.identity(system.dimension())).cost(system) + d) * 3 * 12;
    }

    public OpenSystem system() {
        return system;
    }

    public int dimension() {
        return system.dimension();
    }

    public Basis basis() {
        return basis;
    }

    public Modes modes() {
        return modes;
    }

    /** Returns the spread of the Hamiltonian's eigenvalues, as an angular frequency. */
    public double frequency() {
        return frequency;
    }

    /** Returns, for each mode, a bound on the tier-down term for n = 1 and a parent of size one. */
    public double[] feeds() {
        return feeds.clone();
    }

    /** The commutator with H, the residues of sparse couplings, and the Lindblad terms but for {@link #chains}. */
    SparseMap local() {
        return local;
    }

    List<Chain> chains() {
        return chains;
    }

    List<SparseMap> drives() {
        return drives;
    }

    List<Coupling> couplings() {
        return couplings;
    }
}
