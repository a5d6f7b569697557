package org.heom4j.examples;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.dynamics.Extrapolation;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.dynamics.TransferRates;
import org.heom4j.dynamics.TransferTensors;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import org.heom4j.operator.Operators;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Follows an excitation of {@link Fmo} at 300 K for 100 ps, of which the hierarchy sees only the beginning. */
@Command(name = "long-times", description = "FMO to 100 ps by extrapolation, and its rates of transfer.")
final class LongTimesExample implements Callable<Integer> {
    private static final double TOLERANCE = 1e-3;
    private static final double[] TIMES = Grids.linear(0, 100_000, 5001);

    @Mixin
    Output out = new Output();

    @Option(names = "--depth", paramLabel = "L", description = "The deepest tier of the hierarchy (default: 4).")
    int depth = 4;

    @Option(names = "--steps", paramLabel = "K", description = "The map's length, in steps of 20 fs (default: 15).")
    int steps = 15;

    @Option(names = "--direct", description = "Also propagate the hierarchy all the way, and compare.")
    boolean direct;

    private record Timed<T>(T result, double seconds) {}

    private record Learnt(Extrapolation run, TransferRates rates) {}

    @Override
    public Integer call() throws IOException {
        if (steps < 8) {
            throw new IllegalArgumentException("--steps is " + steps + "; give 8 or more");
        }
        ZMatrixRMaj[] sites = IntStream.range(0, Fmo.SITES)
                .mapToObj(site -> Operators.projector(Fmo.SITES, site))
                .toArray(ZMatrixRMaj[]::new);
        Timed<Learnt> byMap = timed("Transfer tensors", propagator -> {
            TransferTensors tensors = propagator
                    .dynamicalMap(Grids.linear(0, steps * TIMES[1], steps + 1))
                    .transferTensors(TOLERANCE);
            return new Learnt(tensors.evolve(sites[0], TIMES), tensors.rates(sites));
        });
        Timed<Extrapolation> alone =
                timed("One run", propagator -> Extrapolation.of(propagator, sites[0], TIMES, TOLERANCE));
        Timed<Trajectory> whole = direct ? timed("Direct run", propagator -> propagator.evolve(sites[0], TIMES)) : null;

        out.line("| Method | Propagated to | Seconds | Estimate | Of the direct run's time | Difference from it |");
        out.line("|---|---|---|---|---|---|");
        row("Transfer tensors", byMap.result().run(), byMap.seconds(), whole);
        row("One run", alone.result(), alone.seconds(), whole);
        if (whole != null) {
            out.line("| Direct run | 100.00 ps | %.2f | | | |", whole.seconds());
        }
        print(byMap.result().rates());
        plot(byMap.result().run());
        return 0;
    }

    private <T> Timed<T> timed(String title, Function<Propagator, T> work) {
        long began = System.nanoTime();
        try (Progress progress = out.progress(title)) {
            T result = work.apply(Propagator.builder(Fmo.system(Fmo.bath(300)))
                    .depth(depth)
                    .progress(progress)
                    .build());
            return new Timed<>(result, (double) (System.nanoTime() - began) / 1e9);
        }
    }

    private void row(String method, Extrapolation run, double seconds, @Nullable Timed<Trajectory> whole) {
        String comparison = whole == null
                ? "|"
                : String.format(Locale.ROOT, "%.3f | %.1e", seconds / whole.seconds(), difference(run, whole.result()));
        out.line(
                "| %s | %.2f ps | %.2f | %.1e | %s |",
                method, run.propagatedTo() / 1000, seconds, run.errorEstimate(), comparison);
    }

    private static double difference(Extrapolation run, Trajectory whole) {
        double difference = 0;
        for (int i = 0; i < whole.size(); i++) {
            double[] gap = Operators.sum(run.state(i), Operators.scale(-1, whole.state(i))).data;
            for (int k = 0; k < gap.length; k += 2) {
                difference = Math.max(difference, Math.hypot(gap[k], gap[k + 1]));
            }
        }
        return difference;
    }

    private void print(TransferRates rates) {
        out.line("%nRates in 1/ps, ± %.3f, from the row's site to the column's", 1000 * rates.errorEstimate());
        for (int from = 0; from < Fmo.SITES; from++) {
            StringBuilder row = new StringBuilder();
            for (int to = 0; to < Fmo.SITES; to++) {
                row.append(String.format(Locale.ROOT, "%8.2f", 1000 * rates.rate(from, to)));
            }
            out.line("%d%s", from + 1, row);
        }
    }

    private void plot(Extrapolation run) throws IOException {
        double[] picoseconds = afterZero(Grids.map(TIMES, time -> time / 1000));
        LinePlot plot = LinePlot.of("", "t (ps)", "Population").logX().yRange(0, 1);
        Csv table = Csv.table().column("t (ps)", picoseconds);
        for (int site = 1; site <= Fmo.SITES; site++) {
            double[] population = afterZero(run.population(site - 1));
            plot.line("site " + site, picoseconds, population);
            table = table.column("site " + site, population);
        }
        double learnt = run.propagatedTo() / 1000;
        plot.dotted("end of the map", new double[] {learnt, learnt}, new double[] {0, 1});
        out.save("long-times.csv", table);
        out.save("long-times.png", Figure.of("FMO at 300 K, by transfer tensors", plot));
    }

    private static double[] afterZero(double[] values) {
        return Arrays.copyOfRange(values, 1, values.length);
    }
}
