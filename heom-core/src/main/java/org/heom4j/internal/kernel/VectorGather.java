package org.heom4j.internal.kernel;

import static org.heom4j.internal.kernel.VectorKernels.WIDTH;
import static org.heom4j.internal.kernel.VectorKernels.load;
import static org.heom4j.internal.kernel.VectorKernels.zero;

import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/** Follows {@link LinkStrips}. Those into one vector are summed in registers, since unaligned stores are slow. */
final class VectorGather implements Gather {
    private final int[] source;
    private final int[] lane;
    private final double[] weight;
    private final @Nullable Gather leftOver;

    VectorGather(LinkStrips strips) {
        source = strips.source;
        lane = strips.lane;
        weight = strips.weight;
        leftOver = strips.leftOver.size() == 0 ? null : new PlainGather(strips.leftOver);
    }

    @Override
    public void add(Entries entries, double[] y, double[] out, int outAt) {
        if (source.length > 0) {
            int e = 0;
            for (; e + 4 <= entries.from.length; e += 4) {
                addFour(entries, e, y, out, outAt);
            }
            if (e < entries.from.length) {
                addTwo(entries, e, y, out, outAt);
            }
        }
        if (leftOver != null) {
            leftOver.add(entries, y, out, outAt);
        }
    }

    private void addFour(Entries entries, int e, double[] y, double[] out, int outAt) {
        int f0 = entries.from[e];
        int f1 = entries.from[e + 1];
        int f2 = entries.from[e + 2];
        int f3 = entries.from[e + 3];
        int t0 = outAt + entries.to[e];
        int t1 = outAt + entries.to[e + 1];
        int t2 = outAt + entries.to[e + 2];
        int t3 = outAt + entries.to[e + 3];
        DoubleVector v0 = zero().broadcast(entries.value[e]);
        DoubleVector v1 = zero().broadcast(entries.value[e + 1]);
        DoubleVector v2 = zero().broadcast(entries.value[e + 2]);
        DoubleVector v3 = zero().broadcast(entries.value[e + 3]);
        for (int strip = 0; strip < source.length; ) {
            int target = lane[strip];
            DoubleVector s0 = zero();
            DoubleVector s1 = zero();
            DoubleVector s2 = zero();
            DoubleVector s3 = zero();
            do {
                int i = source[strip];
                DoubleVector w = load(weight, strip * WIDTH);
                s0 = load(y, i + f0).fma(w, s0);
                s1 = load(y, i + f1).fma(w, s1);
                s2 = load(y, i + f2).fma(w, s2);
                s3 = load(y, i + f3).fma(w, s3);
            } while (++strip < source.length && lane[strip] == target);
            s0.fma(v0, load(out, t0 + target)).intoArray(out, t0 + target);
            s1.fma(v1, load(out, t1 + target)).intoArray(out, t1 + target);
            s2.fma(v2, load(out, t2 + target)).intoArray(out, t2 + target);
            s3.fma(v3, load(out, t3 + target)).intoArray(out, t3 + target);
        }
    }

    private void addTwo(Entries entries, int e, double[] y, double[] out, int outAt) {
        int f0 = entries.from[e];
        int f1 = entries.from[e + 1];
        int t0 = outAt + entries.to[e];
        int t1 = outAt + entries.to[e + 1];
        DoubleVector v0 = zero().broadcast(entries.value[e]);
        DoubleVector v1 = zero().broadcast(entries.value[e + 1]);
        for (int strip = 0; strip < source.length; ) {
            int target = lane[strip];
            DoubleVector s0 = zero();
            DoubleVector s1 = zero();
            do {
                DoubleVector w = load(weight, strip * WIDTH);
                s0 = load(y, source[strip] + f0).fma(w, s0);
                s1 = load(y, source[strip] + f1).fma(w, s1);
            } while (++strip < source.length && lane[strip] == target);
            s0.fma(v0, load(out, t0 + target)).intoArray(out, t0 + target);
            s1.fma(v1, load(out, t1 + target)).intoArray(out, t1 + target);
        }
    }
}
