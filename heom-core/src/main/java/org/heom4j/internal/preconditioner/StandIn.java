package org.heom4j.internal.preconditioner;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.LindbladTerms;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.equation.Terms;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Matrices;

/**
 * Jump operators that stand in for the reservoirs: an orthonormal basis of the operators through which they act on ρ
 * from the left. They lead to the same states as the reservoirs do, however weak those are.
 */
final class StandIn {
    private static final double ROUNDING = 1e-10;

    private final Eigenbasis basis;
    private final Terms terms;
    private final List<ZMatrixRMaj> jumps = new ArrayList<>();

    StandIn(Eigenbasis basis) {
        this.basis = basis;
        Equation equation = basis.equation;
        terms = new Terms(Units.NATURAL, equation.hamiltonian(), equation.parity());
        for (Equation.Residue residue : equation.residues()) {
            add(equation.channels().get(residue.inner()).map(), false);
        }
        for (int k : basis.firstTier()) {
            Mode mode = equation.modes().get(k);
            add(equation.map(mode.down()), mode.fermionic());
        }
    }

    private void add(Superoperator action, boolean odd) {
        ZMatrixRMaj jump = action.leftFactor(basis.dimension);
        double size = NormOps_ZDRM.normF(jump);
        // The mean of a Hermitian coupling moves nothing, and could hide the rest.
        if (Matrices.traceOfProduct(jump, jump).getMagnitude() >= (1 - ROUNDING) * size * size) {
            ZMatrixRMaj identity = CommonOps_ZDRM.identity(basis.dimension);
            jump = without(jump, Matrices.scaled(1 / Math.sqrt(basis.dimension), 0, identity));
        }
        ZMatrixRMaj fresh = outsideSpan(jump);
        if (NormOps_ZDRM.normF(fresh) > ROUNDING * size) {
            fresh = Matrices.scaled(1 / NormOps_ZDRM.normF(fresh), 0, fresh);
            jumps.add(fresh);
            Operator strong = Operator.of(fresh).scaled(Math.sqrt(2 * basis.scale()), 0);
            if (odd) {
                LindbladTerms.addOdd(terms, strong);
            } else {
                LindbladTerms.add(terms, strong);
            }
        }
    }

    private ZMatrixRMaj outsideSpan(ZMatrixRMaj operator) {
        ZMatrixRMaj rest = operator;
        for (ZMatrixRMaj jump : jumps) {
            rest = without(rest, jump);
        }
        return rest;
    }

    private static ZMatrixRMaj without(ZMatrixRMaj operator, ZMatrixRMaj unit) {
        Complex_F64 overlap = Matrices.traceOfProduct(Matrices.adjoint(unit), operator);
        return overlap.getMagnitude2() == 0
                ? operator
                : Matrices.plus(operator, -1, Matrices.scaled(overlap.real, overlap.imaginary, unit));
    }

    DenseMap dissipator() {
        return basis.dense(terms.equation().dissipator());
    }

    /** Returns whether every jump can be undone, which fails with Lindblad terms and with a bath that only absorbs. */
    boolean reversible() {
        return basis.dissipator.terms().isEmpty()
                && jumps.stream().allMatch(jump -> NormOps_ZDRM.normF(outsideSpan(Matrices.adjoint(jump))) < 1e-6);
    }
}
