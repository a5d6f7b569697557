package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeadExamplesTest {
    /** At Γ = 3W the amplitude is exp(−t/2) [cos(√5 t/2) + sin(√5 t/2)/√5], and the steady population n/(2n + 1). */
    @Test
    void theCavityFollowsItsClosedForm(@TempDir Path directory) throws IOException {
        Run.into(directory, "cavity");
        double[][] rows = Run.rows(directory.resolve("cavity.csv"));
        double phase = Math.sqrt(5) / 2;
        assertThat(rows[50][2])
                .isCloseTo(Math.pow(Math.cos(phase) + Math.sin(phase) / Math.sqrt(5), 2) / Math.E, within(1e-6));
        assertThat(rows[250][6]).isCloseTo(0.25, within(1e-3));
        Run.assertPlotted(directory.resolve("cavity.png"));
    }

    /**
     * Cotunnelling at T = 0 passes (e/h) Γ² ∫ (a² + b² + (a + b)²) dω = 0.39 nA at 1.25 mV, where a = 1/(ω − ε) and
     * b = 1/(ε + U − ω). With both transitions in the bias window, the rate equation gives eΓ/ħ = 7.3 nA.
     */
    @Test
    void theDiamondBlocksAndTheBiasOpensIt(@TempDir Path directory) throws IOException {
        Run.into(directory, "diamonds", "--points", "3");
        double[][] rows = Run.rows(directory.resolve("diamonds.csv"));
        assertThat(rows[3][1]).isCloseTo(0.39, withinPercentage(15));
        assertThat(rows[4][1]).isCloseTo(7.3, withinPercentage(10));
        Run.assertPlotted(directory.resolve("diamonds.png"));
    }

    @Test
    void theKondoPeakGrowsInTheColdAndSplits(@TempDir Path directory) throws IOException {
        Run.into(directory, "kondo", "--depth", "2", "--pairs", "4", "--points", "4");
        double[][] rows = Run.rows(directory.resolve("kondo.csv"));
        assertThat(rows[0][3]).isGreaterThan(2 * rows[0][1]);
        assertThat(rows[1][5]).as("near ω = V/2").isGreaterThan(rows[0][5]);
        Run.assertPlotted(directory.resolve("kondo.png"));
    }

    /** The bare level is a Lorentzian of height 1/(πΓ), with Γ = 0.05 for each lead. The rows are ω₀/2 apart. */
    @Test
    void aSideBandLiesOneQuantumAboveTheLevel(@TempDir Path directory) throws IOException {
        Run.into(directory, "side-bands", "--points", "9", "--levels", "4");
        double[][] rows = Run.rows(directory.resolve("side-bands.csv"));
        assertThat(rows[1][1]).isCloseTo(20 / Math.PI, withinPercentage(1));
        assertThat(rows[3][2]).isGreaterThan(5 * Math.max(rows[2][2], rows[4][2]));
        Run.assertPlotted(directory.resolve("side-bands.png"));
    }
}
