package org.heom4j.examples.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.heom4j.examples.Fmo;
import org.heom4j.examples.FmoAggregate;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.internal.block.Batch;
import org.heom4j.internal.block.Blocks;
import org.heom4j.internal.block.Engine;
import org.heom4j.internal.block.Sparse;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.parallel.Workers;
import org.heom4j.operator.Units;
import org.heom4j.spectroscopy.Aggregate;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.spectroscopy.internal.Manifolds;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Times the isotropic 2D spectrum of FMO, and a sample of nested propagation: a run through t₂ for each t₁, and runs
 * through t₃ for each t₁ and t₂. The nested route has every other advantage: the same kernels, threads and tolerance, only
 * the occupied blocks, full vectors, one run through t₂ for both phasings, and the average over orientations factored.
 */
@Command(name = "benchmark-2d", description = "Time the 2D spectrum of FMO against direct nested propagation.")
public final class TwoDimensionalBenchmark implements Callable<Integer> {
    private static final double[] WAITING_TIMES = {0, 100, 200};
    private static final double STEP = 8;
    private static final double TOLERANCE = 1e-7;

    /** The independent pairs of directions for the first two of four parallel fields. */
    private static final int CHANNELS = 6;

    @Mixin
    Output out = new Output();

    @Option(names = "--depth", description = "The depth of the hierarchy (default: ${DEFAULT-VALUE}).")
    int depth = 3;

    @Option(names = "--points", description = "The times along t1 and t3, 8 fs apart (default: ${DEFAULT-VALUE}).")
    int points = 128;

    @Option(names = "--threads", description = "The threads to use (default: all).")
    int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public Integer call() {
        Aggregate fmo = FmoAggregate.cold();
        out.line(
                "FMO at 77 K, N = 1, depth %d, xxxx, %d × %2$d times, t2 = 0, 100, 200 fs; %d threads, %s kernels, heap %.1f GB",
                depth,
                points,
                threads,
                Kernels.best().vectorized() ? "vector" : "plain",
                Runtime.getRuntime().maxMemory() / 1e9);
        double ours;
        try (Progress progress = out.progress("2D")) {
            ours = seconds(() -> Spectrometer.builder(fmo)
                    .frequencies(12_050, 12_800, 151)
                    .timeGrid(STEP, points)
                    .depth(depth)
                    .stepTolerance(TOLERANCE)
                    .threads(threads)
                    .progress(progress)
                    .build()
                    .thirdOrder(WAITING_TIMES));
        }
        out.line("heom4j, the whole spectrum in a cold JVM: %.1f s", ours);
        try (Team team = Workers.all().withThreads(threads).open()) {
            double nested = nested(fmo, team);
            out.line("Nested propagation, from the sample: %.0f s, which is %.0f times as long", nested, nested / ours);
        }
        return 0;
    }

    private static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** Times one vector of runs through each interval, and scales up. The runs through t₁ and the bleach's t₂ are free. */
    private double nested(Aggregate fmo, Team team) {
        Units units = Units.SPECTROSCOPIC;
        Modes modes = new Modes(
                fmo.excitonSystem().baths().stream().map(bath -> bath.expand(0)).toList(), units.angularFrequency(1));
        Engine engine = new Engine(
                Hierarchy.truncated(modes.count(), depth), modes, units, TOLERANCE, Kernels.best(), team, () -> {});
        List<double[]> members = IntStream.range(0, Fmo.SITES)
                .mapToObj(bath -> IntStream.range(0, Fmo.SITES)
                        .mapToDouble(site -> site == bath ? 1 : 0)
                        .toArray())
                .toList();
        Manifolds manifolds =
                new Manifolds(fmo.siteEnergies(), Fmo.hamiltonian(), new double[Fmo.SITES][Fmo.SITES], members);
        double frame = manifolds.meanEnergy();
        double[] dipole =
                Arrays.stream(FmoAggregate.dipoles()).mapToDouble(d -> d[0]).toArray();
        Sparse first = manifolds.raising(0, dipole);

        Batch coherence = engine.forward(manifolds.side(1, frame), manifolds.side(0, frame), 1)
                .start(0, List.of(Blocks.of(engine.ados(), first)));
        List<Blocks> excitons = IntStream.range(0, Engine.LANES)
                .mapToObj(lane -> coherence
                        .advanceTo(STEP * points * lane / Engine.LANES)
                        .states()
                        .get(0))
                .map(k -> new Blocks(engine.ados(), Fmo.SITES, Fmo.SITES).addProduct(k, first.transposed()))
                .toList();
        Batch waiting = engine.forward(manifolds.side(1, frame), manifolds.side(1, frame), Engine.LANES)
                .start(0, excitons);
        double wait = seconds(() -> Arrays.stream(WAITING_TIMES).forEach(waiting::advanceTo));

        Sparse second = manifolds.raising(1, dipole);
        double single = detection(engine.forward(manifolds.side(1, frame), manifolds.side(0, frame), Engine.LANES)
                .start(
                        0,
                        waiting.states().stream()
                                .map(y -> new Blocks(engine.ados(), Fmo.SITES, 1).addProduct(y, first))
                                .toList()));
        double pair = detection(engine.forward(manifolds.side(2, frame), manifolds.side(1, frame), Engine.LANES)
                .start(
                        0,
                        waiting.states().stream()
                                .map(y -> new Blocks(engine.ados(), second.rows(), Fmo.SITES).addProduct(second, y))
                                .toList()));
        out.line(
                "A sample of %d nested runs: t2 %.2f s; t3 %.2f s in |e><g| and %.2f s in |f><e|",
                Engine.LANES, wait, single, pair);

        double vectors = (double) points * CHANNELS / Engine.LANES;
        int phasings = 2;
        int directions = 3;
        return vectors * (wait + WAITING_TIMES.length * phasings * directions * (2 * single + pair));
    }

    private double detection(Batch batch) {
        return seconds(() -> IntStream.range(0, points)
                .forEach(j -> batch.advanceTo(j * STEP).reducedStates()));
    }
}
