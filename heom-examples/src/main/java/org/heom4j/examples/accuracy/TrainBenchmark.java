package org.heom4j.examples.accuracy;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.TensorTrain;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.examples.cli.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Single runs on a tensor train, with the baths' default decompositions, at one threshold after another. */
@Command(name = "benchmark-train", description = "The error and the cost of a tensor train against its threshold.")
public final class TrainBenchmark implements Callable<Integer> {
    @Mixin
    Output out = new Output();

    @Parameters(paramLabel = "MODEL", description = "Models of benchmark-hard (default: ${DEFAULT-VALUE}).")
    List<String> names = List.of("qubit-12-lines", "fmo-vibration");

    @Option(
            names = "--thresholds",
            split = ",",
            description = "A model with no known answer is held against the last (default: ${DEFAULT-VALUE}).")
    List<Double> thresholds = List.of(3e-2, 1e-2, 3e-3);

    @Option(names = "--threads", description = "The threads of each run (default: all).")
    int threads = Runtime.getRuntime().availableProcessors();

    private record Timed(double threshold, int modes, Trajectory run, double seconds) {}

    @Override
    public Integer call() throws IOException {
        out.line("| Model | Modes | Threshold | Rank at the end | Error | Seconds |%n|---|---|---|---|---|---|");
        for (String name : names) {
            Problem problem = ModelFile.read("hard", name).problem();
            List<Timed> runs = thresholds.stream()
                    .map(threshold -> run(problem, threshold))
                    .toList();
            Timed last = runs.get(runs.size() - 1);
            boolean known = !problem.answer().isEmpty();
            Problem judge = known
                    ? problem
                    : new Problem(
                            problem.system(),
                            problem.initial(),
                            problem.times(),
                            IntStream.range(0, last.run.size())
                                    .mapToObj(last.run::state)
                                    .toList(),
                            0);
            for (Timed timed : runs) {
                String error = known || timed.threshold != last.threshold
                        ? String.format(Locale.ROOT, "%.1e", judge.error(timed.run))
                        : "";
                out.line(
                        "| `%s` | %d | %.0e | %d | %s | %.1f |",
                        name,
                        timed.modes,
                        timed.threshold,
                        timed.run.finalHierarchy().rank().orElseThrow(),
                        error,
                        timed.seconds);
            }
        }
        return 0;
    }

    private Timed run(Problem problem, double threshold) {
        Propagator propagator = Propagator.builder(problem.system())
                .tensorTrain(TensorTrain.of(threshold))
                .threads(threads)
                .build();
        long start = System.nanoTime();
        Trajectory run = propagator.evolve(
                problem.initial(),
                problem.times().stream().mapToDouble(Double::doubleValue).toArray());
        return new Timed(threshold, propagator.explain().modes(), run, 1e-9 * (System.nanoTime() - start));
    }
}
