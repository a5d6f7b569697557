package org.heom4j.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.internal.dense.Dense;
import org.heom4j.internal.equation.Closure;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.tiles.CellMaps;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.TileGenerator;

/**
 * Re ⟨λ, dG ρ⟩ for a factor on one bath's correlation function, which scales its Down terms and its residue.
 *
 * <p>For a coupling that is diagonal, or nearly so, the residue follows from the {@link RowProducts} and the links are
 * summed as they are read. Otherwise dG ρ is written out.
 */
final class BathStrength {
    private final Layout layout;
    private final List<RowProducts> patterns;
    private final boolean thin;
    private final TileGenerator terms;
    private final double[][] scratch;

    /** For each sector, the rows that the terms fill. */
    private final List<BitSet> filled = new ArrayList<>();

    BathStrength(
            Equation equation,
            Equation.Reservoir bath,
            Layout layout,
            List<RowProducts> patterns,
            Kernels kernels,
            int workers) {
        this.layout = layout;
        this.patterns = patterns;
        CellMaps maps = new CellMaps(downwardPart(equation, bath));
        TileGenerator plain = new TileGenerator(maps, layout, Kernels.plain());
        thin = plain.direct()
                && IntStream.range(0, patterns.size())
                        .allMatch(s -> patterns.get(s).covers(plain.localMap(s)));
        terms = thin || !kernels.vectorized() ? plain : new TileGenerator(maps, layout, kernels);
        scratch = new double[workers][];
        Arrays.setAll(scratch, worker -> terms.scratch());
        BitSet all = Sector.full(layout.dimension(), false).elements();
        BitSet image = new BitSet();
        for (Equation.Channel channel : equation.channels().subList(bath.firstChannel(), bath.endChannel())) {
            image.or(Sector.image(channel.map(), all));
        }
        for (Sector sector : layout.sectors()) {
            BitSet rows = new BitSet();
            image.stream().forEach(element -> sector.mark(element, rows));
            filled.add(rows);
        }
    }

    private static Equation downwardPart(Equation equation, Equation.Reservoir bath) {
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

    /** Returns the product within a tile, but for {@link #local}. The spare vector is zero before and after. */
    double product(int tile, double[] adjoint, double[] state, Dense dense, double[] spare, int worker) {
        int single = patterns.get(layout.sectorOfTile(tile)).singleRows();
        if (thin) {
            return terms.directProduct(tile, adjoint, state, single);
        }
        int lanes = layout.tiling().lanes();
        BitSet rows = filled.get(layout.sectorOfTile(tile));
        terms.add(tile, state, spare, scratch[worker]);
        double sum = 0;
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            int at = layout.tiling().start(tile) + row * lanes;
            sum += (row < single ? 1 : 2) * dense.dot(lanes, adjoint, spare, at);
            Arrays.fill(spare, at, at + lanes, 0);
        }
        return sum;
    }

    /** Returns, for each sector, the map that is left to the row products; none if nothing is. */
    List<SparseMap> local() {
        return IntStream.range(0, thin ? patterns.size() : 0)
                .mapToObj(terms::localMap)
                .toList();
    }
}
