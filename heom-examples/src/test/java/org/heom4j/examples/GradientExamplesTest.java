package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GradientExamplesTest {
    @TempDir
    Path directory;

    @Test
    void aFewIterationsOfTheFitHalveTheMeanError() throws IOException {
        Run.into(directory, "fit", "--points", "20", "--iterations", "4");
        double[][] sites = Run.rows(directory.resolve("fit.csv"));
        assertThat(sites).hasNumberOfRows(Fmo.SITES);
        double total = Arrays.stream(sites)
                .mapToDouble(row -> Math.abs(row[2] - row[0]))
                .sum();
        assertThat(total / Fmo.SITES).isLessThan(15);
        Run.assertPlotted(directory.resolve("fit.png"));
    }

    @Test
    void theShapedPulseLeavesLessThanHalfOfWhatThePiPulseDoes() throws IOException {
        double[] left = Run.into(directory, "pulse", "--iterations", "4")
                .out()
                .lines()
                .filter(line -> line.matches("\\| (π pulse|Shaped) .*"))
                .mapToDouble(line -> Double.parseDouble(line.split("\\|", -1)[3]))
                .toArray();
        assertThat(left).hasSize(2);
        assertThat(left[1]).isBetween(0.0, left[0] / 2);
        Run.assertPlotted(directory.resolve("pulse.png"));
    }
}
