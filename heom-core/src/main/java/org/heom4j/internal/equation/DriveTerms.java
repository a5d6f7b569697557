package org.heom4j.internal.equation;

import java.util.List;
import org.heom4j.system.Pulse;

/** A drive f(t) V adds −i f(t) [V, ρ] on every ADO. */
public final class DriveTerms {
    private DriveTerms() {}

    public static void add(Terms terms, Operator v, Pulse pulse) {
        terms.add(new Equation.Modulation(pulse, Superoperator.commutator(v.scaled(terms.clock(), 0)), List.of()));
    }
}
