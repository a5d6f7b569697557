package org.heom4j.internal.stepper;

/**
 * An ellipse in the left half plane that touches the origin, and the expansion of the exponential in its Faber
 * polynomials, which are Chebyshev's, scaled and shifted:
 *
 * <pre>
 * e^(hA) = Σ gₖ Qₖ,   Q₀ = 1,   Q₁ = B,   Q₂ = B Q₁ − 2b,   Qₖ₊₁ = B Qₖ − b Qₖ₋₁,   B = (A + length/2)/radius
 * </pre>
 *
 * Here b is the {@link #shape}. The series converges for any A, and fastest if the ellipse fits its spectrum.
 *
 * @param length the whole axis along the real line
 * @param height the half axis along the imaginary line
 */
record Ellipse(double length, double height) {
    private static final double RESCALE_ABOVE = 1e120;

    /** Returns the mean of the half axes. */
    double radius() {
        return (length / 2 + height) / 2;
    }

    /** Returns 1 for a stretch of the real line, 0 for a circle and −1 for a stretch of the imaginary line. */
    double shape() {
        return (length / 2 - height) / (length / 2 + height);
    }

    /** Returns the weight of Qₖ₋₂ in Qₖ. */
    double recall(int k) {
        return k == 1 ? 0 : (k == 2 ? -2 : -1) * shape();
    }

    /** Returns how many coefficients must be computed for those up to a degree to be right. */
    static int room(int degree) {
        return degree + degree / 3 + 16;
    }

    /**
     * Writes g₀ to g_last. They are Bessel functions, which come from Miller's downward recurrence, and are normalized by
     * e⁰ = 1. The array needs room for one more.
     */
    void coefficients(double h, int last, double[] g) {
        double inverse = 1 / Math.max(h * radius(), 1e-100);
        double b = shape();
        g[last + 1] = 0;
        g[last] = 1;
        int alive = last;
        for (int k = last; k > 0; k--) {
            g[k - 1] = k * inverse * g[k] + b * g[k + 1];
            if (Math.abs(g[k - 1]) > RESCALE_ABOVE) {
                double factor = 1 / Math.abs(g[k - 1]);
                for (int j = k - 1; j <= alive; j++) {
                    g[j] = Math.abs(g[j] * factor) < 1e-200 ? 0 : g[j] * factor;
                }
                while (g[alive] == 0) {
                    alive--;
                }
            }
        }
        double factor = 1 / sumAtZero(g, alive);
        for (int k = 0; k <= alive; k++) {
            g[k] *= factor;
        }
    }

    /** Writes the {@link #coefficients}, and divides those of a series that ends at a degree by their {@link #sumAtZero}. */
    void cutCoefficients(double h, int last, int degree, double[] g) {
        coefficients(h, last, g);
        Loops.scale(g, 1 / sumAtZero(g, degree), 0, degree + 1);
    }

    /** Returns Σ gₖ Qₖ(0) up to a degree. A series divided by it conserves what A conserves, wherever it is cut. */
    double sumAtZero(double[] g, int degree) {
        double b = shape();
        double sum = g[0];
        double power = 1;
        for (int k = 1; k <= degree; k++) {
            power = Math.abs(power) < 1e-30 ? 0 : power * b;
            sum += g[k] * (1 + power);
        }
        return sum;
    }

    /**
     * Returns the smallest ellipse for an eigenvalue that stands out in three successive terms u, v and w, as in
     * Manteuffel's adaptive Chebyshev iteration; one of no size if none does. Outside this ellipse the terms grow by a
     * factor μ, which is the larger root of μ² = αμ + β for the best fit w ≈ αv + βu.
     *
     * @param dots u·u, u·v, v·v, u·w and v·w
     */
    Ellipse outlier(double[] dots) {
        double uu = dots[0];
        double uv = dots[1];
        double vv = dots[2];
        double determinant = uu * vv - uv * uv;
        double re = dots[4] / vv;
        double im = 0;
        if (determinant > 1e-6 * uu * vv) {
            double half = (uu * dots[4] - uv * dots[3]) / determinant / 2;
            double discriminant = half * half + (vv * dots[3] - uv * dots[4]) / determinant;
            re = discriminant < 0 ? half : half + Math.copySign(Math.sqrt(discriminant), half);
            im = discriminant < 0 ? Math.sqrt(-discriminant) : 0;
        }
        double square = re * re + im * im;
        if (!(square > 1 && square < Double.POSITIVE_INFINITY)) {
            return new Ellipse(0, 0);
        }
        double left = length / 2 - radius() * re * (1 + shape() / square);
        return new Ellipse(Math.max(0, left), radius() * im * (1 - shape() / square));
    }
}
