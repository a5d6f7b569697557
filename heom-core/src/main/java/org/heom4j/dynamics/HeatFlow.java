package org.heom4j.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Equation.Reservoir;
import org.heom4j.internal.observable.Exchange;
import org.heom4j.internal.run.Model;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.operator.internal.Checks;

/**
 * What each bath exchanges with the system at one time, read from the first tier. Immutable.
 *
 * <p>A current is positive when heat leaves the bath. Energies are in the system's unit of energy, and currents in that
 * unit per unit of time. Baths count from zero, in the order added, and rotating-wave baths follow the others.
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

    static HeatFlow of(Plan plan, HierarchyState state) {
        if (plan.recipe().cutoff().depth() == 0
                && plan.modes() > plan.model().kinds().fermions()) {
            throw new IllegalStateException(
                    "heat flow is read from the first tier, but the depth is 0; give 1 or more");
        }
        return new HeatFlow(plan.model(), Checks.present("state", state));
    }

    private HeatFlow(Model model, HierarchyState state) {
        Ados ados = state.firstTierFor(model);
        Checks.hermitian("the state", state.density());
        time = state.time();
        Equation equation = model.equation();
        Exchange exchange = new Exchange(equation, time, ados.get(0), ados::firstTier);
        List<Reservoir> baths = equation.reservoirs()
                .subList(
                        0, equation.reservoirs().size() - model.system().leads().size());
        double clock = equation.units().angularFrequency(1);
        energies = each(baths, bath -> exchange.interactionEnergy(bath) / clock);
        systemCurrents = each(baths, bath -> exchange.systemCurrent(bath) / clock);
        bathCurrents = each(baths, bath -> exchange.reservoirCurrent(bath) / clock);
    }

    private static double[] each(List<Reservoir> baths, ToDoubleFunction<Reservoir> value) {
        return baths.stream().mapToDouble(value).toArray();
    }

    int baths() {
        return energies.length;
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
}
