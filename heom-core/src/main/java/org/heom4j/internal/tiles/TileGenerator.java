package org.heom4j.internal.tiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.hierarchy.Neighbours;
import org.heom4j.internal.kernel.Gather;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.PlainGather;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.stepper.Flow;

/**
 * An {@link Equation} compiled for one {@link Layout}, and never assembled as a matrix. The local terms are the same map
 * on every ADO of a tile, and run across its lanes; the others follow lists of links. What would leave the layout is
 * dropped, so the adjoint equation on the same layout gives the adjoint generator. It is immutable, and threads may share
 * it.
 */
public final class TileGenerator {
    private final CellMaps maps;
    private final Equation equation;
    private final Layout layout;
    private final Kernels kernels;
    private final Tiling tiling;
    private final CellMaps.Local[] locals;
    private final TileLinks.Into[] links;
    private final double[] rates;
    private final double[] frequencies;

    /** For each pulse, the frequency of each cell for a unit field; empty if it shifts no mode. */
    private final List<double[]> shifts = new ArrayList<>();

    private final boolean oscillating;
    private final int scratchRows;

    public TileGenerator(CellMaps maps, Layout layout, Kernels kernels) {
        this.maps = maps;
        this.layout = layout;
        this.kernels = kernels;
        equation = maps.equation();
        tiling = layout.tiling();
        Neighbours neighbours = new Neighbours(equation, layout.hierarchy());
        TileLinks lister = new TileLinks(maps, layout, neighbours, kernels);
        locals = new CellMaps.Local[tiling.tiles()];
        links = new TileLinks.Into[locals.length];
        int rows = 0;
        for (int tile = 0; tile < locals.length; tile++) {
            locals[tile] = maps.local(layout.sectors().get(layout.sectorOfTile(tile)));
            links[tile] = lister.of(tile);
            for (CellMaps.Chain chain : locals[tile].chains()) {
                rows = Math.max(rows, chain.first().rows());
            }
            for (TileLinks.Summed family : links[tile].summed()) {
                rows = Math.max(rows, family.then().columns());
            }
        }
        scratchRows = rows;

        double[] ofMode = new double[equation.modes().size()];
        boolean any = false;
        for (int k = 0; k < ofMode.length; k++) {
            ofMode[k] = equation.modes().get(k).frequency();
            any |= ofMode[k] != 0;
        }
        oscillating = any;
        frequencies = any ? ofCells(ofMode) : new double[tiling.cells()];
        rates = new double[tiling.cells()];
        for (int cell = 0; cell < rates.length; cell++) {
            if (layout.ado(cell) >= 0) {
                rates[cell] = neighbours.rate(layout.ado(cell));
                frequencies[cell] += locals[cell / tiling.lanes()].frequency();
            }
        }
        for (Equation.Modulation modulation : equation.modulations()) {
            Arrays.fill(ofMode, 0);
            for (Equation.Shift shift : modulation.shifts()) {
                ofMode[shift.mode()] += shift.slope();
            }
            shifts.add(modulation.shifts().isEmpty() ? new double[0] : ofCells(ofMode));
        }
    }

    private double[] ofCells(double[] ofMode) {
        double[] sums = new double[tiling.cells()];
        for (int cell = 0; cell < sums.length; cell++) {
            if (layout.ado(cell) >= 0 && tiling.complex(cell / tiling.lanes())) {
                sums[cell] = layout.hierarchy().sum(layout.ado(cell), ofMode);
            }
        }
        return sums;
    }

    public Equation equation() {
        return equation;
    }

    public Layout layout() {
        return layout;
    }

    public Kernels kernels() {
        return kernels;
    }

    /** Returns the right-hand side for one run, by at most so many workers. */
    public Flow flow(int workers) {
        return new Slopes(workers);
    }

    private final class Slopes implements Flow {
        private final double[][] scratch;
        private final double[] fields = new double[shifts.size()];

        Slopes(int workers) {
            scratch = new double[workers][scratchRows * tiling.lanes()];
        }

        @Override
        public Tiling tiling() {
            return tiling;
        }

        @Override
        public double[] rates() {
            return rates;
        }

        @Override
        public double[] frequencies() {
            return frequencies;
        }

