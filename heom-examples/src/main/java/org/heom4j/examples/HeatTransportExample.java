package org.heom4j.examples;

import static org.heom4j.operator.Operators.identity;
import static org.heom4j.operator.Operators.kron;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaMinus;
import static org.heom4j.operator.Operators.sigmaPlus;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sum;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.HeatFlow;
import org.heom4j.dynamics.Propagator;
import org.heom4j.ensemble.Ensemble;
import org.heom4j.ensemble.EnsembleResult;
import org.heom4j.ensemble.Sample;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.EnsembleCsv;
import org.heom4j.system.OpenSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Two qubits of unit frequency exchange excitations at a rate V, and each touches a bath of its own. The heat current
 * first grows with the coupling λ, and then falls as the baths dephase the exchange.
 */
@Command(name = "heat-transport", description = "The steady heat current through two qubits, and its turnover.")
final class HeatTransportExample implements Callable<Integer> {
    private static final double[] EXCHANGES = {0.05, 0.1, 0.2};
    private static final double HOT = 2.5;
    private static final double COLD = 1.5;

    @Mixin
    Output out = new Output();

    @Option(names = "--points", paramLabel = "N", description = "The number of couplings (default: 31).")
    int points = 31;

    private static double[] currents(Sample sample) {
        ZMatrixRMaj one = identity(2);
        ZMatrixRMaj exchange = sum(kron(sigmaPlus(), sigmaMinus()), kron(sigmaMinus(), sigmaPlus()));
        Bath.Builder bath = Bath.builder()
                .spectralDensity(SpectralDensity.drude(sample.value("lambda"), 2))
                .decomposition(Decomposition.pade(1));
        OpenSystem junction = OpenSystem.builder()
                .hamiltonian(
                        sum(kron(projector(2, 0), one), kron(one, projector(2, 0)), scale(sample.value("V"), exchange)))
                .bath(bath.coupling(kron(sigmaX(), one)).temperature(HOT).build())
                .bath(bath.coupling(kron(one, sigmaX())).temperature(COLD).build())
                .build();
        Propagator propagator =
                Propagator.builder(junction).progress(sample.progress()).build();
        HeatFlow flow = propagator.heatFlow(propagator.steadyState().hierarchy());
        return new double[] {flow.bathCurrent(0), flow.bathCurrent(1)};
    }

    @Override
    public Integer call() throws IOException {
        if (points < 2) {
            throw new IllegalArgumentException("--points is " + points + "; give 2 or more");
        }
        double[] couplings = Grids.logarithmic(5e-4, 0.5, points);
        EnsembleResult result;
        try (Progress progress = out.progress("Steady states")) {
            result = Ensemble.builder(2, HeatTransportExample::currents)
                    .sweep("V", EXCHANGES)
                    .sweep("lambda", couplings)
                    .progress(progress)
                    .build()
                    .run();
        }
        report(couplings, result);
        return 0;
    }

    private void report(double[] couplings, EnsembleResult result) throws IOException {
        LinePlot plot = LinePlot.of("", "Coupling to the baths, λ", "Heat current out of the hot bath")
                .logX();
        out.line("   V  λ at the turnover  largest current");
        for (int curve = 0; curve < EXCHANGES.length; curve++) {
            int first = curve * points;
            double[] current = new double[points];
            Arrays.setAll(current, i -> result.mean(first + i)[0]);
            int top = IntStream.range(0, points)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> current[i]))
                    .orElseThrow();
            plot.line("V = " + EXCHANGES[curve], couplings, current);
            out.line("%.2f  %17.3f  %15.6f", EXCHANGES[curve], couplings[top], current[top]);
        }
        out.save("heat-transport.csv", EnsembleCsv.numbers(result, "out of the hot bath", "out of the cold bath"));
        out.save("heat-transport.png", Figure.of("Heat through two qubits, from T = " + HOT + " to T = " + COLD, plot));
    }
}
