package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.heom4j.ensemble.Ensemble;
import org.heom4j.ensemble.EnsembleResult;
import org.heom4j.ensemble.SampleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(400)
class SparkDisorderTest {
    private static final int SAMPLES = 24;

    private static Ensemble ensemble(SampleFunction function) {
        return Ensemble.builder(1, function)
                .gaussian("x", 0, 1)
                .samples(SAMPLES)
                .build();
    }

    /** Two workers of one core each. They start an executor JVM apiece, as children of this one. */
    private static SparkConf cluster() throws IOException {
        Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
        return new SparkConf()
                .setMaster("local-cluster[2,1,1024]")
                .setAppName("kill one executor")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.executor.extraClassPath", System.getProperty("java.class.path"));
    }

    @Test
    void killingAnExecutorMidRunLeavesTheLocalResult(@TempDir Path directory) throws Exception {
        SampleFunction function = s -> new double[] {Math.cos(s.value("x"))};
        EnsembleResult local = ensemble(function).run();
        EnsembleResult remote;
        try (JavaSparkContext spark = new JavaSparkContext(cluster())) {
            Ensemble held = ensemble(heldUntilReleased(function, directory.toString()));
            CompletableFuture<EnsembleResult> job =
                    CompletableFuture.supplyAsync(() -> SparkEnsembles.run(spark, held, 6));
            await(() -> executors(directory).size() == 2 || job.isDone());
            assertThat(job).isNotDone();
            long pid = executors(directory).get(0);
            ProcessHandle victim = ProcessHandle.current()
                    .descendants()
                    .filter(child -> child.pid() == pid)
                    .findFirst()
                    .orElseThrow();
            assertThat(victim.destroyForcibly()).isTrue();
            victim.onExit().get();
            Files.createFile(directory.resolve("released"));
            remote = job.get();
        }
        assertThat(remote.isComplete()).isTrue();
        assertThat(remote.count()).isEqualTo(SAMPLES);
        assertThat(remote.mean()).containsExactly(local.mean(), within(1e-13));
        assertThat(remote.standardError()).containsExactly(local.standardError(), within(1e-13));
        await(() -> ProcessHandle.current().descendants().findAny().isEmpty());
    }

    /** From the second task on, an executor that is half way through one leaves its process id and waits. */
    private static SampleFunction heldUntilReleased(SampleFunction function, String directory) {
        return sample -> {
            if (sample.index() > 4 && sample.index() % 4 == 2) {
                try {
                    Files.writeString(Path.of(directory, ProcessHandle.current().pid() + ".pid"), "");
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                await(() -> Files.exists(Path.of(directory, "released")));
            }
            return function.apply(sample);
        };
    }

    private static List<Long> executors(Path directory) {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> Long.valueOf(file.getFileName().toString().replace(".pid", "")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > TimeUnit.MINUTES.toNanos(3)) {
                throw new IllegalStateException("gave up waiting for the executors");
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
    }
}
