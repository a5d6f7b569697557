package org.heom4j.system;

import java.util.DoubleSummaryStatistics;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Eigensystem;
import org.heom4j.operator.internal.Matrices;

/** The energies that an operator takes from a system. */
final class Transitions {
    /** A matrix element below this fraction of the largest connects nothing. */
    private static final double UNCONNECTED = 1e-9;

    private Transitions() {}

    /** Returns the range of E_j − E_i over the elements ⟨i|A|j⟩ between eigenstates, or 0 if there are none. */
    static DoubleSummaryStatistics of(Eigensystem motion, ZMatrixRMaj operator) {
        double[] energies = motion.values();
        ZMatrixRMaj coupling = Matrices.inBasis(operator, motion.vectors());
        double floor = UNCONNECTED * Matrices.largest(coupling);
        DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
        for (int i = 0; i < energies.length; i++) {
            for (int j = 0; j < energies.length; j++) {
                if (Math.hypot(coupling.getReal(i, j), coupling.getImag(i, j)) > floor) {
                    gaps.accept(energies[j] - energies[i]);
                }
            }
        }
        if (gaps.getCount() == 0) {
            gaps.accept(0);
        }
        return gaps;
    }
}
