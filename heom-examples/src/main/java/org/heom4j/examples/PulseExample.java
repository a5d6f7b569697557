package org.heom4j.examples;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.heom4j.dynamics.Propagator;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import org.heom4j.operator.Operators;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shapes the pulse of a {@link QubitFlip}. Each sample is a multiple of the sine of a free angle, which bounds it. */
@Command(name = "pulse", description = "Shape a pulse that flips a qubit in a cold bath better than a π pulse.")
final class PulseExample implements Callable<Integer> {
    static final int DEPTH = 3;
    static final int POLES = 3;
    private static final double BOUND = 2;

    @Mixin
    Output out = new Output();

    @Option(names = "--iterations", description = "The most iterations (default: ${DEFAULT-VALUE}).")
    int iterations = 40;

    private static double[] pulse(double[] angles) {
        return Grids.map(angles, angle -> BOUND * Math.sin(angle));
    }

    private static double[] gradient(double[] angles) {
        double[] slopes = QubitFlip.slopes(QubitFlip.propagator(pulse(angles), DEPTH, POLES));
        Arrays.setAll(slopes, i -> slopes[i] * BOUND * Math.cos(angles[i]));
        return slopes;
    }

    /** Judges a pulse on a finer hierarchy than the one that shaped it, whose faults it might have used. */
    private double[] judge(String name, double[] pulse, double[] times) {
        Propagator finer = QubitFlip.propagator(pulse, DEPTH + 2, 2 * POLES);
        double[] left = finer.evolve(Operators.projector(2, 0), times).population(0);
        out.line(
                "| %s | %.4f | %.4f |",
                name, QubitFlip.error(QubitFlip.propagator(pulse, DEPTH, POLES)), left[left.length - 1]);
        return left;
    }

    @Override
    public Integer call() throws IOException {
        double[] shaped = pulse(Descent.minimize(
                angles -> QubitFlip.error(QubitFlip.propagator(pulse(angles), DEPTH, POLES)),
                PulseExample::gradient,
                Grids.map(QubitFlip.piPulse(), sample -> Math.asin(sample / BOUND)),
                /* firstStep= */ 5,
                /* resolution= */ 1e-3,
                iterations));

        double[] times = Grids.linear(0, QubitFlip.LENGTH, 101);
        out.line("| Pulse | Population left | On a finer hierarchy |%n|---|---|---|");
        double[] plain = judge("π pulse", QubitFlip.piPulse(), times);
        double[] fast = judge("Fast π pulse", QubitFlip.fastPiPulse(BOUND), times);
        double[] better = judge("Shaped", shaped, times);
        double[] knots = QubitFlip.knots();
        double[] x = QubitFlip.quadrature(shaped, 0);
        double[] y = QubitFlip.quadrature(shaped, 1);
        LinePlot fields = LinePlot.of("Pulses", "Time", "Rabi frequency")
                .dashed("π pulse", knots, QubitFlip.quadrature(QubitFlip.piPulse(), 0))
                .line("shaped, Ωx", knots, x)
                .line("shaped, Ωy", knots, y);
        LinePlot left = LinePlot.of("Population left behind", "Time", "Population")
                .dashed("π pulse", times, plain)
                .line("shaped", times, better)
                .dotted("fast π pulse", times, fast)
                .logY();
        out.save("pulse.csv", Csv.table().column("time", knots).column("x", x).column("y", y));
        out.save(
                "pulse.png",
                Figure.of("Flipping a qubit in a cold bath", fields, left)
                        .columns(2)
                        .panelSize(560, 400));
        return 0;
    }
}
