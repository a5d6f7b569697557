package org.heom4j.examples.accuracy;

import static org.heom4j.examples.accuracy.RandomModel.logUniform;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.examples.cli.Output;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Holds a propagator's default truncation and step against far tighter ones, with the same modes. */
@Command(name = "benchmark-defaults", description = "Measures the error of the default filter on random aggregates.")
public final class DefaultsStudy implements Callable<Integer> {
    private static final double AIM = 1e-5;

    @Mixin
    Output out = new Output();

    @Option(names = "--models", description = "How many models to draw (default: ${DEFAULT-VALUE}).")
    int models = 100;

    @Override
    public Integer call() {
        if (models < 1) {
            throw new IllegalArgumentException("--models is " + models + "; give 1 or more");
        }
        out.line("seed  sites    ADOs     error");
        double[] errors =
                IntStream.range(0, models).mapToDouble(this::error).sorted().toArray();
        out.line(
                "median error %.1e, largest %.1e; %d of %d above %.0e",
                errors[models / 2],
                errors[models - 1],
                IntStream.range(0, models).filter(i -> errors[i] > AIM).count(),
                models,
                AIM);
        return 0;
    }

    private double error(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        OpenSystem system = aggregate(random);
        double span = logUniform(random, 300, 3000);
        double[] times =
                IntStream.rangeClosed(0, 40).mapToDouble(i -> span * i / 40).toArray();
        ZMatrixRMaj start = Operators.projector(system.dimension(), 0);
        Propagator.Builder byDefault = Propagator.builder(system);
        Trajectory tight = byDefault
                .truncationError(AIM / 200)
                .integrator(Integrator.adaptive(1e-9))
                .build()
                .evolve(start, times);
        Trajectory run = byDefault.build().evolve(start, times);
        List<ZMatrixRMaj> answer =
                IntStream.range(0, times.length).mapToObj(tight::state).toList();
        double error = Problem.error(run, answer);
        out.line("%4d %6d %7d %9.1e", seed, system.dimension(), run.peakAdos(), error);
        return error;
    }

    /** Returns a chain of 2 to 7 sites at 77 to 300 K, whose transfer is anything from hopping to coherent. */
    private static OpenSystem aggregate(SplittableRandom random) {
        int sites = random.nextInt(2, 8);
        double coupling = logUniform(random, 10, 200);
        double disorder = random.nextDouble(400);
        double[][] h = new double[sites][sites];
        for (int i = 0; i < sites; i++) {
            h[i][i] = random.nextDouble(disorder);
            for (int j = 0; j < i; j++) {
                h[i][j] = coupling * random.nextGaussian() / ((i - j) * (i - j));
                h[j][i] = h[i][j];
            }
        }
        Bath.Builder bath = Bath.builder()
                .spectralDensity(SpectralDensity.drude(logUniform(random, 5, 60), logUniform(random, 70, 250)))
                .kelvin(logUniform(random, 77, 300))
                .decomposition(Decomposition.pade(random.nextInt(3)));
        OpenSystem.Builder system = OpenSystem.builder().hamiltonian(Operators.matrix(h));
        for (int i = 0; i < sites; i++) {
            system = system.bath(bath.coupling(Operators.projector(sites, i)).build());
        }
        return system.build();
    }
}
