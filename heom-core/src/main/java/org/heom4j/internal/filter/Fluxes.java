package org.heom4j.internal.filter;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.MapCompiler;

/**
 * The squared norm ‖Cρ‖² of each channel's value on a cell, as a linear map on the squares of the cell's numbers. That is
 * exact for a channel that takes different elements to different ones, and right on average for any other. The last row
 * is ‖ρ‖² itself.
 */
final class Fluxes {
    /** A shorter vector is measured faster by one thread than by a team. */
    private static final int LEAST_SHARED_LENGTH = 12_000;

    /** The square of a smaller number has no digits left to scale. */
    private static final double TINY = 1e-140;

    private final Equation equation;
    private final Kernels kernels;
    private final Team team;
    private final Map<Sector, SparseMap> maps = new HashMap<>();

    Fluxes(Equation equation, Kernels kernels, Team team) {
        this.equation = equation;
        this.kernels = kernels;
        this.team = team;
    }

    /** Returns the row of ‖ρ‖², which follows those of the channels. */
    int own() {
        return equation.channels().size();
    }

    Meter on(Layout layout) {
        return new Meter(layout);
    }

    /** The fluxes out of every cell of a layout, and a weighted sum of them. */
    final class Meter implements Team.Task {
        private final Layout layout;
        private final Tiling tiling;
        private final int lanes;
        private final SparseMap[] ofTile;
        private final double[][] fluxes;
        private final double[][] weights;
        private final double[][] squares;
        private final double[][] peaks;
        private final double[] sums;
        private double[] state = new double[0];
        private double[] sizes = new double[0];

        private Meter(Layout layout) {
            this.layout = layout;
            tiling = layout.tiling();
            lanes = tiling.lanes();
            ofTile = new SparseMap[tiling.tiles()];
            for (int tile = 0; tile < ofTile.length; tile++) {
                ofTile[tile] = of(layout.sectors().get(layout.sectorOfTile(tile)));
            }
            fluxes = new double[ofTile.length][(own() + 1) * lanes];
            weights = new double[ofTile.length][(own() + 1) * lanes];
            squares = new double[team.size()][tiling.mostRows() * lanes];
            peaks = new double[team.size()][lanes];
            sums = new double[ofTile.length];
        }

        /** Adds to the weight of one of an ADO's fluxes in the sum. */
        void count(int ado, int row, double weight) {
            int cell = layout.cell(ado);
            for (int run = 0; cell >= 0 && run < layout.runs(); run++) {
                weights[cell / lanes][row * lanes + cell % lanes + run] += weight;
            }
        }

        /** Measures a state, each cell of which is scaled up to the given size, and returns the sum. */
        double measure(double[] vector, double[] cellSizes) {
            state = vector;
            sizes = cellSizes;
            if (vector.length < LEAST_SHARED_LENGTH) {
                for (int tile = 0; tile < sums.length; tile++) {
                    run(tile, 0);
                }
            } else {
                team.forEach(sums.length, this);
            }
            double sum = 0;
            for (double part : sums) {
                sum += part;
            }
            return sum;
        }

        @Override
        public void run(int tile, int worker) {
            double[] square = squares[worker];
            double[] scale = peaks[worker];
            int length = tiling.rows(tile) * lanes;
            kernels.peaks(state, tiling.start(tile), tiling.rows(tile), lanes, scale, 0);
            for (int lane = 0; lane < lanes; lane++) {
                double ratio = scale[lane] > TINY ? sizes[tile * lanes + lane] / scale[lane] : 1;
                scale[lane] = ratio * ratio;
            }
            System.arraycopy(state, tiling.start(tile), square, 0, length);
            for (int i = 0; i < length; i++) {
                square[i] *= square[i];
            }
            double[] flux = fluxes[tile];
            double[] weight = weights[tile];
            Arrays.fill(flux, 0);
            kernels.addProduct(ofTile[tile], 1, square, 0, flux, 0, lanes);
            double sum = 0;
            for (int at = 0; at < flux.length; at += lanes) {
                for (int lane = 0; lane < lanes; lane++) {
                    flux[at + lane] *= scale[lane];
                    sum += weight[at + lane] * flux[at + lane];
                }
            }
            sums[tile] = sum;
        }

        /** Returns one of an ADO's fluxes in the state last measured, summed over the runs. */
        double flux(int ado, int row) {
            int cell = layout.cell(ado);
            double sum = 0;
            for (int run = 0; cell >= 0 && run < layout.runs(); run++) {
                sum += fluxes[cell / lanes][row * lanes + cell % lanes + run];
            }
            return sum;
        }
    }

    private SparseMap of(Sector sector) {
        SparseMap map = maps.get(sector);
        if (map == null) {
            map = compile(sector);
            maps.put(sector, map);
        }
        return map;
    }

    private SparseMap compile(Sector sector) {
        int[] start = new int[own() + 2];
        int[] column = new int[0];
        double[] value = new double[0];
        for (int c = 0; c <= own(); c++) {
            double[] squares = c < own() ? squares(equation.channels().get(c).map(), sector) : copies(sector);
            int entries = start[c];
            if (entries + squares.length > column.length) {
                column = Arrays.copyOf(column, 2 * (entries + squares.length));
                value = Arrays.copyOf(value, column.length);
            }
            for (int row = 0; row < squares.length; row++) {
                if (squares[row] > 0) {
                    column[entries] = row;
                    value[entries++] = squares[row];
                }
            }
            start[c + 1] = entries;
        }
        return new SparseMap(sector.rows(), start, column, value);
    }

    private static double[] squares(Superoperator channel, Sector sector) {
        Sector image = new Sector(sector.dimension(), Sector.image(channel, sector.elements()), false);
        SparseMap map = MapCompiler.of(channel, sector, false, image);
        double[] squares = new double[sector.rows()];
        for (int e = 0; e < map.entries(); e++) {
            squares[map.column(e)] += map.value(e) * map.value(e);
        }
        return squares;
    }

    /** Returns how often each row stands in the whole matrix. */
    private static double[] copies(Sector sector) {
        double[] copies = new double[sector.rows()];
        Arrays.fill(copies, sector.hermitian() ? 2 : 1);
        Arrays.fill(copies, 0, 2 * sector.storedCount() - sector.rows(), 1);
        return copies;
    }
}
