package org.heom4j.examples.accuracy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.examples.cli.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Converges models of the size that people publish, each to its own accuracy. */
@Command(name = "benchmark-hard", description = "Converge large, cold and structured models.")
public final class HardBenchmark implements Callable<Integer> {
    private record Goal(Problem problem, double accuracy, double seconds) {}

    @Mixin
    Output out = new Output();

    @Parameters(paramLabel = "MODEL", description = "The models (default: ${DEFAULT-VALUE}).")
    List<String> names = List.of(
            "fmo-77k", "fmo-4k", "fmo-vibration", "ring-18", "ring-50", "qubit-12-lines", "table", "table-dimer");

    @Option(names = "--patience", description = "The time budget over a model's goal (default: ${DEFAULT-VALUE}).")
    double patience = 2;

    @Option(names = "--check", paramLabel = "FACTOR", description = "Also compare with a search so many times tighter.")
    double tighter;

    @Option(names = "--threads", description = "The threads of each search (default: all).")
    int threads = Runtime.getRuntime().availableProcessors();

    private static Goal goal(String name) throws IOException {
        if (name.equals("table")) {
            return new Goal(new MeasuredDensity().monomer(), 1e-3, 30);
        }
        if (name.equals("table-dimer")) {
            return new Goal(new MeasuredDensity().dimer(), 1e-2, 120);
        }
        ModelFile file = ModelFile.read("hard", name);
        return new Goal(file.problem(), file.number("accuracy"), file.number("seconds"));
    }

    private boolean meets(String name, Goal goal) {
        Problem.Attempt attempt = goal.problem().solve(goal.accuracy(), patience * goal.seconds(), threads);
        out.line("%-15s %6.0f %s", name, goal.seconds(), attempt.row(goal.accuracy()));
        if (tighter > 1) {
            double tolerance = goal.accuracy() / tighter;
            Problem.Attempt check = goal.problem()
                    .answeredBy(attempt.run())
                    .solve(tolerance, tighter * patience * goal.seconds(), threads);
            out.line("%-22s %s", "  distance to tighter", check.row(tolerance));
        }
        boolean wrong = attempt.error() > goal.accuracy();
        return attempt.run().converged() && attempt.seconds() <= goal.seconds() && !wrong;
    }

    @Override
    public Integer call() throws IOException {
        out.line("%-15s goal/s %s", "model", Problem.Attempt.HEADER);
        int missed = 0;
        for (String name : names) {
            try {
                missed += meets(name, goal(name)) ? 0 : 1;
            } catch (StoppedException stop) {
                out.line("%-15s %s", name, String.valueOf(stop.getMessage()));
                missed++;
            }
        }
        out.line("%d of %d models missed their goal", missed, names.size());
        return missed == 0 ? 0 : 1;
    }
}
