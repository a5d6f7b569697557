package org.heom4j.internal.tiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.ModeKinds;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.sector.Sectors;
import org.jspecify.annotations.Nullable;

/**
 * Where each ADO stands in a flat vector. The ADOs of one sector fill tiles of their own, in the order of the hierarchy,
 * and the reduced state comes first. In a batch an ADO has one cell for each run, side by side. An ADO has no cell if it
 * stays zero, and in a Hermitian hierarchy one of each conjugate pair is read from the other's. It is immutable.
 */
public final class Layout {
    /** The most runs in a batch. */
    public static final int MOST_RUNS = 32;

    /** A tile is wider than usual only up to this many numbers, so that it stays in the second-level cache. */
    private static final int TILE_LENGTH = 65_536;

    /** Threads share work by tiles, so there are at least this many where each is then still {@link #SHORT_TILE} long. */
    private static final int SHARES = 6;

    private static final int SHORT_TILE = 16_384;

    private static final int LEAST_LANES = 32;

    /** Shorter rows waste the ends of loops and defeat prefetching; a power of two would crowd the cache's sets. */
    private static final int USUAL_LANES = 224;

    /** A hierarchy that fills {@link #MANY_TILES} this wide is bound by memory, which serves long rows best. */
    private static final int MOST_LANES = 480;

    private static final int MANY_TILES = 16;

    private final Hierarchy hierarchy;
    private final ModeKinds kinds;
    private final int runs;
    private final List<Sector> sectors = new ArrayList<>();
    private final Tiling tiling;
    private final int[] sectorOfTile;
    private final int[] cells;
    private final byte[] mirrors;
    private final int[] ados;

    /**
     * Lays out a hierarchy, which is Hermitian if the sector of its reduced state is.
     *
     * @param given the sector of each ADO; null for one that is zero or implied by its conjugate
     * @param runs 1, or the power of two up to {@link #MOST_RUNS} that a batch holds
     */
    public Layout(Hierarchy hierarchy, ModeKinds kinds, @Nullable Sector[] given, int runs) {
        if (Integer.bitCount(runs) != 1 || runs > MOST_RUNS || given[0] == null) {
            throw new IllegalArgumentException("no layout has " + runs + " runs, or no reduced state");
        }
        this.hierarchy = hierarchy;
        this.kinds = kinds;
        this.runs = runs;
        int[] sectorOf = number(given);
        long[] counts = new long[sectors.size()];
        for (int s : sectorOf) {
            if (s >= 0) {
                counts[s] += runs;
            }
        }
        int lanes = lanes(counts);
        int[] firstTile = new int[counts.length + 1];
        for (int s = 0; s < counts.length; s++) {
            firstTile[s + 1] = firstTile[s] + Math.toIntExact((counts[s] + lanes - 1) / lanes);
        }
        sectorOfTile = new int[firstTile[counts.length]];
        int[] rows = new int[sectorOfTile.length];
        boolean[] complex = new boolean[rows.length];
        for (int s = 0; s < counts.length; s++) {
            Arrays.fill(sectorOfTile, firstTile[s], firstTile[s + 1], s);
            Arrays.fill(rows, firstTile[s], firstTile[s + 1], sectors.get(s).rows());
            Arrays.fill(complex, firstTile[s], firstTile[s + 1], !sectors.get(s).hermitian());
        }
        tiling = new Tiling(lanes, rows, complex);
        cells = new int[sectorOf.length];
        ados = new int[tiling.cells() / runs];
        Arrays.fill(ados, -1);
        int[] placed = new int[counts.length];
        for (int ado = 0; ado < cells.length; ado++) {
            int s = sectorOf[ado];
            cells[ado] = s < 0 ? -1 : firstTile[s] * lanes + runs * placed[s]++;
            if (s >= 0) {
                ados[cells[ado] / runs] = ado;
            }
        }
        mirrors = new byte[cells.length];
        int[] conjugates = hermitian() && !kinds.allReal() ? kinds.conjugates(hierarchy) : new int[0];
        for (int ado = 0; ado < conjugates.length; ado++) {
            if (sectorOf[ado] < 0 && conjugates[ado] >= 0 && sectorOf[conjugates[ado]] >= 0) {
                cells[ado] = cells[conjugates[ado]];
                mirrors[ado] = (byte) kinds.conjugationSign(hierarchy, ado);
            }
        }
    }

    /** Lays out the elements that a start reaches, for one run. */
    public static Layout of(Sectors sectors, Hierarchy hierarchy) {
        return of(sectors, hierarchy, 1);
    }

