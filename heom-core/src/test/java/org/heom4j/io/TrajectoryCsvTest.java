package org.heom4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.Log;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    /** A kill may leave any number of rows beyond the checkpoint, and half of one. The times include repeats. */
    @Test
    void aRunResumedFromAnyOutputEndsWithTheFileOfAnUnbrokenOne() throws IOException {
        double[] times = {0, 0.3, 0.3, 0.3, 0.6, 0.9};
        Propagator propagator = propagator(Operators.sigmaX());
        Path file = Files.writeString(directory.resolve("run.csv"), "what an older run left\n");
        List<HierarchyState> checkpoints = new ArrayList<>();
        List<Long> lengths = new ArrayList<>();
        try (TrajectoryCsv csv = TrajectoryCsv.open(file)) {
            propagator.stream(START, times, state -> {
                csv.observe(state);
                checkpoints.add(state);
                lengths.add(file.toFile().length());
            });
        }
        byte[] unbroken = Files.readAllBytes(file);
        assertThat(Files.readAllLines(file)).hasSize(1 + times.length);
        for (int i = 0; i < times.length; i++) {
            for (long length = lengths.get(i); length <= unbroken.length; length += 41) {
                Files.write(file, Arrays.copyOf(unbroken, (int) length));
                try (TrajectoryCsv csv = TrajectoryCsv.open(file)) {
                    propagator.resume(checkpoints.get(i), times, csv);
                }
                assertThat(file).hasBinaryContent(unbroken);
            }
        }
    }

    @Test
    void aResumedRunLeavesAnotherRunsFileAloneAndWarnsOfMissingRows() throws IOException {
        Propagator propagator = propagator(Operators.sigmaX());
        HierarchyState checkpoint = propagator.stream(START, Arrays.copyOf(TIMES, 2), state -> {});
        Path file = directory.resolve("run.csv");
        Trajectory finer = propagator.evolve(START, new double[] {0, 0.1, 0.2, 0.3});
        for (Csv other : List.of(TrajectoryCsv.states(finer), TrajectoryCsv.populations(finer))) {
            other.write(file);
            byte[] before = Files.readAllBytes(file);
            try (TrajectoryCsv csv = TrajectoryCsv.open(file)) {
                assertThatThrownBy(() -> propagator.resume(checkpoint, TIMES, csv))
                        .hasMessageContainingAll("run.csv", "another run");
            }
            assertThat(file).hasBinaryContent(before);
        }
        Files.delete(file);
        try (TrajectoryCsv csv = TrajectoryCsv.open(file)) {
            assertThat(Log.of(() -> propagator.resume(checkpoint, TIMES, csv))).contains("holds 0 of the 2 rows");
        }
        assertThat(Tables.rows(file)[0][0]).isEqualTo(0.6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "rw-rw-r--", "r--r-----"})
    @DisabledOnOs(OS.WINDOWS)
    void aReplacedFileKeepsItsPermissions(String permissions) throws IOException {
        Path file = Files.writeString(directory.resolve("run.csv"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(permissions));
        Csv.table().column("t", TIMES).write(file);
        assertThat(Tables.rows(file)).hasNumberOfRows(3);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo(permissions);
    }
}
