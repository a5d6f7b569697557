package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpinBosonExampleTest {
    /** The state is that of heom-core's reference spin-boson-n4.json. The paper's filter costs about 1e-4. */
    @ParameterizedTest
    @CsvSource({"--orders=4, 1e-5", "--orders=4 --paper, 3e-4"})
    void endsAtTheReferenceState(String options, double tolerance, @TempDir Path directory) throws IOException {
        Run run = Run.into(directory, ("spin-boson " + options).split(" "));
        assertThat(run.out()).containsPattern("4 +2.6 +3.6 +semi-quantitative");
        double[] last = Run.rows(directory.resolve("spin-boson-n4.csv"))[200];
        assertThat(Arrays.copyOf(last, 5))
                .containsExactly(new double[] {10, 0.3033868, 0, -0.1631239, 0.0464144}, within(tolerance));
        Run.assertPlotted(directory.resolve("figure3.png"));
    }
}
