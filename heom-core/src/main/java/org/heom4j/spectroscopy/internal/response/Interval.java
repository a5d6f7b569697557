package org.heom4j.spectroscopy.internal.response;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.parallel.Workers;
import org.heom4j.internal.run.Pace;
import org.heom4j.internal.run.Recipe;
import org.heom4j.internal.run.Run;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.stepper.Scheme;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.CellMaps;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.TileGenerator;
import org.jspecify.annotations.Nullable;

/** The time between two interactions with light: an equation on a {@link Block} that it does not leave. */
final class Interval {
    /** A stable truncation can overshoot a physical bound, but not by this factor. */
    private static final double RUNAWAY = 3;

    private static final double LEAST_TOLERANCE = 1e-14;

    /** Independent runs are batched until they have about this many cells. */
    private static final int CELLS = 256;

    /** Takes the states of all runs at the time with this index. */
    interface Visitor<T> {
        void at(int index, List<T> states);
    }

    private final Experiment experiment;
    private final Block block;
    private final CellMaps maps;
    private final Sectors sectors;
    private final Recipe recipe;
    private final Pace pace;
    private final IdentityHashMap<Layout, TileGenerator> generators = new IdentityHashMap<>();

    /**
     * Compiles the equation.
     *
     * @param bound what no element of an exact reduced state exceeds
     * @param precision the factor on the user's step tolerance and threshold, which are relative to 1
     */
    Interval(Experiment experiment, Equation equation, Block block, double bound, double precision) {
        this.experiment = experiment;
        this.block = block;
        Setup setup = experiment.setup;
        maps = new CellMaps(equation);
        sectors = Sectors.of(equation, block.sector().elements(), block.sector().hermitian());
        double tolerance = Math.max(LEAST_TOLERANCE, precision * setup.stepTolerance);
        // A hierarchy of known size was reserved for with all else that the signal holds.
        long budget = experiment.extent.filtered ? setup.memory : Long.MAX_VALUE;
        recipe = new Recipe(
                experiment.extent.cutoff,
                precision * setup.threshold,
                Recipe.Rule.SIZE,
                Scheme.EXPONENTIAL,
                tolerance,
                setup.kernels,
                budget);
        pace = new Pace(1, RUNAWAY * bound);
    }

    /** Returns the bytes of a {@link Passage} with so many real numbers on each ADO, runs, and whole states to visit. */
    static double bytes(Experiment experiment, double numbers, int runs, int visits) {
        return experiment.extent.runBytes(numbers, runs, Scheme.EXPONENTIAL.vectors() + 2 + Passage.atOnce(visits));
    }

    /** Returns the bytes that {@link #advanceEach} works with. */
    static double bytesOfEach(Experiment experiment, double numbers) {
        int runs = batch(experiment.extent.ados());
        return Math.min(experiment.team.size(), Detectors.STATES) * bytes(experiment, numbers, runs, 0);
    }

    /** Returns how many runs share a layout, for hierarchies of this size. */
    static int batch(double ados) {
        return Integer.highestOneBit((int) Math.max(1, Math.min(Layout.MOST_RUNS / 2, CELLS / ados)));
    }

    Block block() {
        return block;
    }

    /** Starts some runs. Their batches share the team. */
    Passage start(double time, List<Ados> states) {
        return new Passage(
                experiment,
                block,
                batches(states).stream()
                        .map(batch -> convoy(time, batch, experiment.team))
                        .toList());
    }

    private static List<List<Ados>> batches(List<Ados> states) {
        int size = batch(states.get(0).hierarchy().size());
        return IntStream.iterate(0, from -> from < states.size(), from -> from + size)
                .mapToObj(from -> states.subList(from, Math.min(states.size(), from + size)))
                .toList();
    }

    private Passage.Convoy convoy(double time, List<Ados> states, Team team) {
        Ados batch = Ados.zero(block.covering(states, states.size()));
        for (int run = 0; run < states.size(); run++) {
            batch.add(null, null, states.get(run), 0, run, 1);
        }
        Run run = new Run(maps, recipe, sectors, batch, generator(batch.layout()), time, pace, team);
        run.begin(new double[0], experiment::cancelled);
        return new Passage.Convoy(run, states.size());
    }

    private synchronized @Nullable TileGenerator generator(Layout layout) {
        return recipe.filtered()
                ? null
                : generators.computeIfAbsent(layout, own -> new TileGenerator(maps, own, recipe.kernels()));
    }

    /** Returns some states after a time. Each batch of them has a thread of its own. */
    List<Ados> advanceEach(List<Ados> states, double duration) {
        if (duration == 0) {
            return states;
        }
        List<List<Ados>> ends = new ArrayList<>(batches(states));
        experiment.team.forEach(ends.size(), (b, worker) -> {
            try (Team alone = new Workers(1, null).open()) {
                ends.set(b, new Passage(experiment, block, List.of(convoy(0, ends.get(b), alone))).statesAt(duration));
            }
        });
        return ends.stream().flatMap(List::stream).toList();
    }
}
