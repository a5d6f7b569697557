package org.heom4j.examples;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.HeatMap;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Spectra;
import org.heom4j.spectroscopy.Aggregate;
import org.heom4j.spectroscopy.Apodization;
import org.heom4j.spectroscopy.Polarization;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.spectroscopy.Spectrum;
import org.heom4j.spectroscopy.ThirdOrderResponse;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The spectra of an isotropic sample of FMO at 77 K, with no static disorder. */
@Command(name = "fmo-2d", description = "Absorption, emission and 2D spectra of the FMO complex.")
final class FmoSpectraExample implements Callable<Integer> {
    private enum Fields {
        PARALLEL,
        CROSSED,
        MAGIC
    }

    @Mixin
    Output out = new Output();

    @Option(names = "--depth", description = "The depth of the hierarchy (default: ${DEFAULT-VALUE}).")
    int depth = 3;

    @Option(
            names = "--waiting-times",
            split = ",",
            paramLabel = "FS",
            defaultValue = "0,200,1000",
            description = "Ascending (default: ${DEFAULT-VALUE}).")
    double[] waitingTimes = {};

    @Option(names = "--polarization", description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    Fields fields = Fields.MAGIC;

    @Option(names = "--broadening", paramLabel = "FWHM", description = "A Gaussian resolution in cm⁻¹ (default: none).")
    double broadening;

    @Override
    public Integer call() throws IOException {
        Aggregate fmo = FmoAggregate.cold();
        Spectrum absorption;
        Spectrum emission;
        ThirdOrderResponse response;
        try (Progress progress = out.progress("FMO")) {
            Spectrometer spectrometer = Spectrometer.builder(fmo)
                    .frequencies(12_000, 12_800, 321)
                    .polarization(
                            switch (fields) {
                                case PARALLEL -> Polarization.parallel();
                                case CROSSED -> Polarization.crossed();
                                case MAGIC -> Polarization.magicAngle();
                            })
                    .apodization(broadening == 0 ? Apodization.none() : Apodization.gaussian(broadening))
                    .depth(depth)
                    .stepTolerance(1e-5)
                    .progress(progress)
                    .build();
            absorption = spectrometer.absorption();
            emission = spectrometer.emission();
            response = spectrometer.thirdOrder(waitingTimes);
        }
        out.line(
                "%d × %1$d times in steps of %s fs; error of the grid %.1e of the peak",
                response.times().length, response.times()[1], response.gridError());
        plotLinear(absorption, emission);
        plotMaps(response);
        return 0;
    }

    private void plotLinear(Spectrum absorption, Spectrum emission) throws IOException {
        double[] axis = absorption.frequencies();
        LinePlot plot = LinePlot.of("", "ω (cm⁻¹)", "Spectrum (μ² fs)")
                .line("absorption", axis, absorption.values())
                .dashed("emission", axis, emission.values());
        out.save("fmo-absorption.csv", Spectra.csv(absorption).column("emission", emission.values()));
        out.save("fmo-absorption.png", Figure.of("FMO at 77 K", plot));
    }

    private void plotMaps(ThirdOrderResponse response) throws IOException {
        double[] axis = response.frequencies();
        List<HeatMap> panels = new ArrayList<>();
        for (int w = 0; w < waitingTimes.length; w++) {
            String title = "t₂ = " + Math.round(waitingTimes[w]) + " fs";
            panels.add(HeatMap.of(
                            title,
                            "ω₁ (cm⁻¹)",
                            "ω₃ (cm⁻¹)",
                            axis,
                            axis,
                            response.spectrum(w).values())
                    .diagonal());
        }
        Spectra.writeNpy(out.file("fmo-2d"), response);
        out.save(
                "fmo-2d.png",
                Figure.of("2D spectra of FMO at 77 K (μ⁴ fs²)", panels)
                        .columns(Math.min(3, panels.size()))
                        .panelSize(440, 350));
    }
}
