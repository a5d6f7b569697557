package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvergenceExamplesTest {
    @Test
    void theFitFollowsTheStructuredSpectrum(@TempDir Path directory) throws IOException {
        assertThat(Run.into(directory, "any-bath", "--tolerance", "1e-3").out()).contains("converged: ");
        for (double[] row : Run.rows(directory.resolve("any-bath-spectrum.csv"))) {
            assertThat(row[3]).isCloseTo(row[2], within(2.0));
        }
        Run.assertPlotted(directory.resolve("any-bath.png"));
    }

    /** This model has two ADOs on the first four rungs of the filter, and needs fourteen. */
    @Test
    void aHierarchyThatStaysTheSameIsNoEvidence(@TempDir Path directory) throws IOException {
        Run.into(directory, "honesty", "--dephasing", "--seed", "735", "--models", "1");
        double[] check = Run.rows(directory.resolve("honesty.csv"))[0];
        assertThat(check[2]).isBetween(check[3], check[1]);
    }

    @Test
    void theEstimateIsHonestOnAFewRandomModels(@TempDir Path directory) throws IOException {
        Run.into(directory, "honesty", "--seed", "8", "--models", "4");
        double[][] checks = Run.rows(directory.resolve("honesty.csv"));
        assertThat(Arrays.stream(checks).map(check -> check[1])).contains(1e-2, 1e-3, 1e-4, 1e-5);
        for (double[] check : checks) {
            assertThat(check[3]).as("error of seed %s", check[0]).isPositive().isLessThan(check[1]);
        }
        double[] ratios =
                Arrays.stream(checks).mapToDouble(c -> c[2] / c[3]).sorted().toArray();
        assertThat(ratios[ratios.length / 2]).isBetween(1.0, 10.0);
    }
}
