package org.heom4j.internal.kernel;

import java.util.Arrays;

/**
 * Links regrouped for vectors, which then need no gather instructions. A strip is the links into one vector of lanes whose
 * sources lie at one and the same shift, so a plain load fetches them all; its other lanes have zero weight. The strips
 * into one vector follow each other.
 */
final class LinkStrips {
    /** Where the source of a strip's first lane starts. */
    final int[] source;

    /** A strip's first receiving lane. */
    final int[] lane;

    /** A vector of weights for each strip. */
    final double[] weight;

    /** The links that would be alone in their strip, or whose strip would reach outside the array. */
    final LinkList leftOver;

    LinkStrips(LinkList links, int width) {
        int[] lanes = links.lane();
        int[] stripOf = new int[lanes.length];
        int[] next = new int[links.lanes() / width + 1];
        int single = 0;
        for (int link = 0, end; link < lanes.length; link = end) {
            end = endOfStrip(links, width, link);
            int shifted = links.source()[link] - (lanes[link] & (width - 1));
            boolean strip = end - link > 1 && shifted >= 0 && shifted + width - 1 <= links.lastSource();
            Arrays.fill(stripOf, link, end, strip ? next[lanes[link] / width + 1]++ : -1);
            single += strip ? 0 : end - link;
        }
        for (int vector = 1; vector < next.length; vector++) {
            next[vector] += next[vector - 1];
        }
        source = new int[next[next.length - 1]];
        lane = new int[source.length];
        weight = new double[source.length * width];
        leftOver =
                new LinkList(links.lanes(), links.lastSource(), new int[single], new int[single], new double[single]);
        for (int link = 0, at = 0; link < lanes.length; link++) {
            if (stripOf[link] < 0) {
                leftOver.lane()[at] = lanes[link];
                leftOver.source()[at] = links.source()[link];
                leftOver.weight()[at++] = links.weight()[link];
            } else {
                int strip = next[lanes[link] / width] + stripOf[link];
                int within = lanes[link] & (width - 1);
                source[strip] = links.source()[link] - within;
                lane[strip] = lanes[link] - within;
                weight[strip * width + within] = links.weight()[link];
            }
        }
    }

    private static int endOfStrip(LinkList links, int width, int first) {
        int[] lanes = links.lane();
        int shift = links.source()[first] - lanes[first];
        int lastLane = lanes[first] | (width - 1);
        int link = first + 1;
        while (link < lanes.length
                && lanes[link] > lanes[link - 1]
                && lanes[link] <= lastLane
                && links.source()[link] - lanes[link] == shift) {
            link++;
        }
        return link;
    }
}
