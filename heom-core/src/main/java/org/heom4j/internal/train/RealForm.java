package org.heom4j.internal.train;

import java.util.ArrayList;
import java.util.List;
import org.heom4j.internal.equation.Closure;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Equation.Channel;
import org.heom4j.internal.equation.Equation.Transfer;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Mode.Weight;
import org.heom4j.internal.equation.Superoperator;

/**
 * Rewrites the conjugate pairs of modes of a rotating-wave bath as real ones, by a = (p + iq)/√2 and a′ = (p − iq)/√2.
 * Their channels split as C = H − iK, where H and K each keep ρ Hermitian.
 */
final class RealForm {
    private final Equation equation;
    private final List<Channel> channels;

    /** The number of H for each channel that has been split; K is the next. */
    private final int[] split;

    private RealForm(Equation equation) {
        this.equation = equation;
        channels = new ArrayList<>(equation.channels());
        split = new int[channels.size()];
    }

    /** Returns the equation with p and q in the places of each pair. Its modes must be bosonic. */
    static Equation of(Equation equation) {
        return new RealForm(equation).rewritten();
    }

    private Equation rewritten() {
        List<Mode> modes = new ArrayList<>(equation.modes());
        List<Transfer> transfers = new ArrayList<>(equation.transfers());
        for (int p = 0; p < modes.size(); p++) {
            Mode mode = modes.get(p);
            int q = mode.partner();
            if (q > p) {
                modes.set(
                        p,
                        new Mode(
                                mode.rate(),
                                0,
                                false,
                                p,
                                withConjugate(mode.up(), 1, 0),
                                withConjugate(mode.down(), 1, 0)));
                modes.set(
                        q,
                        new Mode(
                                mode.rate(),
                                0,
                                false,
                                q,
                                withConjugate(mode.up(), 0, 1),
                                withConjugate(mode.down(), 0, -1)));
                transfers.add(new Transfer(p, q, -mode.frequency()));
                transfers.add(new Transfer(q, p, mode.frequency()));
            }
        }
        return new Equation(
                equation.units(),
                equation.hamiltonian(),
                equation.parity(),
                equation.dissipator(),
                equation.modulations(),
                channels,
                equation.residues(),
                modes,
                transfers,
                equation.reservoirs(),
                Closure.NONE);
    }

    /** Returns (zW + its conjugate)/√2 for a sum of channels W and z = re + i·im. */
    private List<Weight> withConjugate(List<Weight> weights, double re, double im) {
        List<Weight> real = new ArrayList<>();
        for (Weight w : weights) {
            int h = parts(w.channel());
            real.add(new Weight(h, Math.sqrt(2) * (re * w.re() - im * w.im()), 0));
            real.add(new Weight(h + 1, Math.sqrt(2) * (re * w.im() + im * w.re()), 0));
        }
        return real;
    }

    private int parts(int number) {
        if (split[number] == 0) {
            split[number] = channels.size();
            Channel channel = channels.get(number);
            channels.add(new Channel(plusConjugate(channel.map().scaled(0.5, 0)), channel.norm() / 2));
            channels.add(new Channel(plusConjugate(channel.map().scaled(0, 0.5)), channel.norm() / 2));
        }
        return split[number];
    }

    /** The conjugate of ρ ↦ AρB is ρ ↦ B†ρA†. */
    private static Superoperator plusConjugate(Superoperator map) {
        return map.products().stream()
                .map(p -> Superoperator.of(p.right().adjoint(), p.left().adjoint()))
                .reduce(map, Superoperator::plus);
    }
}
