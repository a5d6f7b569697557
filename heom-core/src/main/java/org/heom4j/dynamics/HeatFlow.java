package org.heom4j.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.generator.Ados;
import org.heom4j.internal.generator.Bridge;
import org.heom4j.internal.generator.Model;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.Drive;
import org.heom4j.system.OpenSystem;

/**
 * What each bath exchanges with the system at one time, read from the first tier. Immutable.
 *
 * <p>A current is positive when heat leaves the bath. Energies are in the system's unit of energy, and currents in that
 * unit per unit of time. Baths count from zero, in the order added.
 *
 * <p>The white-noise residue is included as the limit of a mode that follows the system at once. Its share of a current
 * is therefore undefined at the instant of a factorized start, where the true current is zero: the value given there is
 * the limit from later times.
 */
public final class HeatFlow {
    private final double time;
    private final double[] energies;
    private final double[] systemCurrents;
    private final double[] bathCurrents;

    HeatFlow(org.heom4j.internal.run.Model given, HierarchyState state) {
        Ados ados = Bridge.packed(state.adosFor(given));
        Model model = Bridge.model(given);
        Checks.hermitian("the state", state.density());
        time = state.time();
        FirstMoments moments = new FirstMoments(model, ados, time);
        int baths = model.modes().baths();
        energies = IntStream.range(0, baths).mapToDouble(moments::energy).toArray();
        systemCurrents =
                IntStream.range(0, baths).mapToDouble(moments::systemCurrent).toArray();
        bathCurrents =
                IntStream.range(0, baths).mapToDouble(moments::bathCurrent).toArray();
    }

    /** {@return the time of the state} */
    public double time() {
        return time;
    }

    /** {@return ⟨H<sub>I</sub>⟩ = ⟨Q X⟩ of a bath whose coordinate is X, with no counter-term} */
    public double interactionEnergy(int bath) {
        return energies[checked(bath)];
    }

    /** {@return Tr[H(t) · (this bath's part of dρ/dt)]: the rate at which it raises the system's energy} */
    public double systemCurrent(int bath) {
        return systemCurrents[checked(bath)];
    }

    /**
     * Gives the rate at which a bath loses energy. In a steady state it equals {@link #systemCurrent} if this bath's
     * coupling commutes with the others' and no Lindblad term acts on it. It is the one that obeys the second law.
     *
     * @param bath the bath
     * @return −d⟨H<sub>B</sub>⟩/dt
     */
    public double bathCurrent(int bath) {
        return bathCurrents[checked(bath)];
    }

    private int checked(int bath) {
        if (bath < 0 || bath >= energies.length) {
            throw new IllegalArgumentException(
                    "bath is " + bath + ", but the system has " + energies.length + "; count them from zero");
        }
        return bath;
    }

    @Override
    public String toString() {
        return "at t = " + time + ": interaction energies " + Arrays.toString(energies) + ", system currents "
                + Arrays.toString(systemCurrents) + ", bath currents " + Arrays.toString(bathCurrents);
    }

    /**
     * The operators Y = Tr_B(Xρ) = Σ u_k ρ_k + W of each bath, where W = −iΔ[Q, ρ] is the residue's. A bath adds
     * −i[Q, Y] to dρ/dt. Everything is in the working basis and in inverse time, until a result is measured.
     */
    private static final class FirstMoments {
        private final Modes modes;
        private final Ados ados;
        private final double clock;
        private final ZMatrixRMaj rho;
        private final ZMatrixRMaj hamiltonian;
        private final List<ZMatrixRMaj> couplings;
        private final List<ZMatrixRMaj> jumps;
        private final List<ZMatrixRMaj> moments;

