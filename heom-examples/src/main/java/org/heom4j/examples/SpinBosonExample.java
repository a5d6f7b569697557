package org.heom4j.examples;

import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaY;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.operator.Operators.sum;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Expansion;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.TrajectoryCsv;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A biased spin in a cold, fast Drude bath: H = εσz + Vσx and Q = σz, with ε = V = 1, λ = 0.25, γ = 5 and β = 50. */
@Command(name = "spin-boson", description = "The spin-boson benchmark at several Padé orders: the paper's figure 3.")
final class SpinBosonExample implements Callable<Integer> {
    private static final double[] TIMES = Grids.linear(0, 10, 201);

    @Mixin
    Output out = new Output();

    @Option(
            names = "--orders",
            split = ",",
            paramLabel = "N",
            description = "The Padé orders to run (default: 4,8,10,12).")
    int[] orders = {4, 8, 10, 12};

    @Option(
            names = "--paper",
            description = "Use the paper's settings: RK4 with a step of 0.001, and a filter of 5e-7.")
    boolean paperSettings;

    private Propagator.Builder propagator(int order) {
        Bath bath = Bath.builder()
                .coupling(sigmaZ())
                .spectralDensity(SpectralDensity.drude(0.25, 5))
                .beta(50)
                .decomposition(Decomposition.pade(order))
                .build();
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(sum(sigmaZ(), sigmaX()))
                .bath(bath)
                .build();
        Propagator.Builder defaults = Propagator.builder(system);
        return paperSettings ? defaults.integrator(Integrator.rk4(0.001)).filter(5e-7) : defaults;
    }

    @Override
    public Integer call() throws IOException {
        Map<Integer, Trajectory> runs = new LinkedHashMap<>();
        StringBuilder table = new StringBuilder(" N  Γ_N/Ω_s    κ_N  verdict            peak ADOs  time (s)");
        boolean vector = false;
        for (int order : orders) {
            try (Progress progress = out.progress("N = " + order)) {
                long started = System.nanoTime();
                Propagator propagator = propagator(order).progress(progress).build();
                Trajectory run = propagator.evolve(projector(2, 0), TIMES);
                table.append(row(order, propagator, run, (System.nanoTime() - started) * 1e-9));
                runs.put(order, run);
                vector = propagator.explain().vectorKernels();
            }
        }
        out.line("%n%s%n", table);
        out.kernels(vector);
        for (var run : runs.entrySet()) {
            out.save("spin-boson-n" + run.getKey() + ".csv", TrajectoryCsv.states(run.getValue()));
        }
        out.save("figure3.png", figure(runs));
        return 0;
    }

    private static String row(int order, Propagator propagator, Trajectory run, double seconds) {
        Expansion.Criterion criterion =
                propagator.explain().expansions().get(0).criterion().orElseThrow();
        String verdict = criterion.verdict().name().toLowerCase(Locale.ROOT).replace('_', '-');
        return String.format(
                Locale.ROOT,
                "%n%2d  %7.1f  %5.1f  %-17s  %9d  %8.2f",
                order,
                criterion.widthRatio(),
                criterion.kappa(),
                verdict,
                run.peakAdos(),
                seconds);
    }

    private static Figure figure(Map<Integer, Trajectory> runs) {
        LinePlot population = LinePlot.of("Population", "V t", "ρ₀₀");
        LinePlot real = LinePlot.of("Coherence, real part", "V t", "Re ρ₀₁");
        LinePlot imaginary = LinePlot.of("Coherence, imaginary part", "V t", "Im ρ₀₁");
        runs.forEach((order, run) -> {
            String label = "N = " + order;
            population.line(label, TIMES, run.population(0));
            real.line(label, TIMES, run.expectation(Operators.scale(0.5, sigmaX())));
            imaginary.line(label, TIMES, run.expectation(Operators.scale(-0.5, sigmaY())));
        });
        return Figure.of("Spin-boson dynamics: ε = V, λ = 0.25 V, γ = 5 V, βV = 50", population, real, imaginary)
                .panelSize(400, 340);
    }
}
