package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FmoExampleTest {
    /** The populations are those of heom-core's reference fmo-77k.json. */
    @Test
    void endsAtTheReferencePopulations(@TempDir Path directory) throws IOException {
        Run.into(directory, "fmo", "--order", "1");
        assertThat(Run.rows(directory.resolve("fmo.csv"))[200])
                .containsExactly(
                        new double[] {1000, 0.438853, 0.112581, 0.277890, 0.110413, 0.030298, 0.005951, 0.024015},
                        within(1e-4));
        Run.assertPlotted(directory.resolve("fmo.png"));
    }

    @Test
    void refusesASiteThatIsNotThere() {
        assertThat(Run.of("fmo", "--site", "8").err().strip()).isEqualTo("error: --site is 8; give 1 to 7");
    }
}
