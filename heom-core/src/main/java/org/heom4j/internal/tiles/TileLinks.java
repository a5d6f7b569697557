package org.heom4j.internal.tiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.hierarchy.Neighbours;
import org.heom4j.internal.kernel.Entries;
import org.heom4j.internal.kernel.Gather;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.LinkList;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.sector.Sector;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the links into each tile by family. The links of a family share their real channel, the sector of their sources
 * and whether those are conjugated, and so the map that they apply. Only a real weight is left for each link.
 */
final class TileLinks implements Neighbours.Sink {
    /**
     * The links of one family into one tile.
     *
     * @param channel their real channel if they come unconjugated from the tile's own sector, or −1
     */
    record Family(Gather links, Entries entries, CellMaps.Linked maps, int channel) {}

    private final CellMaps maps;
    private final Layout layout;
    private final Tiling tiling;
    private final Neighbours neighbours;
    private final Kernels kernels;
    private final int channels;

    /** The real channels of each strand, and their weights. */
    private final int[][] channelsOf;

    private final double[][] weightsOf;

    /** For the sector in hand, by key: source sector, conjugation and real channel. */
    private final CellMaps.@Nullable Linked[] linked;

    private final @Nullable Entries[] entries;
    private int sector = -1;

    private int[] keys = new int[64];
    private int[] strands = new int[64];
    private int[] lanes = new int[64];
    private int[] sources = new int[64];
    private double[] weights = new double[64];
    private int count;
    private int lane;

    TileLinks(CellMaps maps, Layout layout, Neighbours neighbours, Kernels kernels) {
        this.maps = maps;
        this.layout = layout;
        this.neighbours = neighbours;
        this.kernels = kernels;
        tiling = layout.tiling();
        channels = maps.realChannels();
        linked = new CellMaps.Linked[2 * layout.sectors().size() * channels];
        entries = new Entries[linked.length];
        channelsOf = new int[neighbours.strands()][];
        weightsOf = new double[channelsOf.length][];
        Arrays.fill(channelsOf, new int[] {channels - 1});
        Arrays.fill(weightsOf, new double[] {1});
        List<Mode> modes = maps.equation().modes();
        for (int k = 0; k < modes.size(); k++) {
            split(2 * k, modes.get(k).down());
            split(2 * k + 1, modes.get(k).up());
        }
    }

    private void split(int strand, List<Mode.Weight> complex) {
        int[] real = new int[2 * complex.size()];
        double[] parts = new double[real.length];
        int used = 0;
        for (int at = 0; at < real.length; at++) {
            Mode.Weight w = complex.get(at / 2);
            real[used] = 2 * w.channel() + at % 2;
            parts[used] = at % 2 == 0 ? w.re() : w.im();
            used += parts[used] == 0 ? 0 : 1;
        }
        channelsOf[strand] = Arrays.copyOf(real, used);
        weightsOf[strand] = parts;
    }

    /** Returns the families of a tile. */
    Family[] of(int tile) {
        if (layout.sectorOfTile(tile) != sector) {
            sector = layout.sectorOfTile(tile);
            Arrays.fill(linked, null);
            Arrays.fill(entries, null);
        }
        count = 0;
        for (lane = 0; lane < tiling.lanes(); lane += layout.runs()) {
            int ado = layout.ado(tile * tiling.lanes() + lane);
            if (ado >= 0) {
                neighbours.list(ado, this);
            }
        }
        int[] order = new int[count];
        for (int link = 0; link < count; link++) {
            order[link] = link;
        }
        order = sorted(sorted(order, strands, channelsOf.length), keys, linked.length);
        List<Family> families = new ArrayList<>();
        for (int from = 0, to = 0; from < count; from = to) {
            int key = keys[order[from]];
            while (to < count && keys[order[to]] == key) {
                to++;
            }
            CellMaps.Linked own = linked(key);
            if (own.whole().entries() > 0) {
                int channel = key / channels == 2 * sector ? key % channels : -1;
                families.add(new Family(kernels.arrange(list(order, from, to, own)), entries(key), own, channel));
            }
        }
        return families.toArray(new Family[0]);
    }

    @Override
    public void link(int strand, int source, double factor) {
        int cell = layout.cell(source);
        if (cell < 0) {
            return;
        }
        int mirror = layout.mirror(source);
        int tile = cell / tiling.lanes();
        int firstKey = (2 * layout.sectorOfTile(tile) + (mirror == 0 ? 0 : 1)) * channels;
        for (int c = 0; c < channelsOf[strand].length; c++) {
            if (count == keys.length) {
                keys = Arrays.copyOf(keys, 2 * count);
                strands = Arrays.copyOf(strands, 2 * count);
                lanes = Arrays.copyOf(lanes, 2 * count);
                sources = Arrays.copyOf(sources, 2 * count);
                weights = Arrays.copyOf(weights, 2 * count);
            }
            keys[count] = firstKey + channelsOf[strand][c];
            strands[count] = strand;
            lanes[count] = lane;
            sources[count] = tiling.start(tile) + cell - tile * tiling.lanes();
            weights[count++] = (mirror < 0 ? -factor : factor) * weightsOf[strand][c];
        }
    }

    /** A stable counting sort. */
    private static int[] sorted(int[] order, int[] by, int range) {
        int[] next = new int[range + 1];
        for (int link : order) {
            next[by[link] + 1]++;
        }
        for (int i = 0; i < range; i++) {
            next[i + 1] += next[i];
        }
        int[] sorted = new int[order.length];
        for (int link : order) {
            sorted[next[by[link]]++] = link;
        }
        return sorted;
    }

    private CellMaps.Linked linked(int key) {
        CellMaps.Linked known = linked[key];
        if (known == null) {
            List<Sector> sectors = layout.sectors();
            known = maps.linked(
                    key % channels, sectors.get(key / channels / 2), key / channels % 2 == 1, sectors.get(sector));
            linked[key] = known;
        }
        return known;
    }

    private Entries entries(int key) {
        Entries known = entries[key];
        if (known == null) {
            known = Entries.of(linked(key).each(), tiling.lanes());
            entries[key] = known;
        }
        return known;
    }

    /** Each run of a batch has its own copy of a link. */
    private LinkList list(int[] order, int from, int to, CellMaps.Linked own) {
        int runs = layout.runs();
        int size = (to - from) * runs;
        int lastSource = tiling.length() - 1 - (own.whole().columns() - 1) * tiling.lanes();
        LinkList list = new LinkList(tiling.lanes(), lastSource, new int[size], new int[size], new double[size]);
        for (int at = 0, i = from; i < to; i++) {
            for (int run = 0; run < runs; run++) {
                list.lane()[at] = lanes[order[i]] + run;
                list.source()[at] = sources[order[i]] + run;
                list.weight()[at++] = weights[order[i]];
            }
        }
        return list;
    }
}
