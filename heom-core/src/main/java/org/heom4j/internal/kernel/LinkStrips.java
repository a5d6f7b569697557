package org.heom4j.internal.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * Links regrouped so that they need no gather instructions. A strip is the links into one block of lanes whose sources lie
 * at one and the same shift, so a plain load fetches them all; its other lanes have zero weight. A bundle is four strips
 * into one block, which are summed before one store.
 */
final class LinkStrips {
    private static final int BUNDLE = 4;

    /** The fewest links in a strip that is wider than one lane. */
    private static final int LEAST = 2;

    final Entries entries;
    final int lanes;

    /** How many strips in a row have the same block: 1 or 4. */
    final int bundle;

    /** Where the source of a strip's first lane starts. */
    final int[] source;

    /** A strip's first receiving lane. These ascend. */
    final int[] lane;

    /** A weight for each lane of each strip. */
    final double[] weight;

    private LinkStrips(Entries entries, int lanes, int bundle, int[] source, int[] lane, double[] weight) {
        this.entries = entries;
        this.lanes = lanes;
        this.bundle = bundle;
        this.source = source;
        this.lane = lane;
        this.weight = weight;
    }

    private LinkStrips(Entries entries, int lanes, int bundle, int size, int width) {
        this(entries, lanes, bundle, new int[size], new int[size], new double[size * width]);
    }

    /** Empties a list into strips of one lane. */
    static List<LinkStrips> singles(LinkList links) {
        List<LinkStrips> singles = new LinkStrips(links.entries, links.lanes, 1, links.source, links.lane, links.weight)
                .bundled(links.size, 1);
        links.clear();
        return singles;
    }

    /**
     * Takes out of a list the links that share a strip, if that stays inside the vector.
     *
     * @param width the lanes in a block, a power of two
     */
    static List<LinkStrips> take(LinkList links, int width) {
        int size = links.size;
        int[] lanes = links.lane;
        int[] sources = links.source;
        // A strip goes by its first link, which a table finds by the shift. A clash there only splits a strip.
        int[] first = new int[size];
        int[] fill = new int[size];
        int[] latest = new int[Math.min(512, 4 * Integer.highestOneBit(size))];
        int bits = Integer.numberOfLeadingZeros(latest.length - 1);
        int count = 0;
        for (int link = 0; link < size; link++) {
            int block = lanes[link] & -width;
            int shift = sources[link] - lanes[link];
            int slot = (shift * 0x9E3779B9) >>> bits;
            int known = latest[slot];
            if (lanes[known] < block || sources[known] - lanes[known] != shift) {
                known = link;
                latest[slot] = link;
            }
            first[link] = known;
            if (shift + block >= 0 && shift + block + width - 1 <= links.lastSource) {
                count += ++fill[known] == LEAST ? 1 : 0;
            }
        }
        LinkStrips strips = new LinkStrips(links.entries, links.lanes, 1, count, width);
        links.clear();
        for (int link = 0, strip = 0; link < size; link++) {
            int within = lanes[link] & (width - 1);
            if (fill[first[link]] < LEAST) {
                links.add(lanes[link], sources[link], links.weight[link]);
                continue;
            }
            if (first[link] == link) {
                strips.source[strip] = sources[link] - within;
                strips.lane[strip] = lanes[link] - within;
                fill[link] = LEAST + strip++;
            }
            strips.weight[(fill[first[link]] - LEAST) * width + within] += links.weight[link];
        }
        return strips.bundled(count, width);
    }

    /** Returns the same as strips of one lane, which give every lane the same sums in the same order. */
    LinkStrips laneByLane() {
        int size = source.length;
        int width = weight.length / size;
        LinkStrips singles = new LinkStrips(entries, lanes, bundle, weight.length, 1);
        for (int first = 0, at = 0; first < size; first += bundle) {
            for (int within = 0; within < width; within++) {
                for (int strip = first; strip < first + bundle; strip++) {
                    singles.source[at] = source[strip] + within;
                    singles.lane[at] = lane[strip] + within;
                    singles.weight[at++] = weight[strip * width + within];
                }
            }
        }
        return singles;
    }

    /** Sorts the first so many strips into bundles and the rest, and returns those of the two that are not empty. */
    private List<LinkStrips> bundled(int size, int width) {
        int bundled = 0;
        for (int at = 0; at < size; at += startsBundle(at, size) ? BUNDLE : 1) {
            bundled += startsBundle(at, size) ? BUNDLE : 0;
        }
        // A few bundles would not pay for a loop of their own.
        bundled = 3 * bundled < size ? 0 : bundled;
        LinkStrips fours = new LinkStrips(entries, lanes, BUNDLE, bundled, width);
        LinkStrips ones = new LinkStrips(entries, lanes, 1, size - bundled, width);
        for (int at = 0, inFours = 0; at < size; ) {
            int end = at;
            while (end < size && !(inFours < bundled && startsBundle(end, size))) {
                end++;
            }
            copy(at, ones, at - inFours, end - at, width);
            if (end < size) {
                copy(end, fours, inFours, BUNDLE, width);
                inFours += BUNDLE;
            }
            at = end + BUNDLE;
        }
        List<LinkStrips> both = new ArrayList<>(2);
        if (bundled > 0) {
            both.add(fours);
        }
        if (bundled < size) {
            both.add(ones);
        }
        return both;
    }

    private boolean startsBundle(int at, int size) {
        return at + BUNDLE <= size && lane[at + BUNDLE - 1] == lane[at];
    }

    private void copy(int from, LinkStrips into, int at, int count, int width) {
        System.arraycopy(source, from, into.source, at, count);
        System.arraycopy(lane, from, into.lane, at, count);
        System.arraycopy(weight, from * width, into.weight, at * width, count * width);
    }
}
