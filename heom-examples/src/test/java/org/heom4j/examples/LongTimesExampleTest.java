package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LongTimesExampleTest {
    @Test
    void bothMethodsAgreeWithTheDirectRunWithinTheirEstimates(@TempDir Path directory) throws IOException {
        String printed = Run.into(directory, "long-times", "--depth", "1", "--steps", "25", "--direct")
                .out();
        assertThat(printed.lines().filter(line -> line.matches("\\| (Transfer tensors|One run) .*")))
                .hasSize(2)
                .allSatisfy(line -> {
                    String[] cells = line.split("\\|", -1);
                    assertThat(Double.parseDouble(cells[2].replace("ps", ""))).isLessThan(10);
                    assertThat(Double.parseDouble(cells[4])).isBetween(Double.parseDouble(cells[6]), 1e-3);
                });
        Run.assertPlotted(directory.resolve("long-times.png"));
    }
}
