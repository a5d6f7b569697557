package org.heom4j.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples that lack memory. The values are the indices, so the mean shows any that is left out. */
@Timeout(60)
class MemoryTest {
    private static double trace(Propagator.Builder builder) {
        var state = builder.build().evolve(Models.up(), new double[] {0, 0.1}).state(1);
        return state.getReal(0, 0) + state.getReal(1, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"budget", "wrapped", "heap"})
    void aSampleThatCannotFitStopsTheRunAndStaysOwed(String how) {
        AtomicBoolean tight = new AtomicBoolean(true);
        Ensemble ensemble = Ensemble.builder(1, sample -> {
                    if (sample.index() == 7 && tight.get()) {
                        Propagator.Builder large = Propagator.builder(
                                        Models.qubit().build())
                                .depth(8)
                                .memoryBudget(100);
                        switch (how) {
                            case "budget" -> trace(large);
                            case "wrapped" -> throw new CompletionException(catchThrowable(() -> trace(large)));
                            default -> throw new OutOfMemoryError("Java heap space");
                        }
                    }
                    return new double[] {(double) sample.index()};
                })
                .samples(11)
                .threads(3)
                .build();
        StoppedException stop = assertThrows(StoppedException.class, ensemble::run);
        assertThat(stop.reason()).isEqualTo(Reason.MEMORY);
        assertThat(stop).hasMessageContaining("sample 7 ran out of memory");
        EnsembleResult partial = stop.partial(EnsembleResult.class).orElseThrow();
        assertThat(partial.failures()).isEmpty();
        assertThat(partial.count()).isBetween(7L, 10L);
        tight.set(false);
        assertThat(ensemble.resume(partial).mean()[0]).isCloseTo(5, within(1e-14));
    }

    /** The first sample to get its memory keeps it until another has been refused, and hides that refusal. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void samplesThatDoNotFitTogetherRunInTurn(boolean filtered) {
        Propagator.Builder plain = Propagator.builder(Models.qubit().build()).depth(6);
        Propagator.Builder builder = filtered ? plain.filter(1e-6) : plain;
        CompletableFuture<Boolean> refused = new CompletableFuture<>();
        AtomicInteger holders = new AtomicInteger();
        EnsembleResult result = Ensemble.builder(2, sample -> {
                    double trace;
                    try {
                        trace = trace(builder);
                    } catch (RuntimeException noRoom) {
                        refused.complete(true);
                        return new double[] {-1000, 0};
                    }
                    int together = holders.incrementAndGet();
                    refused.join();
                    holders.decrementAndGet();
                    return new double[] {trace * (double) sample.index(), together};
                })
                .samples(9)
                .threads(3)
                .memoryBudget(1)
                .build()
                .run();
        assertThat(result.count()).isEqualTo(9);
        assertThat(result.mean()).containsExactly(new double[] {4, 1}, within(1e-10));
    }

    @Test
    void aListenerThatThrowsLeavesTheResultSoFar() {
        RuntimeException own = new IllegalStateException("the caller's own");
        Ensemble ensemble = Ensemble.builder(1, sample -> new double[] {(double) sample.index()})
                .samples(10)
                .threads(1)
                .progress((task, fraction) -> {
                    if (fraction >= 0.5) {
                        throw own;
                    }
                })
                .build();
        assertThat(catchThrowable(ensemble::run)).isSameAs(own);
        StoppedException stop = StoppedException.of(own).orElseThrow();
        assertThat(stop.partial(EnsembleResult.class).orElseThrow().mean()).containsExactly(2);
    }
}