        FirstMoments(Model model, Ados ados, double time) {
            this.ados = ados;
            OpenSystem system = model.system();
            modes = model.modes();
            clock = system.units().angularFrequency(1);
            rho = ados.get(0);
            ZMatrixRMaj driven = system.hamiltonian();
            for (Drive drive : system.drives()) {
                driven = Matrices.plus(driven, drive.pulse().value(time, system.units()), drive.operator());
            }
            hamiltonian = Matrices.scaled(clock, 0, model.basis().inward(driven));
            couplings = system.baths().stream()
                    .map(bath -> model.basis().inward(bath.coupling()))
                    .toList();
            jumps = system.lindblads().stream()
                    .map(jump ->
                            Matrices.scaled(Math.sqrt(clock), 0, model.basis().inward(jump)))
                    .toList();
            moments = IntStream.range(0, modes.baths())
                    .mapToObj(b -> Matrices.plus(firstTier(b, modes::up), 1, residue(b, rho)))
                    .toList();
        }

        /** Returns −i[A, B]. */
        private static ZMatrixRMaj bracket(ZMatrixRMaj a, ZMatrixRMaj b) {
            return Matrices.scaled(0, -1, Matrices.commutator(a, b));
        }

        private ZMatrixRMaj residue(int bath, ZMatrixRMaj operand) {
            return Matrices.scaled(modes.whiteNoise(bath), 0, bracket(couplings.get(bath), operand));
        }

        private ZMatrixRMaj firstTier(int bath, IntToDoubleFunction weight) {
            ZMatrixRMaj sum = rho.createLike();
            for (int k = modes.first(bath); k < modes.first(bath + 1); k++) {
                int ado = ados.hierarchy().child(0, k);
                if (ado >= 0) {
                    sum = Matrices.plus(sum, weight.applyAsDouble(k), ados.get(ado));
                }
            }
            return sum;
        }

        private double measure(ZMatrixRMaj observable, ZMatrixRMaj operand) {
            return Matrices.traceOfProduct(observable, operand).real / clock;
        }

        double energy(int bath) {
            return measure(couplings.get(bath), moments.get(bath));
        }

        double systemCurrent(int bath) {
            return measure(hamiltonian, bracket(couplings.get(bath), moments.get(bath)));
        }

        /**
         * ⟨Q dX/dt⟩ = Tr Q [−Σ (uᵀΓ)_k ρ_k + 2 Im C(0) Qρ − F]. The residue's own decay is infinitely fast, and balances
         * F, the motion of W under the Hamiltonian, the Lindblad terms and the other baths.
         */
        double bathCurrent(int bath) {
            ZMatrixRMaj q = couplings.get(bath);
            double friction = IntStream.range(modes.first(bath), modes.first(bath + 1))
                    .mapToDouble(k -> 2 * modes.up(k) * modes.downImaginary(k))
                    .sum();
            ZMatrixRMaj white = residue(bath, rho);
            ZMatrixRMaj loss = Matrices.plus(firstTier(bath, this::decayWeight), 1, bracket(hamiltonian, white));
            for (int other = 0; other < modes.baths(); other++) {
                loss = Matrices.plus(loss, 1, bracket(couplings.get(other), residue(bath, moments.get(other))));
            }
            for (ZMatrixRMaj c : jumps) {
                loss = Matrices.plus(loss, 1, dissipator(c, white));
            }
            return friction * measure(q, Matrices.times(q, rho)) - measure(q, loss);
        }

        private double decayWeight(int mode) {
            return modes.up(mode) * modes.rate(mode)
                    + modes.transfers().stream()
                            .filter(transfer -> transfer.from() == mode)
                            .mapToDouble(transfer -> modes.up(transfer.to()) * transfer.rate())
                            .sum();
        }

        private static ZMatrixRMaj dissipator(ZMatrixRMaj c, ZMatrixRMaj operand) {
            ZMatrixRMaj number = Matrices.times(Matrices.adjoint(c), c);
            ZMatrixRMaj both = Matrices.plus(Matrices.times(number, operand), 1, Matrices.times(operand, number));
            return Matrices.plus(Matrices.inBasis(operand, Matrices.adjoint(c)), -0.5, both);
        }
    }
}