        @Override
        public boolean autonomous(double from, double to) {
            for (Equation.Modulation modulation : equation.modulations()) {
                for (double edge : modulation.pulse().breakpoints()) {
                    if (edge > from && edge < to) {
                        return false;
                    }
                }
                if (modulation.pulse().timeScale(from, equation.units()) < Double.POSITIVE_INFINITY) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public void prepare(double time) {
            for (int i = 0; i < fields.length; i++) {
                fields[i] = equation.modulations().get(i).pulse().value(time, equation.units());
            }
        }

        @Override
        public void slope(
                int tile, double[] y, double[] out, double[] cellRates, double[] cellFrequencies, int worker) {
            int lanes = tiling.lanes();
            int at = tiling.start(tile);
            CellMaps.Local local = locals[tile];
            kernels.dampedProduct(local.map(), cellRates, tile * lanes, y, out, at, lanes);
            if (oscillating && tiling.complex(tile)) {
                kernels.rotate(1, cellFrequencies, tile * lanes, y, out, at, tiling.rows(tile), lanes);
            }
            for (int i = 0; i < fields.length; i++) {
                SparseMap term = local.modulations().get(i);
                if (fields[i] != 0 && term.entries() > 0) {
                    kernels.addProduct(term, fields[i], y, at, out, at, lanes);
                }
                if (fields[i] != 0 && shifts.get(i).length > 0 && tiling.complex(tile)) {
                    kernels.rotate(fields[i], shifts.get(i), tile * lanes, y, out, at, tiling.rows(tile), lanes);
                }
            }
            addLinks(tile, y, out, scratch[worker]);
        }
    }

    /** Returns the scratch space that {@link #add} needs. */
    public double[] scratch() {
        return new double[scratchRows * tiling.lanes()];
    }

    /** Adds to one tile all terms but the cells' rates and frequencies and the pulses. Rows that they miss cost nothing. */
    public void add(int tile, double[] y, double[] out, double[] scratch) {
        int at = tiling.start(tile);
        kernels.addProduct(locals[tile].map(), 1, y, at, out, at, tiling.lanes());
        addLinks(tile, y, out, scratch);
    }

    /** Returns whether all terms are in the {@link #localMap} or in links that add straight to their tile. */
    public boolean direct() {
        return scratchRows == 0;
    }

    /** Returns what acts within the cells of one of the layout's sectors, in one step. */
    public SparseMap localMap(int sector) {
        return maps.local(layout.sectors().get(sector)).map();
    }

    /** Returns the sum of {@link PlainGather#product} over a tile's direct links. The kernels must be the plain ones. */
    public double directProduct(int tile, double[] x, double[] y, int singleRows) {
        double sum = 0;
        for (Gather some : links[tile].direct()) {
            sum += ((PlainGather) some).product(x, tiling.start(tile), y, singleRows);
        }
        return sum;
    }

    private void addLinks(int tile, double[] y, double[] out, double[] scratch) {
        add(links[tile].direct(), y, out, tiling.start(tile));
        if (scratchRows > 0) {
            addInTwoSteps(tile, y, out, scratch);
        }
    }

    /** Adds the chains, and the links that are summed before their map. */
    private void addInTwoSteps(int tile, double[] y, double[] out, double[] sum) {
        int lanes = tiling.lanes();
        int at = tiling.start(tile);
        CellMaps.Local local = locals[tile];
        for (TileLinks.Summed family : links[tile].summed()) {
            if (chain(local, family) < 0) {
                Arrays.fill(sum, 0, family.then().columns() * lanes, 0);
                add(family.links(), y, sum, 0);
                kernels.addProduct(family.then(), 1, sum, 0, out, at, lanes);
            }
        }
        for (int i = 0; i < local.chains().size(); i++) {
            CellMaps.Chain chain = local.chains().get(i);
            Arrays.fill(sum, 0, chain.first().rows() * lanes, 0);
            kernels.addProduct(chain.first(), 1, y, at, sum, 0, lanes);
            for (TileLinks.Summed family : links[tile].summed()) {
                if (chain(local, family) == i) {
                    add(family.links(), y, sum, 0);
                }
            }
            kernels.addProduct(chain.second(), 1, sum, 0, out, at, lanes);
        }
    }

    private static void add(Gather[] links, double[] y, double[] out, int at) {
        for (Gather some : links) {
            some.add(y, out, at);
        }
    }

    /** Returns the first chain that ends with a family's map, and so can apply it for both; or −1. */
    private static int chain(CellMaps.Local local, TileLinks.Summed family) {
        for (int i = 0; family.channel() >= 0 && i < local.chains().size(); i++) {
            if (local.chains().get(i).channel() == family.channel()) {
                return i;
            }
        }
        return -1;
    }
}
