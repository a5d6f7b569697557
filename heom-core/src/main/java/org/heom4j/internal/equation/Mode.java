package org.heom4j.internal.equation;

import java.util.List;

/**
 * One index n_k of the hierarchy. All numbers are in inverse time.
 *
 * @param rate the real part of Γ_kk
 * @param frequency its imaginary part
 * @param fermionic whether n_k is 0 or 1 and the mode's links take a sign, or else counts
 * @param partner the mode that Hermitian conjugation turns this one into: itself, which needs a real Γ_kk and real
 *     weights on channels that keep ρ Hermitian, or the one next to it
 * @param up Up_k, as a sum of channels
 * @param down Down_k, likewise
 */
public record Mode(double rate, double frequency, boolean fermionic, int partner, List<Weight> up, List<Weight> down) {
    /** A channel of the {@link Equation}, by its number, times re + i·im. */
    public record Weight(int channel, double re, double im) {
        public double square() {
            return re * re + im * im;
        }
    }

    /** Drops the weights that are zero. */
    public Mode {
        up = nonzero(up);
        down = nonzero(down);
    }

    private static List<Weight> nonzero(List<Weight> weights) {
        return weights.stream().filter(w -> w.re != 0 || w.im != 0).toList();
    }
}
