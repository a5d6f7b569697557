package org.heom4j.examples;

import static org.heom4j.operator.Operators.product;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sum;

import org.heom4j.bath.Lead;
import org.heom4j.operator.Orbitals;
import org.heom4j.system.OpenSystem;

/** The Anderson impurity: one level with spin, H = ε(n↑ + n↓) + U n↑n↓. */
final class Impurity {
    static final Orbitals SPINS = Orbitals.of(2);

    private Impurity() {}

    /** Returns the impurity with one contact for each chemical potential, which is a lead for ↑ and then one for ↓. */
    static OpenSystem of(double level, double repulsion, Lead.Builder contact, double... potentials) {
        OpenSystem.Builder dot = OpenSystem.builder()
                .hamiltonian(sum(
                        scale(level, SPINS.totalNumber()),
                        scale(repulsion, product(SPINS.number(0), SPINS.number(1)))));
        for (double mu : potentials) {
            for (int spin = 0; spin < 2; spin++) {
                dot = dot.lead(contact.coupling(SPINS.annihilation(spin))
                        .chemicalPotential(mu)
                        .build());
            }
        }
        return dot.build();
    }
}
