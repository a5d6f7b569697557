package org.heom4j.internal.generator;

import java.util.function.Consumer;
import org.heom4j.internal.kernel.Tiling;

/**
 * Terms that feed one ADO from another, grouped by the receiving tile and, within it, by a slot such as the mode. In a
 * group no ADO receives twice in a row, so the additions do not wait on each other.
 */
final class Links {
    /** Receives one link. */
    @FunctionalInterface
    interface Sink {
        void link(int target, int slot, int source, double weight, double secondWeight);
    }

    /** Where the source ADO starts, within a part. */
    final int[] source;

    /** The receiving lane. */
    final int[] lane;

    final double[] weight;

    /** Empty unless asked for. */
    final double[] secondWeight;

    private final int slots;
    private final int[] start;

    /** Sorts the links that {@code listing} gives, which it calls twice. */
    Links(Tiling tiling, int slots, boolean twoWeights, Consumer<Sink> listing) {
        this.slots = slots;
        int lanes = tiling.lanes();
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
        int[] sources = source;
        int[] lanes = lane;
        for (int link = from; link < to; link++) {
            out[outAt + lanes[link]] += scale * weights[link] * y[yAt + sources[link]];
        }
    }

    /** Does {@link #addRow} for every row of a tile. */
    void addAllRows(int from, int to, double[] weights, double[] y, int yAt, double[] out, int outAt, Tiling tiling) {
        int stride = tiling.lanes();
        int row = 0;
        for (; row + 4 <= tiling.rows(); row += 4) {
            addFourRows(from, to, weights, y, yAt + row * stride, out, outAt + row * stride, stride);
        }
        for (; row < tiling.rows(); row++) {
            addRow(from, to, weights, 1, y, yAt + row * stride, out, outAt + row * stride);
        }
    }

    private void addFourRows(
            int from, int to, double[] weights, double[] y, int yAt, double[] out, int outAt, int stride) {
        int[] sources = source;
        int[] lanes = lane;
        for (int link = from; link < to; link++) {
            int i = yAt + sources[link];
            int o = outAt + lanes[link];
            double w = weights[link];
            out[o] += w * y[i];
            out[o + stride] += w * y[i + stride];
            out[o + 2 * stride] += w * y[i + 2 * stride];
            out[o + 3 * stride] += w * y[i + 3 * stride];
        }
    }
}
