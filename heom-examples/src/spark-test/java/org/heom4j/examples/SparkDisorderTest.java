package org.heom4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
    private static final SampleFunction FMO = sample -> SparkDisorderExample.populations(sample, 2);

    private static Ensemble ensemble(SampleFunction function) {
        return Ensemble.builder(SparkDisorderExample.LENGTH, function)
                .gaussian("shift", new double[Fmo.SITES], 40)
                .samples(SAMPLES)
                .seed(1)
                .build();
    }

    @Test
    void exampleWritesTheLocalResult(@TempDir Path directory) throws IOException {
        assertThat(Run.of("spark-disorder").err()).contains("spark-submit");
        Map<String, String> submitted = Map.of("spark.master", "local[2]", "spark.ui.enabled", "false");
        submitted.forEach(System::setProperty);
        try {
            Run.into(directory, "spark-disorder", "--samples", String.valueOf(SAMPLES), "--depth", "2");
        } finally {
            submitted.keySet().forEach(System::clearProperty);
        }
        double[][] rows = Run.rows(directory.resolve("spark-disorder.csv"));
        EnsembleResult local = ensemble(FMO).run();
        assertThat(rows[50]).startsWith(new double[] {500, local.mean()[50], local.standardError()[50]}, within(1e-13));
        Run.assertPlotted(directory.resolve("spark-disorder.png"));
    }

    @Test
    void snippetOfTheManualGivesTheLocalResult() {
        Ensemble ensemble = ensemble(FMO);
        SparkConf settings = new SparkConf().set("spark.ui.enabled", "false");
        try (JavaSparkContext spark = new JavaSparkContext("local[2]", "snippet", settings)) {
            // snippet
            List<Ensemble> parts = ensemble.split(100);
            EnsembleResult result =
                    spark.parallelize(parts, parts.size()).map(Ensemble::run).reduce(EnsembleResult::merge);
            // end snippet
            assertThat(result.mean()).containsExactly(ensemble.run().mean(), within(1e-13));
        }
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
        EnsembleResult local = ensemble(FMO).run();
        EnsembleResult remote;
        try (JavaSparkContext spark = new JavaSparkContext(cluster())) {
            Ensemble held = ensemble(heldUntilReleased(FMO, directory.toString()));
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
