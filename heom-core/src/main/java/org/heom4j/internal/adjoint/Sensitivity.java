package org.heom4j.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heom4j.internal.dense.Dense;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.MapCompiler;

/**
 * Sums dF = Σ weight · Re ⟨λ, dG ρ⟩ over pairs of a state ρ and an adjoint state λ, for all changes dG of the generator at
 * once. A local change is a map on the rows of a cell, so the products of the rows of λ with those of ρ serve them all.
 */
public final class Sensitivity {
    /** Threads share so many ranges of tiles at most, each this long at least. No sum depends on their number. */
    private static final int MOST_PARTS = 8;

    private static final int LEAST_PART = 8192;

    private final Equation equation;
    private final Layout layout;
    private final Dense dense;
    private final List<RowProducts> patterns = new ArrayList<>();
    private final List<BathStrength> baths = new ArrayList<>();
    private final List<List<SparseMap>> pulses = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private final double[] spare;

    /** The sums over a range of tiles. Row products are kept for its own sectors only. */
    private final class Part {
        final int firstTile;
        final int endTile;
        final double[][] products = new double[patterns.size()][0];
        final double[][] latest = new double[patterns.size()][0];
        final double[] strengths = new double[baths.size()];
        final double[] ofPulses = new double[pulses.size()];

        Part(int firstTile, int endTile) {
            this.firstTile = firstTile;
            this.endTile = endTile;
            for (int s = layout.sectorOfTile(firstTile); s <= layout.sectorOfTile(endTile - 1); s++) {
                products[s] = new double[patterns.get(s).length()];
                latest[s] = new double[patterns.get(s).length()];
            }
        }

        void add(double weight, double[] adjoint, double[] state, int worker) {
            Tiling tiling = layout.tiling();
            for (int tile = firstTile; tile < endTile; tile++) {
                int s = layout.sectorOfTile(tile);
                patterns.get(s).add(dense, adjoint, state, tiling.start(tile), tiling.lanes(), latest[s]);
                for (int b = 0; b < strengths.length; b++) {
                    strengths[b] += weight * baths.get(b).product(tile, adjoint, state, dense, spare, worker);
                }
            }
            for (int i = 0; i < ofPulses.length; i++) {
                ofPulses[i] = contracted(pulses.get(i), latest);
            }
            for (int s = 0; s < products.length; s++) {
                dense.add(products[s].length, weight, latest[s], 0, products[s], 0);
                Arrays.fill(latest[s], 0);
            }
        }
    }

    /** Takes the number of baths, which are the first reservoirs, and the size of the team that will add the pairs. */
    public Sensitivity(Equation equation, int bathCount, Layout layout, Kernels kernels, int workers) {
        this.equation = equation;
        this.layout = layout;
        Tiling tiling = layout.tiling();
        dense = Dense.like(tiling.mostRows() < 12 ? Kernels.plain() : kernels);
        layout.sectors().forEach(sector -> patterns.add(new RowProducts(sector, layout.hermitian())));
        for (Equation.Reservoir bath : equation.reservoirs().subList(0, bathCount)) {
            baths.add(new BathStrength(equation, bath, layout, patterns, kernels, workers));
        }
        equation.modulations().forEach(modulation -> pulses.add(compiled(modulation.term())));
        spare = new double[tiling.length()];
        // The sums of many levels are as long as several tiles, and all of them together should not outweigh a state.
        int least = patterns.stream().mapToInt(RowProducts::length).reduce(LEAST_PART, Math::max);
        int count = Math.min(Math.min(MOST_PARTS, tiling.tiles()), 1 + tiling.length() / least);
        for (int part = 0; part < count; part++) {
            parts.add(new Part(part * tiling.tiles() / count, (part + 1) * tiling.tiles() / count));
        }
    }

    /** Adds one pair, both in this layout, and returns its Re ⟨λ, term ρ⟩ for each pulse, without the weight. */
    public double[] add(double weight, double[] adjoint, double[] state, Team team) {
        team.forEach(parts.size(), (part, worker) -> parts.get(part).add(weight, adjoint, state, worker));
        double[] ofPulses = new double[pulses.size()];
        for (Part part : parts) {
            Arrays.setAll(ofPulses, i -> ofPulses[i] + part.ofPulses[i]);
        }
        return ofPulses;
    }

    private List<SparseMap> compiled(Superoperator term) {
        return layout.sectors().stream()
                .map(sector -> MapCompiler.of(term, sector, false, sector))
                .toList();
    }

    private double contracted(List<SparseMap> maps, double[][] rowProducts) {
        double sum = 0;
        for (int s = 0; s < maps.size(); s++) {
            sum += rowProducts[s].length == 0 ? 0 : patterns.get(s).contracted(maps.get(s), rowProducts[s]);
        }
        return sum;
    }

    /** Returns dF/dε for H + ε·term, with the term in the model's unit of energy. */
    public double hamiltonian(Operator term) {
        double clock = equation.units().angularFrequency(1);
        List<SparseMap> maps = compiled(Superoperator.commutator(term.scaled(clock, 0)));
        return parts.stream()
                .mapToDouble(part -> contracted(maps, part.products))
                .sum();
    }

    /** Returns dF/ds at s = 1, where s multiplies a bath's spectral density. */
    public double bathStrength(int bath) {
        if (bath < 0 || bath >= baths.size()) {
            throw new IllegalArgumentException(
                    "bath is " + bath + ", but there are " + baths.size() + "; count them from zero");
        }
        List<SparseMap> maps = baths.get(bath).local();
        return parts.stream()
                .mapToDouble(part -> part.strengths[bath] + contracted(maps, part.products))
                .sum();
    }
}
