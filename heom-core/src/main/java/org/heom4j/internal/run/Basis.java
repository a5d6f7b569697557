package org.heom4j.internal.run;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Operator;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Eigensystem;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;

/** The basis in which ADOs are stored: the user's, or an eigenbasis of couplings that commute, where that is cheaper. */
public final class Basis {
    /** Relative to the largest element, a coupling counts as diagonal below this. */
    private static final double DIAGONAL = 1e-13;

    /** Relative to the largest element, what a rotation leaves below this is rounding. */
    private static final double ROUNDING = 1e-15;

    private final ZMatrixRMaj vectors;
    private final boolean rotated;

    /** Takes a unitary matrix whose columns are the basis states. */
    public Basis(ZMatrixRMaj vectors) {
        this.vectors = vectors;
        rotated = !Arrays.equals(vectors.data, Operators.identity(vectors.numRows).data);
    }

    /** Returns the user's own basis. */
    public static Basis given(int dimension) {
        return new Basis(Operators.identity(dimension));
    }

    public static Basis of(OpenSystem system) {
        int d = system.dimension();
        Basis given = given(d);
        List<ZMatrixRMaj> couplings =
                system.baths().stream().map(Bath::coupling).toList();
        if (couplings.stream().allMatch(Basis::isDiagonal)) {
            return given;
        }
        // A mixture of commuting couplings with unrelated weights has their common eigenvectors.
        ZMatrixRMaj mixture = new ZMatrixRMaj(d, d);
        for (int b = 0; b < couplings.size(); b++) {
            double size = Matrices.largest(couplings.get(b));
            double clash = Matrices.largest(Matrices.commutator(mixture, couplings.get(b)));
            if (size > 0 && clash <= DIAGONAL * d * size * Matrices.largest(mixture)) {
                mixture = Matrices.plus(mixture, StrictMath.exp(0.7 / (b + 1)) / size, couplings.get(b));
            }
        }
        Basis common = new Basis(Eigensystem.of(mixture).vectors());
        long saved = given.cost(system) - common.cost(system);
        boolean all = couplings.stream().map(common::inward).allMatch(Basis::isDiagonal);
        return saved > 0 || (saved == 0 && all) ? common : given;
    }

    private static boolean isDiagonal(ZMatrixRMaj q) {
        return Matrices.largestOffDiagonal(q) <= DIAGONAL * Matrices.largest(q);
    }

    private static long nonzeros(ZMatrixRMaj m) {
        return Arrays.stream(m.data).filter(x -> x != 0).count();
    }

    /** Returns the multiplications for one ADO, in units of 2d, leaving out the links between ADOs. */
    private long cost(OpenSystem system) {
        long cost = nonzeros(inward(system.hamiltonian()));
        for (Bath bath : system.baths()) {
            ZMatrixRMaj q = inward(bath.coupling());
            cost += isDiagonal(q) ? 0 : 3 * nonzeros(q);
        }
        cost += system.drives().stream()
                .mapToLong(drive -> nonzeros(inward(drive.operator())))
                .sum();
        return cost
                + system.lindblads().stream()
                        .mapToLong(jump -> 5 * nonzeros(inward(jump)))
                        .sum();
    }

    public ZMatrixRMaj vectors() {
        return vectors.copy();
    }

    public boolean sameAs(Basis other) {
        return Arrays.equals(vectors.data, other.vectors.data);
    }

    /** Returns one of the user's operators in this basis. */
    public ZMatrixRMaj inward(ZMatrixRMaj operator) {
        if (!rotated) {
            return operator.copy();
        }
        ZMatrixRMaj turned = Matrices.inBasis(operator, vectors);
        double noise = ROUNDING * Matrices.largest(turned);
        Arrays.setAll(turned.data, i -> Math.abs(turned.data[i]) < noise ? 0 : turned.data[i]);
        return turned;
    }

    /** Returns an equation in this basis. */
    Equation inward(Equation equation) {
        return rotated ? equation.inBasis(this::inward) : equation;
    }

    /** What should be diagonal, such as a coupling or the identity, is made exactly so. */
    private Operator inward(Operator operator) {
        ZMatrixRMaj given = operator.dense();
        ZMatrixRMaj uniform =
                Matrices.scaled(given.getReal(0, 0), given.getImag(0, 0), Operators.identity(given.numRows));
        if (Matrices.largest(Matrices.plus(given, -1, uniform)) == 0) {
            return operator;
        }
        ZMatrixRMaj turned = inward(given);
        if (!isDiagonal(turned)) {
            return Operator.of(turned);
        }
        Operator.Builder diagonal = new Operator.Builder(turned.numRows);
        for (int i = 0; i < turned.numRows; i++) {
            diagonal.add(i, i, turned.getReal(i, i), turned.getImag(i, i));
        }
        return diagonal.build();
    }

    /** Returns a stored matrix in the user's basis. */
    public ZMatrixRMaj outward(ZMatrixRMaj stored) {
        return rotated ? Matrices.inBasis(stored, Matrices.adjoint(vectors)) : stored.copy();
    }
}
