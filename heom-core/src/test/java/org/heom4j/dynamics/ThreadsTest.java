package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heom4j.testing.ReferenceCase.distance;

import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.heom4j.testing.Models;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadsTest {
    private final ReferenceCase fmo = ReferenceCase.named("fmo-77k");

    private Trajectory run(Propagator propagator) {
        return propagator.evolve(fmo.initial(), Models.grid(40, 2));
    }

    @ParameterizedTest(name = "filter: {0}")
    @ValueSource(booleans = {false, true})
    void resultsAreTheSameBitsForAnyNumberOfThreads(boolean filter) {
        Propagator.Builder builder = filter ? fmo.truncated().filter(1e-5) : fmo.truncated();
        Trajectory alone = run(builder.threads(1).build());
        for (int threads : new int[] {2, 5}) {
            assertThat(distance(run(builder.threads(threads).build()), alone)).isZero();
        }
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("heom4j"));
    }

    @Test
    void onePropagatorServesTheThreadsOfItsOwnFullExecutor() throws InterruptedException, ExecutionException {
        Trajectory alone = run(fmo.truncated().threads(1).build());
        ExecutorService pool = Executors.newFixedThreadPool(2);
        try {
            Propagator shared = fmo.truncated().threads(4).executor(pool).build();
            Callable<Trajectory> task = () -> run(shared);
            for (Future<Trajectory> result : pool.invokeAll(Collections.nCopies(3, task))) {
                assertThat(distance(result.get(), alone)).isZero();
            }
        } finally {
            pool.shutdownNow();
        }
    }
}