    /** Lays out the same for a batch of at least so many runs. */
    public static Layout of(Sectors sectors, Hierarchy hierarchy, int runs) {
        return new Layout(hierarchy, sectors.kinds(), sectors.of(hierarchy), Integer.highestOneBit(2 * runs - 1));
    }

    private int[] number(@Nullable Sector[] given) {
        Map<Sector, Integer> numbers = new HashMap<>();
        int[] sectorOf = new int[given.length];
        for (int ado = 0; ado < given.length; ado++) {
            Sector sector = given[ado];
            if (sector == null || sector.rows() == 0) {
                sectorOf[ado] = -1;
                continue;
            }
            Integer known = numbers.get(sector);
            if (known == null) {
                known = sectors.size();
                numbers.put(sector, known);
                sectors.add(sector);
            }
            sectorOf[ado] = known;
        }
        return sectorOf;
    }

    /** Cuts the largest sector into equal tiles, narrow enough that the last tiles of the others waste little. */
    private int lanes(long[] counts) {
        int rows = 1;
        long most = 0;
        long all = 0;
        for (int s = 0; s < counts.length; s++) {
            rows = Math.max(rows, sectors.get(s).rows());
            most = Math.max(most, counts[s]);
            all += counts[s];
        }
        long room = Math.min(Math.max(USUAL_LANES, TILE_LENGTH / rows), Math.max(SHORT_TILE / rows, all / SHARES));
        room = counts.length == 1 ? room : Math.min(room, all / (3L * counts.length));
        int cap = all >= MANY_TILES * MOST_LANES ? MOST_LANES : USUAL_LANES;
        long widest = Math.max(LEAST_LANES, Math.min(cap, (room + LEAST_LANES / 2) / LEAST_LANES * LEAST_LANES));
        long tiles = (most + widest - 1) / widest;
        // Two threads share an even number evenly.
        tiles += tiles > 1 ? tiles % 2 : 0;
        int block = Math.max(runs, Tiling.LANE_BLOCK);
        return (int) (((most + tiles - 1) / tiles + block - 1) / block * block);
    }

    public Hierarchy hierarchy() {
        return hierarchy;
    }

    public ModeKinds kinds() {
        return kinds;
    }

    public int dimension() {
        return sectors.get(0).dimension();
    }

    public boolean hermitian() {
        return sectors.get(0).hermitian();
    }

    public int runs() {
        return runs;
    }

    public Tiling tiling() {
        return tiling;
    }

    /** Returns the sectors that have tiles, that of the reduced state first. The caller does not modify the list. */
    public List<Sector> sectors() {
        return sectors;
    }

    /** Returns the place of a tile's sector among {@link #sectors()}. */
    public int sectorOfTile(int tile) {
        return sectorOfTile[tile];
    }

    /** Returns the sector of a cell. */
    public Sector sector(int cell) {
        return sectors.get(sectorOfTile[cell / tiling.lanes()]);
    }

    /** Returns the cell that an ADO of the first run is read from, or −1 if it stays zero. Other runs follow. */
    public int cell(int ado) {
        return cells[ado];
    }

    /** Returns 0 if an ADO is what its cell holds, and otherwise the sign in ρₙ = ±(the cell)†. */
    public int mirror(int ado) {
        return mirrors[ado];
    }

    /** Returns the ADO that a cell holds, or −1 for padding. */
    public int ado(int cell) {
        return ados[cell / runs];
    }

    /** Returns the elements of an ADO that can be nonzero. */
    public BitSet elements(int ado) {
        if (cells[ado] < 0) {
            return new BitSet();
        }
        BitSet held = sector(cells[ado]).elements();
        return mirrors[ado] == 0 ? held : Sector.transposed(held, dimension());
    }

    /** Makes an ADO zero in a vector, in all runs. */
    public void clear(double[] data, int ado) {
        for (int row = 0; cells[ado] >= 0 && row < sector(cells[ado]).rows(); row++) {
            int at = tiling.offset(cells[ado]) + row * tiling.lanes();
            Arrays.fill(data, at, at + runs, 0);
        }
    }

    /** Turns a size for each cell into one for each ADO, the largest over the runs. */
    public void sizesOfAdos(double[] ofCells, double[] ofAdos) {
        for (int ado = 0; ado < cells.length; ado++) {
            double size = 0;
            for (int run = 0; run < runs && cells[ado] >= 0; run++) {
                size = Math.max(size, ofCells[cells[ado] + run]);
            }
            ofAdos[ado] = size;
        }
    }
}
