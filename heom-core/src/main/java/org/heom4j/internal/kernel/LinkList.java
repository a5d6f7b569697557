package org.heom4j.internal.kernel;

import java.util.Arrays;

/** The links of one family into one tile, each from a source cell to a lane, with a weight. It serves tile after tile. */
public final class LinkList {
    final Entries entries;
    final int lanes;

    /** The last place in a vector where the first row of a source can stand. */
    final int lastSource;

    int[] lane = new int[16];
    int[] source = new int[16];
    double[] weight = new double[16];
    int size;

    public LinkList(Entries entries, Tiling tiling) {
        this.entries = entries;
        lanes = tiling.lanes();
        lastSource = tiling.length() - 1 - entries.reach() * lanes;
    }

    /** Adds a link from the cell that starts at a place in the vector. Lanes must not descend. */
    public void add(int toLane, int fromPlace, double factor) {
        if (size == lane.length) {
            lane = Arrays.copyOf(lane, 2 * size);
            source = Arrays.copyOf(source, 2 * size);
            weight = Arrays.copyOf(weight, 2 * size);
        }
        lane[size] = toLane;
        source[size] = fromPlace;
        weight[size++] = factor;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        size = 0;
    }
}
