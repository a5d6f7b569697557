package org.heom4j.examples;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heom4j.bath.Decomposition;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import org.heom4j.operator.Operators;
import org.heom4j.spectroscopy.Aggregate;
import org.heom4j.spectroscopy.Apodization;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.spectroscopy.Spectrum;
import org.heom4j.spectroscopy.SpectrumGradient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A least-squares fit to two spectra of FMO at 77 K, which the same model computes from the true energies. */
@Command(name = "fit", description = "Recover FMO's site energies from its absorption and circular dichroism.")
final class FitExample implements Callable<Integer> {
    /** The errors of the first guess, in cm⁻¹. */
    private static final double[] OFFSETS = {30, -30, 30, -30, -30, 30, -30};

    @Mixin
    Output out = new Output();

    @Option(names = "--depth", description = "Depth of the hierarchy (default: ${DEFAULT-VALUE}).")
    int depth = 1;

    @Option(names = "--points", description = "Samples of the response, 25 fs apart (default: ${DEFAULT-VALUE}).")
    int points = 40;

    @Option(names = "--iterations", description = "The most iterations (default: ${DEFAULT-VALUE}).")
    int iterations = 100;

    private final Aggregate fmo = Aggregate.builder()
            .hamiltonian(Fmo.hamiltonian())
            .siteEnergies(FmoAggregate.cold().siteEnergies())
            .dipoles(FmoAggregate.dipoles())
            .positions(FmoAggregate.positions())
            .bathOnEachSite(Fmo.bath(77).decomposition(Decomposition.pade(2)))
            .build();
    private int gradients;

    /** The squared distance from a measured spectrum, relative to that spectrum's own square. */
    private static final class Misfit {
        private final double[] measured;
        private final double norm;

        Misfit(Spectrum spectrum) {
            measured = spectrum.values();
            norm = Arrays.stream(measured).map(s -> s * s).sum();
        }

        double value(Spectrum spectrum) {
            return Arrays.stream(slopes(spectrum)).map(s -> s * s * norm / 4).sum();
        }

        double[] slopes(Spectrum spectrum) {
            double[] values = spectrum.values();
            return IntStream.range(0, values.length)
                    .mapToDouble(i -> 2 * (values[i] - measured[i]) / norm)
                    .toArray();
        }
    }

    Spectrometer spectrometer(double[] energies) {
        return Spectrometer.builder(fmo.toBuilder().siteEnergies(energies).build())
                .depth(depth)
                .frame(12_400)
                .timeGrid(25, points)
                .apodization(Apodization.hann(25.0 * (points - 1)))
                .frequencies(12_000, 12_800, 81)
                .stepTolerance(1e-6)
                .threads(1)
                .vectorKernels(false) // So few ADOs do not repay their warming up.
                .build();
    }

    private double[] gradient(double[] energies, Misfit absorption, Misfit dichroism) {
        gradients++;
        Spectrometer spectrometer = spectrometer(energies);
        SpectrumGradient first = spectrometer.absorptionGradient(absorption::slopes);
        SpectrumGradient second = spectrometer.circularDichroismGradient(dichroism::slopes);
        return IntStream.range(0, Fmo.SITES)
                .mapToObj(site -> Operators.projector(Fmo.SITES, site))
                .mapToDouble(term -> first.hamiltonian(term) + second.hamiltonian(term))
                .toArray();
    }

    @Override
    public Integer call() throws IOException {
        double[] truth = fmo.siteEnergies();
        double[] start = IntStream.range(0, Fmo.SITES)
                .mapToDouble(site -> truth[site] + OFFSETS[site])
                .toArray();
        Misfit absorption = new Misfit(spectrometer(truth).absorption());
        Misfit dichroism = new Misfit(spectrometer(truth).circularDichroism());
        double[] found = Descent.minimize(
                energies -> {
                    Spectrometer trial = spectrometer(energies);
                    return absorption.value(trial.absorption()) + dichroism.value(trial.circularDichroism());
                },
                energies -> gradient(energies, absorption, dichroism),
                start,
                /* firstStep= */ 2000,
                /* resolution= */ 0.01,
                iterations);

        out.line(
                "Site energies in cm⁻¹ after %d gradients:%n| Site | True | Start | Found |%n|---|---|---|---|",
                gradients);
        for (int site = 0; site < Fmo.SITES; site++) {
            out.line("| %d | %.0f | %.0f | %.2f |", site + 1, truth[site], start[site], found[site]);
        }
        out.save(
                "fit.csv",
                Csv.table().column("true", truth).column("start", start).column("found", found));
        LinePlot left = panel("Absorption", e -> spectrometer(e).absorption(), truth, start, found);
        LinePlot right = panel("Circular dichroism", e -> spectrometer(e).circularDichroism(), truth, start, found);
        out.save(
                "fit.png",
                Figure.of("Fitting FMO's site energies at 77 K", left, right)
                        .columns(2)
                        .panelSize(560, 400));
        return 0;
    }

    private static LinePlot panel(
            String title, Function<double[], Spectrum> signal, double[] truth, double[] start, double[] found) {
        Spectrum target = signal.apply(truth);
        double[] axis = target.frequencies();
        return LinePlot.of(title, "ω (cm⁻¹)", "Spectrum (μ² fs)")
                .points("target", axis, target.values())
                .dashed("start", axis, signal.apply(start).values())
                .line("fit", axis, signal.apply(found).values());
    }
}
