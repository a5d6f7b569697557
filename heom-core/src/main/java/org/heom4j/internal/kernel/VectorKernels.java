package org.heom4j.internal.kernel;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Kernels on the Vector API. Only {@link KernelProvider} loads this class, by name. */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > Tiling.LANE_BLOCK
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final int WIDTH = SPECIES.length();

    VectorKernels() {}

    @Override
    public boolean vectorized() {
        return true;
    }

    @Override
    public Links[] arrange(LinkTable table) {
        Strips strips = new Strips(table, WIDTH);
        return new Links[] {new VectorLinks(strips), new PlainLinks(strips.leftOver, 1)};
    }

    @Override
    public List<Gather> arrange(LinkList links) {
        List<LinkStrips> wide = LinkStrips.take(links, WIDTH);
        List<Gather> gathers = PlainGather.of(links);
        for (LinkStrips strips : wide) {
            gathers.add(new VectorGather(strips));
        }
        return gathers;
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
        for (int lane = 0; lane < lanes; lane += WIDTH) {
            DoubleVector w = load(frequencies, frequenciesAt + lane).mul(scale);
            for (int re = at + lane; re < at + rows * lanes; re += 2 * lanes) {
                load(x, re + lanes).fma(w, load(out, re)).intoArray(out, re);
                load(out, re + lanes).sub(load(x, re).mul(w)).intoArray(out, re + lanes);
            }
        }
    }

    static DoubleVector zero() {
        return DoubleVector.zero(SPECIES);
    }

    static DoubleVector broadcast(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    /** A {@link RowProduct} pays for its copies and the ends of its loops only if rows are long and entries many. */
    private static boolean byRows(SparseMap map, int lanes) {
        return lanes >= 12 * WIDTH && map.entries() >= 4 * map.rows();
    }

    @Override
    public void dampedProduct(SparseMap map, double[] rates, int ratesAt, double[] x, double[] out, int at, int lanes) {
        if (byRows(map, lanes)) {
            RowProduct.damped(map, rates, ratesAt, x, out, at, lanes);
            return;
        }
        int lane = 0;
        for (; lane + 4 * WIDTH <= lanes; lane += 4 * WIDTH) {
            dampFourVectors(map, rates, ratesAt + lane, x, out, at + lane, lanes);
        }
        for (; lane < lanes; lane += WIDTH) {
            DoubleVector rate = load(rates, ratesAt + lane).neg();
            for (int row = 0; row < map.rows(); row++) {
                load(x, at + lane + row * lanes).mul(rate).intoArray(out, at + lane + row * lanes);
            }
            addOneVector(map, 1, x, at + lane, out, at + lane, lanes);
        }
    }

    private static void dampFourVectors(
            SparseMap map, double[] rates, int ratesAt, double[] x, double[] out, int at, int lanes) {
        int[] start = map.start;
        int[] column = map.column;
        double[] value = map.value;
        DoubleVector r0 = load(rates, ratesAt).neg();
        DoubleVector r1 = load(rates, ratesAt + WIDTH).neg();
        DoubleVector r2 = load(rates, ratesAt + 2 * WIDTH).neg();
        DoubleVector r3 = load(rates, ratesAt + 3 * WIDTH).neg();
        for (int row = 0; row < start.length - 1; row++) {
            int o = at + row * lanes;
            DoubleVector s0 = load(x, o).mul(r0);
            DoubleVector s1 = load(x, o + WIDTH).mul(r1);
            DoubleVector s2 = load(x, o + 2 * WIDTH).mul(r2);
            DoubleVector s3 = load(x, o + 3 * WIDTH).mul(r3);
            for (int entry = start[row]; entry < start[row + 1]; entry++) {
                DoubleVector v = DoubleVector.broadcast(SPECIES, value[entry]);
                int i = at + column[entry] * lanes;
                s0 = load(x, i).fma(v, s0);
                s1 = load(x, i + WIDTH).fma(v, s1);
                s2 = load(x, i + 2 * WIDTH).fma(v, s2);
                s3 = load(x, i + 3 * WIDTH).fma(v, s3);
            }
            s0.intoArray(out, o);
            s1.intoArray(out, o + WIDTH);
            s2.intoArray(out, o + 2 * WIDTH);
            s3.intoArray(out, o + 3 * WIDTH);
        }
    }

    @Override
    public void addProduct(SparseMap map, double scale, double[] x, int xAt, double[] out, int outAt, int lanes) {
        if (byRows(map, lanes)) {
            RowProduct.add(map, scale, x, xAt, out, outAt, lanes);
            return;
        }
        int lane = 0;
        for (; lane + 4 * WIDTH <= lanes; lane += 4 * WIDTH) {
            addFourVectors(map, scale, x, xAt + lane, out, outAt + lane, lanes);
        }
        for (; lane < lanes; lane += WIDTH) {
            addOneVector(map, scale, x, xAt + lane, out, outAt + lane, lanes);
        }
    }

    private static void addFourVectors(
            SparseMap map, double scale, double[] x, int xAt, double[] out, int outAt, int lanes) {
        int[] start = map.start;
        int[] column = map.column;
        double[] value = map.value;
        DoubleVector factor = DoubleVector.broadcast(SPECIES, scale);
        for (int row = 0; row < start.length - 1; row++) {
            DoubleVector s0 = zero();
            DoubleVector s1 = zero();
            DoubleVector s2 = zero();
            DoubleVector s3 = zero();
            for (int entry = start[row]; entry < start[row + 1]; entry++) {
                DoubleVector v = DoubleVector.broadcast(SPECIES, value[entry]);
                int i = xAt + column[entry] * lanes;
                s0 = load(x, i).fma(v, s0);
                s1 = load(x, i + WIDTH).fma(v, s1);
                s2 = load(x, i + 2 * WIDTH).fma(v, s2);
                s3 = load(x, i + 3 * WIDTH).fma(v, s3);
            }
            int o = outAt + row * lanes;
            s0.fma(factor, load(out, o)).intoArray(out, o);
            s1.fma(factor, load(out, o + WIDTH)).intoArray(out, o + WIDTH);
            s2.fma(factor, load(out, o + 2 * WIDTH)).intoArray(out, o + 2 * WIDTH);
            s3.fma(factor, load(out, o + 3 * WIDTH)).intoArray(out, o + 3 * WIDTH);
        }
    }

    private static void addOneVector(
            SparseMap map, double scale, double[] x, int xAt, double[] out, int outAt, int lanes) {
        int[] start = map.start;
        int[] column = map.column;
        double[] value = map.value;
        DoubleVector factor = DoubleVector.broadcast(SPECIES, scale);
        for (int row = 0; row < start.length - 1; row++) {
            DoubleVector s0 = zero();
            for (int entry = start[row]; entry < start[row + 1]; entry++) {
                DoubleVector v = DoubleVector.broadcast(SPECIES, value[entry]);
                int i = xAt + column[entry] * lanes;
                s0 = load(x, i).fma(v, s0);
            }
            int o = outAt + row * lanes;
            s0.fma(factor, load(out, o)).intoArray(out, o);
        }
    }

    @Override
    public void combine(double[] weights, double[][] x, int at, double[] out, int outAt, int rows, int lanes) {
        if (x.length == 3) {
            combineThree(weights, x, at, out, outAt, rows, lanes);
        } else {
            combineSix(weights, x, at, out, outAt, rows, lanes);
        }
    }

    private static void combineThree(
            double[] weights, double[][] x, int at, double[] out, int outAt, int rows, int lanes) {
        double[] x0 = x[0];
        double[] x1 = x[1];
        double[] x2 = x[2];
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < lanes; lane += WIDTH) {
                int i = at + row * lanes + lane;
                DoubleVector sum = load(x0, i).mul(load(weights, lane));
                sum = load(x1, i).fma(load(weights, lanes + lane), sum);
                sum = load(x2, i).fma(load(weights, 2 * lanes + lane), sum);
                sum.intoArray(out, i - at + outAt);
            }
        }
    }

    private static void combineSix(
            double[] weights, double[][] x, int at, double[] out, int outAt, int rows, int lanes) {
        double[] x0 = x[0];
        double[] x1 = x[1];
        double[] x2 = x[2];
        double[] x3 = x[3];
        double[] x4 = x[4];
        double[] x5 = x[5];
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < lanes; lane += WIDTH) {
                int i = at + row * lanes + lane;
                DoubleVector sum = load(x0, i).mul(load(weights, lane));
                sum = load(x1, i).fma(load(weights, lanes + lane), sum);
                sum = load(x2, i).fma(load(weights, 2 * lanes + lane), sum);
                sum = load(x3, i).fma(load(weights, 3 * lanes + lane), sum);
                sum = load(x4, i).fma(load(weights, 4 * lanes + lane), sum);
                sum = load(x5, i).fma(load(weights, 5 * lanes + lane), sum);
                sum.intoArray(out, i - at + outAt);
            }
        }
    }

    @Override
    public void peaks(double[] x, int at, int rows, int lanes, double[] out, int outAt) {
        for (int lane = 0; lane < lanes; lane += WIDTH) {
            DoubleVector peak = zero();
            for (int row = 0; row < rows; row++) {
                peak = peak.max(load(x, at + row * lanes + lane).abs());
            }
            peak.intoArray(out, outAt + lane);
        }
    }
}
