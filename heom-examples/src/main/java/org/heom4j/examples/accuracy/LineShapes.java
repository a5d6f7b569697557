package org.heom4j.examples.accuracy;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;

/** Line shapes g(t) for λ = 1, from series that share nothing with the library's quadratures and fits. */
final class LineShapes {
    private static final int MATSUBARA_TERMS = 20_000;
    private static final int IMAGES = 400;

    private LineShapes() {}

    static DoubleFunction<Complex> drude(double cutoff, double beta) {
        Complex weight = new Complex(cutoff / Math.tan(beta * cutoff / 2), -cutoff);
        return time -> transientOf(weight, new Complex(cutoff), time)
                .add(matsubara(nu -> 4 * cutoff * nu / (beta * (nu * nu - cutoff * cutoff)), beta, time))
                .add(new Complex(2 / (beta * cutoff), -1).multiply(time));
    }

    /** The oscillator is underdamped. */
    static DoubleFunction<Complex> brownian(double damping, double frequency, double beta) {
        double square = frequency * frequency;
        double zeta = Math.sqrt(square - damping * damping / 4);
        Complex rate = new Complex(damping / 2, zeta);
        Complex coth = new Complex(zeta, -damping / 2).multiply(beta / 2).tanh().reciprocal();
        Complex emission = coth.add(1).multiply(square / (2 * zeta));
        Complex absorption = coth.conjugate().subtract(1).multiply(square / (2 * zeta));
        DoubleUnaryOperator weights =
                nu -> -4 * damping * square * nu / (beta * (Math.pow(square + nu * nu, 2) - Math.pow(damping * nu, 2)));
        return time -> transientOf(emission, rate, time)
                .add(transientOf(absorption, rate.conjugate(), time))
                .add(matsubara(weights, beta, time))
                .add(new Complex(2 * damping / (beta * square), -1).multiply(time));
    }

    /** Returns what c exp(−γt) adds to g beside a term in t. Those terms sum to (J′(0)/β − iλ) t. */
    private static Complex transientOf(Complex weight, Complex rate, double time) {
        return expm1(rate.multiply(-time)).multiply(weight).divide(rate.square());
    }

    /** Returns exp(z) − 1, with all its digits for a small z. */
    private static Complex expm1(Complex z) {
        double angle = z.getImaginary();
        return new Complex(
                Math.expm1(z.getReal()) * Math.cos(angle) - 2 * Math.pow(Math.sin(angle / 2), 2),
                Math.exp(z.getReal()) * Math.sin(angle));
    }

    /** Returns ln(1 + ix) for z = 1 + ix, with all its digits for a small x. */
    private static Complex log(Complex z) {
        return new Complex(Math.log1p(Math.pow(z.getImaginary(), 2)) / 2, Math.atan(z.getImaginary()));
    }

    /** The terms fall as k⁻³ or faster, and the rest is summed as if it did just that. */
    private static double matsubara(DoubleUnaryOperator weight, double beta, double time) {
        double sum = 0;
        for (int k = MATSUBARA_TERMS; k > 0; k--) {
            double nu = 2 * Math.PI * k / beta;
            double term = weight.applyAsDouble(nu) * Math.expm1(-nu * time) / (nu * nu);
            sum += k == MATSUBARA_TERMS ? term * (k + 1) / 2 : term;
        }
        return sum;
    }

    /**
     * With coth(βω/2) = 1 + 2 Σ exp(−nβω), each term is the integral at T = 0 with 1/ω_c + nβ in place of 1/ω_c. The sum
     * ends in its integral. The power s is not 2.
     */
    static DoubleFunction<Complex> powerLaw(double cutoff, double power, double beta) {
        double p = 1 - power;
        UnaryOperator<Complex> grown =
                z -> p == 0 ? log(z) : expm1(log(z).multiply(p)).divide(p);
        return time -> {
            DoubleFunction<Complex> term =
                    z -> grown.apply(new Complex(1, time / z)).multiply(Math.pow(z, p));
            Complex sum = term.apply(1 / cutoff);
            if (beta < Double.POSITIVE_INFINITY) {
                for (int n = 1; n <= IMAGES; n++) {
                    sum = sum.add(2 * term.apply(1 / cutoff + n * beta).getReal());
                }
                double z = 1 / cutoff + (IMAGES + 0.5) * beta;
                double primitive = new Complex(z, time).multiply(term.apply(z)).getReal() / (1 + p);
                double slope = term.apply(z + beta / 2)
                        .subtract(term.apply(z - beta / 2))
                        .getReal();
                sum = sum.add(-2 * primitive / beta + slope / 12);
            }
            return sum.divide(Math.pow(cutoff, power)).subtract(new Complex(0, time));
        };
    }
}
