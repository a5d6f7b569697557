package org.heom4j.examples;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Decomposition;
import org.heom4j.dynamics.Propagator;
import org.heom4j.examples.cli.Output;
import org.heom4j.operator.Operators;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.spectroscopy.Spectrum;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times runs and gradients by turns on one thread, and keeps the least CPU time of each. */
@Command(name = "gradient-cost", description = "The cost of a gradient, counted in runs.")
final class GradientBenchmark implements Callable<Integer> {
    @Mixin
    Output out = new Output();

    @Option(names = "--seconds", description = "How long to repeat each case (default: ${DEFAULT-VALUE}).")
    double seconds = 10;

    @Override
    public Integer call() {
        out.line("| Model | Run (ms) | Gradient (ms) | Runs |%n|---|---|---|---|");
        Propagator qubit = QubitFlip.propagator(QubitFlip.piPulse(), PulseExample.DEPTH, PulseExample.POLES);
        row("The qubit of `pulse`", () -> QubitFlip.error(qubit), () -> QubitFlip.slopes(qubit));

        Propagator fmo = Propagator.builder(Fmo.system(Fmo.bath(77).decomposition(Decomposition.pade(1))))
                .depth(3)
                .threads(1)
                .build();
        ZMatrixRMaj start = Operators.projector(Fmo.SITES, 0);
        ZMatrixRMaj sink = Operators.projector(Fmo.SITES, 2);
        double[] times = Grids.linear(0, 1000, 21);
        row(
                "FMO at 77 K, depth 3, 21 outputs to 1 ps",
                () -> fmo.evolve(start, times),
                () -> fmo.gradient(start, times, run -> Collections.nCopies(times.length, sink)));

        Spectrometer spectrometer =
                new FitExample().spectrometer(FmoAggregate.cold().siteEnergies());
        row(
                "The absorption of `fit`, 40 samples",
                spectrometer::absorption,
                () -> spectrometer.absorptionGradient(Spectrum::values));
        return 0;
    }

    private void row(String name, Supplier<?> run, Supplier<?> gradient) {
        double once = Double.POSITIVE_INFINITY;
        double both = Double.POSITIVE_INFINITY;
        long began = System.nanoTime();
        do {
            once = Math.min(once, milliseconds(run));
            both = Math.min(both, milliseconds(gradient));
        } while ((System.nanoTime() - began) / 1e9 < seconds);
        out.line("| %s | %.2f | %.2f | %.1f |", name, once, both, both / once);
    }

    private static double milliseconds(Supplier<?> work) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long before = clock.getCurrentThreadCpuTime();
        var unused = work.get();
        return (clock.getCurrentThreadCpuTime() - before) / 1e6;
    }
}
