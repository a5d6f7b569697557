package org.heom4j.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Phaser;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

class TeamTest {
    private static void assertEveryItemRunsOnce(Workers workers) {
        int[] runs = new int[37];
        try (Team team = workers.open()) {
            for (int round = 0; round < 2000; round++) {
                team.forEach(runs.length, (item, worker) -> runs[item]++);
            }
        }
        assertThat(runs).containsOnly(2000);
    }

    @Test
    void everyItemRunsOnceWhateverTheExecutorDoes() {
        assertEveryItemRunsOnce(new Workers(3, null));
        assertEveryItemRunsOnce(new Workers(3, Runnable::run));
        assertEveryItemRunsOnce(new Workers(3, never -> {}));
        assertEveryItemRunsOnce(new Workers(3, refused -> {
            throw new RejectedExecutionException();
        }));
    }

    @Test
    void itemsRunAtOnceAndTheirOwnTeamsHaveNoHelpers() {
        Phaser both = new Phaser(2);
        int[] sizes = new int[2];
        try (Team outer = new Workers(2, null).open()) {
            outer.forEach(2, (item, worker) -> {
                both.arriveAndAwaitAdvance();
                try (Team inner = new Workers(8, null).open()) {
                    sizes[item] = inner.size();
                }
            });
        }
        assertThat(sizes).containsOnly(1);
    }

    @Test
    void aFailureReachesTheCaller() {
        try (Team team = new Workers(2, null).open()) {
            assertThatThrownBy(() -> team.forEach(100, (item, worker) -> {
                        if (item == 77) {
                            throw new IllegalStateException("item 77");
                        }
                    }))
                    .hasMessage("item 77");
        }
    }
}
