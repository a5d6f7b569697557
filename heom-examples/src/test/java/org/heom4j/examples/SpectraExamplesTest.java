package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples at small depths; the library's own tests hold the numbers at the full ones. */
class SpectraExamplesTest {
    @TempDir
    Path directory;

    private static double peak(double[][] rows, int column) {
        return Arrays.stream(rows)
                .max(Comparator.comparingDouble(row -> row[column]))
                .orElseThrow()[0];
    }

    @Test
    void theDimerHasItsFourFiguresAndThePapersCriteria() throws IOException {
        Run run = Run.into(directory, "dimer", "--depth", "5");
        assertThat(run.out()).containsPattern("298 K, N = 1  8.3, 8.7 ").containsPattern("77 K, N = 1  2.4, 2.4 ");
        for (int figure = 4; figure <= 7; figure++) {
            Run.assertPlotted(directory.resolve("figure" + figure + ".png"));
        }
        double[][] linear = Run.rows(directory.resolve("figure4-linear.csv"));
        assertThat(peak(linear, 2)).as("the Stokes shift").isLessThan(peak(linear, 1));
    }

    @Test
    void fmoEmitsFromItsLowestExciton() throws IOException {
        Run.into(directory, "fmo-2d", "--depth", "1", "--waiting-times", "50", "--broadening", "80");
        Run.assertPlotted(directory.resolve("fmo-2d.png"));
        Run.assertPlotted(directory.resolve("fmo-absorption.png"));
        assertThat(peak(Run.rows(directory.resolve("fmo-absorption.csv")), 2)).isCloseTo(12_160, within(30.0));
    }

    @Test
    void aRightHandedDimerIsPositiveInItsLowerLine() throws IOException {
        Run.into(directory, "dichroism");
        Run.assertPlotted(directory.resolve("dichroism.png"));
        assertThat(peak(Run.rows(directory.resolve("dichroism.csv")), 2)).isCloseTo(11_800, within(30.0));
        assertThat(peak(Run.rows(directory.resolve("double-quantum.csv")), 2)).isCloseTo(24_000, within(60.0));
    }

    @Test
    void theBenchmarkTimesTheSpectrumAndMeasuresItsError() {
        Run run = Run.into(directory, "benchmark-2d", "--depth", "1", "--points", "8");
        assertThat(run.out()).containsPattern("This one \\| [\\d.]+ s \\| 1.00 \\| \\d.\\de-([7-9]|1\\d) ");
    }
}
