package org.heom4j.internal.observable;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Equation.Reservoir;
import org.heom4j.internal.equation.Equation.Residue;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.operator.internal.Matrices;

/**
 * The energy that each reservoir exchanges with the system at one time, in inverse time. Mode k couples through the
 * operator Uₖ for which Upₖ ρ = −i Uₖ ρ + …, and then
 *
 * <pre>
 * ⟨H_I⟩ = Σ Tr Uₖ ρₖ          −d⟨H_B⟩/dt = Σ Tr Uₖ (Downₖ ρ − Σ Γₖⱼ ρⱼ)
 * </pre>
 *
 * A residue counts as a mode that follows the system at once, with the ADO W = weight · inner(ρ). Its feed and its decay
 * are both infinite, and differ by what balances the rest of the motion of W.
 */
public final class Exchange {
    private final Equation equation;
    private final ZMatrixRMaj rho;
    private final List<ZMatrixRMaj> firstTier;

    /** −i[H(t), ·] and the dissipator. */
    private final Superoperator free;

    private final ZMatrixRMaj hamiltonian;

    /** Takes the reduced state and the first-tier ADO of each mode, in the equation's basis. */
    public Exchange(Equation equation, double time, ZMatrixRMaj rho, IntFunction<ZMatrixRMaj> firstTier) {
        this.equation = equation;
        this.rho = rho;
        this.firstTier =
                IntStream.range(0, equation.modes().size()).mapToObj(firstTier).toList();
        Superoperator unitary = Superoperator.commutator(equation.hamiltonian());
        for (Equation.Modulation drive : equation.modulations()) {
            unitary = unitary.plus(drive.term().scaled(drive.pulse().value(time, equation.units()), 0));
        }
        hamiltonian = coupling(unitary);
        free = unitary.plus(equation.dissipator());
    }

    private ZMatrixRMaj coupling(Superoperator map) {
        return Matrices.scaled(0, 1, map.leftFactor(equation.dimension()));
    }

    private double measure(Superoperator up, ZMatrixRMaj ado) {
        return Matrices.traceOfProduct(coupling(up), ado).real;
    }

    private List<Residue> residues(Reservoir reservoir) {
        return equation.residues().stream()
                .filter(r -> r.outer() >= reservoir.firstChannel() && r.outer() < reservoir.endChannel())
                .toList();
    }

    private Superoperator outer(Residue residue) {
        return equation.channels().get(residue.outer()).map();
    }

    private Superoperator inner(Residue residue) {
        return equation.channels().get(residue.inner()).map().scaled(residue.weight(), 0);
    }

    private Superoperator up(int mode) {
        return equation.map(equation.modes().get(mode).up());
    }

    /** Returns a reservoir's part of dρ/dt, with a map applied to every ADO first. */
    private ZMatrixRMaj action(Reservoir reservoir, Superoperator first) {
        ZMatrixRMaj sum = rho.createLike();
        for (int k = reservoir.firstMode(); k < reservoir.endMode(); k++) {
            sum = Matrices.plus(sum, 1, up(k).apply(first.apply(firstTier.get(k))));
        }
        for (Residue residue : residues(reservoir)) {
            sum = Matrices.plus(
                    sum, 1, outer(residue).apply(first.apply(inner(residue).apply(rho))));
        }
        return sum;
    }

    /** Returns ⟨H_I⟩, to which a residue adds nothing. */
    public double interactionEnergy(Reservoir reservoir) {
        return IntStream.range(reservoir.firstMode(), reservoir.endMode())
                .mapToDouble(k -> measure(up(k), firstTier.get(k)))
                .sum();
    }

    /** Returns Tr[H(t) · (this reservoir's part of dρ/dt)]. */
    public double systemCurrent(Reservoir reservoir) {
        Superoperator nothing = Superoperator.left(Operator.identity(equation.dimension()));
        return Matrices.traceOfProduct(hamiltonian, action(reservoir, nothing)).real;
    }

    /** Returns −d⟨H_B⟩/dt. */
    public double reservoirCurrent(Reservoir reservoir) {
        double current = 0;
        for (int k = reservoir.firstMode(); k < reservoir.endMode(); k++) {
            Mode mode = equation.modes().get(k);
            ZMatrixRMaj decay = Matrices.scaled(mode.rate(), mode.frequency(), firstTier.get(k));
            for (Equation.Transfer transfer : equation.transfers()) {
                if (transfer.to() == k) {
                    decay = Matrices.plus(decay, transfer.rate(), firstTier.get(transfer.from()));
                }
            }
            current += measure(up(k), Matrices.plus(equation.map(mode.down()).apply(rho), -1, decay));
        }
        for (Residue residue : residues(reservoir)) {
            ZMatrixRMaj motion = free.apply(inner(residue).apply(rho));
            for (Reservoir other : equation.reservoirs()) {
                motion = Matrices.plus(motion, 1, action(other, inner(residue)));
            }
            current -= measure(outer(residue), motion);
        }
        return current;
    }
}
