package org.heom4j.internal.kernel;

import static org.heom4j.internal.kernel.Kernels.fma;

import java.util.Arrays;

/** Links followed one number at a time. Those that reach the same cell can be bundled, and summed before one store. */
final class PlainLinks implements Links {
    private final int bundle;
    private final int stride;
    private final int[] start;
    private final int[] source;
    private final int[] lane;
    private final double[] weight;
    private final double[] secondWeight;

    /** Takes a table whose links come {@code bundle} (1, 2 or 4) in a row for each lane. */
    PlainLinks(LinkTable table, int bundle) {
        this.bundle = bundle;
        stride = table.tiling.lanes();
        start = table.start;
        source = table.source;
        lane = table.lane;
        weight = table.weight;
        secondWeight = table.secondWeight;
    }

    /** Splits the links that each cell has in a group into fours, a two and a one. */
    static Links[] bundled(LinkTable table) {
        int[] order = new int[table.lane.length];
        byte[] bundles = new byte[order.length];
        int[] counts = new int[table.tiling.lanes()];
        int[] firsts = new int[counts.length];
        int[] placed = new int[counts.length];
        for (int group = 0; group < table.groups(); group++) {
            Arrays.fill(counts, 0);
            Arrays.fill(placed, 0);
            for (int link = table.start[group]; link < table.start[group + 1]; link++) {
                counts[table.lane[link]]++;
            }
            for (int lane = 0; lane < counts.length; lane++) {
                firsts[lane] = lane == 0 ? table.start[group] : firsts[lane - 1] + counts[lane - 1];
            }
            for (int link = table.start[group]; link < table.start[group + 1]; link++) {
                int lane = table.lane[link];
                int rank = placed[lane]++;
                order[firsts[lane] + rank] = link;
                bundles[link] = (byte) (rank < (counts[lane] & -4) ? 4 : rank < (counts[lane] & -2) ? 2 : 1);
            }
        }
        Links[] arranged = new Links[3];
        Arrays.setAll(arranged, i -> new PlainLinks(table.select(bundles, 1 << i, order), 1 << i));
        return arranged;
    }

    @Override
    public boolean isEmpty(int group) {
        return start[group] == start[group + 1];
    }

    @Override
    public void commute(int group, double difference, double[] y, int yAt, double[] out, int outAt) {
        switch (bundle) {
            case 4 -> commuteFours(start[group], start[group + 1], difference, y, yAt, out, outAt);
            case 2 -> commuteTwos(start[group], start[group + 1], difference, y, yAt, out, outAt);
            default -> commuteOnes(start[group], start[group + 1], difference, y, yAt, out, outAt);
        }
    }

    private void commuteOnes(int from, int to, double difference, double[] y, int yAt, double[] out, int outAt) {
        for (int link = from; link < to; link++) {
            int i = yAt + source[link];
            double re = weight[link] * y[i];
            double im = weight[link] * y[i + stride];
            int o = outAt + lane[link];
            out[o] = fma(difference, im, out[o]);
            out[o + stride] = fma(-difference, re, out[o + stride]);
        }
    }

    private void commuteTwos(int from, int to, double difference, double[] y, int yAt, double[] out, int outAt) {
        for (int link = from; link < to; link += 2) {
            int i = yAt + source[link];
            double re = weight[link] * y[i];
            double im = weight[link] * y[i + stride];
            i = yAt + source[link + 1];
            re = fma(weight[link + 1], y[i], re);
            im = fma(weight[link + 1], y[i + stride], im);
            int o = outAt + lane[link];
            out[o] = fma(difference, im, out[o]);
            out[o + stride] = fma(-difference, re, out[o + stride]);
        }
    }

    private void commuteFours(int from, int to, double difference, double[] y, int yAt, double[] out, int outAt) {
        for (int link = from; link < to; link += 4) {
            int i = yAt + source[link];
            double re = weight[link] * y[i];
            double im = weight[link] * y[i + stride];
            i = yAt + source[link + 1];
            re = fma(weight[link + 1], y[i], re);
            im = fma(weight[link + 1], y[i + stride], im);
            i = yAt + source[link + 2];
            re = fma(weight[link + 2], y[i], re);
            im = fma(weight[link + 2], y[i + stride], im);
            i = yAt + source[link + 3];
            re = fma(weight[link + 3], y[i], re);
            im = fma(weight[link + 3], y[i + stride], im);
            int o = outAt + lane[link];
            out[o] = fma(difference, im, out[o]);
            out[o + stride] = fma(-difference, re, out[o + stride]);
        }
    }

    @Override
    public void mix(int group, double difference, double sum, double[] y, int yAt, double[] out, int outAt) {
        int end = start[group + 1];
        for (int link = start[group]; link < end; link++) {
            int i = yAt + source[link];
            int o = outAt + lane[link];
            double a = difference * weight[link];
            double b = sum * secondWeight[link];
            double re = y[i];
            double im = y[i + stride];
            out[o] = fma(b, re, fma(a, im, out[o]));
            out[o + stride] = fma(b, im, out[o + stride]) - a * re;
        }
    }

    @Override
    public void addRows(
            int group, int rows, boolean second, double scale, double[] y, int yAt, double[] out, int outAt) {
        double[] weights = second ? secondWeight : weight;
        int end = start[group + 1];
        int row = 0;
        for (; row + 4 <= rows; row += 4) {
            addFourRows(start[group], end, weights, scale, y, yAt + row * stride, out, outAt + row * stride);
        }
        for (; row < rows; row++) {
            addRow(start[group], end, weights, scale, y, yAt + row * stride, out, outAt + row * stride);
        }
    }

    private void addRow(
            int from, int to, double[] weights, double scale, double[] y, int yAt, double[] out, int outAt) {
        for (int link = from; link < to; link++) {
            int o = outAt + lane[link];
            out[o] = fma(scale * weights[link], y[yAt + source[link]], out[o]);
        }
    }

    private void addFourRows(
            int from, int to, double[] weights, double scale, double[] y, int yAt, double[] out, int outAt) {
        for (int link = from; link < to; link++) {
            int i = yAt + source[link];
            int o = outAt + lane[link];
            double w = scale * weights[link];
            out[o] = fma(w, y[i], out[o]);
            out[o + stride] = fma(w, y[i + stride], out[o + stride]);
            out[o + 2 * stride] = fma(w, y[i + 2 * stride], out[o + 2 * stride]);
            out[o + 3 * stride] = fma(w, y[i + 3 * stride], out[o + 3 * stride]);
        }
    }
}
