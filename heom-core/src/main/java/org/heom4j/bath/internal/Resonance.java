package org.heom4j.bath.internal;

import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;

/**
 * One pole of a rational spectral density, or a pair, as its part of Im C(t) = e₁ᵀ exp(−At) b. The real matrix A is 1×1
 * or 2×2, with eigenvalues μ ± δ. Nothing here divides by δ, so a double pole is no special case.
 */
public final class Resonance {
    /** Below this δ, relative to a function's scale, its divided difference is taken as its derivative. */
    private static final double CONFLUENT = 1e-5;

    private final double[][] rates;
    private final double[] source;
    private final double centre;
    private final double splitSquared;

    /** (A − μ) b. */
    private final double[] turned;

    private Resonance(double[][] rates, double... source) {
        this.rates = rates;
        this.source = source;
        if (source.length == 1) {
            centre = rates[0][0];
            splitSquared = 0;
            turned = new double[1];
        } else {
            double half = (rates[0][0] - rates[1][1]) / 2;
            centre = (rates[0][0] + rates[1][1]) / 2;
            splitSquared = half * half + rates[0][1] * rates[1][0];
            turned =
                    new double[] {half * source[0] + rates[0][1] * source[1], rates[1][0] * source[0] - half * source[1]
                    };
        }
    }

    static Resonance single(double rate, double weight) {
        return new Resonance(new double[][] {{rate}}, weight);
    }

    static Resonance pair(double[][] rates, double first, double second) {
        return new Resonance(rates, first, second);
    }

    int size() {
        return source.length;
    }

    double rate(int row, int column) {
        return rates[row][column];
    }

    double source(int row) {
        return source[row];
    }

    /** Returns the two eigenvalues of A, which are equal if A is 1×1. */
    Complex[] eigenvalues() {
        Complex split = new Complex(splitSquared).sqrt();
        return new Complex[] {split.add(centre), split.negate().add(centre)};
    }

    /** Returns the distance from a real rate to the nearer eigenvalue. */
    double distance(double rate) {
        double split = Math.sqrt(Math.abs(splitSquared));
        return splitSquared < 0 ? Math.hypot(rate - centre, split) : Math.abs(Math.abs(rate - centre) - split);
    }

    /** Returns e₁ᵀ (s − A)⁻¹ b. */
    double resolvent(double s) {
        double shift = s - centre;
        return (shift * source[0] + turned[0]) / (shift * shift - splitSquared);
    }

    /** Returns f(A) b, for an f that is real on the real axis and varies little over the given scale. */
    double[] apply(UnaryOperator<Complex> function, double scale) {
        if (size() == 1) {
            return new double[] {function.apply(new Complex(centre)).getReal() * source[0]};
        }
        double least = CONFLUENT * Math.min(scale, centre);
        double split = Math.sqrt(Math.abs(splitSquared));
        double mean;
        double slope;
        if (splitSquared > 0 && split > least) {
            double above = function.apply(new Complex(centre + split)).getReal();
            double below = function.apply(new Complex(centre - split)).getReal();
            mean = (above + below) / 2;
            slope = (above - below) / (2 * split);
        } else {
            // A step along the imaginary axis subtracts nothing, so it can be far shorter.
            Complex at = new Complex(centre, Math.max(splitSquared < 0 ? split : 0, CONFLUENT * least));
            Complex value = function.apply(at);
            mean = value.getReal();
            slope = value.getImaginary() / at.getImaginary();
        }
        return new double[] {mean * source[0] + slope * turned[0], mean * source[1] + slope * turned[1]};
    }
}
