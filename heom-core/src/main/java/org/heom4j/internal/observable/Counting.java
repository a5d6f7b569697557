package org.heom4j.internal.observable;

import java.util.ArrayList;
import java.util.List;
import org.heom4j.internal.equation.Closure;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Equation.Channel;
import org.heom4j.internal.equation.Equation.Reservoir;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Mode.Weight;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.PairTerms;
import org.heom4j.internal.equation.Superoperator;

/**
 * Counts the particles that leave a lead. Each time that its coupling moves one into the system, on either side of ρ, the
 * term gains a factor exp(s/2), and exp(−s/2) for the way back. The eigenvalue of the generator G(s) that vanishes at
 * s = 0 then generates the cumulants of the current. With R the inverse of −G on what decays, the first two are
 *
 * <pre>I = Tr (G′ρ)₀        S/2 = 2 Tr (G′ R G′ρ)₀</pre>
 *
 * G″ adds nothing, since it is a quarter of terms that have no trace.
 */
public final class Counting {
    private Counting() {}

    /** Returns the equation whose generator is G′ = dG/ds. */
    public static Equation derivative(Equation equation, Reservoir lead) {
        int d = equation.dimension();
        List<Channel> channels = new ArrayList<>();
        for (Channel channel : equation.channels()) {
            Operator left = Operator.of(channel.map().leftFactor(d));
            channels.add(new Channel(
                    Superoperator.left(left.scaled(2, 0)).plus(channel.map().scaled(-1, 0)), channel.norm()));
        }
        List<Mode> modes = new ArrayList<>();
        for (Mode mode : equation.modes()) {
            int k = modes.size();
            double count = k < lead.firstMode() || k >= lead.endMode() ? 0 : PairTerms.fills(lead, k) ? 0.5 : -0.5;
            modes.add(new Mode(
                    0, 0, mode.fermionic(), mode.partner(), scaled(-count, mode.up()), scaled(count, mode.down())));
        }
        return new Equation(
                equation.units(),
                Operator.diagonal(new double[d]),
                equation.parity(),
                Superoperator.ZERO,
                List.of(),
                channels,
                List.of(),
                modes,
                List.of(),
                equation.reservoirs(),
                Closure.NONE);
    }

    private static List<Weight> scaled(double factor, List<Weight> weights) {
        return weights.stream()
                .map(w -> new Weight(w.channel(), factor * w.re(), factor * w.im()))
                .toList();
    }
}
