package org.heom4j.internal.generator;

import static org.heom4j.internal.kernel.Kernels.fma;

import java.util.function.Consumer;
import org.heom4j.internal.kernel.Tiling;

/**
 * Terms that feed one ADO from another, grouped by the receiving tile and, within it, by a slot such as the bath.
 *
 * <p>Each loop walks a range of links for one or two rows: {@code yAt} is the row's offset from a source's start, and
 * {@code outAt} is where the receiving row starts. The loops are long and free of branches, and their loads overlap.
 */
final class Links {
    /** Receives one link. */
    @FunctionalInterface
    interface Sink {
        void link(int target, int slot, int source, double weight, double secondWeight);
    }

    /** Where the source ADO starts, within a part. */
    private final int[] source;

    /** The receiving lane. */
    private final int[] lane;

    final double[] weight;

    /** Empty unless asked for. */
    final double[] secondWeight;

    private final int stride;
    private final int slots;
    private final int[] start;

    /** Sorts the links that {@code listing} gives, which it calls twice. */
    Links(Tiling tiling, int slots, boolean twoWeights, Consumer<Sink> listing) {
        this.slots = slots;
        int lanes = tiling.lanes();
        stride = lanes;
        int[] next = new int[tiling.tiles() * slots + 1];
        listing.accept((target, slot, from, first, second) -> next[target / lanes * slots + slot + 1]++);
        for (int group = 1; group < next.length; group++) {
            next[group] += next[group - 1];
        }
        start = next.clone();
        int count = next[next.length - 1];
        int[] sources = new int[count];
        int[] targets = new int[count];
        double[] firsts = new double[count];
        double[] seconds = new double[twoWeights ? count : 0];
        listing.accept((target, slot, from, first, second) -> {
            int tile = target / lanes;
            int at = next[tile * slots + slot]++;
            sources[at] = tiling.offset(from);
            targets[at] = target - tile * lanes;
            firsts[at] = first;
            if (twoWeights) {
                seconds[at] = second;
            }
        });
        source = sources;
        lane = targets;
        weight = firsts;
        secondWeight = seconds;
    }

    int start(int tile, int slot) {
        return start[tile * slots + slot];
    }

    /** out[lane] += scale·weights·y[source] over a range of links, in the row that starts at the given offsets. */
    void addRow(int from, int to, double[] weights, double scale, double[] y, int yAt, double[] out, int outAt) {
        for (int link = from; link < to; link++) {
            out[outAt + lane[link]] += scale * weights[link] * y[yAt + source[link]];
        }
    }

    /** Does {@link #addRow} for every row of a tile. */
    void addAllRows(int from, int to, double[] weights, double[] y, int yAt, double[] out, int outAt, Tiling tiling) {
        int row = 0;
        for (; row + 4 <= tiling.rows(); row += 4) {
            addFourRows(from, to, weights, y, yAt + row * stride, out, outAt + row * stride);
        }
        for (; row < tiling.rows(); row++) {
            addRow(from, to, weights, 1, y, yAt + row * stride, out, outAt + row * stride);
        }
    }

    private void addFourRows(int from, int to, double[] weights, double[] y, int yAt, double[] out, int outAt) {
        for (int link = from; link < to; link++) {
            int i = yAt + source[link];
            int o = outAt + lane[link];
            double w = weights[link];
            out[o] = fma(w, y[i], out[o]);
            out[o + stride] = fma(w, y[i + stride], out[o + stride]);
            out[o + 2 * stride] = fma(w, y[i + 2 * stride], out[o + 2 * stride]);
            out[o + 3 * stride] = fma(w, y[i + 3 * stride], out[o + 3 * stride]);
        }
    }

    /** Adds −i·difference·weight·ρ_ij to the two rows of one complex element. */
    void commuteOnes(int from, int to, double difference, double[] y, int yAt, double[] out, int outAt) {
        for (int link = from; link < to; link++) {
            int i = yAt + source[link];
            double re = weight[link] * y[i];
            double im = weight[link] * y[i + stride];
            int o = outAt + lane[link];
            out[o] = fma(difference, im, out[o]);
            out[o + stride] = fma(-difference, re, out[o + stride]);
        }
    }

    /** Does {@link #commuteOnes} for links that reach one lane two at a time. */
    void commuteTwos(int from, int to, double difference, double[] y, int yAt, double[] out, int outAt) {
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

    /** Does {@link #commuteOnes} for links that reach one lane four at a time. */
    void commuteFours(int from, int to, double difference, double[] y, int yAt, double[] out, int outAt) {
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

    /** Adds (sum·secondWeight − i·difference·weight) ρ_ij to the two rows of one complex element. */
    void mix(int from, int to, double difference, double sum, double[] y, int yAt, double[] out, int outAt) {
        for (int link = from; link < to; link++) {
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
}
