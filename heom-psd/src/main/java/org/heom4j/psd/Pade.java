package org.heom4j.psd;

import java.util.Arrays;
import java.util.Objects;

/**
 * The Padé spectrum decomposition of the Bose and Fermi functions: the sum over N poles that matches the most terms of
 * the Taylor series in x = βω. It holds up to x of order N², where N Matsubara poles hold up to x of order N.
 *
 * <p>The order N runs from 0 to 2000, and the work grows as N².
 */
public final class Pade {
    private static final int MAX_ORDER = 2000;

    /** The degrees, in x², of the approximant's numerator and denominator. */
    public enum Scheme {
        /** [N−1/N]: poles alone, with an error of order x^(4N+1). At N = 0 the sum is empty. */
        N_MINUS_1("[N-1/N]", 0),
        /** [N/N]: poles and R x, with an error of order x^(4N+3). It is the best one for a Drude bath. */
        N("[N/N]", 1),
        /** [N+1/N]: poles, R x and T x³, with an error of order x^(4N+5). */
        N_PLUS_1("[N+1/N]", 2);

        private final String label;
        private final int polynomialTerms;

        Scheme(String label, int polynomialTerms) {
            this.label = label;
            this.polynomialTerms = polynomialTerms;
        }
    }

    private Pade() {}

    /**
     * Expands the Bose function in the [N/N] scheme, where R = 1/(4(N + 1)(2N + 3)).
     *
     * @param order N, from 0 to 2000
     * @return the expansion
     */
    public static PoleExpansion bose(int order) {
        return bose(order, Scheme.N);
    }

    /**
     * Expands the Bose function.
     *
     * @param order N, from 0 to 2000
     * @param scheme the kind of approximant
     * @return the expansion
     */
    public static PoleExpansion bose(int order, Scheme scheme) {
        return expand(Statistics.BOSE, order, scheme);
    }

    /**
     * Expands the Fermi function in the [N/N] scheme, where R = 1/(4(N + 1)(2N + 1)).
     *
     * @param order N, from 0 to 2000
     * @return the expansion
     */
    public static PoleExpansion fermi(int order) {
        return fermi(order, Scheme.N);
    }

    /**
     * Expands the Fermi function.
     *
     * @param order N, from 0 to 2000
     * @param scheme the kind of approximant
     * @return the expansion
     */
    public static PoleExpansion fermi(int order, Scheme scheme) {
        return expand(Statistics.FERMI, order, scheme);
    }

    /*
     * Φ(x²) = ∫ dμ(t)/(1 + t x²) is a Stieltjes function, so the poles t_k = 1/ξ_k² of its approximant with s
     * polynomial terms are the nodes of Gauss's rule for the measure tˢ dμ. The rule comes from the coefficients of
     * that measure's fraction, mass/(1 + a₁x²/(1 + a₂x²/(1 + …))), as the eigensystem of a tridiagonal matrix.
     */
    private static PoleExpansion expand(Statistics statistics, int order, Scheme scheme) {
        Arguments.order(order, MAX_ORDER);
        int terms = Objects.requireNonNull(scheme, "scheme is null; give a Pade.Scheme").polynomialTerms;
        double[] fraction = new double[2 * order + terms];
        Arrays.setAll(fraction, m -> 1 / (4 * statistics.denominator(m + 1) * statistics.denominator(m + 2)));
        double mass = statistics.linear(0);
        for (int s = 0; s < terms; s++) {
            mass *= fraction[0];
            fraction = timesT(fraction);
        }
        double[] poles = new double[order];
        double[] residues = new double[order];
        Tridiagonal matrix = new Tridiagonal(Arrays.copyOf(fraction, Math.max(0, 2 * order - 1)));
        for (int k = 0; k < order; k++) {
            double eigenvalue = matrix.eigenvalue(k);
            poles[k] = 1 / eigenvalue;
            residues[k] = mass * matrix.firstComponentSquared(eigenvalue) * StrictMath.pow(poles[k], 2 * terms + 2);
        }
        double[] polynomial = switch (scheme) {
            case N_MINUS_1 -> new double[2];
            case N -> new double[] {statistics.linear(order), 0};
            case N_PLUS_1 -> linearAndCubic(statistics, order);
        };
        return new PoleExpansion("Padé " + scheme.label, statistics, poles, residues, polynomial[0], polynomial[1]);
    }

    /** From the fraction of dμ to that of t dμ: Rutishauser's differential qd step, which never subtracts. */
    private static double[] timesT(double[] fraction) {
        double[] next = new double[fraction.length - 1];
        double carry = fraction[0];
        for (int m = 0; m < next.length; m++) {
            if (m % 2 == 0) {
                next[m] = carry + fraction[m + 1];
            } else {
                double ratio = fraction[m + 1] / next[m - 1];
                next[m] = fraction[m] * ratio;
                carry *= ratio;
            }
        }
        return next;
    }

    /**
     * R and T of [N+1/N], as sums of positive terms. With w_n = b_(2n+2)/R_n² and W_n = w_n + … + w_N, they are T =
     * −1/W₀ and R = Σ R_n (W_n² − W_(n+1)²)/W₀², where R_n belongs to [n/n].
     */
    private static double[] linearAndCubic(Statistics statistics, int order) {
        double tail = 0;
        double sum = 0;
        for (int n = order; n >= 0; n--) {
            double linear = statistics.linear(n);
            double weight = statistics.denominator(2 * n + 2) / (linear * linear);
            sum += linear * weight * (2 * tail + weight);
            tail += weight;
        }
        return new double[] {sum / (tail * tail), -1 / tail};
    }
}
