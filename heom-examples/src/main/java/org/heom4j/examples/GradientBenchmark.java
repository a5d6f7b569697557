package org.heom4j.examples;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Decomposition;
import org.heom4j.dynamics.Propagator;
import org.heom4j.examples.cli.Output;
import org.heom4j.operator.Operators;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.spectroscopy.Spectrum;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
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

        double[] knots = Grids.linear(0, 10, 1001);
        Pulse fine = Pulse.samples(knots, Grids.map(knots, t -> 0.3 * Math.sin(0.3 * t)));
        OpenSystem driven = OpenSystem.builder()
                .hamiltonian(Operators.scale(0.5, Operators.sigmaZ()))
                .bath(qubit.system().baths().get(0))
                .drive(Operators.sigmaX(), fine.carrier(1))
                .build();
        row("A qubit under a pulse of 1,001 samples, 2 outputs", driven, PulseExample.DEPTH, 10, 2);
        OpenSystem fmo = Fmo.system(Fmo.bath(77).decomposition(Decomposition.pade(1)));
        row("FMO at 77 K, depth 3, 21 outputs to 1 ps", fmo, 3, 1000, 21);
        row("The same, 501 outputs", fmo, 3, 1000, 501);
        row("The same, 101 outputs to 10 ps", fmo, 3, 10_000, 101);
        OpenSystem pulsed = fmo.toBuilder()
                .drive(
                        Operators.projector(Fmo.SITES, 0),
                        Pulse.gaussian(200, 50).amplitude(100))
                .build();
        row("FMO under a pulse, 41 outputs to 400 fs", pulsed, 3, 400, 41);
        row("The same, 401 outputs", pulsed, 3, 400, 401);
        Spectrometer spectrometer =
                new FitExample().spectrometer(FmoAggregate.cold().siteEnergies());
        row(
                "The absorption of `fit`, 40 samples",
                spectrometer::absorption,
                () -> spectrometer.absorptionGradient(Spectrum::values));
        return 0;
    }

    /** F sums the second level's population over the outputs. */
    private void row(String name, OpenSystem system, int depth, double end, int outputs) {
        Propagator propagator =
                Propagator.builder(system).depth(depth).threads(1).build();
        ZMatrixRMaj start = Operators.projector(system.dimension(), 0);
        List<ZMatrixRMaj> slopes = Collections.nCopies(outputs, Operators.projector(system.dimension(), 1));
        double[] times = Grids.linear(0, end, outputs);
        row(name, () -> propagator.evolve(start, times), () -> propagator.gradient(start, times, run -> slopes));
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
