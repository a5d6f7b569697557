package org.heom4j.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.heom4j.bath.Expansion;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The force f(t) = 2 ∫₀^t Im C(τ) dτ of a bath that a unit coupling has pulled on since t = 0. It tends to −2λ.
 *
 * <p>With M = [[−Γ, Im v], [0, 0]], the last column of exp(Mt) holds the integral of exp(−Γτ) Im v. It is built from the
 * exponentials at times that double, one for each binary digit of t, which needs no eigenvalues of Γ.
 */
final class Displacement {
    /** Below the first of those times, so many terms of the Taylor series are exact. */
    private static final int TERMS = 10;

    private static final double SHORT = 0.1;
    private static final int DIGITS = 62;

    private final double[] upward;
    private final RealMatrix generator;
    private final double unit;
    private final double shift;
    private final List<RealMatrix> powers = new ArrayList<>();

    Displacement(Expansion modes) {
        int n = modes.modes();
        shift = modes.shift();
        upward = modes.upward();
        generator = new Array2DRowRealMatrix(n + 1, n + 1);
        double[][] rates = modes.rates();
        for (int j = 0; j < n; j++) {
            for (int k = 0; k < n; k++) {
                generator.setEntry(j, k, -rates[j][k]);
            }
            generator.setEntry(j, n, modes.downwardImaginary()[j]);
        }
        unit = n == 0 ? 1 : SHORT / generator.getNorm1();
        powers.add(MatrixUtils.matrixExponential(generator.scalarMultiply(unit)));
        for (int digit = 1; digit < DIGITS; digit++) {
            powers.add(powers.get(digit - 1).multiply(powers.get(digit - 1)));
        }
    }

    /** Returns f at a time that is an inverse energy. An earlier time counts as the start. */
    double at(double time) {
        int n = upward.length;
        long units = (long) Math.min(Math.max(0, time) / unit, Math.scalb(1.0, DIGITS - 1));
        double rest = Math.min(unit, Math.max(0, time - units * unit));
        double[] column = new double[n + 1];
        for (int order = TERMS; order > 0; order--) {
            column[n] = 1;
            column = generator.operate(column);
            for (int k = 0; k < n; k++) {
                column[k] *= rest / order;
            }
        }
        column[n] = 1;
        for (long left = units; left != 0; left &= left - 1) {
            column = powers.get(Long.numberOfTrailingZeros(left)).operate(column);
        }
        double sum = shift;
        for (int k = 0; k < n; k++) {
            sum += upward[k] * column[k];
        }
        return 2 * sum;
    }
}
