package org.heom4j.internal.equation;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Expansion;
import org.heom4j.bath.PairedExpansion;
import org.heom4j.system.Drive;
import org.heom4j.system.OpenSystem;

/** Gathers the terms of all parts of a system. */
public final class SystemTerms {
    private SystemTerms() {}

    /** Returns a system's equation in the user's basis. Its reservoirs are its baths, with these expansions, then its rotating-wave baths, then its leads. */
    public static Equation equation(OpenSystem system, List<Expansion> expansions) {
        Terms terms = new Terms(system.units(), Operator.of(system.hamiltonian()), Operator.of(system.parity()));
        for (Drive drive : system.drives()) {
            DriveTerms.add(terms, Operator.of(drive.operator()), drive.pulse());
        }
        for (ZMatrixRMaj jump : system.lindblads()) {
            LindbladTerms.add(terms, Operator.of(jump));
        }
        for (ZMatrixRMaj jump : system.fermionicLindblads()) {
            LindbladTerms.addOdd(terms, Operator.of(jump));
        }
        for (int b = 0; b < expansions.size(); b++) {
            BathTerms.add(terms, "bath " + b, Operator.of(system.baths().get(b).coupling()), expansions.get(b));
        }
        List<PairedExpansion> rotating = system.rotatingExpansions();
        for (int b = 0; b < rotating.size(); b++) {
            Operator lowering = Operator.of(system.rotatingBaths().get(b).coupling());
            PairTerms.addRotating(terms, "rotating-wave bath " + b, lowering, rotating.get(b));
        }
        List<PairedExpansion> leads = system.leadExpansions();
        for (int l = 0; l < leads.size(); l++) {
            int first = terms.nextMode();
            PairTerms.addLead(
                    terms, "lead " + l, Operator.of(system.leads().get(l).coupling()), leads.get(l));
            system.bias(l).ifPresent(bias -> PairTerms.addBias(terms, first, bias));
        }
        return terms.equation();
    }

    /** Returns the reservoir of a lead, in the equation of its system. */
    public static Equation.Reservoir lead(OpenSystem system, Equation equation, int lead) {
        return equation.reservoirs()
                .get(equation.reservoirs().size() - system.leads().size() + lead);
    }
}
