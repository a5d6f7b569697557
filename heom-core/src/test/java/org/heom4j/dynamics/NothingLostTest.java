package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.heom4j.testing.Models.up;
import static org.heom4j.testing.ReferenceCase.distance;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.heom4j.io.CheckpointFile;
import org.heom4j.operator.Operators;
import org.heom4j.system.Pulse;
import org.heom4j.testing.Log;
import org.heom4j.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs whose checkpoints fail, or that the caller's own code ends. */
class NothingLostTest {
    private static final double[] TIMES = Models.grid(4, 8);

    private final Propagator.Builder builder =
            Propagator.builder(Models.qubit().build()).depth(3);
    private final RuntimeException own = new IllegalStateException("the caller's own");

    @TempDir
    Path directory;

    @Test
    void aRunOutlivesAFolderThatIsGoneForAWhile() throws IOException {
        Path folder = directory.resolve("folder");
        Path path = folder.resolve("run.heom");
        CheckpointFile file = CheckpointFile.at(path).every(Duration.ZERO);
        // A plain file in the folder's place cannot be written through, whatever the user's rights.
        Files.delete(folder);
        Files.createFile(folder);
        Propagator saved = builder.checkpoints(file)
                .progress((task, fraction) -> {
                    try {
                        if (fraction > 0.5 && Files.isRegularFile(folder)) {
                            Files.delete(folder);
                        }
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    }
                })
                .build();
        Trajectory unbroken = builder.build().evolve(up(), TIMES);
        String log = Log.of(
                () -> assertThat(distance(saved.evolve(up(), TIMES), unbroken)).isZero());
        assertThat(log).containsOnlyOnce("the run was not saved").contains("run.heom", "will try again");
        assertThat(CheckpointFile.load(path).time()).isGreaterThan(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"listener", "pulse", "checkpointer"})
    void theCallersExceptionArrivesUnchangedWithTheRunSoFar(String culprit) {
        AtomicBoolean armed = new AtomicBoolean();
        AtomicBoolean broken = new AtomicBoolean(true);
        Consumer<String> trip = place -> {
            if (place.equals(culprit) && armed.get() && broken.get()) {
                throw own;
            }
        };
        Pulse pulse = Pulse.of(
                time -> {
                    trip.accept("pulse");
                    return Math.sin(time);
                },
                1);
        Propagator propagator = Propagator.builder(
                        Models.qubit().drive(Operators.sigmaX(), pulse).build())
                .depth(3)
                .progress((task, fraction) -> {
                    armed.set(fraction > 0.51);
                    trip.accept("listener");
                })
                .checkpoints(new Checkpointer() {
                    @Override
                    public boolean due() {
                        trip.accept("checkpointer");
                        return false;
                    }

                    @Override
                    public void save(HierarchyState state) {}
                })
                .build();
        assertThat(catchThrowable(() -> propagator.evolve(up(), TIMES))).isSameAs(own);
        broken.set(false);
        StoppedException stop = StoppedException.of(own).orElseThrow();
        assertThat(stop.partial(Trajectory.class).orElseThrow().size()).isBetween(5, 7);
        Trajectory resumed =
                propagator.resume(stop.partial(HierarchyState.class).orElseThrow(), TIMES);
        assertThat(distance(resumed, propagator.evolve(up(), TIMES))).isZero();
    }

    @Test
    void anOutputThatTheObserverRefusedIsOfferedAgainFromTheCheckpoint() throws IOException {
        Path path = directory.resolve("run.heom");
        Propagator propagator = builder.checkpoints(CheckpointFile.at(path)).build();
        List<Double> seen = new ArrayList<>();
        assertThat(catchThrowable(() -> propagator.stream(up(), TIMES, state -> {
                    if (state.time() == TIMES[3]) {
                        throw own;
                    }
                    seen.add(state.time());
                })))
                .isSameAs(own);
        propagator.resume(CheckpointFile.load(path), TIMES, state -> seen.add(state.time()));
        assertThat(seen.stream().mapToDouble(Double::doubleValue).toArray()).containsExactly(TIMES);
    }
}
