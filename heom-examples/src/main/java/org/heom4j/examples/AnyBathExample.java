package org.heom4j.examples;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Expansion;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Converged;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Transfer from a donor to an acceptor 200 cm⁻¹ below it, in an Ohmic background with two vibrations. */
@Command(name = "any-bath", description = "A structured spectral density, its fit, and dynamics to a stated accuracy.")
final class AnyBathExample implements Callable<Integer> {
    @Mixin
    Output out = new Output();

    @Option(names = "--tolerance", description = "The largest error in the density matrix (default: ${DEFAULT-VALUE}).")
    double tolerance = 1e-4;

    @Option(names = "--kelvin", description = "The temperature, which may be 0 (default: ${DEFAULT-VALUE}).")
    double kelvin = 77;

    @Override
    public Integer call() throws IOException {
        SpectralDensity density = SpectralDensity.ohmic(30, 100)
                .plus(SpectralDensity.brownian(10, 30, 230))
                .plus(SpectralDensity.brownian(8, 50, 500));
        Bath bath = Bath.builder()
                .coupling(Operators.projector(2, 0))
                .spectralDensity(density)
                .kelvin(kelvin)
                .build();
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Operators.matrix(new double[][] {{200, 60}, {60, 0}}))
                .bath(bath)
                .build();
        double[] femtoseconds = Grids.linear(0, 1000, 201);

        Converged<Trajectory> run;
        try (Progress progress = out.progress("any-bath")) {
            run = Convergence.within(tolerance)
                    .progress(progress)
                    .evolve(system, Operators.projector(2, 0), femtoseconds);
        }
        out.line("%s", run);
        plot(bath, run.propagator().explain().expansions().get(0), run.result());
        return run.converged() ? 0 : 1;
    }

    private void plot(Bath bath, Expansion fit, Trajectory trajectory) throws IOException {
        double[] omega = Grids.linear(-400, 800, 601);
        double[] density = Grids.map(omega, bath.spectralDensity()::value);
        double[] exact = Grids.map(omega, w -> bath.spectralDensity().spectrum(w, bath.beta()));
        double[] fitted = Grids.map(omega, fit::spectrum);
        double[] miss =
                Grids.map(omega, w -> fit.spectrum(w) - bath.spectralDensity().spectrum(w, bath.beta()));
        double[] times = trajectory.times();
        double[] donor = trajectory.population(0);
        double[] coherence = Grids.map(trajectory.expectation(Operators.sigmaX()), x -> x / 2);

        out.save(
                "any-bath-spectrum.csv",
                Csv.table()
                        .column("omega", omega)
                        .column("J", density)
                        .column("exact", exact)
                        .column("fit", fitted));
        out.save(
                "any-bath-dynamics.csv",
                Csv.table().column("t", times).column("donor", donor).column("Re coherence", coherence));
        String axis = "ω (cm⁻¹)";
        out.save(
                "any-bath.png",
                Figure.of(
                                "A structured bath, fitted with " + fit.modes() + " modes",
                                LinePlot.of("(a) Spectral density", axis, "J (cm⁻¹)")
                                        .line("", omega, density)
                                        .xRange(0, 800)
                                        .yRange(0, 190),
                                LinePlot.of("(b) Spectrum of C(t)", axis, "J / (1 − exp(−βω)) (cm⁻¹)")
                                        .line("exact", omega, exact)
                                        .dashed("fit", omega, fitted),
                                LinePlot.of("(c) Fit less exact", axis, "cm⁻¹").line("", omega, miss),
                                LinePlot.of("(d) Converged dynamics", "t (fs)", "ρ")
                                        .line("donor", times, donor)
                                        .line("Re coherence", times, coherence))
                        .columns(2));
    }
}
