package org.heom4j.internal.kernel;

import java.util.function.Consumer;

/**
 * Terms that feed one cell from another, each with one or two weights, in groups. A group is one receiving tile and one
 * family of links, such as those of a bath. Nobody modifies a table.
 */
public final class LinkTable {
    /** Receives one link. A strand's links come in ascending order of their targets. */
    @FunctionalInterface
    public interface Sink {
        void link(int target, int strand, int source, double weight, double secondWeight);
    }

    final Tiling tiling;

    /** Where each group starts. */
    final int[] start;

    /** Where the source cell starts. */
    final int[] source;

    /** The receiving lane. */
    final int[] lane;

    final double[] weight;

    /** Empty if the links have one weight. */
    final double[] secondWeight;

    LinkTable(Tiling tiling, int[] start, boolean twoWeights) {
        this.tiling = tiling;
        this.start = start;
        int count = start[start.length - 1];
        source = new int[count];
        lane = new int[count];
        weight = new double[count];
        secondWeight = new double[twoWeights ? count : 0];
    }

    /**
     * Sorts links into group tile × families + family, and there by strand and then by target. The links of one strand,
     * such as those up one mode, tend to join neighbouring targets to neighbouring sources.
     *
     * @param firstStrand each family's first strand, and last the number of strands
     * @param listing gives all links, and is called twice
     */
    public static LinkTable of(Tiling tiling, int[] firstStrand, boolean twoWeights, Consumer<Sink> listing) {
        int families = firstStrand.length - 1;
        int strands = firstStrand[families];
        int lanes = tiling.lanes();
        int[] next = new int[tiling.tiles() * strands + 1];
        listing.accept((target, strand, source, first, second) -> next[target / lanes * strands + strand + 1]++);
        for (int i = 1; i < next.length; i++) {
            next[i] += next[i - 1];
        }
        int[] start = new int[tiling.tiles() * families + 1];
        for (int group = 1; group < start.length; group++) {
            start[group] = next[group / families * strands + firstStrand[group % families]];
        }
        LinkTable table = new LinkTable(tiling, start, twoWeights);
        listing.accept((target, strand, source, first, second) -> {
            int tile = target / lanes;
            int at = next[tile * strands + strand]++;
            table.source[at] = tiling.offset(source);
            table.lane[at] = target - tile * lanes;
            table.weight[at] = first;
            if (twoWeights) {
                table.secondWeight[at] = second;
            }
        });
        return table;
    }

    int groups() {
        return start.length - 1;
    }

    boolean twoWeights() {
        return secondWeight.length > 0;
    }

    /** Returns the links of one kind, in their groups, and there in the given order. */
    LinkTable select(byte[] kinds, int kind, int[] order) {
        int[] starts = new int[start.length];
        for (int group = 0; group < groups(); group++) {
            starts[group + 1] = starts[group];
            for (int link = start[group]; link < start[group + 1]; link++) {
                starts[group + 1] += kinds[link] == kind ? 1 : 0;
            }
        }
        LinkTable chosen = new LinkTable(tiling, starts, twoWeights());
        int at = 0;
        for (int link : order) {
            if (kinds[link] == kind) {
                chosen.source[at] = source[link];
                chosen.lane[at] = lane[link];
                chosen.weight[at] = weight[link];
                if (twoWeights()) {
                    chosen.secondWeight[at] = secondWeight[link];
                }
                at++;
            }
        }
        return chosen;
    }
}
