package org.heom4j.examples;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.dynamics.Converged;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import org.heom4j.operator.Operators;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Holds the error estimates of {@link Convergence} against much tighter runs of the same random models. */
@Command(name = "honesty", description = "Checks the error estimates of Convergence on random models.")
final class HonestyStudy implements Callable<Integer> {
    private static final double[] TOLERANCES = {1e-2, 1e-3, 1e-4, 1e-5};

    /** A model's reference is this much tighter than its tightest tolerance. */
    private static final double TIGHTER = 20;

    /** Above this λ, a model stops one tolerance short, since its reference alone would take minutes. */
    private static final double STRONG = 1;

    @Mixin
    Output out = new Output();

    @Option(names = "--models", description = "How many models to draw (default: ${DEFAULT-VALUE}).")
    int models = 60;

    @Option(names = "--seed", description = "The first model's seed (default: ${DEFAULT-VALUE}).")
    int firstSeed = 0;

    private record Check(int seed, double tolerance, double estimate, double error, boolean converged) {}

    @Override
    public Integer call() throws IOException {
        if (models < 1) {
            throw new IllegalArgumentException("--models is " + models + "; give 1 or more");
        }
        List<Check> checks = new ArrayList<>();
        out.line("seed  tolerance  estimate     error  baths");
        for (int seed = firstSeed; seed < firstSeed + models; seed++) {
            checks.addAll(study(seed));
        }
        save(checks);
        long failed = checks.stream()
                .filter(c -> !c.converged() || !(c.error() <= c.tolerance()))
                .count();
        double[] ratios = checks.stream()
                .mapToDouble(c -> c.estimate() / c.error())
                .sorted()
                .toArray();
        out.line("%d checks of %d models; %d missed their tolerance", checks.size(), models, failed);
        out.line(
                "largest error / tolerance: %.2f",
                checks.stream()
                        .mapToDouble(c -> c.error() / c.tolerance())
                        .max()
                        .orElseThrow());
        out.line(
                "estimate / error: least %.2f, median %.1f, 90th percentile %.1f",
                ratios[0], ratios[ratios.length / 2], ratios[ratios.length * 9 / 10]);
        return failed == 0 ? 0 : 1;
    }

    /** The seeds take turns at how tight they go. Every looser tolerance is checked against the same reference. */
    private List<Check> study(int seed) {
        RandomModel model = RandomModel.of(seed);
        boolean strong = model.system().baths().get(0).spectralDensity().reorganizationEnergy() > STRONG;
        int tightest = Math.floorMod(seed, TOLERANCES.length - (strong ? 1 : 0));
        Converged<Trajectory> reference = solve(model, TOLERANCES[tightest] / TIGHTER);
        List<Check> checks = new ArrayList<>();
        for (int i = 0; i <= tightest; i++) {
            Converged<Trajectory> run = solve(model, TOLERANCES[i]);
            double error = distance(run.result(), reference.result());
            checks.add(new Check(
                    seed, TOLERANCES[i], run.errorEstimate(), error, run.converged() && reference.converged()));
            out.line(
                    "%4d %10.0e %9.1e %9.1e  %s",
                    seed, TOLERANCES[i], run.errorEstimate(), error, i == 0 ? describe(model) : "");
        }
        return checks;
    }

    private static String describe(RandomModel model) {
        return model.system().baths().toString().replaceAll("(\\.\\d{3})\\d+", "$1");
    }

    private static Converged<Trajectory> solve(RandomModel model, double tolerance) {
        ZMatrixRMaj start = Operators.projector(model.system().dimension(), 0);
        return Convergence.within(tolerance)
                .threads(1)
                .evolve(model.system(), start, Grids.linear(0, model.duration(), 21));
    }

    private static double distance(Trajectory a, Trajectory b) {
        return IntStream.range(0, a.size())
                .mapToObj(i -> Operators.sum(a.state(i), Operators.scale(-1, b.state(i))))
                .mapToDouble(CommonOps_ZDRM::elementMaxAbs)
                .max()
                .orElseThrow();
    }

    private void save(List<Check> checks) throws IOException {
        out.save(
                "honesty.csv",
                Csv.table()
                        .column("seed", column(checks, Check::seed))
                        .column("tolerance", column(checks, Check::tolerance))
                        .column("estimate", column(checks, Check::estimate))
                        .column("error", column(checks, Check::error)));
        double[] diagonal = {1e-7, 1e-2};
        LinePlot plot = LinePlot.of("", "error against a tighter run", "estimate")
                .logX()
                .logY()
                .line("estimate = error", diagonal, diagonal)
                .dashed("10 × error", new double[] {1e-7, 1e-3}, new double[] {1e-6, 1e-2})
                .points("runs", column(checks, Check::error), column(checks, Check::estimate));
        out.save("honesty.png", Figure.of("Error estimates on random models", plot));
    }

    private static double[] column(List<Check> checks, ToDoubleFunction<Check> value) {
        return checks.stream().mapToDouble(value).toArray();
    }
}
