package org.heom4j.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The loops on the Vector API, with the bits of {@link PlainKernels}. Only {@link KernelProvider} loads them, by name. */
final class VectorLoops implements WarmingKernels.Wide {
    static final int WIDTH = Jvm.WIDTH;
    private static final VectorSpecies<Double> SPECIES =
            VectorSpecies.of(double.class, VectorShape.forBitSize(WIDTH * Double.SIZE));

    VectorLoops() {}

    @Override
    public Gather follow(LinkStrips strips) {
        return new VectorGather(strips);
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
                load(x, re).fma(w.neg(), load(out, re + lanes)).intoArray(out, re + lanes);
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

    /** A {@link RowProduct} pays for its copies and the ends of its loops if rows are long, or have many entries. */
    private static boolean byRows(SparseMap map, int lanes) {
        return lanes >= (map.entries() >= 20L * map.rows() ? 8 : 20) * WIDTH;
    }

    @Override
    public void dampedProduct(SparseMap map, double[] rates, int ratesAt, double[] x, double[] out, int at, int lanes) {
        if (byRows(map, lanes)) {
            RowProduct.damped(map, rates, ratesAt, x, out, at, lanes);
            return;
        }
        RowProgram program = map.program(true);
        for (int row = 0; row < map.rows(); row++) {
            DoubleVector diagonal = broadcast(program.diagonal[row]);
            for (int lane = 0, i = at + row * lanes; lane < lanes; lane += WIDTH) {
                diagonal.sub(load(rates, ratesAt + lane)).mul(load(x, i + lane)).intoArray(out, i + lane);
            }
        }
        add(program, 1, x, at, out, at, lanes);
    }

    @Override
    public void addProduct(SparseMap map, double scale, double[] x, int xAt, double[] out, int outAt, int lanes) {
        if (byRows(map, lanes)) {
            RowProduct.add(map, scale, x, xAt, out, outAt, lanes);
        } else {
            add(map.program(false), scale, x, xAt, out, outAt, lanes);
        }
    }

    private static void add(RowProgram program, double scale, double[] x, int xAt, double[] out, int outAt, int lanes) {
        int lane = 0;
        for (; lane + 4 * WIDTH <= lanes; lane += 4 * WIDTH) {
            addFourVectors(program, scale, x, xAt + lane, out, outAt + lane, lanes);
        }
        for (; lane < lanes; lane += WIDTH) {
            addOneVector(program, scale, x, xAt + lane, out, outAt + lane, lanes);
        }
    }

    private static void addFourVectors(
            RowProgram program, double scale, double[] x, int xAt, double[] out, int outAt, int lanes) {
        int[] column = program.column;
        double[] value = program.value;
        for (int row = 0; row < program.start.length; row++) {
            int o = outAt + row * lanes;
            DoubleVector s0 = load(out, o);
            DoubleVector s1 = load(out, o + WIDTH);
            DoubleVector s2 = load(out, o + 2 * WIDTH);
            DoubleVector s3 = load(out, o + 3 * WIDTH);
            for (int entry = program.start[row], end = program.end[row]; entry < end; entry++) {
                DoubleVector v = broadcast(scale * value[entry]);
                int i = xAt + column[entry] * lanes;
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

    private static void addOneVector(
            RowProgram program, double scale, double[] x, int xAt, double[] out, int outAt, int lanes) {
        int[] column = program.column;
        double[] value = program.value;
        for (int row = 0; row < program.start.length; row++) {
            DoubleVector sum = load(out, outAt + row * lanes);
            for (int entry = program.start[row], end = program.end[row]; entry < end; entry++) {
                sum = load(x, xAt + column[entry] * lanes).fma(broadcast(scale * value[entry]), sum);
            }
            sum.intoArray(out, outAt + row * lanes);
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
                DoubleVector sum = load(x0, i).fma(load(weights, lane), zero());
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
                DoubleVector sum = load(x0, i).fma(load(weights, lane), zero());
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
