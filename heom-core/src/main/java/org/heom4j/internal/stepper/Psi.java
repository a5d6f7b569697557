package org.heom4j.internal.stepper;

/** ψ₀(z) = eᶻ and ψᵣ(z) = r ∫₀¹ e^(z(1 − s)) s^(r − 1) ds up to r = 4, at one complex z. All are 1 at z = 0. */
final class Psi {
    static final int ORDERS = 4;

    /** Below this |z| the closed forms cancel, and the series is used. */
    private static final double SERIES_BELOW = 0.5;

    private static final int SERIES_END = 17;
    private static final int SHORT_SERIES_END = 13;
    private static final double[] INVERSE = new double[SERIES_END + 1];

    static {
        for (int k = 1; k <= SERIES_END; k++) {
            INVERSE[k] = 1.0 / k;
        }
    }

    final double[] real = new double[ORDERS + 1];
    final double[] imaginary = new double[ORDERS + 1];

    /** Evaluates at x + iy, from ψᵣ = 1 + z ψᵣ₊₁/(r + 1), taken in the direction that is stable. */
    void at(double x, double y) {
        double square = x * x + y * y;
        double re = 1;
        double im = 0;
        if (square < SERIES_BELOW * SERIES_BELOW) {
            int end = square < 1e-2 ? SHORT_SERIES_END : SERIES_END;
            for (; y == 0 && end > ORDERS + 1; end--) {
                re = 1 + x * INVERSE[end] * re;
            }
            for (int r = end; r > 0; r--) {
                double a = x * INVERSE[r];
                double b = y * INVERSE[r];
                double next = 1 + a * re - b * im;
                im = a * im + b * re;
                re = next;
                if (r <= ORDERS + 1) {
                    real[r - 1] = re;
                    imaginary[r - 1] = im;
                }
            }
            return;
        }
        double modulus = Math.exp(x);
        real[0] = y == 0 ? modulus : modulus * Math.cos(y);
        imaginary[0] = y == 0 ? 0 : modulus * Math.sin(y);
        double a = x / square;
        double b = -y / square;
        for (int r = 1; r <= ORDERS; r++) {
            re = real[r - 1] - 1;
            im = imaginary[r - 1];
            real[r] = r * (a * re - b * im);
            imaginary[r] = r * (a * im + b * re);
        }
    }
}
