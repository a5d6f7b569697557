package org.heom4j.examples.accuracy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Holds the error estimates of Convergence against closed forms, or against much tighter runs of the same models. */
@Command(name = "honesty", description = "Checks the error estimates of Convergence on random models.")
public final class HonestyStudy implements Callable<Integer> {
    private static final double[] TOLERANCES = {1e-2, 1e-3, 1e-4, 1e-5};

    /** A model's reference is this much tighter than its tightest tolerance. */
    private static final double TIGHTER = 20;

    /** Above this λ, a model stops one tolerance short, since its reference alone would take minutes. */
    private static final double STRONG = 1;

    private static final double LONGEST_RADIANS = 1000;

    @Mixin
    Output out = new Output();

    @Option(names = "--dephasing", description = "Draw pure dephasing, and compare with its closed form.")
    boolean dephasing;

    @Option(names = "--models", description = "How many models to draw (default: ${DEFAULT-VALUE}).")
    int models = 60;

    @Option(names = "--seed", description = "The first model's seed (default: ${DEFAULT-VALUE}).")
    int firstSeed = 0;

    @Option(names = "--seconds", description = "The time budget of each search (default: ${DEFAULT-VALUE}).")
    double seconds = 30;

    @Option(names = "--threads", description = "The threads of each search (default: ${DEFAULT-VALUE}).")
    int threads = 1;

    /** The error is known to within the uncertainty. */
    private record Check(
            int seed, double tolerance, double estimate, double error, double uncertainty, boolean converged) {
        boolean claimsTooMuch() {
            return converged && !(error - uncertainty <= tolerance);
        }
    }

    private final List<Check> checks = new ArrayList<>();
    private int empty;

    @Override
    public Integer call() throws IOException {
        if (models < 1) {
            throw new IllegalArgumentException("--models is " + models + "; give 1 or more");
        }
        out.line("seed %s", Problem.Attempt.HEADER);
        for (int seed = firstSeed; seed < firstSeed + models; seed++) {
            try {
                study(seed);
            } catch (StoppedException stop) {
                empty++;
                out.line("%4d %s", seed, String.valueOf(stop.getMessage()));
            }
        }
        long failed = checks.stream().filter(Check::claimsTooMuch).count();
        out.line("%d checks of %d models; %d missed their tolerance", checks.size(), models, failed);
        out.line(
                "%d did not converge, and %d gave no result; %d estimates were below the error",
                checks.stream().filter(c -> !c.converged()).count(),
                empty,
                checks.stream()
                        .filter(c -> !(c.error() - c.uncertainty() <= c.estimate()))
                        .count());
        checks.removeIf(c -> !c.converged() || c.error() < c.uncertainty());
        if (!checks.isEmpty()) {
            summarize();
            save();
        }
        return failed == 0 ? 0 : 1;
    }

    private void summarize() {
        double[] ratios = checks.stream()
                .mapToDouble(c -> c.estimate() / c.error())
                .sorted()
                .toArray();
        out.line(
                "largest error / tolerance: %.2f",
                checks.stream()
                        .mapToDouble(c -> c.error() / c.tolerance())
                        .max()
                        .orElseThrow());
        out.line(
                "estimate / error: least %.2f, median %.1f, 90th percentile %.1f",
                ratios[0], ratios[ratios.length / 2], ratios[ratios.length * 9 / 10]);
    }

    /** The seeds take turns at how tight they go. Every looser tolerance is checked against the same reference. */
    private void study(int seed) {
        Problem problem = dephasing ? RandomDephasing.of(seed, LONGEST_RADIANS) : RandomModel.of(seed);
        boolean strong = problem.system().baths().get(0).spectralDensity().reorganizationEnergy() > STRONG;
        int tightest = Math.floorMod(seed, TOLERANCES.length - (strong || dephasing ? 1 : 0));
        if (!dephasing) {
            problem = problem.answeredBy(problem.solve(TOLERANCES[tightest] / TIGHTER, seconds, threads)
                    .run());
        }
        for (int i = 0; i <= tightest; i++) {
            Problem.Attempt attempt = problem.solve(TOLERANCES[i], seconds, threads);
            checks.add(new Check(
                    seed,
                    TOLERANCES[i],
                    attempt.run().errorEstimate(),
                    attempt.error(),
                    problem.uncertainty(),
                    attempt.run().converged()));
            out.line("%4d %s  %s", seed, attempt.row(TOLERANCES[i]), i == 0 ? describe(problem) : "");
        }
    }

    private static String describe(Problem problem) {
        double span = problem.times().get(problem.times().size() - 1);
        return (problem.system().baths() + " to t = " + span).replaceAll("(\\.\\d{3})\\d+", "$1");
    }

    private void save() throws IOException {
        out.save(
                "honesty.csv",
                Csv.table()
                        .column("seed", column(Check::seed))
                        .column("tolerance", column(Check::tolerance))
                        .column("estimate", column(Check::estimate))
                        .column("error", column(Check::error)));
        double[] diagonal = {1e-7, 1e-2};
        LinePlot plot = LinePlot.of("", dephasing ? "error" : "error against a tighter run", "estimate")
                .logX()
                .logY()
                .line("estimate = error", diagonal, diagonal)
                .dashed("10 × error", new double[] {1e-7, 1e-3}, new double[] {1e-6, 1e-2})
                .points("runs", column(Check::error), column(Check::estimate));
        out.save("honesty.png", Figure.of("Error estimates on random models", plot));
    }

    private double[] column(ToDoubleFunction<Check> value) {
        return checks.stream().mapToDouble(value).toArray();
    }
}
