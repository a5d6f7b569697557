package org.heom4j.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heom4j.internal.dense.Dense;
import org.heom4j.internal.equation.Closure;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.stepper.Flow;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.CellMaps;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.MapCompiler;
import org.heom4j.internal.tiles.TileGenerator;

/**
 * Sums dF = Σ weight · Re ⟨λ, dG ρ⟩ over pairs of a state ρ and an adjoint state λ, for all changes dG of the generator at
 * once. A local change is a map on the rows of a cell, so the products of every row of λ with every row of ρ serve them
 * all. Scaling a bath's correlation function scales its Down terms and its residue.
 */
public final class Sensitivity {
    private final Equation equation;
    private final Layout layout;
    private final Dense dense;
    private final double[][] products;
    private final double[][] latest;
    private final double[] strengths;
    private final List<Flow> downward = new ArrayList<>();
    private final List<List<SparseMap>> pulses = new ArrayList<>();
    private final double[] slope;
    private final double[] left;
    private final double[] right;
    private final double[] zeros;

    /** Takes the number of baths, which are the first reservoirs. */
    public Sensitivity(Equation equation, int baths, Layout layout, Kernels kernels) {
        this.equation = equation;
        this.layout = layout;
        Tiling tiling = layout.tiling();
        dense = Dense.like(tiling.mostRows() < 16 ? Kernels.plain() : kernels);
        products = new double[layout.sectors().size()][];
        Arrays.setAll(products, s -> new double[Math.multiplyExact(width(s), width(s))]);
        latest = Arrays.stream(products).map(double[]::clone).toArray(double[][]::new);
        strengths = new double[baths];
        for (Equation.Reservoir bath : equation.reservoirs().subList(0, baths)) {
            downward.add(new TileGenerator(new CellMaps(downwardPart(bath)), layout, kernels).flow(1));
        }
        equation.modulations().forEach(modulation -> pulses.add(compiled(modulation.term())));
        slope = Ados.zero(layout).data();
        left = new double[Dense.padded(tiling.mostRows()) * tiling.lanes()];
        right = new double[left.length];
        zeros = new double[tiling.cells()];
    }

    private int width(int sector) {
        return Dense.padded(layout.sectors().get(sector).rows());
    }

    private Equation downwardPart(Equation.Reservoir bath) {
        List<Mode> modes = new ArrayList<>();
        for (Mode m : equation.modes()) {
            boolean own = modes.size() >= bath.firstMode() && modes.size() < bath.endMode();
            modes.add(new Mode(0, 0, m.fermionic(), m.partner(), List.of(), own ? m.down() : List.of()));
        }

        return new Equation(
                equation.units(),
                equation.hamiltonian().scaled(0, 0),
                equation.parity(),
                Superoperator.ZERO,
                List.of(),
                equation.channels(),
                ownOf(equation.residues(), bath),
                modes,
                List.of(),
                equation.reservoirs(),
                new Closure(equation.closure().depth(), ownOf(equation.closure().terms(), bath)));
    }

    private static List<Equation.Residue> ownOf(List<Equation.Residue> residues, Equation.Reservoir bath) {
        return residues.stream()
                .filter(r -> r.outer() >= bath.firstChannel() && r.outer() < bath.endChannel())
                .toList();
    }

    /** Adds one pair, both in this layout, and returns its Re ⟨λ, term ρ⟩ for each pulse, without the weight. */
    public double[] add(double weight, Ados adjoint, Ados state) {
        Tiling tiling = layout.tiling();
        int lanes = tiling.lanes();
        for (double[] sector : latest) {
            Arrays.fill(sector, 0);
        }
        for (int tile = 0; tile < tiling.tiles(); tile++) {
            int s = layout.sectorOfTile(tile);
            int width = width(s);
            // What stands in the padding reaches only products that nobody reads.
            System.arraycopy(adjoint.data(), tiling.start(tile), left, 0, tiling.rows(tile) * lanes);
            double[] data = state.data();
            for (int row = 0, at = tiling.start(tile); row < tiling.rows(tile); row++) {
                for (int lane = 0; lane < lanes; lane++) {
                    right[lane * width + row] = data[at++];
                }
            }
            dense.multiply(width, width, lanes, left, 0, lanes, 1, right, 0, latest[s], 0);
            addStrengths(weight, tile, adjoint.data(), data);
        }
        for (int s = 0; s < products.length; s++) {
            dense.add(products[s].length, weight, latest[s], 0, products[s], 0);
        }
        return pulses.stream().mapToDouble(maps -> contracted(maps, latest)).toArray();
    }

    /** Works on one tile at a time, while that is in the cache. */
    private void addStrengths(double weight, int tile, double[] adjoint, double[] state) {
        Tiling tiling = layout.tiling();
        int from = tiling.start(tile);
        int paired = from + singleRows(layout.sectors().get(layout.sectorOfTile(tile))) * tiling.lanes();
        int to = from + tiling.rows(tile) * tiling.lanes();
        for (int b = 0; b < strengths.length; b++) {
            downward.get(b).slope(tile, state, slope, zeros, zeros, 0);
            strengths[b] += weight
                    * (dense.dot(paired - from, adjoint, slope, from)
                            + 2 * dense.dot(to - paired, adjoint, slope, paired));
        }
    }

    /** In a Hermitian hierarchy every row after a Hermitian cell's diagonal stands for two. */
    private int singleRows(Sector sector) {
        return layout.hermitian() ? 2 * sector.storedCount() - sector.rows() : sector.rows();
    }

    private List<SparseMap> compiled(Superoperator term) {
        return layout.sectors().stream()
                .map(sector -> MapCompiler.of(term, sector, false, sector))
                .toList();
    }

    private double contracted(List<SparseMap> maps, double[][] rowProducts) {
        double sum = 0;
        for (int s = 0; s < maps.size(); s++) {
            Sector sector = layout.sectors().get(s);
            SparseMap map = maps.get(s);
            for (int row = 0; row < map.rows(); row++) {
                int copies = row < singleRows(sector) ? 1 : 2;
                for (int e = map.start(row); e < map.start(row + 1); e++) {
                    sum += copies * map.value(e) * rowProducts[s][row * width(s) + map.column(e)];
                }
            }
        }
        return sum;
    }

    /** Returns dF/dε for H + ε·term, with the term in the model's unit of energy. */
    public double hamiltonian(Operator term) {
        double clock = equation.units().angularFrequency(1);
        return contracted(compiled(Superoperator.commutator(term.scaled(clock, 0))), products);
    }

    /** Returns dF/ds at s = 1, where s multiplies a bath's spectral density. */
    public double bathStrength(int bath) {
        if (bath < 0 || bath >= strengths.length) {
            throw new IllegalArgumentException(
                    "bath is " + bath + ", but there are " + strengths.length + "; count them from zero");
        }
        return strengths[bath];
    }
}
