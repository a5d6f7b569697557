package org.heom4j.examples;

import static org.heom4j.spectroscopy.Pathway.EXCITED_STATE_ABSORPTION;
import static org.heom4j.spectroscopy.Pathway.GROUND_STATE_BLEACH;
import static org.heom4j.spectroscopy.Pathway.STIMULATED_EMISSION;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Expansion;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.HeatMap;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import org.heom4j.io.Spectra;
import org.heom4j.spectroscopy.Aggregate;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.spectroscopy.Spectrum;
import org.heom4j.spectroscopy.Spectrum2D;
import org.heom4j.spectroscopy.ThirdOrderResponse;
import org.heom4j.spectroscopy.TransientAbsorption;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The paper's exciton dimer. Both site energies are zero, so every frequency is the paper's Δω = ω − ε. */
@Command(name = "dimer", description = "Pump-probe and 2D spectra of an exciton dimer: the paper's figures 4 to 7.")
final class DimerExample implements Callable<Integer> {
    private static final Pulse PUMP = Pulse.gaussian(0, 50).amplitude(100);
    private static final double[] DELAYS = {0, 15, 100};
    private static final String FREQUENCY = "Δω (cm⁻¹)";

    /** The parts of a 2D spectrum, as the paper names them. */
    private enum Part {
        ABSORPTIVE("Absorptive"),
        EMISSIVE("Emissive"),
        TOTAL("Total");

        final String title;

        Part(String title) {
            this.title = title;
        }

        Spectrum2D of(Spectrum2D whole) {
            return switch (this) {
                case ABSORPTIVE -> whole.only(GROUND_STATE_BLEACH, EXCITED_STATE_ABSORPTION);
                case EMISSIVE -> whole.only(STIMULATED_EMISSION);
                case TOTAL -> whole;
            };
        }
    }

    @Mixin
    Output out = new Output();

    @Option(names = "--depth", description = "The depth of the hierarchy (default: ${DEFAULT-VALUE}).")
    int depth = 12;

    private static Aggregate dimer(double kelvin, int order) {
        return Aggregate.builder()
                .siteEnergies(0, 0)
                .coupling(0, 1, -400)
                .interaction(200)
                .dipoles(1, 0.35)
                .bathOnEachSite(Bath.builder()
                        .spectralDensity(SpectralDensity.drude(600, 600))
                        .kelvin(kelvin)
                        .decomposition(Decomposition.pade(order)))
                .build();
    }

    private <T> T measure(String title, Aggregate dimer, Function<Spectrometer.Builder, T> signal) {
        try (Progress progress = out.progress(title)) {
            return signal.apply(Spectrometer.builder(dimer)
                    .frequencies(-2500, 2000, 301)
                    .depth(depth)
                    .stepTolerance(1e-5)
                    .progress(progress));
        }
    }

    @Override
    public Integer call() throws IOException {
        TransientAbsorption refined = measure(
                "77 K, N = 3",
                dimer(77, 3),
                s -> s.depth(Math.min(depth, 7)).build().pumpProbe(PUMP, 0, 100));
        double[] warm = pumpProbe("figure4", 298, List.of());
        double[] cold = pumpProbe("figure5", 77, List.of(refined));
        ThirdOrderResponse response =
                measure("2D", dimer(298, 1), s -> s.build().thirdOrder(DELAYS));
        maps(response);
        slices(response);

        out.line("%n              Γ/Ω_s, κ    paper       populations of 1, 2, f at 100 fs (%%)");
        compare(298, 1, "8.3, 8.7", warm, "6.0, 5.9, 1.7");
        compare(77, 1, "2.4, 2.4", cold, "6.3, 6.1, 1.9");
        compare(77, 3, "", refined.populations(0), "6.3, 6.1, 1.9");
        out.line("The paper's populations at 77 K are those of N = 3. Its populations at 298 K are not reproduced,");
        out.line("by this library or by QuTiP.");
        return 0;
    }

    private void compare(int kelvin, int order, String paperCriterion, double[] populations, String paperPopulations) {
        OpenSystem system = dimer(kelvin, order).excitonSystem();
        Expansion.Criterion criterion = system.baths()
                .get(0)
                .expand(system.systemFrequencies()[0])
                .criterion()
                .orElseThrow();
        out.line(
                "%3d K, N = %d  %3.1f, %3.1f    %-8s    %.2f, %.2f, %.2f    paper: %s",
                kelvin,
                order,
                criterion.widthRatio(),
                criterion.kappa(),
                paperCriterion,
                100 * populations[1],
                100 * populations[2],
                100 * populations[3],
                paperPopulations);
    }

