package org.heom4j.examples.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.heom4j.examples.cli.Output;
import org.heom4j.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Times the isotropic 2D spectrum of FMO, with this library and with an earlier one, each in a cold JVM of its own. Their
 * errors are measured against a run with a far smaller step tolerance.
 */
@Command(name = "benchmark-2d", description = "Time the 2D spectrum of FMO, beside an earlier version of the library.")
public final class TwoDimensionalBenchmark implements Callable<Integer> {
    private static final double TOLERANCE = 1e-7;
    private static final double REFERENCE_TOLERANCE = 1e-11;

    @Mixin
    Output out = new Output();

    @Option(names = "--depth", description = "The depth of the hierarchy (default: ${DEFAULT-VALUE}).")
    int depth = 3;

    @Option(names = "--points", description = "The times along t1 and t3, 8 fs apart (default: ${DEFAULT-VALUE}).")
    int points = 128;

    @Option(names = "--threads", description = "The threads to use (default: all).")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--released", paramLabel = "JAR", description = "An earlier examples jar, to be timed too.")
    @Nullable
    Path released;

    @Override
    public Integer call() throws IOException {
        if (released != null && !Files.isRegularFile(released)) {
            throw new IllegalArgumentException("--released is " + released + ", which is no file");
        }
        out.line(
                "FMO at 77 K, N = 1, depth %d, xxxx, %d × %2$d times, t2 = 0, 100, 200 fs; %d threads, %s kernels, heap %.1f GB%n",
                depth,
                points,
                threads,
                Kernels.best().vectorized() ? "vector" : "plain",
                Runtime.getRuntime().maxMemory() / 1e9);
        Timed<double[]> now = run(ChildJvm.OWN_CLASS_PATH, TOLERANCE);
        double[] reference = run(ChildJvm.OWN_CLASS_PATH, REFERENCE_TOLERANCE).result();
        Table table = new Table("2d", "Library", "Time for the whole spectrum", "Times as long", "Error over the peak");
        row(table, "This one", now, now, reference);
        if (released != null) {
            row(
                    table,
                    "Released",
                    run(released + File.pathSeparator + ChildJvm.OWN_CLASS_PATH, TOLERANCE),
                    now,
                    reference);
        }
        out.line("%s", table.text());
        return 0;
    }

    private static void row(Table table, String name, Timed<double[]> run, Timed<double[]> now, double[] reference) {
        double peak = Arrays.stream(reference).map(Math::abs).max().orElseThrow();
        double error = IntStream.range(0, reference.length)
                .mapToDouble(i -> Math.abs(run.result()[i] - reference[i]))
                .max()
                .orElseThrow();
        table.row(
                name,
                Table.seconds(run.seconds()),
                Table.ratio(run.seconds(), now.seconds()),
                Table.error(error / peak));
    }

    private Timed<double[]> run(String classPath, double tolerance) throws IOException {
        List<String> options = new ArrayList<>(Kernels.best().vectorized() ? ChildJvm.VECTOR : List.of());
        options.add("-Xmx" + Runtime.getRuntime().maxMemory());
        try (ChildJvm child = new ChildJvm(options, classPath, TwoDimensionalJob.class)) {
            double[] numbers = child.ask(depth + " " + points + " " + threads + " " + tolerance);
            return new Timed<>(Arrays.copyOfRange(numbers, 1, numbers.length), numbers[0]);
        }
    }
}
