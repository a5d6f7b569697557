package org.heom4j.internal.filter;

import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.hierarchy.Frontier;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Oscillator;

/**
 * How much of what an ADO is fed comes back to the reduced state, estimated from the equation alone.
 *
 * <p>A reservoir dephases the system at about the rate S that solves S = Σ |Upₖ| |Downₖ| / (γₖ + S) over its modes. An
 * ADO keeps what it is fed for its lifetime 1/Σnₖγₖ, or, if it is hardly damped, for a number of times 1/S.
 */
final class Response {
    /** That number. What the last tier reflects comes back undamped, and adds up. */
    private static final double ECHOES = 30;

    /** The squared norm of the elements that a reservoir acts on, in a typical state. */
    private static final double COHERENCE = 0.1;

    /** No rate of relaxation counts as slower than this fraction of the fastest dephasing. */
    private static final double SLOWEST = 1e-6;

    private final Equation equation;
    private final double[] rates;
    private final double[] dephasing;

    /** For a mode that oscillates with another, that one and the most quanta that the system can stir in the two. */
    private final int[] twins;

    private final double[] quanta;

    Response(Equation equation) {
        this.equation = equation;
        rates = equation.rates();
        dephasing = new double[rates.length];
        twins = new int[rates.length];
        quanta = new double[rates.length];
        for (int k = 0; k < rates.length; k++) {

            quanta[k] = Double.POSITIVE_INFINITY;
        }
        for (Equation.Reservoir reservoir : equation.reservoirs()) {
            double s = dephasing(reservoir);
            for (int k = reservoir.firstMode(); k < reservoir.endMode(); k++) {
                dephasing[k] = s;
            }
        }
        if (equation.modulations().isEmpty() && equation.dissipator().products().isEmpty() && !hasLeads()) {
            findOscillators();
        }
    }

    private boolean hasLeads() {
        for (Mode mode : equation.modes()) {
            if (mode.fermionic()) {
                return true;
            }
        }
        return false;
    }

    private double dephasing(Equation.Reservoir reservoir) {
        double[] strengths = new double[reservoir.endMode() - reservoir.firstMode()];
        double s = 0;
        for (int i = 0; i < strengths.length; i++) {
            Mode mode = equation.modes().get(reservoir.firstMode() + i);
            strengths[i] = equation.norm(mode.up()) * equation.norm(mode.down());
            s += strengths[i];
        }
        s = Math.sqrt(s);
        for (int round = 0; round < 40 && s > 0; round++) {
            double sum = 0;
            for (int i = 0; i < strengths.length; i++) {
                sum += strengths[i] / (Math.abs(rates[reservoir.firstMode() + i]) + s);
            }
            s = Math.sqrt(s * sum);
        }
        return s;
    }

    /**
     * Where nothing pumps the system, an oscillator can be displaced by its coupling and take up the system's energy, and
     * no more. Higher tiers hold only the errors of the truncation, which the filter must not chase.
     */
    private void findOscillators() {
        double energy = equation.hamiltonian().widestSpread();
        for (Oscillator pair : Oscillator.in(equation)) {
            int j = pair.there().to();
            int k = pair.there().from();
            Mode one = equation.modes().get(j);
            Mode other = equation.modes().get(k);
            double up = Math.hypot(equation.norm(one.up()), equation.norm(other.up()));
            double down = Math.hypot(equation.norm(one.down()), equation.norm(other.down()));
            double reach = 2 * Math.sqrt(up * down) / pair.frequency() + Math.sqrt(1 + energy / pair.frequency());
            quanta[j] = reach * reach;
            quanta[k] = reach * reach;
            twins[j] = k;
            twins[k] = j;
        }
    }

    /** Returns the rate at which an ADO gives off its squared norm. */
    double loss(Hierarchy h, int ado) {
        return h.sum(ado, rates);
    }

    /** Returns the leak through a link of the {@link Frontier}, for a flux of squared norm one before the link's factor. */
    double gain(Hierarchy h, int ado, int gained, int lost, double factor, double damping) {
        double onward = dephasing[gained] / ECHOES;
        double square = factor * factor;
        double loss = lost >= 0
                ? Math.max(factor, Math.max(damping, onward))
                : Math.sqrt(damping * damping + onward * onward * square + Double.MIN_NORMAL);
        return square / loss * reach(h, ado, gained, lost >= 0 ? 0 : 1);
    }

    /** Returns 1, or less for an ADO with so many more in a mode than the given one, if that is past what can be stirred. */
    private double reach(Hierarchy h, int ado, int mode, int more) {
        double weight = 1;
        if (quanta[mode] < Hierarchy.MOST_DEPTH) {
            for (int n = h.occupation(ado, mode) + h.occupation(ado, twins[mode]) + more; n > quanta[mode]; n--) {
                weight *= quanta[mode] / n;
            }
        }
        return weight;
    }

    /**
     * Returns the slowest rate that the hierarchy sets: that of dephasing, or that at which the state with the weakest
     * links is left, by Förster's rule or through a reservoir.
     */
    double relaxation() {
        double fastest = 0;
        double all = 0;
        double direct = 0;
        for (Equation.Reservoir reservoir : equation.reservoirs()) {
            if (reservoir.endMode() > reservoir.firstMode()) {
                double s = dephasing[reservoir.firstMode()];
                fastest = Math.max(fastest, s);
                all += s;
                direct += isDiagonal(equation.channels()
                                .get(reservoir.firstChannel())
                                .map())
                        ? 0
                        : COHERENCE * s;
            }
        }
        Operator h = equation.hamiltonian();
        double[] energies = new double[h.dimension()];
        for (int i = 0; i < energies.length; i++) {
            for (int e = h.start(i); e < h.start(i + 1); e++) {
                energies[i] += h.column(e) == i ? h.real(e) : 0;
            }
        }
        double slowest = COHERENCE * all;
        for (int i = 0; i < energies.length; i++) {
            double escape = direct;
            for (int e = h.start(i); e < h.start(i + 1); e++) {
                double gap = energies[i] - energies[h.column(e)];
                double square = h.column(e) == i ? 0 : h.real(e) * h.real(e) + h.imaginary(e) * h.imaginary(e);
                escape += 10 * square * all / (fastest * fastest + gap * gap);
            }
            slowest = escape > 0 ? Math.min(slowest, escape) : slowest;
        }
        return Math.max(slowest, SLOWEST * fastest);
    }

    private static boolean isDiagonal(Superoperator map) {
        for (Superoperator.Product p : map.products()) {
            if (!p.left().isDiagonal() || !p.right().isDiagonal()) {
                return false;
            }
        }
        return true;
    }
}
