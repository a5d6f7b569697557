package org.heom4j.internal.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.heom4j.operator.Units;
import org.heom4j.system.Pulse;

/**
 * The hierarchical equations of motion, with no kind of bath and no storage in them:
 *
 * <pre>
 * dρₙ/dt = L(t) ρₙ − Σ Γⱼₖ(t) (aⱼ†aₖ ρ)ₙ + Σ Upₖ (aₖ ρ)ₙ + Σ Downₖ (aₖ† ρ)ₙ
 *
 * L(t) = −i[H, ·] + dissipator + Σ residues + Σ f(t) · modulation
 * (aₖ ρ)ₙ = sₖ √(nₖ + 1) ρₙ₊ₖ        (aₖ† ρ)ₙ = sₖ √nₖ ρₙ₋ₖ
 * </pre>
 *
 * The sign sₖ is 1 for a bosonic mode, and for a fermionic one (−1) to the number of occupied fermionic modes before it.
 * Every other sign is written with the parity operator, so one equation serves even and odd operators: the ADOs of an
 * odd one are (−1)^|n| times those of the usual convention, where |n| counts the fermionic modes. Everything is in inverse
 * time, and the whole keeps a Hermitian hierarchy Hermitian.
 *
 * @param units the units of the model, which its pulses need
 * @param hamiltonian H
 * @param parity P = (−1)^N, which is the identity without fermions
 * @param dissipator the Lindblad terms
 * @param channels the superoperators of which all Upₖ, Downₖ and residues are made
 * @param transfers the elements of Γ off its diagonal
 * @param reservoirs which modes, channels and residues belong to which bath or lead
 * @param closure the residues that L has on the last tier alone
 *
 */
