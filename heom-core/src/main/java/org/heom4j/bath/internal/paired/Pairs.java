package org.heom4j.bath.internal.paired;

import java.util.List;
import org.heom4j.bath.internal.Exponent;
import org.hipparchus.complex.Complex;

/**
 * C⁻(t) = uᵀ exp(−Γt) v⁻ and C⁺(t)* = uᵀ exp(−Γt) v⁺, where Γ is upper triangular and real off its diagonal.
 *
 * @param pairs the diagonal of Γ, with u, v⁻ and v⁺
 * @param transfers the other elements of Γ; no mode is both a row of one and a column of another
 */
public record Pairs(List<Pair> pairs, List<Transfer> transfers) {
    /** One rate γ, with its elements of u, v⁻ and v⁺. */
    public record Pair(Complex rate, Complex upward, Complex minus, Complex plus) {
        /** Returns u, such that links up and down are equally strong, as the filter assumes. */
        static double scale(Complex minus, Complex plus) {
            return Math.sqrt(Math.hypot(minus.norm(), plus.norm()) / Math.sqrt(2));
        }

        /** Returns the terms c⁻ exp(−γt) of C⁻ and c⁺* exp(−γt) of C⁺*. */
        public static Pair of(Complex rate, Complex minus, Complex plus) {
            double scale = scale(minus, plus);
            return scale == 0
                    ? new Pair(rate, Complex.ZERO, Complex.ZERO, Complex.ZERO)
                    : new Pair(rate, new Complex(scale), minus.divide(scale), plus.divide(scale));
        }
    }

    /** The element of Γ in a row and a later column. */
    public record Transfer(int row, int column, double rate) {}

    /** Returns the modes of a band that is filled evenly with bosons: C⁻ = (n + 1) Σ w exp(−γt), and C⁺* has n. */
    public static Pairs flat(List<Exponent> band, double occupation) {
        return new Pairs(
                band.stream()
                        .map(pole -> Pair.of(
                                pole.rate(),
                                pole.weight().multiply(occupation + 1),
                                pole.weight().multiply(occupation)))
                        .toList(),
                List.of());
    }

    /** Returns ∫₀^∞ exp(−st) C(t) dt for C⁺* or C⁻. */
    public Complex transform(boolean plus, Complex s) {
        Complex sum = Complex.ZERO;
        for (Pair pair : pairs) {
            sum = sum.add(pair.upward.multiply(plus ? pair.plus : pair.minus).divide(s.add(pair.rate)));
        }
        for (Transfer transfer : transfers) {
            Pair row = pairs.get(transfer.row);
            Pair column = pairs.get(transfer.column);
            sum = sum.subtract(row.upward
                    .multiply(plus ? column.plus : column.minus)
                    .multiply(transfer.rate)
                    .divide(s.add(row.rate).multiply(s.add(column.rate))));
        }
        return sum;
    }
}
