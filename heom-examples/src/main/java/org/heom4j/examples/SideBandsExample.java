package org.heom4j.examples;

import static org.heom4j.operator.Operators.adjoint;
import static org.heom4j.operator.Operators.annihilation;
import static org.heom4j.operator.Operators.identity;
import static org.heom4j.operator.Operators.kron;
import static org.heom4j.operator.Operators.product;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sum;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.dynamics.Propagator;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import org.heom4j.operator.Orbitals;
import org.heom4j.system.OpenSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * A molecular level whose charge displaces a damped vibration of unit frequency. An electron that tunnels in leaves k
 * quanta with the Poisson probability exp(−S) Sᵏ/k!, where S = λ/ω₀. So the level has side bands at ε + kω₀, and the
 * current rises in steps.
 */
@Command(name = "side-bands", description = "Vibrational side bands of a level between two leads.")
final class SideBandsExample implements Callable<Integer> {
    private static final Orbitals ORBITAL = Orbitals.of(1);
    private static final double LEVEL = 0.75;
    private static final double TEMPERATURE = 0.1;
    private static final double DAMPING = 0.1;
    private static final double[] COUPLINGS = {0, 0.3, 0.8};

    @Mixin
    Output out = new Output();

    @Option(names = "--points", paramLabel = "N", description = "Frequencies, and biases (default: 101).")
    int points = 101;

    @Option(names = "--levels", paramLabel = "N", description = "Levels of the vibration (default: 10).")
    int levels = 10;

    private ZMatrixRMaj annihilator() {
        return kron(ORBITAL.annihilation(0), identity(levels));
    }

    /** H = εn + b†b, where b = a + √S n is the vibration about the place at which the charge holds it. */
    private OpenSystem junction(double huangRhys) {
        ZMatrixRMaj charge = kron(ORBITAL.number(0), identity(levels));
        ZMatrixRMaj b = sum(kron(identity(2), annihilation(levels)), scale(Math.sqrt(huangRhys), charge));
        Lead contact = Lead.builder()
                .coupling(annihilator())
                .band(Band.lorentzian(0.05, 10).center(0))
                .temperature(TEMPERATURE)
                .decomposition(Decomposition.fitModes(6).bandwidth(6))
                .build();
        return OpenSystem.builder()
                .hamiltonian(sum(scale(LEVEL, charge), product(adjoint(b), b)))
                .lindblad(scale(Math.sqrt(DAMPING), b))
                .lead(contact)
                .lead(contact)
                .build();
    }

    @Override
    public Integer call() throws IOException {
        if (points < 2) {
            throw new IllegalArgumentException("--points is " + points + "; give 2 or more");
        }
        double[] frequencies = Grids.linear(0.25, 4.25, points);
        double[] biases = Grids.linear(0, 8, points / 2 + 1);
        Csv spectra = Csv.table().column("frequency", frequencies);
        Csv steps = Csv.table().column("bias", biases);
        LinePlot lines = LinePlot.of("Spectral function without bias", "Frequency, ω/ω₀", "A(ω) ω₀")
                .logY();
        LinePlot curves = LinePlot.of("Current", "Bias, V/ω₀", "I/ω₀");
        for (double coupling : COUPLINGS) {
            try (Progress progress = out.progress("S = " + coupling)) {
                Propagator propagator = Propagator.builder(junction(coupling))
                        .leadDepth(2)
                        .progress(progress)
                        .build();
                double[] a = propagator
                        .stationary()
                        .tolerance(1e-6)
                        .spectralFunction(
                                annihilator(), propagator.steadyState().hierarchy(), frequencies);
                double[] current = propagator
                        .stationary()
                        .tolerance(1e-6)
                        .sweep(biases, 0.5, -0.5)
                        .particleCurrents(0);
                lines.line("S = " + coupling, frequencies, a);
                curves.line("S = " + coupling, biases, current);
                spectra = spectra.column("S " + coupling, a);
                steps = steps.column("S " + coupling, current);
            }
        }
        out.save("side-bands.csv", spectra);
        out.save("side-bands-current.csv", steps);
        out.save("side-bands.png", Figure.of("A level at 0.75 ω₀, coupled to a vibration", lines, curves));
        return 0;
    }
}
