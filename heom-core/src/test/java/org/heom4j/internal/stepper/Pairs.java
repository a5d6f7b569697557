package org.heom4j.internal.stepper;

import java.util.Arrays;
import org.heom4j.internal.kernel.Tiling;
import org.hipparchus.complex.Complex;

/**
 * A flow with a closed form. In lane l, x′ = −iωx + gu and u′ = −(γ + iμ)(1 + l/300)u − gx, from x = 1 and u = 0; x and u
 * fill two complex tiles. A real tile of three rows decays at the rate l.
 */
record Pairs(double omega, double g, double gamma, double mu, boolean constant) implements Flow {
    private static final int LANES = 8;
    private static final int U = 2 * LANES;
    private static final int REAL = 4 * LANES;
    private static final Tiling TILING = new Tiling(LANES, new int[] {2, 2, 3}, new boolean[] {true, true, false});

    @Override
    public Tiling tiling() {
        return TILING;
    }

    private static double stretch(int cell) {
        return cell / LANES == 1 ? 1 + cell % LANES / 300.0 : 0;
    }

    @Override
    public double[] rates() {
        double[] rates = new double[TILING.cells()];
        Arrays.setAll(rates, cell -> cell / LANES == 2 ? cell % LANES : gamma * stretch(cell));
        return rates;
    }

    @Override
    public double[] frequencies() {
        double[] frequencies = new double[TILING.cells()];
        Arrays.setAll(frequencies, cell -> mu * stretch(cell));
        return frequencies;
    }

    @Override
    public boolean autonomous(double from, double to) {
        return constant;
    }

    @Override
    public void slope(int tile, double[] y, double[] out, double[] rates, double[] frequencies, int worker) {
        for (int i = TILING.start(tile); i < TILING.start(tile + 1); i++) {
            int cell = tile * LANES + i % LANES;
            out[i] = -rates[cell] * y[i];
            if (tile < 2) {
                double turning = frequencies[cell] + (tile == 0 ? omega : 0);
                out[i] += i / LANES % 2 == 0 ? turning * y[i + LANES] : -turning * y[i - LANES];
                out[i] += tile == 0 ? g * y[i + U] : -g * y[i - U];
            }
        }
    }

    double[] exact(double time) {
        double[] y = new double[TILING.length()];
        for (int lane = 0; lane < LANES; lane++) {
            Complex a = new Complex(0, -omega);
            Complex d = new Complex(-gamma, -mu).multiply(stretch(LANES + lane));
            // The eigenvalues are a + shift and d − shift, in a form that does not cancel.
            Complex half = a.subtract(d).divide(2);
            Complex root = half.multiply(Complex.ONE
                    .subtract(half.multiply(half).reciprocal().multiply(g * g))
                    .sqrt());
            Complex shift = half.add(root).reciprocal().multiply(-g * g);
            Complex slow = a.add(shift).multiply(time).exp();
            Complex fast = d.subtract(shift).multiply(time).exp();
            Complex difference = slow.subtract(fast).divide(root.multiply(2));
            Complex x = slow.subtract(shift.multiply(difference));
            Complex u = difference.multiply(-g);
            y[lane] = x.getReal();
            y[LANES + lane] = x.getImaginary();
            y[U + lane] = u.getReal();
            y[U + LANES + lane] = u.getImaginary();
            for (int row = 0; row < 3; row++) {
                y[REAL + row * LANES + lane] = Math.exp(-lane * time) / (1 + row);
            }
        }
        return y;
    }
}
