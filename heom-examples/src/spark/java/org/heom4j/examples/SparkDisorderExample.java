package org.heom4j.examples;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.ensemble.Ensemble;
import org.heom4j.ensemble.EnsembleResult;
import org.heom4j.ensemble.Sample;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.EnsembleCsv;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Energy transfer in {@link Fmo} at 77 K, averaged over complexes whose site energies differ at random. */
@Command(
        name = "spark-disorder",
        description = "FMO averaged over static disorder, on Spark; start it with spark-submit.")
final class SparkDisorderExample implements Callable<Integer> {
    private static final double[] TIMES = Grids.linear(0, 1000, 101);
    static final int LENGTH = Fmo.SITES * TIMES.length;

    @Mixin
    Output out = new Output();

    @Option(names = "--samples", paramLabel = "N", description = "The number of complexes (default: 200).")
    long samples = 200;

    @Option(names = "--sigma", paramLabel = "CM-1", description = "Each site's standard deviation (default: 40).")
    double sigma = 40;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of the disorder (default: 1).")
    long seed = 1;

    @Option(names = "--depth", paramLabel = "L", description = "The deepest tier of the hierarchy (default: 3).")
    int depth = 3;

    @Option(names = "--tasks", paramLabel = "N", description = "The number of Spark tasks (default: 20).")
    int tasks = 20;

    /** Returns the population of each site in turn, at every time. */
    static double[] populations(Sample sample, int depth) {
        OpenSystem mean = Fmo.system(Fmo.bath(77));
        OpenSystem complex = mean.toBuilder()
                .hamiltonian(Operators.sum(mean.hamiltonian(), Operators.diagonal(sample.values("shift"))))
                .systemFrequency(mean.systemFrequencies()[0]) // Every sample then has the same Padé order.
                .build();
        Trajectory run = Propagator.builder(complex)
                .depth(depth)
                .integrator(Integrator.adaptive(1e-5))
                .threads(1) // Spark gives each task one core.
                .progress(sample.progress())
                .build()
                .evolve(Operators.projector(Fmo.SITES, 0), TIMES);
        return IntStream.range(0, Fmo.SITES)
                .mapToObj(run::population)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @Override
    public Integer call() throws IOException {
        if (System.getProperty("spark.master") == null) {
            throw new IllegalStateException(
                    "no Spark master is set; run spark-submit --master URL heom-examples.jar spark-disorder");
        }
        int tiers = depth; // The function must not capture this command, which is not serializable.
        Ensemble ensemble = Ensemble.builder(LENGTH, sample -> populations(sample, tiers))
                .gaussian("shift", new double[Fmo.SITES], sigma)
                .samples(samples)
                .seed(seed)
                .build();
        EnsembleResult result;
        try (Progress progress = out.progress("Disorder")) {
            result = SparkEnsembles.submit("heom4j spark-disorder", ensemble, tasks, progress);
        }
        report(result);
        return 0;
    }

    private void report(EnsembleResult result) throws IOException {
        out.line("%s", result);
        if (!result.failures().isEmpty()) {
            out.save("spark-disorder-failures.csv", EnsembleCsv.failures(result));
        }
        double[] mean = result.mean();
        double[] error = result.standardError();
        LinePlot plot = LinePlot.of("Mean, with one standard error either side (dotted)", "t (fs)", "Population")
                .yRange(0, 1);
        String[] labels = new String[Fmo.SITES];
        for (int site = 0; site < Fmo.SITES; site++) {
            int first = site * TIMES.length;
            labels[site] = "site " + (site + 1);
            plot.colour(site).line(labels[site], TIMES, Arrays.copyOfRange(mean, first, first + TIMES.length));
            for (int sign : result.count() > 1 ? new int[] {-1, 1} : new int[0]) {
                double[] edge = new double[TIMES.length];
                Arrays.setAll(edge, i -> mean[first + i] + sign * error[first + i]);
                plot.colour(site).dotted("", TIMES, edge);
            }
        }
        out.save("spark-disorder.csv", EnsembleCsv.curves(result, "t (fs)", TIMES, labels));
        out.save("spark-disorder.png", Figure.of("FMO at 77 K with disorder of σ = " + sigma + " cm⁻¹", plot));
    }
}
