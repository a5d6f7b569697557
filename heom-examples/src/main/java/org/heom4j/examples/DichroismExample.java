package org.heom4j.examples;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.HeatMap;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Spectra;
import org.heom4j.spectroscopy.Aggregate;
import org.heom4j.spectroscopy.DoubleQuantumSpectrum;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.spectroscopy.Spectrum;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Two equal pigments, 1 nm apart along z, whose dipoles are twisted about that axis. */
@Command(name = "dichroism", description = "Circular and linear dichroism and the double-quantum spectrum of a dimer.")
final class DichroismExample implements Callable<Integer> {
    @Mixin
    Output out = new Output();

    @Option(
            names = "--twist",
            paramLabel = "DEGREES",
            description = "Positive for a right-handed screw (default: ${DEFAULT-VALUE}).")
    double twist = 70;

    @Override
    public Integer call() throws IOException {
        double cos = Math.cos(Math.toRadians(twist / 2));
        double sin = Math.sin(Math.toRadians(twist / 2));
        Aggregate dimer = Aggregate.builder()
                .siteEnergies(12_000, 12_000)
                .coupling(0, 1, 200)
                .dipoles(new double[][] {{cos, -sin, 0}, {cos, sin, 0}})
                .positions(new double[][] {{0, 0, 0}, {0, 0, 1}})
                .bathOnEachSite(Bath.builder()
                        .spectralDensity(SpectralDensity.drude(20, 150))
                        .kelvin(300))
                .build();
        Spectrometer spectrometer =
                Spectrometer.builder(dimer).frequencies(11_500, 12_500, 201).build();
        Spectrum absorption = spectrometer.absorption();
        double[] circular = spectrometer.circularDichroism().values();
        double[] linear = spectrometer.linearDichroism(1, 0, 0).values();
        DoubleQuantumSpectrum pairs = spectrometer.doubleQuantum(0);

        double[] axis = absorption.frequencies();
        LinePlot lines = LinePlot.of("Linear spectra", "ω (cm⁻¹)", "Spectrum (μ² fs)")
                .line("absorption", axis, absorption.values())
                .line("CD / (k × 1 nm)", axis, circular)
                .dashed("LD along the bisector", axis, linear);
        HeatMap map = HeatMap.of(
                "Double quantum (μ⁴ fs²)",
                "ω₂ (cm⁻¹)",
                "ω₃ (cm⁻¹)",
                pairs.doubleQuantumFrequencies(),
                axis,
                pairs.values());
        out.save(
                "dichroism.csv",
                Spectra.csv(absorption).column("circular", circular).column("linear", linear));
        out.save("double-quantum.csv", Spectra.csv(pairs));
        out.save(
                "dichroism.png",
                Figure.of("A twisted dimer at 300 K", lines, map).columns(2).panelSize(560, 400));
        return 0;
    }
}
