package org.heom4j.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.run.Pace;
import org.heom4j.internal.run.Recipe;
import org.heom4j.internal.run.Run;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.CellMaps;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.TileGenerator;
import org.heom4j.system.Pulse;

/** An equation on fixed ADOs, compiled for the way out and for the way back, where it is the adjoint in the time −t. */
public final class Road {
    /** A block of states may take so many bytes, if the budget has 32 times that. */
    private static final double BLOCK_BYTES = 128 << 20;

    final Layout layout;
    final Recipe recipe;
    final Team team;
    final Roots roots;
    final Way out;
    final Way back;
    private final Sectors sectors;

    /** One direction. */
    final class Way {
        final TileGenerator generator;
        private final CellMaps maps;

        private Way(CellMaps maps) {
            this.maps = maps;
            generator = new TileGenerator(maps, layout, recipe.kernels());
        }

        Run run(Ados state, double time, Pace pace) {
            return new Run(maps, recipe, sectors, state, generator, time, pace, team);
        }
    }

    public Road(CellMaps maps, Sectors sectors, Layout layout, Recipe recipe, Team team) {
        this.sectors = sectors;
        this.layout = layout;
        this.recipe = recipe;
        this.team = team;
        roots = new Roots(layout);
        out = new Way(maps);
        back = new Way(new CellMaps(mirrored(maps.equation().adjoint())));
    }

    Equation equation() {
        return out.generator.equation();
    }

    /** Returns how many states a block should hold: those that need little memory, or else the least that it may. */
    int block(double least) {
        double bytes = Math.min(BLOCK_BYTES, recipe.memoryBudget() / 32.0);
        return (int) Math.max(
                Math.max(1, least), bytes / Double.BYTES / layout.tiling().length());
    }

    /**
     * Returns random numbers in every ADO. A quantum of a mode that is damped faster than it is fed makes an ADO smaller
     * by that ratio, down to a size at which an unstable step would still show.
     */
    double[] generic() {
        Equation equation = equation();
        double[] logs = equation.modes().stream()
                .mapToDouble(mode -> Math.max(equation.norm(mode.down()), equation.norm(mode.up())) / mode.rate())
                .map(ratio -> ratio > 0 && ratio < 1 && equation.transfers().isEmpty() ? Math.log(ratio) : 0)
                .toArray();
        Tiling tiling = layout.tiling();
        SplittableRandom random = new SplittableRandom(1);
        double[] vector = new double[tiling.length()];
        for (int cell = 0; cell < tiling.cells(); cell++) {
            if (layout.ado(cell) < 0) {
                continue;
            }
            double size = Math.exp(layout.hierarchy().sum(layout.ado(cell), logs)) + Math.sqrt(recipe.accuracy());
            for (int row = 0; row < tiling.rows(cell / tiling.lanes()); row++) {
                vector[tiling.offset(cell) + row * tiling.lanes()] = size * (2 * random.nextDouble() - 1);
            }
        }
        return vector;
    }

    /** Returns how many states fill half of the budget. */
    double room() {
        return recipe.memoryBudget() / 2.0 / Double.BYTES / layout.tiling().length();
    }

    private static Equation mirrored(Equation equation) {
        List<Equation.Modulation> turned = new ArrayList<>();
        for (Equation.Modulation m : equation.modulations()) {
            double[] edges = m.pulse().breakpoints();
            double scale = Math.min(Double.MAX_VALUE, m.pulse().timeScale(Double.NEGATIVE_INFINITY, equation.units()));
            for (double edge : edges) {
                scale = Math.min(scale, m.pulse().timeScale(edge, equation.units()));
            }
            Pulse pulse = Pulse.of(
                    t -> m.pulse().value(-t, equation.units()),
                    scale,
                    Arrays.stream(edges).map(t -> -t).toArray());
            turned.add(new Equation.Modulation(pulse, m.term(), m.shifts()));
        }
        return equation.withModulations(turned);
    }
}
