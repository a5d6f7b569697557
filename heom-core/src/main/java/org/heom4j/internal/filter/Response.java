package org.heom4j.internal.filter;

import java.util.Arrays;
import java.util.List;
import org.heom4j.internal.equation.Closure;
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

    /** A rate of relaxation counts as lying between these fractions of the fastest dephasing. */
    private static final double SLOWEST = 1e-6;

    private static final double FASTEST = 0.2;

    /** A bath with no noise at zero frequency still counts as dephasing at this fraction. */
    private static final double QUIETEST = 1e-3;

    private final Equation equation;
    private final double[] rates;
    private final double[] dephasing;

    /** For a mode that oscillates with another, that one and the mean quanta at their largest displacement. */
    private final int[] twins;

    private final double[] quanta;

    /** The largest lasting rate of dephasing, the sum of all, and the rate at which reservoirs move populations. */
    private final double fastest;

    private final double total;
    private final double direct;
    private final double weakestLink;

    /** The most that relaxation counts as. If nothing moves a population, errors add up for as long as coherence lasts. */
    private final double ceiling;

    Response(Equation equation) {
        this.equation = equation;
        rates = equation.rates();
        dephasing = new double[rates.length];
        twins = new int[rates.length];
        quanta = new double[rates.length];

        double[] frequencies = findOscillators();
        double largest = Double.MIN_NORMAL;
        double sum = 0;
        double offDiagonal = 0;
        for (Equation.Reservoir reservoir : equation.reservoirs()) {
            Arrays.fill(
                    dephasing,
                    reservoir.firstMode(),
                    reservoir.endMode(),
                    solveDephasing(reservoir, new double[rates.length]));
            double s = solveDephasing(reservoir, frequencies);
            largest = Math.max(largest, s);
            sum += s;
            offDiagonal += s == 0
                            || isDiagonal(equation.channels()
                                    .get(reservoir.firstChannel())
                                    .map())
                    ? 0
                    : s;
        }
        fastest = largest;
        total = Math.max(sum, largest);
        direct = COHERENCE * offDiagonal;
        weakestLink = weakestLink();
        boolean moves = weakestLink < Double.POSITIVE_INFINITY || direct > 0;
        ceiling =
                moves ? FASTEST * fastest : Math.min(FASTEST * fastest, Math.max(QUIETEST * fastest, lateDephasing()));
    }

    /** Returns the largest rate of dephasing by a reservoir's noise at zero frequency, where the modes of a cold one cancel. */
    private double lateDephasing() {
        double most = 0;
        for (Equation.Reservoir reservoir : equation.reservoirs()) {
            List<Equation.Residue> terms = Closure.integrated(equation, reservoir);
            double rate = terms.isEmpty() ? dephasing(reservoir) : 0;
            for (List<Equation.Residue> some : List.of(terms, equation.residues())) {
                for (Equation.Residue term : some) {
                    rate += term.outer() == reservoir.firstChannel() && term.inner() == term.outer()
                            ? equation.size(term)
                            : 0;
                }
            }
            most = Math.max(most, rate);
        }
        return most;
    }

    /** An oscillator of the given frequency gives back what it takes, and adds only what its damping keeps. */
    private double solveDephasing(Equation.Reservoir reservoir, double[] frequencies) {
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
                double rate = Math.abs(rates[reservoir.firstMode() + i]);
                double frequency = frequencies[reservoir.firstMode() + i];
                sum += strengths[i] * (frequency > 0 ? rate / (rate * rate + frequency * frequency) : 1 / (rate + s));
            }
            s = Math.sqrt(s * sum);
        }
        return s;
    }

    /** Returns the frequency of each mode that is part of an oscillator. */
    private double[] findOscillators() {
        double[] frequencies = new double[rates.length];

        for (Oscillator pair : Oscillator.in(equation)) {
            int j = pair.there().to();
            int k = pair.there().from();
            Mode one = equation.modes().get(j);
            Mode other = equation.modes().get(k);
            double up = Math.hypot(equation.norm(one.up()), equation.norm(other.up()));
            double down = Math.hypot(equation.norm(one.down()), equation.norm(other.down()));
            double reach = 2 * Math.sqrt(up * down) / (pair.frequency() + rates[j] + rates[k]);
            quanta[j] = reach * reach;
            quanta[k] = reach * reach;
            twins[j] = k;
            twins[k] = j;
            frequencies[j] = pair.frequency();
            frequencies[k] = pair.frequency();
        }
        return frequencies;
    }

    /** Returns whether a mode is part of an oscillator that the system displaces by more than one quantum. */
    boolean isStrongOscillator(int mode) {
        return quanta[mode] > 1;
    }

    /** Returns the rate at which an ADO gives off its squared norm. */
    double loss(Hierarchy h, int ado) {
        return h.sum(ado, rates);
    }

    /** Returns the leak through a link of the {@link Frontier}, for a flux of squared norm one before the link's factor. */
    double gain(int gained, int lost, double factor, double damping) {
        double onward = dephasing[gained] / ECHOES;
        double square = factor * factor;
        double loss = lost >= 0
                ? Math.max(factor, Math.max(damping, onward))
                : Math.sqrt(damping * damping + onward * onward * square + Double.MIN_NORMAL);
        return square / loss;
    }

    /**
     * Returns how many quanta of a mode to add to an ADO whose next one leaks so many times what is allowed. For an
     * oscillator these are all that a displaced state will need: an edge that retreats before it leaves errors behind,
     * which higher tiers amplify without end.
     */
    int quantaAhead(Hierarchy h, int ado, int mode, double excess) {
        int held = h.occupation(ado, mode) + h.occupation(ado, twins[mode]);
        int more = 1;
        double expected = excess * quanta[mode] / (held + 2);
        while (expected > 1 && more < Hierarchy.MOST_DEPTH) {
            expected *= quanta[mode] / (held + ++more + 1);
        }
        return more;
    }

    /**
     * Returns the slowest rate that the hierarchy sets: that of dephasing, or that at which the state with the weakest
     * links is left, through a reservoir or by Förster's rule.
     *
     * @param shared over how many reservoirs the state is spread. Their errors fall on different elements
     */
    double relaxation(double shared) {
        double spread = Math.min(shared, total / fastest);
        double escape = direct + weakestLink * spread;
        return Math.max(SLOWEST * fastest, Math.min(ceiling * spread, escape));
    }

    /** Returns the rate S of a reservoir. */
    double dephasing(Equation.Reservoir reservoir) {
        return reservoir.endMode() > reservoir.firstMode() ? dephasing[reservoir.firstMode()] : 0;
    }

    /** Returns the least Förster rate out of a state that something empties; infinite if there is no such state. */
    private double weakestLink() {
        Operator h = equation.hamiltonian();
        double[] energies = new double[h.dimension()];
        for (int i = 0; i < energies.length; i++) {
            for (int e = h.start(i); e < h.start(i + 1); e++) {
                energies[i] += h.column(e) == i ? h.real(e) : 0;
            }
        }
        double weakest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < energies.length; i++) {
            double escape = 0;
            for (int e = h.start(i); e < h.start(i + 1); e++) {
                double gap = energies[i] - energies[h.column(e)];
                double square = h.column(e) == i ? 0 : h.real(e) * h.real(e) + h.imaginary(e) * h.imaginary(e);
                escape += 2 * square * fastest / (fastest * fastest + gap * gap);
            }
            weakest = escape > 0 || direct > 0 ? Math.min(weakest, escape) : weakest;
        }
        return weakest;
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
