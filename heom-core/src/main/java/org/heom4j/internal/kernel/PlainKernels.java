package org.heom4j.internal.kernel;

import static org.heom4j.internal.kernel.Kernels.fma;

import java.util.Arrays;

/**
 * Kernels in plain loops. The JIT turns a loop into vector code only when all its arrays share one index, so a product
 * first copies the tile into one array for each row.
 */
final class PlainKernels implements Kernels {
    static final Kernels INSTANCE = new PlainKernels();

    /** Each thread's copy of a tile, and two more rows. */
    private static final ThreadLocal<double[][]> ROWS = ThreadLocal.withInitial(() -> new double[1][0]);

    /**
     * With its header a padded row fills whole cache lines. Rows allocated together then share their alignment, and when
     * the JIT aligns a loop to one of them, no load straddles two lines.
     */
    private static final int PADDING = 6;

    private PlainKernels() {}

    @Override
    public boolean vectorized() {
        return false;
    }

    @Override
    public Links[] arrange(LinkTable table) {
        return table.twoWeights() ? new Links[] {new PlainLinks(table, 1)} : PlainLinks.bundled(table);
    }

    @Override
    public Gather arrange(LinkList links) {
        return new PlainGather(links);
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

    private static double[][] split(double[] x, int at, int rows, int lanes) {
        double[][] split = ROWS.get();
        if (split.length < rows + 2 || split[0].length < lanes + PADDING) {
            split = new double[Math.max(split.length, rows + 2)][lanes + PADDING];
            ROWS.set(split);
        }
        for (int row = 0; row < rows; row++) {
            System.arraycopy(x, at + row * lanes, split[row], 0, lanes);
        }
        return split;
    }

    @Override
    public void dampedProduct(SparseMap map, double[] rates, int ratesAt, double[] x, double[] out, int at, int lanes) {
        double[][] rows = split(x, at, map.rows(), lanes);
        double[] sum = rows[map.rows()];
        double[] rate = rows[map.rows() + 1];
        System.arraycopy(rates, ratesAt, rate, 0, lanes);
        for (int row = 0; row < map.rows(); row++) {
            damp(rate, rows[row], sum, lanes);
            addRow(map, row, 1, rows, sum, lanes);
            System.arraycopy(sum, 0, out, at + row * lanes, lanes);
        }
    }

    private static void damp(double[] rate, double[] x, double[] out, int lanes) {
        for (int i = 0; i < lanes; i++) {
            out[i] = -rate[i] * x[i];
        }
    }

    @Override
    public void addProduct(SparseMap map, double scale, double[] x, int xAt, double[] out, int outAt, int lanes) {
        double[][] rows = split(x, xAt, map.columns(), lanes);
        double[] sum = rows[map.columns()];
        for (int row = 0; row < map.rows(); row++) {
            if (map.start[row] < map.start[row + 1]) {
                System.arraycopy(out, outAt + row * lanes, sum, 0, lanes);
                addRow(map, row, scale, rows, sum, lanes);
                System.arraycopy(sum, 0, out, outAt + row * lanes, lanes);
            }
        }
    }

    private static void addRow(SparseMap map, int row, double scale, double[][] rows, double[] sum, int lanes) {
        int last = map.start[row + 1] - 1;
        int entry = map.start[row];
        for (; entry + 3 <= last; entry += 6) {
            addSix(map, entry, last, scale, rows, sum, lanes);
        }
        if (entry <= last) {
            addThree(map, entry, last, scale, rows, sum, lanes);
        }
    }

    /** Entries past the last count as zero. */
    private static void addSix(
            SparseMap map, int entry, int last, double scale, double[][] rows, double[] sum, int lanes) {
        double[] x0 = rows[map.column[entry]];
        double[] x1 = rows[map.column[Math.min(entry + 1, last)]];
        double[] x2 = rows[map.column[Math.min(entry + 2, last)]];
        double[] x3 = rows[map.column[Math.min(entry + 3, last)]];
        double[] x4 = rows[map.column[Math.min(entry + 4, last)]];
        double[] x5 = rows[map.column[Math.min(entry + 5, last)]];
        double v0 = scale * map.value[entry];
        double v1 = entry + 1 <= last ? scale * map.value[entry + 1] : 0;
        double v2 = entry + 2 <= last ? scale * map.value[entry + 2] : 0;
        double v3 = entry + 3 <= last ? scale * map.value[entry + 3] : 0;
        double v4 = entry + 4 <= last ? scale * map.value[entry + 4] : 0;
        double v5 = entry + 5 <= last ? scale * map.value[entry + 5] : 0;
        for (int i = 0; i < lanes; i++) {
            sum[i] = fma(
                    v5, x5[i], fma(v4, x4[i], fma(v3, x3[i], fma(v2, x2[i], fma(v1, x1[i], fma(v0, x0[i], sum[i]))))));
        }
    }

    /** Entries past the last count as zero. */
    private static void addThree(
            SparseMap map, int entry, int last, double scale, double[][] rows, double[] sum, int lanes) {
        double[] x0 = rows[map.column[entry]];
        double[] x1 = rows[map.column[Math.min(entry + 1, last)]];
        double[] x2 = rows[map.column[Math.min(entry + 2, last)]];
        double v0 = scale * map.value[entry];
        double v1 = entry + 1 <= last ? scale * map.value[entry + 1] : 0;
        double v2 = entry + 2 <= last ? scale * map.value[entry + 2] : 0;
        for (int i = 0; i < lanes; i++) {
            sum[i] = fma(v2, x2[i], fma(v1, x1[i], fma(v0, x0[i], sum[i])));
        }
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
