package org.heom4j.examples;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.heom4j.bath.Band;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.dynamics.BiasSweep;
import org.heom4j.dynamics.Propagator;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.HeatMap;
import org.heom4j.io.Csv;
import org.heom4j.operator.Units;
import org.heom4j.system.OpenSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The stability diagram of a quantum dot, in meV, K and nA. Current flows when ε or ε + U lies between the chemical
 * potentials ±V/2. Inside the diamond between them the dot holds one electron, and only cotunnelling passes.
 */
@Command(name = "diamonds", description = "Coulomb diamonds: a dot's current and conductance against gate and bias.")
final class DiamondsExample implements Callable<Integer> {
    private static final double CHARGING = 2;
    private static final double KELVIN = 0.7;

    @Mixin
    Output out = new Output();

    @Option(names = "--points", paramLabel = "N", description = "Biases from 0 up, and as many gates (default: 26).")
    int points = 26;

    @Option(names = "--depth", paramLabel = "L", description = "The depth of the leads (default: 2).")
    int depth = 2;

    private BiasSweep sweep(double level, double[] biases) {
        Lead.Builder contact = Lead.builder()
                .band(Band.lorentzian(0.03, 10).center(0))
                .kelvin(KELVIN)
                .decomposition(Decomposition.fitModes(6).bandwidth(6));
        OpenSystem dot = Impurity.of(level, CHARGING, contact, 0, 0).toBuilder()
                .units(Units.MILLIELECTRONVOLT)
                .build();
        return Propagator.builder(dot)
                .leadDepth(depth)
                .build()
                .stationary()
                .tolerance(1e-6)
                .sweep(biases, 0.5, 0.5, -0.5, -0.5);
    }

    @Override
    public Integer call() throws IOException {
        if (points < 2) {
            throw new IllegalArgumentException("--points is " + points + "; give 2 or more");
        }
        // The current is odd in the bias, and even about ε = −U/2, where electrons and holes change places.
        double[] detunings = Grids.linear(0, 2.5, points);
        double[] positive = Grids.linear(0, 2.5, points);
        double[] levels = Grids.map(Grids.mirrored(detunings, -1), detuning -> detuning - CHARGING / 2);
        double[] biases = Grids.mirrored(positive, -1);
        double[][] currents = new double[levels.length][];
        double[][] conductances = new double[levels.length][];
        Csv table = Csv.table().column("bias (mV)", biases);
        try (Progress progress = out.progress("Sweeps")) {
            for (int i = 0; i < points; i++) {
                int gate = points - 1 + i;
                BiasSweep sweep = sweep(levels[gate], positive);
                // The two spins carry the same current.
                double[] nanoamperes =
                        Grids.map(sweep.particleCurrents(0), rate -> 2e9 * Units.MILLIELECTRONVOLT.amperes(rate));
                currents[gate] = Grids.mirrored(nanoamperes, -1);
                conductances[gate] = Grids.mirrored(Grids.map(sweep.conductances(0), quanta -> 2 * quanta), 1);
                currents[points - 1 - i] = currents[gate];
                conductances[points - 1 - i] = conductances[gate];
                table = table.column("nA at " + (float) levels[gate] + " meV", currents[gate]);
                progress.progress("gate", (i + 1.0) / points);
            }
        }
        out.save("diamonds.csv", table);
        out.save(
                "diamonds.png",
                Figure.of(
                        "A quantum dot with U = 2 meV and Γ = 0.03 meV to each lead, at " + KELVIN + " K",
                        HeatMap.of("Current (nA)", "Level, ε (meV)", "Bias (mV)", levels, biases, currents),
                        HeatMap.of("dI/dV (e²/h)", "Level, ε (meV)", "Bias (mV)", levels, biases, conductances)));
        return 0;
    }
}
