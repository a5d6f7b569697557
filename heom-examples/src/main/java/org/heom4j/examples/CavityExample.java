package org.heom4j.examples;

import static org.heom4j.operator.Operators.diagonal;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.sigmaMinus;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.heom4j.bath.Band;
import org.heom4j.bath.RotatingBath;
import org.heom4j.dynamics.Propagator;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import org.heom4j.system.OpenSystem;
import org.hipparchus.complex.Complex;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * An excited qubit in a cavity whose line has the half-width W. A weakly coupled qubit decays at the rate Γ. Beyond
 * Γ = W/2 it trades its photon with the cavity before the photon leaks out. An empty cavity has a closed form, and a warm
 * one has none.
 */
@Command(name = "cavity", description = "A qubit in a lossy cavity, against the closed form.")
final class CavityExample implements Callable<Integer> {
    private static final double QUBIT = 20;
    private static final double WIDTH = 1;
    private static final double[] RATES = {0.3, 3, 30};
    private static final double[] OCCUPATIONS = {0, 0.1, 0.5};

    @Mixin
    Output out = new Output();

    private static double[] excitation(double rate, double occupation, double[] times) {
        RotatingBath cavity = RotatingBath.builder()
                .coupling(sigmaMinus())
                .band(Band.lorentzian(rate, WIDTH).center(QUBIT))
                .occupation(occupation)
                .build();
        OpenSystem qubit = OpenSystem.builder()
                .hamiltonian(diagonal(QUBIT, 0))
                .rotatingBath(cavity)
                .build();
        return Propagator.builder(qubit).build().evolve(projector(2, 0), times).population(0);
    }

    /** Returns |u|², with u = exp(−Wt/2) [cosh(Dt/2) + (W/D) sinh(Dt/2)] and D² = W² − 2ΓW. */
    private static double closedForm(double rate, double time) {
        Complex root = new Complex(WIDTH * (WIDTH - 2 * rate)).sqrt();
        Complex half = root.multiply(time / 2);
        return Math.exp(-WIDTH * time)
                * Math.pow(
                        half.cosh()
                                .add(half.sinh().multiply(WIDTH).divide(root))
                                .norm(),
                        2);
    }

    @Override
    public Integer call() throws IOException {
        double[] times = Grids.linear(0, 5, 251);
        double[] marks = Grids.linear(0, 5, 51);
        Csv table = Csv.table().column("time", times);
        LinePlot empty = LinePlot.of("Empty cavity; points are the closed form", "Time, Wt", "Excited population");
        out.line(" Γ/W  largest error");
        for (int curve = 0; curve < RATES.length; curve++) {
            double rate = RATES[curve];
            double[] found = excitation(rate, 0, times);
            double error = IntStream.range(0, times.length)
                    .mapToDouble(i -> Math.abs(found[i] - closedForm(rate, times[i])))
                    .max()
                    .orElseThrow();
            out.line("%4.1f  %13.1e", rate, error);
            empty.colour(curve).line("Γ = " + rate + " W", times, found);
            empty.colour(curve).points("", marks, Grids.map(marks, time -> closedForm(rate, time)));
            table = table.column("rate " + rate, found);
        }
        LinePlot warm = LinePlot.of("Γ = 30 W, with n thermal photons", "Time, Wt", "Excited population");
        for (double occupation : OCCUPATIONS) {
            double[] found = excitation(RATES[2], occupation, times);
            warm.line("n = " + occupation, times, found);
            table = table.column("occupation " + occupation, found);
        }
        out.save("cavity.csv", table);
        out.save("cavity.png", Figure.of("A qubit in a lossy cavity", empty, warm));
        return 0;
    }
}
