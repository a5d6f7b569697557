package org.heom4j.internal.kernel;

import static org.heom4j.internal.kernel.VectorLoops.WIDTH;
import static org.heom4j.internal.kernel.VectorLoops.broadcast;
import static org.heom4j.internal.kernel.VectorLoops.load;

import jdk.incubator.vector.DoubleVector;

/** Follows {@link LinkStrips} that are as wide as a vector, as {@link PlainGather} does lane by lane. */
final class VectorGather implements Gather {
    private final Entries entries;
    private final int lanes;
    private final int bundle;
    private final int[] source;
    private final int[] lane;
    private final double[] weight;

    VectorGather(LinkStrips strips) {
        entries = strips.entries;
        lanes = strips.lanes;
        bundle = strips.bundle;
        source = strips.source;
        lane = strips.lane;
        weight = strips.weight;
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

    private void addTwoBlocks(int e, double[] y, double[] out, int outAt) {
        int f0 = entries.from[e] * lanes;
        int f1 = entries.from[e + 1] * lanes;
        int f2 = entries.from[e + 2] * lanes;
        int f3 = entries.from[e + 3] * lanes;
        int t0 = outAt + entries.to[e] * lanes;
        int t1 = outAt + entries.to[e + 1] * lanes;
        int t2 = outAt + entries.to[e + 2] * lanes;
        int t3 = outAt + entries.to[e + 3] * lanes;
        DoubleVector m0 = broadcast(entries.value[2 * e]);
        DoubleVector m1 = broadcast(entries.value[2 * e + 1]);
        DoubleVector m2 = broadcast(entries.value[2 * e + 2]);
        DoubleVector m3 = broadcast(entries.value[2 * e + 3]);
        DoubleVector m4 = broadcast(entries.value[2 * e + 4]);
        DoubleVector m5 = broadcast(entries.value[2 * e + 5]);
        DoubleVector m6 = broadcast(entries.value[2 * e + 6]);
        DoubleVector m7 = broadcast(entries.value[2 * e + 7]);
        for (int k = 0; k < source.length; k++) {
            int t = lane[k];
            DoubleVector w = load(weight, k * WIDTH);
            DoubleVector x0 = load(y, source[k] + f0).mul(w);
            DoubleVector x1 = load(y, source[k] + f1).mul(w);
            DoubleVector x2 = load(y, source[k] + f2).mul(w);
            DoubleVector x3 = load(y, source[k] + f3).mul(w);
            x1.fma(m1, x0.fma(m0, load(out, t0 + t))).intoArray(out, t0 + t);
            x1.fma(m3, x0.fma(m2, load(out, t1 + t))).intoArray(out, t1 + t);
            x3.fma(m5, x2.fma(m4, load(out, t2 + t))).intoArray(out, t2 + t);
            x3.fma(m7, x2.fma(m6, load(out, t3 + t))).intoArray(out, t3 + t);
        }
    }

    private void addBlock(int e, double[] y, double[] out, int outAt) {
        int f0 = entries.from[e] * lanes;
        int f1 = entries.from[e + 1] * lanes;
        int t0 = outAt + entries.to[e] * lanes;
        int t1 = outAt + entries.to[e + 1] * lanes;
        DoubleVector m0 = broadcast(entries.value[2 * e]);
        DoubleVector m1 = broadcast(entries.value[2 * e + 1]);
        DoubleVector m2 = broadcast(entries.value[2 * e + 2]);
        DoubleVector m3 = broadcast(entries.value[2 * e + 3]);
        for (int k = 0; k < source.length; k++) {
            int t = lane[k];
            DoubleVector w = load(weight, k * WIDTH);
            DoubleVector x0 = load(y, source[k] + f0).mul(w);
            DoubleVector x1 = load(y, source[k] + f1).mul(w);
            x1.fma(m1, x0.fma(m0, load(out, t0 + t))).intoArray(out, t0 + t);
            x1.fma(m3, x0.fma(m2, load(out, t1 + t))).intoArray(out, t1 + t);
        }
    }

    private void addBundles(int e, double[] y, double[] out, int outAt) {
        int f0 = entries.from[e] * lanes;
        int f1 = entries.from[e + 1] * lanes;
        int t0 = outAt + entries.to[e] * lanes;
        int t1 = outAt + entries.to[e + 1] * lanes;
        DoubleVector m0 = broadcast(entries.value[2 * e]);
        DoubleVector m1 = broadcast(entries.value[2 * e + 1]);
        DoubleVector m2 = broadcast(entries.value[2 * e + 2]);
        DoubleVector m3 = broadcast(entries.value[2 * e + 3]);
        for (int k = 0; k < source.length; k += 4) {
            int t = lane[k];
            DoubleVector w = load(weight, k * WIDTH);
            DoubleVector x0 = load(y, source[k] + f0).mul(w);
            DoubleVector x1 = load(y, source[k] + f1).mul(w);
            w = load(weight, (k + 1) * WIDTH);
            x0 = load(y, source[k + 1] + f0).fma(w, x0);
            x1 = load(y, source[k + 1] + f1).fma(w, x1);
            w = load(weight, (k + 2) * WIDTH);
            x0 = load(y, source[k + 2] + f0).fma(w, x0);
            x1 = load(y, source[k + 2] + f1).fma(w, x1);
            w = load(weight, (k + 3) * WIDTH);
            x0 = load(y, source[k + 3] + f0).fma(w, x0);
            x1 = load(y, source[k + 3] + f1).fma(w, x1);
            x1.fma(m1, x0.fma(m0, load(out, t0 + t))).intoArray(out, t0 + t);
            x1.fma(m3, x0.fma(m2, load(out, t1 + t))).intoArray(out, t1 + t);
        }
    }
}
