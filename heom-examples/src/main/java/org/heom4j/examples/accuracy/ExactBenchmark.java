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

/** Converges the models whose answers were found with no hierarchy. */
@Command(name = "benchmark-exact", description = "Converge models with exact answers, and compare.")
public final class ExactBenchmark implements Callable<Integer> {
    @Mixin
    Output out = new Output();

    @Parameters(paramLabel = "MODEL", description = "The models (default: ${DEFAULT-VALUE}).")
    List<String> names = List.of(
            "drude-and-peak",
            "drude-cold",
            "drude-fast",
            "drude-slow",
            "drude-strong",
            "narrow-peak",
            "narrow-peak-strong",
            "ohmic-t0-late",
            "ohmic-warm",
            "oscillator-ohmic-t0",
            "oscillator-sub-ohmic",
            "sub-ohmic-t0",
            "sub-ohmic-warm",
            "super-ohmic-t0",
            "vibronic-dimer",
            "vibronic-qubit");

    @Option(names = "--tolerances", split = ",", description = "What to ask for (default: ${DEFAULT-VALUE}).")
    List<Double> tolerances = List.of(1e-2, 1e-3, 1e-4);

    @Option(names = "--seconds", description = "The time budget of each search (default: ${DEFAULT-VALUE}).")
    double seconds = 120;

    @Option(names = "--threads", description = "The threads of each search (default: all).")
    int threads = Runtime.getRuntime().availableProcessors();

    /** Each search reads the model anew, so that it pays for its own fits. */
    private boolean meets(String name, double tolerance) throws IOException {
        Problem problem = ModelFile.read("exact", name).problem();
        try {
            Problem.Attempt attempt = problem.solve(tolerance, seconds, threads);
            boolean honest = attempt.error() <= attempt.run().errorEstimate() + problem.uncertainty();
            out.line("%-21s %s%s", name, attempt.row(tolerance), honest ? "" : ", ESTIMATE TOO LOW");
            return attempt.run().converged() && attempt.error() <= tolerance;
        } catch (StoppedException stop) {
            out.line("%-21s %9.0e %s", name, tolerance, String.valueOf(stop.getMessage()));
            return false;
        }
    }

    @Override
    public Integer call() throws IOException {
        out.line("%-21s %s", "model", Problem.Attempt.HEADER);
        int missed = 0;
        for (String name : names) {
            for (double tolerance : tolerances) {
                missed += meets(name, tolerance) ? 0 : 1;
            }
        }
        out.line("%d of %d searches missed their tolerance", missed, names.size() * tolerances.size());
        return missed == 0 ? 0 : 1;
    }
}
