package org.heom4j.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.CellMaps;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.MapCompiler;
import org.heom4j.internal.tiles.TileGenerator;

/**
 * Sums dF = Σ weight · Re ⟨λ, dG ρ⟩ over pairs of a state ρ and an adjoint state λ, for all changes dG of the generator at
 * once. A local change is a map on the rows of a cell, so the products of the rows of λ with those of ρ serve them
 * all. Scaling a bath's correlation function scales its Down terms and its residue.
 */
public final class Sensitivity {
    private final Equation equation;
    private final Layout layout;
    private final Dense dense;
    private final List<RowProducts> patterns = new ArrayList<>();
    private final double[][] products;
    private final double[][] latest;
    private final double[] strengths;
    private final List<Downward> downward = new ArrayList<>();
    private final List<List<SparseMap>> pulses = new ArrayList<>();

    /** Zero between uses. */
    private final double[] slope;

    /** The terms that a bath's strength scales, and for each sector the rows that they fill. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Downward(TileGenerator terms, double[] scratch, List<BitSet> rows) {}

    /** Takes the number of baths, which are the first reservoirs. */
    public Sensitivity(Equation equation, int baths, Layout layout, Kernels kernels) {
        this.equation = equation;
        this.layout = layout;
        dense = Dense.like(layout.tiling().mostRows() < 16 ? Kernels.plain() : kernels);
        layout.sectors().forEach(sector -> patterns.add(new RowProducts(sector, singleRows(sector))));
        products = patterns.stream().map(RowProducts::sums).toArray(double[][]::new);
        latest = patterns.stream().map(RowProducts::sums).toArray(double[][]::new);
        strengths = new double[baths];
        for (Equation.Reservoir bath : equation.reservoirs().subList(0, baths)) {
            TileGenerator terms = new TileGenerator(new CellMaps(downwardPart(bath)), layout, kernels);
            downward.add(new Downward(terms, terms.scratch(), filledRows(bath)));
        }
        equation.modulations().forEach(modulation -> pulses.add(compiled(modulation.term())));
        slope = Ados.zero(layout).data();
    }

    private List<BitSet> filledRows(Equation.Reservoir bath) {
        BitSet all = Sector.full(layout.dimension(), false).elements();
        BitSet image = new BitSet();
        for (Equation.Channel channel : equation.channels().subList(bath.firstChannel(), bath.endChannel())) {
            image.or(Sector.image(channel.map(), all));
        }
        List<BitSet> filled = new ArrayList<>();
        for (Sector sector : layout.sectors()) {
            BitSet rows = new BitSet();
            image.stream().forEach(element -> sector.mark(element, rows));
            filled.add(rows);
        }
        return filled;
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
    public double[] add(double weight, double[] adjoint, double[] state) {
        Tiling tiling = layout.tiling();
        for (double[] sector : latest) {
            Arrays.fill(sector, 0);
        }
        for (int tile = 0; tile < tiling.tiles(); tile++) {
            int s = layout.sectorOfTile(tile);
            patterns.get(s).add(dense, adjoint, state, tiling.start(tile), tiling.lanes(), latest[s]);
            for (int b = 0; b < strengths.length; b++) {
                strengths[b] += weight * product(downward.get(b), tile, adjoint, state);
            }
        }
        for (int s = 0; s < products.length; s++) {
            dense.add(products[s].length, weight, latest[s], 0, products[s], 0);
        }
        return pulses.stream().mapToDouble(maps -> contracted(maps, latest)).toArray();
    }

    /** Returns Re ⟨λ, terms ρ⟩ within a tile. */
    private double product(Downward bath, int tile, double[] adjoint, double[] state) {
        int lanes = layout.tiling().lanes();
        int single = singleRows(layout.sectors().get(layout.sectorOfTile(tile)));
        BitSet rows = bath.rows.get(layout.sectorOfTile(tile));
        bath.terms.add(tile, state, slope, bath.scratch);
        double sum = 0;
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            int at = layout.tiling().start(tile) + row * lanes;
            sum += (row < single ? 1 : 2) * dense.dot(lanes, adjoint, slope, at);
            Arrays.fill(slope, at, at + lanes, 0);
        }
        return sum;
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
            sum += patterns.get(s).contracted(maps.get(s), rowProducts[s]);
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
