package org.heom4j.internal.equation;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Expansion;
import org.heom4j.system.Drive;
import org.heom4j.system.OpenSystem;

/** Gathers the terms of all parts of a system. */
public final class SystemTerms {
    private SystemTerms() {}

    /** Returns a system's equation in the user's basis. Its baths, with these expansions, are the first reservoirs. */
    public static Equation equation(OpenSystem system, List<Expansion> expansions) {
        Terms terms = new Terms(system.units(), Operator.of(system.hamiltonian()));
        for (Drive drive : system.drives()) {
            DriveTerms.add(terms, Operator.of(drive.operator()), drive.pulse());
        }
        for (ZMatrixRMaj jump : system.lindblads()) {
            LindbladTerms.add(terms, Operator.of(jump));
        }
        for (int b = 0; b < expansions.size(); b++) {
            BathTerms.add(terms, "bath " + b, Operator.of(system.baths().get(b).coupling()), expansions.get(b));
        }
        return terms.equation();
    }
}
