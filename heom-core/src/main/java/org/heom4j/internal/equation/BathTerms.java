package org.heom4j.internal.equation;

import java.util.List;
import org.heom4j.bath.Expansion;
import org.heom4j.internal.equation.Equation.Channel;
import org.heom4j.internal.equation.Equation.Residue;
import org.heom4j.internal.equation.Equation.Transfer;
import org.heom4j.internal.equation.Mode.Weight;

/**
 * A bosonic bath on a Hermitian Q, with C(t) = uᵀ exp(−Γt) v + 2Δδ(t) and real Γ and u:
 *
 * <pre>
 * A = −i[Q, ·]     B = {Q, ·}     Upₖ = uₖ A     Downₖ = Re vₖ A + Im vₖ B     residue = Δ A²
 * </pre>
 */
public final class BathTerms {
    private BathTerms() {}

    /** Adds a reservoir whose two channels are A and B. */
    public static void add(Terms terms, String name, Operator q, Expansion expansion) {
        double clock = terms.clock();
        double[] range = q.range();
        int a = terms.add(new Channel(Superoperator.commutator(q), range[1] - range[0]));
        int b = terms.add(new Channel(Superoperator.anticommutator(q), 2 * Math.max(range[1], -range[0])));
        int first = terms.nextMode();
        double[][] rates = expansion.rates();
        double[] u = expansion.upward();
        double[] vReal = expansion.downwardReal();
        double[] vImaginary = expansion.downwardImaginary();
        for (int j = 0; j < rates.length; j++) {
            terms.add(new Mode(
                    clock * rates[j][j],
                    0,
                    false,
                    first + j,
                    List.of(new Weight(a, clock * u[j], 0)),
                    List.of(new Weight(a, clock * vReal[j], 0), new Weight(b, clock * vImaginary[j], 0))));
            for (int k = 0; k < rates.length; k++) {
                if (k != j && rates[j][k] != 0) {
                    terms.add(new Transfer(first + j, first + k, clock * rates[j][k]));
                }
            }
        }
        if (expansion.whiteNoise() != 0) {
            terms.add(new Residue(a, a, clock * expansion.whiteNoise()));
        }
        if (expansion.shift() != 0) {
            terms.shift(expansion.shift(), q.times(q));
        }
        terms.endReservoir(name);
    }
}
