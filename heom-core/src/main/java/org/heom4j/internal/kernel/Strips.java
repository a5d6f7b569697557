package org.heom4j.internal.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Links regrouped for vectors, which then need no gathers. A strip is the links into one vector of lanes whose sources
 * lie at one and the same shift, so a plain load fetches them all; its other lanes have zero weight. Within a group, the
 * strips into one vector follow each other.
 */
final class Strips {
    private static final byte LEFT_OVER = 0;
    private static final byte IN_A_STRIP = 1;

    /** Where each group's strips start. */
    final int[] start;

    /** Where the source of a strip's first lane starts. */
    final int[] source;

    /** A strip's first receiving lane. */
    final int[] lane;

    /** A vector of weights for each strip. */
    final double[] weight;

    final double[] secondWeight;

    /** The links that would be alone in their strip, or whose strip would reach outside the array. */
    final LinkTable leftOver;

    Strips(LinkTable table, int width) {
        start = new int[table.start.length];
        int[] stripOf = new int[table.lane.length];
        byte[] kinds = new byte[stripOf.length];
        for (int group = 0; group < table.groups(); group++) {
            start[group + 1] = number(table, width, group, start[group], stripOf, kinds);
        }
        int count = start[table.groups()];
        source = new int[count];
        lane = new int[count];
        weight = new double[Math.multiplyExact(count, width)];
        secondWeight = new double[table.twoWeights() ? weight.length : 0];
        for (int link = 0; link < kinds.length; link++) {
            if (kinds[link] == IN_A_STRIP) {
                int strip = stripOf[link];
                int within = table.lane[link] & (width - 1);
                source[strip] = table.source[link] - within;
                lane[strip] = table.lane[link] - within;
                weight[strip * width + within] = table.weight[link];
                if (table.twoWeights()) {
                    secondWeight[strip * width + within] = table.secondWeight[link];
                }
            }
        }
        leftOver =
                table.select(kinds, LEFT_OVER, IntStream.range(0, kinds.length).toArray());
    }

    /** Numbers one group's strips from {@code first} on, and returns the next free number. */
    private static int number(LinkTable table, int width, int group, int first, int[] stripOf, byte[] kinds) {
        int from = table.start[group];
        int to = table.start[group + 1];
        int lastSource = table.tiling.length() - (table.tiling.rows() - 1) * table.tiling.lanes() - width;
        int vectors = table.tiling.lanes() / width;
        int[] next = new int[vectors + 1];
        next[0] = first;
        for (int link = from, end; link < to; link = end) {
            end = endOfStrip(table, width, link, to);
            int vector = table.lane[link] / width;
            int shifted = table.source[link] - (table.lane[link] & (width - 1));
            if (end - link > 1 && shifted >= 0 && shifted <= lastSource) {
                Arrays.fill(kinds, link, end, IN_A_STRIP);
                Arrays.fill(stripOf, link, end, next[vector + 1]++);
            }
        }
        for (int vector = 0; vector < vectors; vector++) {
            next[vector + 1] += next[vector];
        }
        for (int link = from; link < to; link++) {
            stripOf[link] += next[table.lane[link] / width];
        }
        return next[vectors];
    }

    private static int endOfStrip(LinkTable table, int width, int first, int limit) {
        int shift = table.source[first] - table.lane[first];
        int lastLane = table.lane[first] | (width - 1);
        int link = first + 1;
        while (link < limit
                && table.lane[link] > table.lane[link - 1]
                && table.lane[link] <= lastLane
                && table.source[link] - table.lane[link] == shift) {
            link++;
        }
        return link;
    }
}
