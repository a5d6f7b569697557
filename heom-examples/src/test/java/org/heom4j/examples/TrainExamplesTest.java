package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainExamplesTest {
    @TempDir
    Path directory;

    private static double[] highest(double[][] rows, int column, double from, double to) {
        return Arrays.stream(rows)
                .filter(row -> row[0] > from && row[0] < to)
                .max(Comparator.comparingDouble(row -> row[column]))
                .orElseThrow();
    }

    /** The line at 745 cm⁻¹ has a Huang–Rhys factor of 0.08, which is its side band's height over that of the 0–0 line. */
    @Test
    void aSideBandStandsAtItsVibrationWithItsHuangRhysFactor() throws IOException {
        Run.into(directory, "vibronic", "--threshold", "0.03");
        Run.assertPlotted(directory.resolve("vibronic.png"));
        double[][] rows = Run.rows(directory.resolve("vibronic.csv"));
        double[] origin = highest(rows, 1, 14_400, 15_200);
        double[] band = highest(rows, 1, 15_650, 15_900);
        assertThat(band[0] - origin[0]).isCloseTo(745, within(10.0));
        assertThat(band[1] / origin[1]).isCloseTo(0.08, within(0.01));
        assertThat(highest(rows, 2, 14_400, 17_000)[0]).isLessThan(origin[0] - 100);
    }

    @Test
    void theBenchmarkHoldsTheTwelveLinesAgainstTheirKnownAnswer() {
        Run run = Run.into(directory, "benchmark-train", "qubit-12-lines", "--thresholds", "0.01", "--threads", "1");
        assertThat(run.out()).containsPattern("\\| 24 \\| 1e-02 \\| \\d+ \\| [12].\\de-03 ");
    }
}
