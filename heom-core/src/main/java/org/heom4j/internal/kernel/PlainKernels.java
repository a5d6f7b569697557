package org.heom4j.internal.kernel;

import static org.heom4j.internal.kernel.Kernels.fma;

import java.util.Arrays;
import java.util.List;

/** Kernels in plain loops. */
final class PlainKernels implements Kernels {
    static final Kernels INSTANCE = new PlainKernels();

    private PlainKernels() {}

    @Override
    public boolean vectorized() {
        return false;
    }

    @Override
    public List<Gather> arrange(LinkList links) {
        return PlainGather.of(links);
    }

    @Override
    public void rotate(
            double scale,
            double[] frequencies,
            int frequenciesAt,
            double[] x,
            double[] out,
            int at,
            int rows,
            int lanes) {
        for (int re = at; re < at + rows * lanes; re += 2 * lanes) {
            for (int lane = 0; lane < lanes; lane++) {
                double w = scale * frequencies[frequenciesAt + lane];
                out[re + lane] = fma(w, x[re + lanes + lane], out[re + lane]);
                out[re + lanes + lane] = fma(-w, x[re + lane], out[re + lanes + lane]);
            }
        }
    }

    @Override
    public void dampedProduct(SparseMap map, double[] rates, int ratesAt, double[] x, double[] out, int at, int lanes) {
        RowProduct.damped(map, rates, ratesAt, x, out, at, lanes);
    }

    @Override
    public void addProduct(SparseMap map, double scale, double[] x, int xAt, double[] out, int outAt, int lanes) {
        RowProduct.add(map, scale, x, xAt, out, outAt, lanes);
    }

    @Override
    public void combine(double[] weights, double[][] x, int at, double[] out, int outAt, int rows, int lanes) {
        Arrays.fill(out, outAt, outAt + rows * lanes, 0);
        for (int term = 0; term < x.length; term += 3) {
            for (int row = 0; row < rows; row++) {
                combineThree(weights, x, term, at + row * lanes, out, outAt + row * lanes, lanes);
            }
        }
    }

    private static void combineThree(
            double[] weights, double[][] x, int term, int at, double[] out, int outAt, int lanes) {
        double[] a = x[term];
        double[] b = x[term + 1];
        double[] c = x[term + 2];
        int first = term * lanes;
        for (int i = 0; i < lanes; i++) {
            double sum = fma(weights[first + i], a[at + i], out[outAt + i]);
            sum = fma(weights[first + lanes + i], b[at + i], sum);
            out[outAt + i] = fma(weights[first + 2 * lanes + i], c[at + i], sum);
        }
    }

    @Override
    public void peaks(double[] x, int at, int rows, int lanes, double[] out, int outAt) {
        for (int lane = 0; lane < lanes; lane++) {
            // Without their signs, doubles are ordered as their bits are, and NaN comes last.
            long peak = 0;
            for (int row = 0; row < rows; row++) {
                peak = Math.max(peak, Double.doubleToRawLongBits(x[at + row * lanes + lane]) & Long.MAX_VALUE);
            }
            out[outAt + lane] = Double.longBitsToDouble(peak);
        }
    }
}
