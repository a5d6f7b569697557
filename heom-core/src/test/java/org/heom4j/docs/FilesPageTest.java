package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.io.CheckpointFile;
import org.heom4j.io.Csv;
import org.heom4j.io.Npy;
import org.heom4j.io.Tables;
import org.heom4j.io.TrajectoryCsv;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesPageTest {
    @TempDir
    Path folder;

    @Test
    void reading() throws IOException {
        Files.writeString(folder.resolve("sites.csv"), "200;-87,7\n;320\n");
        Files.writeString(folder.resolve("density.txt"), "10 1\n20 3\n");
        Files.writeString(folder.resolve("dipoles.txt"), "1 0 0\n0 0.6 0.8\n");
        // snippet
        ZMatrixRMaj hamiltonian = Tables.hamiltonian(folder.resolve("sites.csv"));
        SpectralDensity density = Tables.spectralDensity(folder.resolve("density.txt"));
        double[][] dipoles = Tables.rows(folder.resolve("dipoles.txt"));
        // end snippet
        assertThat(hamiltonian.getReal(1, 0)).isEqualTo(-87.7);
        assertThat(density.value(15)).isCloseTo(2, within(1e-14));
        assertThat(dipoles[1]).containsExactly(0, 0.6, 0.8);
    }

    @Test
    void writing() throws IOException {
        Propagator propagator = Propagator.builder(
                        OpenSystem.builder().hamiltonian(Operators.sigmaX()).build())
                .build();
        ZMatrixRMaj rho0 = Operators.projector(2, 0);
        double[] times = {0, 1};
        // snippet
        Trajectory trajectory = propagator.evolve(rho0, times);
        TrajectoryCsv.states(trajectory).write(folder.resolve("states.csv"));

        Csv.table()
                .column("t", trajectory.times())
                .column("<σz>", trajectory.expectation(Operators.sigmaZ()))
                .write(folder.resolve("spin.csv"));

        try (TrajectoryCsv csv = TrajectoryCsv.open(folder.resolve("live.csv"))) {
            propagator.stream(rho0, times, csv);
        }
        // end snippet
        assertThat(Tables.rows(folder.resolve("spin.csv"))[1][1]).isCloseTo(Math.cos(2), within(1e-5));
        assertThat(folder.resolve("live.csv")).hasSameBinaryContentAs(folder.resolve("states.csv"));

        // snippet
        var states = IntStream.range(0, trajectory.size()).mapToObj(trajectory::state);
        Npy.write(folder.resolve("rho.npy"), states.toList()); // complex128, of shape (times, d, d)
        // end snippet
        assertThat(folder.resolve("rho.npy")).hasSize(128 + 2 * 2 * 2 * 16);
    }

    private static void streamOrResume(Propagator propagator, Path table, Path path, double[] times)
            throws IOException {
        ZMatrixRMaj rho0 = Operators.projector(2, 0);
        // snippet
        try (TrajectoryCsv csv = TrajectoryCsv.open(table)) {
            if (Files.exists(path)) {
                propagator.resume(CheckpointFile.load(path), times, csv);
            } else {
                propagator.stream(rho0, times, csv);
            }
        }
        // end snippet
    }

    @Test
    void streamingAcrossAStop() throws IOException {
        Propagator.Builder builder = Propagator.builder(Models.qubit().build()).depth(2);
        double[] times = Models.grid(4, 8);
        Path path = folder.resolve("run.heom");
        streamOrResume(builder.build(), folder.resolve("unbroken.csv"), path, times);
        Path table = folder.resolve("broken.csv");
        Propagator doomed = builder.checkpoints(CheckpointFile.at(path))
                .progress((task, fraction) -> {
                    if (fraction > 0.5) {
                        throw new IllegalStateException("stop");
                    }
                })
                .build();
        assertThatThrownBy(() -> streamOrResume(doomed, table, path, times)).hasMessage("stop");
        assertThat(path).exists();
        streamOrResume(builder.build(), table, path, times);
        assertThat(table).hasSameBinaryContentAs(folder.resolve("unbroken.csv"));
    }
}
