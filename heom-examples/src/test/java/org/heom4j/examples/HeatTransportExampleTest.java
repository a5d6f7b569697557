package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeatTransportExampleTest {
    /** The point V = 0.1, λ = 0.05 is the model of heom-core's heat-steady-state.json. */
    @Test
    void currentTurnsOverAndMeetsTheReference(@TempDir Path directory) throws IOException {
        Run.into(directory, "heat-transport", "--points", "4");
        double[][] rows = Run.rows(directory.resolve("heat-transport.csv"));
        assertThat(rows[6]).startsWith(new double[] {0.1, 0.05, 0.00310822907, 0, -0.00310822907}, within(1e-8));
        assertThat(rows[6][2]).isGreaterThan(2 * Math.max(rows[4][2], rows[7][2]));
        Run.assertPlotted(directory.resolve("heat-transport.png"));
    }
}