    /** Draws figure 4 or 5 beside any signals at N = 3, and returns the populations at 100 fs. */
    private double[] pumpProbe(String name, int kelvin, List<TransientAbsorption> refined) throws IOException {
        Aggregate dimer = dimer(kelvin, 1);
        Spectrum emission = measure(kelvin + " K", dimer, s -> s.build().emission());
        TransientAbsorption signal =
                measure(kelvin + " K", dimer, s -> s.build().pumpProbe(PUMP, 0, DELAYS));

        double[] axis = signal.frequencies();
        double[] absorption = signal.linear().values();
        LinePlot linear = LinePlot.of("(a) Linear", FREQUENCY, "α (μ₁² fs)")
                .line("absorption", axis, absorption)
                .dashed("emission", axis, emission.values())
                .colour(3)
                .dotted("pump", new double[] {0, 0}, new double[] {
                    0, signal.linear().value(0)
                });
        LinePlot absorptive = LinePlot.of("(b) Nonlinear absorptive", FREQUENCY, "−Δα (μ₁² fs)");
        LinePlot emissive = LinePlot.of("(c) Nonlinear emissive", FREQUENCY, "α (μ₁² fs)");
        for (int d = 0; d < DELAYS.length; d++) {
            absorptive.line(label(d), axis, bleach(signal, d));
            emissive.line(label(d), axis, signal.emissive(d).values());
        }
        for (TransientAbsorption finer : refined) {
            linear.colour(2).dotted("N = 3", axis, finer.linear().values());
            absorptive.dotted("100 fs, N = 3", axis, bleach(finer, 0));
            emissive.dotted("100 fs, N = 3", axis, finer.emissive(0).values());
        }
        out.save(
                name + "-linear.csv",
                Csv.table()
                        .column("frequency", axis)
                        .column("absorption", absorption)
                        .column("emission", emission.values()));
        out.save(name + "-nonlinear.csv", Spectra.csv(signal));
        out.save(
                name + ".png",
                Figure.of("Transient absorption of the dimer at " + kelvin + " K, N = 1", linear, absorptive, emissive)
                        .panelSize(400, 340));
        return signal.populations(Arrays.binarySearch(DELAYS, 100));
    }

    /** The absorption that the pump removes: the bleach points up and excited-state absorption down, as in the 2D maps. */
    private static double[] bleach(TransientAbsorption signal, int delay) {
        return Grids.map(signal.nonlinearAbsorptive(delay).values(), value -> -value);
    }

    private static String label(int delay) {
        return (int) DELAYS[delay] + " fs";
    }

    private void maps(ThirdOrderResponse response) throws IOException {
        double[] axis = response.frequencies();
        List<HeatMap> panels = new ArrayList<>();
        for (Part part : Part.values()) {
            for (int w = 0; w < DELAYS.length; w++) {
                double[][] values = part.of(response.spectrum(w)).values();
                panels.add(HeatMap.of(part.title + ", " + label(w), "Δω₁ (cm⁻¹)", "Δω₃ (cm⁻¹)", axis, axis, values)
                        .diagonal());
            }
        }
        Spectra.writeNpy(out.file("figure6"), response);
        out.save(
                "figure6.png",
                Figure.of("2D spectra of the dimer at 298 K, N = 1 (μ₁⁴ fs²)", panels)
                        .columns(DELAYS.length)
                        .panelSize(370, 300));
    }

    private void slices(ThirdOrderResponse response) throws IOException {
        double[] axis = response.frequencies();
        List<LinePlot> panels = new ArrayList<>();
        Csv table = Csv.table().column("detection", axis);
        for (Part part : List.of(Part.ABSORPTIVE, Part.EMISSIVE)) {
            LinePlot panel = LinePlot.of(part.title, "Δω₃ (cm⁻¹)", "S (μ₁⁴ fs²)");
            for (int w = 0; w < DELAYS.length; w++) {
                double[] slice = part.of(response.spectrum(w)).sliceAtExcitation(0);
                panel.line(label(w), axis, slice);
                table = table.column(part.title + " " + label(w), slice);
            }
            panels.add(panel);
        }
        out.save("figure7.csv", table);
        out.save("figure7.png", Figure.of("Slices of the 2D spectra at Δω₁ = 0", panels));
    }
}
