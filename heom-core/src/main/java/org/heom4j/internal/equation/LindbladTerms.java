package org.heom4j.internal.equation;

/** A jump operator c adds cρc† − ½{c†c, ρ} on every ADO. If c is odd, the first term is c PρP c†. */
public final class LindbladTerms {
    private LindbladTerms() {}

    public static void add(Terms terms, Operator jump) {
        add(terms, jump, jump);
    }

    public static void addOdd(Terms terms, Operator jump) {
        add(terms, jump, jump.times(terms.parity()));
    }

    private static void add(Terms terms, Operator jump, Operator signed) {
        Operator loss = jump.adjoint().times(jump).scaled(-terms.clock() / 2, 0);
        terms.dissipate(Superoperator.of(signed.scaled(terms.clock(), 0), signed.adjoint())
                .plus(Superoperator.anticommutator(loss)));
    }
}
