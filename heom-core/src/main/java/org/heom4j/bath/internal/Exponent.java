package org.heom4j.bath.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;

/** A term c exp(−γt) of a correlation function. */
public record Exponent(Complex weight, Complex rate) {
    private static final double CLOSE = 1.6;
    private static final double CANCELLING = 3;

    /** Returns the fewest real modes for the terms: equal rates share one, and a rate and its conjugate share two. */
    public static Realization realize(List<Exponent> terms, double whiteNoise) {
        // Each rate γ + iΩ with Ω ≥ 0 gets the weights of exp(−γt) cos Ωt and of exp(−γt) sin Ωt.
        Map<Complex, Complex[]> merged = new LinkedHashMap<>();
        for (Exponent term : terms) {
            double turn = term.rate.getImaginary();
            Complex[] weights = merged.computeIfAbsent(new Complex(term.rate.getReal(), Math.abs(turn)), rate ->
                    new Complex[] {Complex.ZERO, Complex.ZERO});
            weights[0] = weights[0].add(term.weight);
            weights[1] = weights[1].add(term.weight.multiply(new Complex(0, -Math.signum(turn))));
        }
        merged.values().removeIf(weights -> weights[0].norm() + weights[1].norm() == 0);
        Realization sum = new Realization(0, whiteNoise);
        List<Exponent> decays = new ArrayList<>();
        for (Map.Entry<Complex, Complex[]> entry : merged.entrySet()) {
            double turn = entry.getKey().getImaginary();
            Complex[] weights = entry.getValue();
            if (turn == 0) {
                decays.add(new Exponent(weights[0], entry.getKey()));
            } else {
                sum = sum.plus(
                        Realization.oscillation(entry.getKey().getReal(), turn, weights[0], weights[1].multiply(turn)));
            }
        }
        return sum.plus(realizeDecays(decays));
    }

    /** Two close rates with weights that cancel become a sum and a divided difference, which is exact. */
    private static Realization realizeDecays(List<Exponent> decays) {
        decays.sort(Comparator.comparingDouble(Exponent::decay));
        Realization sum = new Realization(0, 0);
        while (sum.modes() < decays.size()) {
            int k = sum.modes();
            Exponent slow = decays.get(k);
            if (k + 1 < decays.size() && slow.cancels(decays.get(k + 1))) {
                Exponent fast = decays.get(k + 1);
                sum = sum.plus(Realization.block(
                        new double[][] {{slow.decay(), -1}, {0, fast.decay()}},
                        slow.weight.add(fast.weight),
                        fast.weight.multiply(slow.decay() - fast.decay())));
            } else {
                sum = sum.plus(Realization.block(new double[][] {{slow.decay()}}, slow.weight));
            }
        }
        return sum;
    }

    private double decay() {
        return rate.getReal();
    }

    private boolean cancels(Exponent faster) {
        return faster.decay() < CLOSE * decay()
                && CANCELLING * weight.add(faster.weight).norm() < weight.norm() + faster.weight.norm();
    }
}
