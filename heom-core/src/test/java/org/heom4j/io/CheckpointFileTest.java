package org.heom4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.heom4j.testing.ReferenceCase.distance;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.heom4j.dynamics.Checkpointer;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.io.internal.AtomicFile;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.ChildJvm;
import org.heom4j.testing.Models;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointFileTest {
    private static final double[] TIMES = Models.grid(12, 8);

    @TempDir
    Path directory;

    private static OpenSystem.Builder driven(double amplitude) {
        return Models.qubit(Models.drude(Operators.sigmaY(), 0.2, 1, 1, 2))
                .drive(Operators.sigmaX(), Pulse.gaussian(9, 0.5).amplitude(amplitude));
    }

    /** A child JVM has no vector module, and equal bits need equal kernels. */
    private static Propagator.Builder filtered() {
        return Propagator.builder(driven(2).build()).vectorKernels(false);
    }

    private static Trajectory run(Propagator.Builder builder) {
        return builder.build().evolve(Operators.sigmaPlus(), TIMES);
    }

    private static byte[] bytes(HierarchyState state) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            state.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static HierarchyState read(byte[] bytes) throws IOException {
        return HierarchyState.readFrom(new ByteArrayInputStream(bytes), bytes.length);
    }

    private static void assertSameBits(Trajectory resumed, Trajectory unbroken) {
        assertThat(distance(resumed, unbroken)).isZero();
        assertThat(bytes(resumed.finalHierarchy())).isEqualTo(bytes(unbroken.finalHierarchy()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "depth", "paper"})
    void aRunResumesBitForBitFromAnyStep(String kind) throws IOException {
        Propagator.Builder builder = switch (kind) {
            case "filter" -> filtered().vectorKernels(true);
            case "depth" -> filtered().depth(4);
            default -> filtered().filter(1e-5).integrator(Integrator.rk4(0.02));
        };
        List<byte[]> saved = new ArrayList<>();
        Random random = new Random(6);
        Trajectory unbroken = run(builder.checkpoints(new Checkpointer() {
            @Override
            public boolean due() {
                return saved.size() < 4 || random.nextInt(kind.equals("depth") ? 8 : 30) == 0;
            }

            @Override
            public void save(HierarchyState state) {
                saved.add(bytes(state));
            }
        }));
        assertThat(saved.size()).isGreaterThan(6);
        for (byte[] checkpoint : saved) {
            assertSameBits(builder.build().resume(read(checkpoint), TIMES), unbroken);
        }
    }

    @Test
    void aStreamedRunResumesWithTheOutputsStillOwed() throws IOException {
        Path path = directory.resolve("run.heom");
        CheckpointFile file = CheckpointFile.at(path);
        filtered().checkpoints(file).build().stream(Models.up(), TIMES, state -> {
            if (state.time() == TIMES[5]) {
                file.request();
            }
        });
        List<Double> owed = new ArrayList<>();
        filtered().build().resume(CheckpointFile.load(path), TIMES, state -> owed.add(state.time()));
        assertThat(owed).containsExactly(TIMES[6], TIMES[7], TIMES[8]);
    }

    @Test
    void anInterruptedRunSavesItself() throws IOException {
        Path path = directory.resolve("new/run.heom");
        Propagator.Builder interrupted = filtered()
                .checkpoints(CheckpointFile.at(path))
                .progress((task, fraction) -> Thread.currentThread().interrupt());
        assertThatThrownBy(() -> run(interrupted)).isInstanceOf(StoppedException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertSameBits(filtered().build().resume(CheckpointFile.load(path), TIMES), run(filtered()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aKilledJvmLeavesAFileThatResumes(int seed) throws IOException, InterruptedException {
        Path path = directory.resolve("run.heom");
        boolean midWrite = seed == 4;
        Process child = ChildJvm.start("-Xmx128m", Doomed.class, path.toString(), String.valueOf(midWrite));
        try (BufferedReader out = child.inputReader(StandardCharsets.UTF_8)) {
            assertThat(out.lines().anyMatch("ready"::equals)).isTrue();
            Thread.sleep(new Random(seed).nextInt(400));
            assertThat(child.isAlive()).isTrue();
        } finally {
            child.destroyForcibly().waitFor();
        }
        if (midWrite) {
            try (Stream<Path> files = Files.list(directory)) {
                assertThat(files).anyMatch(file -> file.toString().endsWith(".partial"));
            }
        }
        assertSameBits(filtered().build().resume(CheckpointFile.load(path), TIMES), run(filtered()));
    }

    /** Saves after every step, run after run, until it is killed. If asked, it stalls halfway through one write. */
    static final class Doomed {
        private Doomed() {}

        public static void main(String[] args) throws IOException {
            Path path = Path.of(args[0]);
            boolean stall = Boolean.parseBoolean(args[1]);
            Propagator.Builder builder =
                    filtered().checkpoints(CheckpointFile.at(path).every(Duration.ZERO));
            for (int again = 0; again < 1000; again++) {
                run(builder.progress((task, fraction) -> {
                    if (fraction > 0.01 && stall) {
                        stallWhileWriting(path);
                    } else if (fraction > 0.01) {
                        System.out.println("ready");
                    }
                }));
            }
        }

        private static void stallWhileWriting(Path path) {
            try {
                byte[] whole = Files.readAllBytes(path);
                AtomicFile.write(path, out -> {
                    out.write(whole, 0, whole.length / 2);
                    out.flush();
                    System.out.println("ready");
                    System.in.transferTo(OutputStream.nullOutputStream());
                });
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static byte[] fixture() throws IOException {
        try (InputStream in = CheckpointFileTest.class.getResourceAsStream("/checkpoints/version-1.heom")) {
            return in.readAllBytes();
        }
    }

    /** The fixture is the reference case "driven", saved between two outputs at a tolerance of 1e-8. It is never regenerated. */
    @Test
    void aVersionOneFileOpensAndFinishesItsRun() throws IOException {
        ReferenceCase reference = ReferenceCase.named("driven");
        HierarchyState state = read(fixture());
        assertThat(state.adoCount()).isEqualTo(120);
        assertThat(state.time()).isPositive();
        Trajectory finished = reference
                .truncated()
                .integrator(Integrator.adaptive(1e-8))
                .build()
                .resume(state, reference.times());
        assertThat(reference.error(finished)).isLessThan(reference.tolerance());
    }

    @Test
    void everyCutAndEveryDamagedByteIsRefused() throws IOException {
        byte[] good = fixture();
        for (int at = 0; at < good.length; at++) {
            byte[] cut = Arrays.copyOf(good, at);
            assertThatThrownBy(() -> read(cut)).isInstanceOf(IOException.class).hasMessageContaining("cut short");
            byte[] damaged = good.clone();
            damaged[at] ^= (byte) (1 << (at % 8));
            assertThatThrownBy(() -> read(damaged))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("damaged");
        }
        Path longer = Files.write(directory.resolve("longer"), Arrays.copyOf(good, good.length + 1));
        assertThatThrownBy(() -> CheckpointFile.load(longer)).hasMessageContainingAll("longer", "damaged");
    }

    /** Changes one integer of the fixture and mends both checksums. */
    private static byte[] forged(int offset, int value) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(fixture()).putInt(offset, value);
        for (int[] range : new int[][] {{0, 20}, {24, bytes.limit() - 4}}) {
            CRC32C crc = new CRC32C();
            crc.update(bytes.array(), range[0], range[1] - range[0]);
            bytes.putInt(range[1], (int) crc.getValue());
        }
        return bytes.array();
    }

    @Test
    void aNewerVersionAndForgedLengthsAreRefused() {
        assertThatThrownBy(() -> read(forged(8, 3))).hasMessageContainingAll("version 3", "upgrade");
        assertThatThrownBy(() -> read(forged(12, 1000))).hasMessageContaining("cut short");
        for (int count : new int[] {24, 28, 32, 36, 140, 144}) {
            for (int value : new int[] {-1, 30_000, Integer.MAX_VALUE}) {
                assertThatThrownBy(() -> read(forged(count, value))).hasMessageContaining("is impossible");
            }
        }
    }

    /** The length that the header states is believed, as it would be of a sparse file or a stream. */
    @ParameterizedTest
    @ValueSource(ints = {32_768, 33_000, 46_341, 65_536, 1_000_000})
    void aDimensionThatNoArrayHoldsIsRefused(int dimension) throws IOException {
        long length = 1L << 50;
        ByteBuffer bytes = ByteBuffer.wrap(fixture()).putLong(12, length).putInt(24, dimension);
        CRC32C crc = new CRC32C();
        crc.update(bytes.array(), 0, 20);
        byte[] start = Arrays.copyOf(bytes.putInt(20, (int) crc.getValue()).array(), 1 << 17);
        assertThatThrownBy(() -> HierarchyState.readFrom(new ByteArrayInputStream(start), length))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("the dimension is impossible");
    }

    @Test
    void anotherModelOrOtherTimesAreRefused() throws IOException {
        HierarchyState state = read(bytes(
                filtered().build().evolve(Models.up(), Arrays.copyOf(TIMES, 2)).finalHierarchy()));
        assertRefused(driven(3), state, "pulse of drive 0");
        assertRefused(driven(2).hamiltonian(Operators.sigmaZ()), state, "Hamiltonian");
        assertRefused(driven(2).lindblad(Operators.sigmaZ()), state, "jump operators");
        assertRefused(Models.qubit(), state, "coupling of bath 0");
        assertThatThrownBy(() -> filtered().build().resume(state, Models.grid(12, 12)))
                .hasMessageContaining("output times");
    }

    private static void assertRefused(OpenSystem.Builder other, HierarchyState state, String cause) {
        assertThatThrownBy(() -> Propagator.builder(other.build()).build().resume(state, TIMES))
                .hasMessageContainingAll("another model", cause);
    }
}
