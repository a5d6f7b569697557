package org.heom4j.internal.kernel;

import static org.heom4j.internal.kernel.Kernels.fma;

/** Links followed one number at a time. Those into one lane are summed before one store. */
final class PlainGather implements Gather {
    private final int[] targets;
    private final int[] start;
    private final int[] source;
    private final double[] weight;

    PlainGather(LinkList links) {
        int[] next = new int[links.lanes()];
        int used = 0;
        for (int lane : links.lane()) {
            used += next[lane]++ == 0 ? 1 : 0;
        }
        targets = new int[used];
        start = new int[used + 1];
        for (int lane = 0, t = 0; lane < next.length; lane++) {
            if (next[lane] > 0) {
                targets[t] = lane;
                start[t + 1] = start[t] + next[lane];
                next[lane] = start[t++];
            }
        }
        source = new int[links.size()];
        weight = new double[links.size()];
        for (int link = 0; link < source.length; link++) {
            int at = next[links.lane()[link]]++;
            source[at] = links.source()[link];
            weight[at] = links.weight()[link];
        }
    }

    @Override
    public void add(Entries entries, double[] y, double[] out, int outAt) {
        int e = 0;
        for (; e + 4 <= entries.from.length; e += 4) {
            addFour(entries, e, y, out, outAt);
        }
        if (e < entries.from.length) {
            addTwo(entries, e, y, out, outAt);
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
        double v0 = entries.value[e];
        double v1 = entries.value[e + 1];
        double v2 = entries.value[e + 2];
        double v3 = entries.value[e + 3];
        for (int t = 0, link = 0; t < targets.length; t++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            do {
                int i = source[link];
                double w = weight[link];
                s0 = fma(w, y[i + f0], s0);
                s1 = fma(w, y[i + f1], s1);
                s2 = fma(w, y[i + f2], s2);
                s3 = fma(w, y[i + f3], s3);
            } while (++link < start[t + 1]);
            int lane = targets[t];
            out[t0 + lane] = fma(v0, s0, out[t0 + lane]);
            out[t1 + lane] = fma(v1, s1, out[t1 + lane]);
            out[t2 + lane] = fma(v2, s2, out[t2 + lane]);
            out[t3 + lane] = fma(v3, s3, out[t3 + lane]);
        }
    }

    private void addTwo(Entries entries, int e, double[] y, double[] out, int outAt) {
        int f0 = entries.from[e];
        int f1 = entries.from[e + 1];
        int t0 = outAt + entries.to[e];
        int t1 = outAt + entries.to[e + 1];
        double v0 = entries.value[e];
        double v1 = entries.value[e + 1];
        for (int t = 0, link = 0; t < targets.length; t++) {
            double s0 = 0;
            double s1 = 0;
            do {
                s0 = fma(weight[link], y[source[link] + f0], s0);
                s1 = fma(weight[link], y[source[link] + f1], s1);
            } while (++link < start[t + 1]);
            int lane = targets[t];
            out[t0 + lane] = fma(v0, s0, out[t0 + lane]);
            out[t1 + lane] = fma(v1, s1, out[t1 + lane]);
        }
    }
}