public record Equation(
        Units units,
        Operator hamiltonian,
        Operator parity,
        Superoperator dissipator,
        List<Modulation> modulations,
        List<Channel> channels,
        List<Residue> residues,
        List<Mode> modes,
        List<Transfer> transfers,
        List<Reservoir> reservoirs,
        Closure closure) {

    /** A superoperator that several modes share, and a bound on how much it magnifies an ADO. */
    public record Channel(Superoperator map, double norm) {}

    /** The local term weight · outer(inner(ρ)) of two channels, which stands for modes too fast to keep. */
    public record Residue(int outer, int inner, double weight) {
        Residue adjoint() {
            return new Residue(/* outer= */ inner, /* inner= */ outer, weight);
        }
    }

    /** The element Γ[to][from], through which an excitation of one mode passes to another of the same statistics. */
    public record Transfer(int to, int from, double rate) {}

    /** A pulse f(t), which adds f(t) · term to L, and i f(t) · slope to Γₖₖ for each of its shifts. */
    public record Modulation(Pulse pulse, Superoperator term, List<Shift> shifts) {}

    /** How the frequency of a mode follows a pulse. */
    public record Shift(int mode, double slope) {}

    /** A bath or lead, such as "bath 0". Its modes and its channels each run from the first up to the end. */
    public record Reservoir(String name, int firstMode, int endMode, int firstChannel, int endChannel) {}

    public Equation {
        modulations = List.copyOf(modulations);
        channels = List.copyOf(channels);
        residues = List.copyOf(residues);
        modes = List.copyOf(modes);
        transfers = List.copyOf(transfers);
        reservoirs = List.copyOf(reservoirs);
    }

    public int dimension() {
        return hamiltonian.dimension();
    }

    /** Returns Re Γₖₖ of each mode. */
    public double[] rates() {
        double[] rates = new double[modes.size()];
        for (int k = 0; k < rates.length; k++) {
            rates[k] = modes.get(k).rate();
        }
        return rates;
    }

    /** Returns the part of L that no bath and no pulse adds to. */
    public Superoperator free() {
        return Superoperator.commutator(hamiltonian).plus(dissipator);
    }

    /** Returns a residue as one superoperator. */
    public Superoperator map(Residue residue) {
        Superoperator inner = channels.get(residue.inner).map.scaled(residue.weight, 0);
        return channels.get(residue.outer).map.after(inner);
    }

    /** Returns a residue's weight times the norms of its channels. */
    public double size(Residue residue) {
        return residue.weight * channels.get(residue.outer).norm * channels.get(residue.inner).norm;
    }

    /** Returns Upₖ or Downₖ as one superoperator. */
    public Superoperator map(List<Mode.Weight> weights) {
        Superoperator sum = Superoperator.ZERO;
        for (Mode.Weight w : weights) {
            sum = sum.plus(channels.get(w.channel()).map.scaled(w.re(), w.im()));
        }
        return sum;
    }

    /** Returns an estimate of how much Upₖ or Downₖ magnifies an ADO. */
    public double norm(List<Mode.Weight> weights) {
        double squares = 0;
        for (Mode.Weight w : weights) {
            double norm = channels.get(w.channel()).norm;
            squares += w.square() * norm * norm;
        }
        return Math.sqrt(squares);
    }

    /** Returns the equation with a function applied to every operator, which must be a unitary change of basis. */
    public Equation inBasis(UnaryOperator<Operator> change) {
        return new Equation(
                units,
                change.apply(hamiltonian),
                change.apply(parity),
                dissipator.map(change),
                modulations.stream()
                        .map(m -> new Modulation(m.pulse, m.term.map(change), m.shifts))
                        .toList(),
                channels.stream()
                        .map(c -> new Channel(c.map.map(change), c.norm))
                        .toList(),
                residues,
                modes,
                transfers,
                reservoirs,
                closure);
    }

    /**
     * Returns the equation whose generator is G†(t), where Σₙ Tr[Xₙ† (G Y)ₙ] = Σₙ Tr[(G† X)ₙ† Yₙ]. The pulses are the same,
     * so a caller that runs back through them has to mirror them in time.
     */
    public Equation adjoint() {
        List<Modulation> turned = new ArrayList<>();
        for (Modulation m : modulations) {
            List<Shift> shifts =
                    m.shifts.stream().map(s -> new Shift(s.mode, -s.slope)).toList();
            turned.add(new Modulation(m.pulse, m.term.adjoint(), shifts));
        }
        return new Equation(
                units,
                hamiltonian.scaled(-1, 0),
                parity,
                dissipator.adjoint(),
                turned,
                channels.stream().map(c -> new Channel(c.map.adjoint(), c.norm)).toList(),
                residues.stream().map(Residue::adjoint).toList(),
                modes.stream()
                        .map(m -> new Mode(
                                m.rate(),
                                -m.frequency(),
                                m.fermionic(),
                                m.partner(),
                                conjugate(m.down()),
                                conjugate(m.up())))
                        .toList(),
                transfers.stream().map(t -> new Transfer(t.from, t.to, t.rate)).toList(),
                reservoirs,
                new Closure(
                        closure.depth(),
                        closure.terms().stream().map(Residue::adjoint).toList()));
    }

    private static List<Mode.Weight> conjugate(List<Mode.Weight> weights) {
        return weights.stream()
                .map(w -> new Mode.Weight(w.channel(), w.re(), -w.im()))
                .toList();
    }

    /** Returns the same equation with other pulses in place of its own. */
    public Equation withModulations(List<Modulation> others) {
        return new Equation(
                units,
                hamiltonian,
                parity,
                dissipator,
                others,
                channels,
                residues,
                modes,
                transfers,
                reservoirs,
                closure);
    }

    /** Returns the same equation with a {@link Closure} of this tier. */
    public Equation closedAt(int depth) {
        return new Equation(
                units,
                hamiltonian,
                parity,
                dissipator,
                modulations,
                channels,
                residues,
                modes,
                transfers,
                reservoirs,
                Closure.of(this, depth));
    }
}
