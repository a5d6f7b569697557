package org.heom4j.dynamics;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Lead;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.PairTerms;
import org.heom4j.internal.equation.SystemTerms;
import org.heom4j.internal.run.Model;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;
import org.hipparchus.complex.Complex;

/**
 * What leaves each lead at one time, read from the first tier. It holds in transients as in a steady state. Immutable.
 *
 * <p>A current is positive out of the lead, and is counted per unit of time; energies are in the system's unit. Leads
 * count from zero, in the order added.
 */
public final class LeadCurrents {
    private final double time;
    private final Units units;
    private final double[] particles;
    private final double[] energies;
    private final double[] heats;

    /**
     * With z_j = Tr[d ρ_j] for the modes that fill the system, I = −2 Im Σ u_j z_j and J = −2 Re Σ u_j Γ_jk z_k.
     *
     * @param firstTier gives the ADO in which only this mode is occupied, once, in the user's basis
     */
    LeadCurrents(OpenSystem system, Equation equation, double time, IntFunction<ZMatrixRMaj> firstTier) {
        this.time = time;
        units = system.units();
        particles = new double[system.leads().size()];
        energies = new double[particles.length];
        heats = new double[particles.length];
        for (int l = 0; l < particles.length; l++) {
            Lead lead = system.leads().get(l);
            Equation.Reservoir reservoir = SystemTerms.lead(system, equation, l);
            ZMatrixRMaj d = lead.coupling();
            double energy = 0;
            for (int k = reservoir.firstMode(); k < reservoir.endMode(); k++) {
                if (PairTerms.fills(reservoir, k)) {
                    Complex_F64 trace = Matrices.traceOfProduct(d, firstTier.apply(k));
                    Complex z = new Complex(trace.real, trace.imaginary);
                    particles[l] -= 2 * upward(equation, k).multiply(z).getImaginary();
                    energy -= 2 * decay(equation, k).multiply(z).getReal() / units.angularFrequency(1);
                }
            }
            double bias = system.bias(l).map(pulse -> pulse.value(time, units)).orElse(0.0);
            energies[l] = energy + bias * particles[l];
            heats[l] = energy - lead.chemicalPotential() * particles[l];
        }
    }

    static LeadCurrents of(Plan plan, HierarchyState state) {
        Model model = plan.model();
        if (plan.recipe().cutoff().leadDepth() == 0 && model.kinds().fermions() > 0) {
            throw new IllegalStateException(
                    "currents are read from the first tier, but the leadDepth is 0; give 1 or more");
        }
        Ados ados = Checks.present("state", state).adosFor(model);
        Checks.hermitian("the state", state.density());
        return new LeadCurrents(
                model.system(),
                model.givenEquation(),
                state.time(),
                mode -> model.basis().outward(ados.firstTier(mode)));
    }

    private static Complex upward(Equation equation, int mode) {
        return equation.modes().get(mode).up().stream()
                .map(weight -> new Complex(weight.re(), weight.im()))
                .reduce(Complex.ZERO, Complex::add);
    }

    /** Returns Σ_j u_j Γ_jk. */
    private static Complex decay(Equation equation, int k) {
        Mode mode = equation.modes().get(k);
        return equation.transfers().stream()
                .filter(transfer -> transfer.from() == k)
                .map(transfer -> upward(equation, transfer.to()).multiply(transfer.rate()))
                .reduce(upward(equation, k).multiply(new Complex(mode.rate(), mode.frequency())), Complex::add);
    }

    /** {@return the time of the state} */
    public double time() {
        return time;
    }

    /** {@return I = −d⟨N⟩/dt of a lead} */
    public double particleCurrent(int lead) {
        return particles[checked(lead)];
    }

    /**
     * {@return e times the particle current, in amperes}
     *
     * @throws IllegalStateException if the system is in natural units
     */
    public double amperes(int lead) {
        return units.amperes(particleCurrent(lead));
    }

    /** {@return J, the energy that the particles take out of a lead} Under a bias V(t), their energies include V. */
    public double energyCurrent(int lead) {
        return energies[checked(lead)];
    }

    /** {@return J − μI, where μ includes any bias} */
    public double heatCurrent(int lead) {
        return heats[checked(lead)];
    }

    private int checked(int lead) {
        if (lead < 0 || lead >= particles.length) {
            throw new IllegalArgumentException(
                    "lead is " + lead + ", but the system has " + particles.length + "; count them from zero");
        }
        return lead;
    }

    @Override
    public String toString() {
        return "at t = " + time + ": particle currents " + Arrays.toString(particles) + ", energy currents "
                + Arrays.toString(energies) + ", heat currents " + Arrays.toString(heats);
    }
}
