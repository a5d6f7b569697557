package org.heom4j.internal.kernel;

import static org.heom4j.internal.kernel.Kernels.fma;

import java.util.ArrayList;
import java.util.List;

/** Follows links one at a time: {@link LinkStrips} of one lane. */
public final class PlainGather implements Gather {
    private final Entries entries;
    private final int lanes;
    private final int bundle;
    private final int[] source;
    private final int[] lane;
    private final double[] weight;

    PlainGather(LinkStrips strips) {
        entries = strips.entries;
        lanes = strips.lanes;
        bundle = strips.bundle;
        source = strips.source;
        lane = strips.lane;
        weight = strips.weight;
    }

    /** Empties a list. */
    static List<Gather> of(LinkList links) {
        List<Gather> gathers = new ArrayList<>(4);
        for (LinkStrips singles : LinkStrips.singles(links)) {
            gathers.add(new PlainGather(singles));
        }
        return gathers;
    }

    @Override
    public void add(double[] y, double[] out, int outAt) {
        int e = 0;
        for (; bundle == 1 && e + 4 <= entries.from.length; e += 4) {
            addTwoBlocks(e, y, out, outAt);
        }
        for (; e < entries.from.length; e += 2) {
            if (bundle == 1) {
                addBlock(e, y, out, outAt);
            } else {
                addBundles(e, y, out, outAt);
            }
        }
    }

    /** Returns the scalar product of a tile of x with what the links add to it. Rows after the single ones count twice. */
    public double product(double[] x, int xAt, double[] y, int singleRows) {
        double sum = 0;
        for (int e = 0; e < entries.from.length; e += 2) {
            int f0 = entries.from[e] * lanes;
            int f1 = entries.from[e + 1] * lanes;
            int t0 = xAt + entries.to[e] * lanes;
            int t1 = xAt + entries.to[e + 1] * lanes;
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int k = 0; k < source.length; k++) {
                double y0 = y[source[k] + f0] * weight[k];
                double y1 = y[source[k] + f1] * weight[k];
                s0 = fma(x[t0 + lane[k]], y0, s0);
                s1 = fma(x[t0 + lane[k]], y1, s1);
                s2 = fma(x[t1 + lane[k]], y0, s2);
                s3 = fma(x[t1 + lane[k]], y1, s3);
            }
            sum += (entries.to[e] < singleRows ? 1 : 2) * (entries.value[2 * e] * s0 + entries.value[2 * e + 1] * s1);
            sum += (entries.to[e + 1] < singleRows ? 1 : 2)
                    * (entries.value[2 * e + 2] * s2 + entries.value[2 * e + 3] * s3);
        }
        return sum;
    }

    private void addTwoBlocks(int e, double[] y, double[] out, int outAt) {
        int f0 = entries.from[e] * lanes;
        int f1 = entries.from[e + 1] * lanes;
        int f2 = entries.from[e + 2] * lanes;
        int f3 = entries.from[e + 3] * lanes;
        int t0 = outAt + entries.to[e] * lanes;
        int t1 = outAt + entries.to[e + 1] * lanes;
        int t2 = outAt + entries.to[e + 2] * lanes;
        int t3 = outAt + entries.to[e + 3] * lanes;
        double m0 = entries.value[2 * e];
        double m1 = entries.value[2 * e + 1];
        double m2 = entries.value[2 * e + 2];
        double m3 = entries.value[2 * e + 3];
        double m4 = entries.value[2 * e + 4];
        double m5 = entries.value[2 * e + 5];
        double m6 = entries.value[2 * e + 6];
        double m7 = entries.value[2 * e + 7];
        for (int k = 0; k < source.length; k++) {
            int t = lane[k];
            double w = weight[k];
            double x0 = y[source[k] + f0] * w;
            double x1 = y[source[k] + f1] * w;
            double x2 = y[source[k] + f2] * w;
            double x3 = y[source[k] + f3] * w;
            out[t0 + t] = fma(m1, x1, fma(m0, x0, out[t0 + t]));
            out[t1 + t] = fma(m3, x1, fma(m2, x0, out[t1 + t]));
            out[t2 + t] = fma(m5, x3, fma(m4, x2, out[t2 + t]));
            out[t3 + t] = fma(m7, x3, fma(m6, x2, out[t3 + t]));
        }
    }

    private void addBlock(int e, double[] y, double[] out, int outAt) {
        int f0 = entries.from[e] * lanes;
        int f1 = entries.from[e + 1] * lanes;
        int t0 = outAt + entries.to[e] * lanes;
        int t1 = outAt + entries.to[e + 1] * lanes;
        double m0 = entries.value[2 * e];
        double m1 = entries.value[2 * e + 1];
        double m2 = entries.value[2 * e + 2];
        double m3 = entries.value[2 * e + 3];
        for (int k = 0; k < source.length; k++) {
            int t = lane[k];
            double w = weight[k];
            double x0 = y[source[k] + f0] * w;
            double x1 = y[source[k] + f1] * w;
            out[t0 + t] = fma(m1, x1, fma(m0, x0, out[t0 + t]));
            out[t1 + t] = fma(m3, x1, fma(m2, x0, out[t1 + t]));
        }
    }

    private void addBundles(int e, double[] y, double[] out, int outAt) {
        int f0 = entries.from[e] * lanes;
        int f1 = entries.from[e + 1] * lanes;
        int t0 = outAt + entries.to[e] * lanes;
        int t1 = outAt + entries.to[e + 1] * lanes;
        double m0 = entries.value[2 * e];
        double m1 = entries.value[2 * e + 1];
        double m2 = entries.value[2 * e + 2];
        double m3 = entries.value[2 * e + 3];
        for (int k = 0; k < source.length; k += 4) {
            int t = lane[k];
            double w = weight[k];
            double x0 = y[source[k] + f0] * w;
            double x1 = y[source[k] + f1] * w;
            w = weight[k + 1];
            x0 = fma(y[source[k + 1] + f0], w, x0);
            x1 = fma(y[source[k + 1] + f1], w, x1);
            w = weight[k + 2];
            x0 = fma(y[source[k + 2] + f0], w, x0);
            x1 = fma(y[source[k + 2] + f1], w, x1);
            w = weight[k + 3];
            x0 = fma(y[source[k + 3] + f0], w, x0);
            x1 = fma(y[source[k + 3] + f1], w, x1);
            out[t0 + t] = fma(m1, x1, fma(m0, x0, out[t0 + t]));
            out[t1 + t] = fma(m3, x1, fma(m2, x0, out[t1 + t]));
        }
    }
}
