package org.heom4j.psd;

/**
 * The bell δC_N(ω)/Δ_N = 1 + x²/(x² + g²) · (Φ − Φ_N)/R_N, where x = βω, g = βγ, and Φ_N is the [N/N] approximant of
 * the Bose function's Φ (see {@link Statistics}).
 *
 * <p>As written it cancels twice: Φ against Φ_N near the top, and 1 against the rest in the wings. Each region has a
 * recurrence that carries the small difference itself down the continued fraction.
 */
final class ResidueShape {
    private static final Statistics BOSE = Statistics.BOSE;

    private ResidueShape() {}

    static double value(int order, double g, double x) {
        if (x == 0) {
            return 1;
        }
        double linear = BOSE.linear(order);
        double outer = 1 / (1 + (g / x) * (g / x));
        if (x * linear <= 0.5) {
            return 1 + outer * error(order, x) / linear;
        }
        double phi = (0.5 / Math.tanh(x / 2) - 1 / x) / x;
        return 1 / (1 + (x / g) * (x / g)) + outer * (phi - poleSum(order, x)) / linear;
    }

    /** Φ − Φ_N. */
    private static double error(int order, double x) {
        double u = x * x / 4;
        int last = 2 * order + 1;
        // Term m of the fraction matters as exp(−2m²/x), so this many reach rounding.
        int terms = (int) Math.sqrt((double) last * last + 20 * x) + 20;
        double whole = BOSE.denominator(terms);
        for (int m = terms - 1; m > last; m--) {
            whole = BOSE.denominator(m) + u / whole;
        }
        double cut = BOSE.denominator(last);
        double difference = u / whole;
        whole = cut + difference;
        for (int m = last - 1; m >= 1; m--) {
            difference *= -u / (whole * cut);
            whole = BOSE.denominator(m) + u / whole;
            cut = BOSE.denominator(m) + u / cut;
        }
        return -difference / (4 * whole * cut);
    }

    /** Φ_N − R_N = Σ 2η_k/(x² + ξ_k²), from the gap between the cut fraction and its limit at large x. */
    private static double poleSum(int order, double x) {
        double u = x * x / 4;
        double cut = BOSE.denominator(2 * order + 1);
        double gap = 0;
        for (int m = 2 * order - 1; m >= 1; m -= 2) {
            double z = BOSE.denominator(m + 1) * cut / u;
            gap += cut * z / (1 + z);
            cut = BOSE.denominator(m) + cut / (1 + z);
        }
        return gap / (4 * cut * (cut + gap));
    }
}
