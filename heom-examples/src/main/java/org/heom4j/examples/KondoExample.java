package org.heom4j.examples;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.heom4j.bath.Band;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.dynamics.Propagator;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import org.heom4j.system.OpenSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The spectral function of a half-filled Anderson impurity, in units of its hybridization Δ, which is half of the sum of
 * its leads' Γ. A peak grows at the chemical potential as the temperature falls, towards πΔA = 1, and a bias splits it
 * into one at each lead's.
 */
@Command(name = "kondo", description = "The Kondo peak: it grows as T falls, and splits under bias.")
final class KondoExample implements Callable<Integer> {
    private static final double REPULSION = 8;
    private static final double WIDTH = 20;
    private static final double[] TEMPERATURES = {1, 0.3, 0.1};
    private static final double[] BIASES = {0, 1, 2};

    @Mixin
    Output out = new Output();

    @Option(names = "--depth", paramLabel = "L", description = "The depth of the leads (default: 4).")
    int depth = 4;

    @Option(names = "--pairs", paramLabel = "K", description = "Pairs of modes for each lead (default: 5).")
    int pairs = 5;

    @Option(names = "--points", paramLabel = "N", description = "Frequencies from 0 up (default: 61).")
    int points = 61;

    /** Returns πΔA(ω), which is even in ω, for ω ≥ 0. */
    private double[] spectrum(double temperature, double bias, double[] frequencies) {
        // Without a bias the two contacts are one, of twice the Γ.
        double[] potentials = bias == 0 ? new double[] {0} : new double[] {bias / 2, -bias / 2};
        Lead.Builder contact = Lead.builder()
                .band(Band.lorentzian(2.0 / potentials.length, WIDTH).center(0))
                .temperature(temperature)
                .decomposition(Decomposition.fitModes(pairs));
        OpenSystem dot = Impurity.of(-REPULSION / 2, REPULSION, contact, potentials);
        try (Progress progress = out.progress("T = " + temperature + ", V = " + bias)) {
            Propagator propagator =
                    Propagator.builder(dot).leadDepth(depth).progress(progress).build();
            double[] a = propagator
                    .stationary()
                    .tolerance(1e-6)
                    .spectralFunction(
                            Impurity.SPINS.annihilation(0),
                            propagator.steadyState().hierarchy(),
                            frequencies);
            return Grids.map(a, value -> Math.PI * value);
        }
    }

    @Override
    public Integer call() throws IOException {
        if (points < 2) {
            throw new IllegalArgumentException("--points is " + points + "; give 2 or more");
        }
        double[] frequencies = Grids.map(Grids.linear(0, 1, points), x -> 10 * Math.sinh(3 * x) / Math.sinh(3));
        Csv table = Csv.table().column("frequency", frequencies);
        LinePlot cooling = LinePlot.of("In equilibrium", "Frequency, ω/Δ", "πΔ A(ω)");
        LinePlot biased = LinePlot.of("Under bias, at T = 0.1 Δ", "Frequency, ω/Δ", "πΔ A(ω)");
        out.line("T/Δ  V/Δ  πΔA(0)");
        for (double temperature : TEMPERATURES) {
            boolean coldest = temperature == TEMPERATURES[TEMPERATURES.length - 1];
            for (double bias : coldest ? BIASES : new double[] {0}) {
                double[] a = spectrum(temperature, bias, frequencies);
                out.line("%3.1f  %3.1f  %6.3f", temperature, bias, a[0]);
                table = table.column("T " + temperature + " V " + bias, a);
                if (bias == 0) {
                    cooling.line("T = " + temperature + " Δ", Grids.mirrored(frequencies, -1), Grids.mirrored(a, 1));
                }
                if (coldest) {
                    biased.line("V = " + bias + " Δ", Grids.mirrored(frequencies, -1), Grids.mirrored(a, 1));
                }
            }
        }
        out.save("kondo.csv", table);
        out.save(
                "kondo.png",
                Figure.of("The Anderson impurity at U = 8 Δ, depth " + depth, cooling, biased.xRange(-4, 4)));
        return 0;
    }
}
