package org.heom4j.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.heom4j.dynamics.ProgressListener;
import org.heom4j.dynamics.StoppedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class StoppingTest {
    @Test
    void cancelledRunResumesWithoutRepeatingASample() {
        AtomicInteger calls = new AtomicInteger();
        AtomicBoolean cancel = new AtomicBoolean();
        List<Double> fractions = new ArrayList<>();
        Ensemble ensemble = Ensemble.builder(1, sample -> {
                    if (calls.incrementAndGet() == 40) {
                        cancel.set(true);
                    }
                    return new double[] {(double) sample.index()};
                })
                .samples(101)
                .threads(1)
                .progress(new ProgressListener() {
                    @Override
                    public void progress(String task, double fraction) {
                        fractions.add(fraction);
                    }

                    @Override
                    public boolean cancelled() {
                        return cancel.get();
                    }
                })
                .build();
        StoppedException stopped = assertThrows(StoppedException.class, ensemble::run);
        EnsembleResult partial = stopped.partial(EnsembleResult.class).orElseThrow();
        cancel.set(false);
        assertThat(ensemble.resume(partial).mean()).containsExactly(50);
        assertThat(partial.count()).isEqualTo(40);
        assertThat(calls).hasValue(101);
        assertThat(fractions).isSorted().startsWith(0.0).endsWith(1.0);
    }

    @Test
    void interruptReachesSamplesOnOtherThreadsAndIsNoFailure() {
        Thread caller = Thread.currentThread();
        Set<Thread> busy = ConcurrentHashMap.newKeySet();
        Ensemble ensemble = Ensemble.builder(1, sample -> {
                    busy.add(Thread.currentThread());
                    if (busy.size() == 3) {
                        caller.interrupt();
                    }
                    while (!sample.progress().cancelled()) {
                        LockSupport.parkNanos(1_000_000);
                    }
                    throw new StoppedException(StoppedException.Reason.CANCELLED, "stopped");
                })
                .samples(10)
                .threads(3)
                .build();
        StoppedException stopped = assertThrows(StoppedException.class, ensemble::run);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(stopped.partial(EnsembleResult.class).orElseThrow().failures())
                .isEmpty();
        assertThat(busy).filteredOn(Thread::isAlive).containsExactly(caller);
    }

    @Test
    void nestedEnsemblesOnOneBusyExecutorFinish() throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        try {
            Ensemble inner = Ensemble.builder(1, sample -> new double[] {(double) sample.index()})
                    .samples(3)
                    .threads(4)
                    .executor(pool)
                    .build();
            Ensemble outer = Ensemble.builder(1, sample -> inner.run().mean())
                    .samples(20)
                    .threads(4)
                    .executor(pool)
                    .build();
            assertThat(pool.submit(outer::run).get().mean()).containsExactly(1);
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void errorEndsTheRun() {
        Ensemble ensemble = Ensemble.builder(1, sample -> {
                    if (sample.index() == 5) {
                        throw new LinkageError("broken class path");
                    }
                    return new double[1];
                })
                .samples(1L << 50)
                .threads(2)
                .build();
        assertThatThrownBy(ensemble::run).isInstanceOf(LinkageError.class);
    }
}
