package org.heom4j.internal.preconditioner;

import java.util.List;
import java.util.Optional;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.NormOps_ZDRM;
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

        /** Returns the number c for which this is c times the other, if there is one. */
        Optional<Complex_F64> over(Factor other) {
            ZMatrixRMaj adjoint = Matrices.adjoint(other.matrix);
            Complex_F64 c =
                    Matrices.traceOfProduct(adjoint, matrix).divide(Matrices.traceOfProduct(adjoint, other.matrix));
            ZMatrixRMaj rest = Matrices.plus(matrix, -1, Matrices.scaled(c.real, c.imaginary, other.matrix));
            return Optional.of(c).filter(unused -> NormOps_ZDRM.normF(rest) <= 1e-13 * NormOps_ZDRM.normF(matrix));
        }
    }

    /** The map ρ ↦ AρB. */
    record Term(Factor left, Factor right) {
        Optional<Complex_F64> over(Term other) {
            return left.over(other.left).flatMap(a -> right.over(other.right).map(a::times));
        }
    }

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
        double[] x = b.data;
        double[] out = sum.data;
        for (int i = 0; i < d; i++) {
            int end = aDiagonal ? i + 1 : d;
            for (int m = aDiagonal ? i : 0; m < end; m++) {
                double re = a.data[2 * (i * d + m)];
                double im = a.data[2 * (i * d + m) + 1];
                int from = 2 * m * d + (bDiagonal ? 2 * m : 0);
                int to = re == 0 && im == 0 ? from : from + (bDiagonal ? 2 : 2 * d);
                int shift = 2 * (i - m) * d;
                for (int at = from; at < to; at += 2) {
                    out[at + shift] += re * x[at] - im * x[at + 1];
                    out[at + shift + 1] += re * x[at + 1] + im * x[at];
                }
            }
        }
    }
}
