package org.heom4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Under H = σx, the state |0⟩ becomes cos t |0⟩ − i sin t |1⟩. */
class TrajectoryCsvTest {
    private static final double[] TIMES = {0, 0.3, 0.6};
    private static final ZMatrixRMaj START = Operators.projector(2, 0);

    @TempDir
    Path directory;

    private static Propagator propagator(ZMatrixRMaj hamiltonian) {
        return Propagator.builder(OpenSystem.builder().hamiltonian(hamiltonian).build())
                .build();
    }

    @Test
    void labelsEachPartOfTheState() throws IOException {
        Trajectory trajectory = propagator(Operators.sigmaX()).evolve(START, TIMES);
        Path file = directory.resolve("run.csv");
        double cos = Math.cos(0.6);
        double sin = Math.sin(0.6);

        TrajectoryCsv.states(trajectory).write(file);
        assertThat(Files.readString(file))
                .startsWith("\"t\",\"Re rho_0_0\",\"Im rho_0_0\",\"Re rho_0_1\",\"Im rho_0_1\",");
        assertThat(Tables.rows(file)[2])
                .containsExactly(
                        new double[] {0.6, cos * cos, 0, 0, cos * sin, 0, -cos * sin, sin * sin, 0}, within(1e-6));

        TrajectoryCsv.populations(trajectory).write(file);
        assertThat(Files.readString(file)).startsWith("\"t\",\"P_0\",\"P_1\"\n");
        assertThat(Tables.rows(file)[2]).containsExactly(new double[] {0.6, cos * cos, sin * sin}, within(1e-6));
    }

    @Test
    void streamsTheSameFileWithNoRowHeldBack() throws IOException {
        Propagator propagator = propagator(Operators.sigmaX());
        Path whole = directory.resolve("whole.csv");
        Path streamed = directory.resolve("streamed.csv");
        TrajectoryCsv.states(propagator.evolve(START, TIMES)).write(whole);
        try (TrajectoryCsv csv = TrajectoryCsv.open(streamed)) {
            propagator.stream(START, TIMES, csv);
            assertThat(streamed).hasSameBinaryContentAs(whole);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> propagator(Operators.identity(3)).stream(Operators.identity(3), TIMES, csv))
                    .withMessageContaining("dimension 3");
        }
    }
}
