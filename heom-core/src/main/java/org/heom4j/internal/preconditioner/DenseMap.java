package org.heom4j.internal.preconditioner;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.operator.internal.Matrices;

/** A superoperator Σ AρB in another basis, with factors whose elements can be looked up. */
record DenseMap(List<Term> terms) {
    /** A matrix, and whether it is diagonal. */
    record Factor(ZMatrixRMaj matrix, boolean diagonal) {
        /** An operator that commutes with the rotation, as 1 and the parity do, is spared its rounding. */
        static Factor of(Operator operator, ZMatrixRMaj rotation) {
            ZMatrixRMaj given = operator.dense();
            int d = given.numRows;
            boolean commutes = operator.isDiagonal();
            for (int e = 0; e < d * d && commutes; e++) {
                int i = e / d;
                int j = e % d;
                commutes = (rotation.getReal(i, j) == 0 && rotation.getImag(i, j) == 0)
                        || (given.getReal(i, i) == given.getReal(j, j) && given.getImag(i, i) == given.getImag(j, j));
            }
            return new Factor(commutes ? given : Matrices.inBasis(given, rotation), commutes);
        }
    }

    /** The map ρ ↦ AρB. */
    record Term(Factor left, Factor right) {}

    static DenseMap of(Superoperator map, ZMatrixRMaj rotation) {
        return new DenseMap(map.products().stream()
                .map(p -> new Term(Factor.of(p.left(), rotation), Factor.of(p.right(), rotation)))
                .toList());
    }

    /** Adds the image of ρ to a sum. */
    void addImage(ZMatrixRMaj rho, ZMatrixRMaj sum) {
        for (Term term : terms) {
            ZMatrixRMaj half = rho.createLike();
            addProduct(term.left.matrix, term.left.diagonal, rho, false, half);
            addProduct(half, false, term.right.matrix, term.right.diagonal, sum);
        }
    }

    private static void addProduct(
            ZMatrixRMaj a, boolean aDiagonal, ZMatrixRMaj b, boolean bDiagonal, ZMatrixRMaj sum) {
        int d = a.numRows;
        for (int i = 0; i < d; i++) {
            for (int m = aDiagonal ? i : 0; m < (aDiagonal ? i + 1 : d); m++) {
                double re = a.data[2 * (i * d + m)];
                double im = a.data[2 * (i * d + m) + 1];
                for (int j = bDiagonal ? m : 0; j < (bDiagonal ? m + 1 : d) && (re != 0 || im != 0); j++) {
                    int at = 2 * (m * d + j);
                    sum.data[2 * (i * d + j)] += re * b.data[at] - im * b.data[at + 1];
                    sum.data[2 * (i * d + j) + 1] += re * b.data[at + 1] + im * b.data[at];
                }
            }
        }
    }
}
