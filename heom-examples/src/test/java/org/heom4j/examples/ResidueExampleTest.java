package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResidueExampleTest {
    @Test
    void everyBellFallsToOneHalfAtItsWidth(@TempDir Path directory) throws IOException {
        Run.into(directory, "residue");
        double[] atWidth = Run.rows(directory.resolve("figure1.csv"))[240];
        assertThat(atWidth[0]).isEqualTo(1);
        assertThat(Arrays.copyOfRange(atWidth, 1, 7))
                .containsExactly(new double[] {0.5, 0.5, 0.5, 0.5, 0.5, 0.5}, within(0.003));
        Run.assertPlotted(directory.resolve("figure1.png"));
        Run.assertPlotted(directory.resolve("figure2.png"));
    }
}
