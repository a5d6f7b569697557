package org.heom4j.examples;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.TensorTrain;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import org.heom4j.spectroscopy.Aggregate;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.spectroscopy.Spectrum;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * A model pigment with eight narrow vibrations on a Drude background, alone and as a head-to-tail pair. Coupling moves
 * the pair's strength from the side bands into the 0–0 line.
 */
@Command(name = "vibronic", description = "Absorption with vibrational side bands, by a tensor train.")
final class VibronicExample implements Callable<Integer> {
    /** The frequency in cm⁻¹ and the Huang–Rhys factor of each vibration. */
    private static final double[][] LINES = {
        {260, 0.06}, {390, 0.04}, {570, 0.03}, {745, 0.08}, {990, 0.05}, {1180, 0.06}, {1330, 0.07}, {1520, 0.05}
    };

    private static final double ZERO_ZERO = 15_000;
    private static final double BACKGROUND = 30;
    private static final double LINE_WIDTH = 12;

    @Mixin
    Output out = new Output();

    @Option(
            names = "--coupling",
            paramLabel = "V",
            description = "Within the pair, in cm⁻¹ (default: ${DEFAULT-VALUE}).")
    double coupling = -200;

    @Option(names = "--threshold", description = "That of the tensor train (default: ${DEFAULT-VALUE}).")
    double threshold = 3e-3;

    @Override
    public Integer call() throws IOException {
        SpectralDensity density = SpectralDensity.drude(BACKGROUND, 100);
        for (double[] line : LINES) {
            density = density.plus(SpectralDensity.brownian(line[1] * line[0], LINE_WIDTH, line[0]));
        }
        Bath.Builder bath = Bath.builder().spectralDensity(density).kelvin(150);
        double vertical = ZERO_ZERO + density.reorganizationEnergy();

        Spectrum single = absorption(
                "one pigment",
                Aggregate.builder()
                        .siteEnergies(vertical)
                        .dipoles(new double[][] {{1, 0, 0}})
                        .bathOnEachSite(bath));
        Spectrum pair = absorption(
                "pair",
                Aggregate.builder()
                        .siteEnergies(vertical, vertical)
                        .coupling(0, 1, coupling)
                        .dipoles(new double[][] {{Math.sqrt(0.5), 0, 0}, {Math.sqrt(0.5), 0, 0}})
                        .bathOnEachSite(bath));
        report(density, single, pair);
        return 0;
    }

    private Spectrum absorption(String name, Aggregate.Builder aggregate) {
        try (Progress progress = out.progress(name)) {
            return Spectrometer.builder(aggregate.build())
                    .frequencies(14_400, 17_000, 521)
                    .timeGrid(5, 160)
                    .tensorTrain(TensorTrain.of(threshold))
                    .progress(progress)
                    .build()
                    .absorption();
        }
    }

    private void report(SpectralDensity density, Spectrum single, Spectrum pair) throws IOException {
        double[] axis = single.frequencies();
        double[] vibration = Grids.linear(0, 2000, 2001);
        LinePlot bath = LinePlot.of("Spectral density", "ω (cm⁻¹)", "J (cm⁻¹)")
                .line(
                        "J",
                        vibration,
                        Arrays.stream(vibration).map(density::value).toArray());
        LinePlot whole = spectra("Absorption for each pigment", single, pair);
        LinePlot bands =
                spectra("The side bands", single, pair).xRange(15_000, 17_000).yRange(0, 3);
        out.save(
                "vibronic.csv",
                Csv.table()
                        .column("frequency (1/cm)", axis)
                        .column("one pigment", single.values())
                        .column("pair", pair.values()));
        out.save(
                "vibronic.png",
                Figure.of("Vibrational side bands at 150 K", bath, whole, bands)
                        .columns(3)
                        .panelSize(440, 380));
    }

    private static LinePlot spectra(String title, Spectrum single, Spectrum pair) {
        return LinePlot.of(title, "ω (cm⁻¹)", "Spectrum (μ² fs)")
                .line("one pigment", single.frequencies(), single.values())
                .line("pair", pair.frequencies(), pair.values());
    }
}
