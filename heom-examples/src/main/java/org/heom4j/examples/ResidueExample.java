package org.heom4j.examples;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import org.heom4j.psd.DrudeResidue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** What the [N/N] expansion leaves out of a Drude bath. With β = λ = 1, every figure here depends on N and βγ alone. */
@Command(name = "residue", description = "The white-noise residue of a Drude bath: the paper's figures 1 and 2.")
final class ResidueExample implements Callable<Integer> {
    private static final int[] ORDERS = {0, 1, 2, 4, 8, 16};

    @Mixin
    Output out = new Output();

    @Override
    public Integer call() throws IOException {
        spectra();
        widths();
        return 0;
    }

    private static DrudeResidue residue(int order, double betaGamma) {
        return DrudeResidue.of(1, betaGamma, 1, order);
    }

    /** Scaled by its height and width, every spectrum falls through one half at the same place. */
    private void spectra() throws IOException {
        double[] frequencies = Grids.linear(-5, 5, 401);
        LinePlot plot = LinePlot.of("", "ω / Γ", "δC(ω) / Δ").yRange(0, 1.05);
        Csv table = Csv.table().column("omega/Gamma", frequencies);
        for (int order : new int[] {0, 1, 16}) {
            for (int betaGamma : new int[] {1, 100}) {
                DrudeResidue residue = residue(order, betaGamma);
                double[] bell = Grids.map(frequencies, w -> residue.spectrum(w * residue.width()) / residue.strength());
                String label = "N = " + order + ", βγ = " + betaGamma;
                plot = betaGamma == 1 ? plot.line(label, frequencies, bell) : plot.dashed(label, frequencies, bell);
                table = table.column("N=" + order + " beta*gamma=" + betaGamma, bell);
            }
        }
        out.save("figure1.csv", table);
        out.save("figure1.png", Figure.of("Spectrum of the residue", plot));
    }

    private void widths() throws IOException {
        double[] cutoffs = Grids.logarithmic(0.01, 1e4, 121);
        LinePlot widths = LinePlot.of("(a) Width: closed form, and exact (dotted)", "βγ", "βΓ")
                .logX()
                .logY();
        LinePlot kappas =
                LinePlot.of("(b) Motional narrowing", "βγ", "κ √(βλ)").logX().logY();
        Csv table = Csv.table().column("beta*gamma", cutoffs);
        out.line(" N  largest error of the closed form for Γ");
        for (int i = 0; i < ORDERS.length; i++) {
            int order = ORDERS[i];
            double[] width = Grids.map(cutoffs, g -> residue(order, g).width());
            double[] exact = Grids.map(cutoffs, g -> residue(order, g).halfWidth());
            double[] kappa = Grids.map(cutoffs, g -> residue(order, g).kappa());
            double[] error = new double[cutoffs.length];
            Arrays.setAll(error, k -> Math.abs(width[k] / exact[k] - 1));
            out.line("%2d  %.2f%%", order, 100 * Arrays.stream(error).max().orElseThrow());

            widths.colour(i).line("N = " + order, cutoffs, width).colour(3).dotted("", cutoffs, exact);
            kappas.line("N = " + order, cutoffs, kappa);
            table = table.column("beta*Gamma N=" + order, width)
                    .column("exact beta*Gamma N=" + order, exact)
                    .column("kappa*sqrt(beta*lambda) N=" + order, kappa);
        }
        out.save("figure2.csv", table);
        out.save("figure2.png", Figure.of("The two figures of the accuracy criterion", widths, kappas));
    }
}
