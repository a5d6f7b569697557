package org.heom4j.internal.kernel;

/** Kernels in plain loops. Eight lanes share each matrix entry, with their sums in registers. */
final class PlainKernels implements Kernels {
    static final Kernels INSTANCE = new PlainKernels();

    private PlainKernels() {}

    @Override
    public boolean vectorized() {
        return false;
    }

    @Override
    public void dampedProduct(SparseMap map, double[] rates, int ratesAt, double[] x, double[] out, int at, int lanes) {
        for (int row = 0; row < map.rows(); row++) {
            int first = at + row * lanes;
            for (int lane = 0; lane < lanes; lane++) {
                out[first + lane] = -rates[ratesAt + lane] * x[first + lane];
            }
        }
        addProduct(map, 1, x, at, out, at, lanes);
    }

    @Override
    public void addProduct(SparseMap map, double scale, double[] x, int xAt, double[] out, int outAt, int lanes) {
        int[] column = map.column;
        double[] value = map.value;
        for (int row = 0; row < map.rows(); row++) {
            int first = map.start[row];
            int end = map.start[row + 1];
            for (int lane = 0; lane < lanes && first < end; lane += Tiling.LANE_BLOCK) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                double s4 = 0;
                double s5 = 0;
                double s6 = 0;
                double s7 = 0;
                for (int entry = first; entry < end; entry++) {
                    double v = value[entry];
                    int i = xAt + lane + column[entry] * lanes;
                    s0 += v * x[i];
                    s1 += v * x[i + 1];
                    s2 += v * x[i + 2];
                    s3 += v * x[i + 3];
                    s4 += v * x[i + 4];
                    s5 += v * x[i + 5];
                    s6 += v * x[i + 6];
                    s7 += v * x[i + 7];
                }
                int o = outAt + lane + row * lanes;
                out[o] += scale * s0;
                out[o + 1] += scale * s1;
                out[o + 2] += scale * s2;
                out[o + 3] += scale * s3;
                out[o + 4] += scale * s4;
                out[o + 5] += scale * s5;
                out[o + 6] += scale * s6;
                out[o + 7] += scale * s7;
            }
        }
    }

    @Override
    public void combine(double[] weights, double[][] x, int at, double[] out, int outAt, int rows, int lanes) {
        int shift = outAt - at;
        int end = at + rows * lanes;
        for (int term = 0; term < x.length; term += 3) {
            double[] a = x[term];
            double[] b = x[term + 1];
            double[] c = x[term + 2];
            for (int lane = 0; lane < lanes; lane++) {
                double wa = weights[term * lanes + lane];
                double wb = weights[(term + 1) * lanes + lane];
                double wc = weights[(term + 2) * lanes + lane];
                for (int i = at + lane; i < end; i += lanes) {
                    out[i + shift] = (term == 0 ? 0 : out[i + shift]) + wa * a[i] + wb * b[i] + wc * c[i];
                }
            }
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
