package org.heom4j.examples;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.dynamics.DynamicalMap;
import org.heom4j.dynamics.Extrapolation;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.dynamics.TransferRates;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import org.heom4j.operator.Operators;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Learns the memory of {@link Fmo} at 300 K from a fraction of a picosecond, and follows an excitation to 100 ps. */
@Command(name = "long-times", description = "FMO to 100 ps by transfer tensors, and its rates of transfer.")
final class LongTimesExample implements Callable<Integer> {
    private static final double STEP = 20;
    private static final double END = 100_000;

    @Mixin
    Output out = new Output();

    @Option(names = "--depth", paramLabel = "L", description = "The deepest tier of the hierarchy (default: 4).")
    int depth = 4;

    @Option(names = "--steps", paramLabel = "K", description = "The map's length, in steps of 20 fs (default: 14).")
    int steps = 14;

    @Option(names = "--tolerance", description = "The error allowed from cutting the memory (default: 0.001).")
    double tolerance = 1e-3;

    @Option(names = "--direct", description = "Also propagate the hierarchy all the way, and compare.")
    boolean direct;

    @Override
    public Integer call() throws IOException {
        Propagator.Builder settings =
                Propagator.builder(Fmo.system(Fmo.bath(300))).depth(depth).integrator(Integrator.adaptive(1e-5));
        ZMatrixRMaj start = Operators.projector(Fmo.SITES, 0);
        double[] times = Arrays.stream(Grids.logarithmic(STEP, END, 150))
                .map(time -> STEP * Math.rint(time / STEP))
                .distinct()
                .toArray();

        long began = System.nanoTime();
        DynamicalMap map;
        Extrapolation run;
        double mapSeconds;
        try (Progress progress = out.progress("FMO")) {
            map = settings.progress(progress).build().dynamicalMap(Grids.linear(0, steps * STEP, steps + 1));
            mapSeconds = secondsSince(began);
            run = map.transferTensors(tolerance).evolve(start, times);
        }
        double seconds = secondsSince(began);

        out.line("%-22s %8s", "", "seconds");
        out.line("%-22s %8.2f", "map to " + Math.round(steps * STEP) + " fs", mapSeconds);
        out.line("%-22s %8.2f   estimated error %.1e", "tensors to 100 ps", seconds - mapSeconds, run.errorEstimate());
        if (direct) {
            compare(settings, start, run, seconds);
        }
        rates(map);
        plot(run);
        return 0;
    }

    private static double secondsSince(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e9;
    }

    private void compare(Propagator.Builder settings, ZMatrixRMaj start, Extrapolation run, double seconds) {
        double[] times = run.times();
        double[] fromZero = new double[times.length + 1];
        System.arraycopy(times, 0, fromZero, 1, times.length);
        long began = System.nanoTime();
        Trajectory whole;
        try (Progress progress = out.progress("Direct run")) {
            whole = settings.progress(progress).build().evolve(start, fromZero);
        }
        double directSeconds = secondsSince(began);
        double difference = 0;
        for (int i = 0; i < times.length; i++) {
            double[] gap = Operators.sum(run.state(i), Operators.scale(-1, whole.state(i + 1))).data;
            for (int k = 0; k < gap.length; k += 2) {
                difference = Math.max(difference, Math.hypot(gap[k], gap[k + 1]));
            }
        }
        out.line("%-22s %8.2f   largest difference %.1e", "direct run to 100 ps", directSeconds, difference);
        out.line("Map and tensors take %.3f of the direct run's time.", seconds / directSeconds);
    }

    private void rates(DynamicalMap map) {
        ZMatrixRMaj[] sites = IntStream.range(0, Fmo.SITES)
                .mapToObj(site -> Operators.projector(Fmo.SITES, site))
                .toArray(ZMatrixRMaj[]::new);
        TransferRates rates = map.transferTensors(10 * tolerance).rates(sites);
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
        double[] picoseconds = Grids.map(run.times(), time -> time / 1000);
        LinePlot plot = LinePlot.of("", "t (ps)", "Population").logX().yRange(0, 1);
        Csv table = Csv.table().column("t (ps)", picoseconds);
        for (int site = 1; site <= Fmo.SITES; site++) {
            plot.line("site " + site, picoseconds, run.population(site - 1));
            table = table.column("site " + site, run.population(site - 1));
        }
        double learnt = steps * STEP / 1000;
        plot.dotted("end of the map", new double[] {learnt, learnt}, new double[] {0, 1});
        out.save("long-times.csv", table);
        out.save("long-times.png", Figure.of("FMO at 300 K, by transfer tensors", plot));
    }
}
