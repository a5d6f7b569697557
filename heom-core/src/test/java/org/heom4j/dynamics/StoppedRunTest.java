package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.heom4j.testing.Models.grid;
import static org.heom4j.testing.Models.up;
import static org.heom4j.testing.ReferenceCase.distance;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.ChildJvm;
import org.heom4j.testing.Models;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that are cancelled, diverge or do not fit. */
class StoppedRunTest {
    private final Propagator.Builder builder = Propagator.builder(Models.qubit().build());

    private static StoppedException stop(Propagator.Builder builder, double[] times) {
        return catchThrowableOfType(
                StoppedException.class, () -> builder.build().evolve(up(), times));
    }

    @Test
    void aCancelledRunKeepsItsResultsAndResumesExactly() {
        double[] done = new double[1];
        ProgressListener halfway = new ProgressListener() {
            @Override
            public void progress(String task, double fraction) {
                done[0] = fraction;
            }

            @Override
            public boolean cancelled() {
                return done[0] > 0.52;
            }
        };
        StoppedException stop = stop(builder.progress(halfway), grid(10, 10));
        assertThat(stop.reason()).isEqualTo(Reason.CANCELLED);
        assertThat(stop.partial(Trajectory.class).orElseThrow().size()).isEqualTo(6);
        Trajectory resumed =
                builder.build().resume(stop.partial(HierarchyState.class).orElseThrow(), grid(10, 10));
        assertThat(distance(resumed, builder.build().evolve(up(), grid(10, 10))))
                .isZero();
    }

    @Test
    void anInterruptStopsARunAndStaysSet() {
        StoppedException stop =
                stop(builder.progress((task, fraction) -> Thread.currentThread().interrupt()), grid(1e9, 1));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(stop.reason()).isEqualTo(Reason.CANCELLED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.04, 0.1, 0.5, 5})
    void anUnstableRk4StepIsReportedWithItsTimeAndRemedy(double step) {
        StoppedException stop = stop(builder.depth(6).integrator(Integrator.rk4(step)), grid(10, 1));
        assertThat(stop.reason()).isEqualTo(Reason.DIVERGED);
        assertThat(stop).hasMessageContainingAll("diverged at t = ", "RK4 step below");
        assertThat(distance(stop.partial(HierarchyState.class).orElseThrow().density(), up()))
                .isLessThan(1.01);
    }

    @Test
    void anUnstableHierarchyIsReported() {
        Bath.Builder bath = Models.drude(Operators.sigmaZ(), 1, 1, 5, 0).toBuilder();
        OpenSystem tooCold = Models.qubit(
                        bath.decomposition(Decomposition.matsubara(0)).build())
                .build();
        StoppedException stop = stop(Propagator.builder(tooCold).depth(12), grid(200, 1));
        assertThat(stop.reason()).isEqualTo(Reason.DIVERGED);
        assertThat(stop).hasMessageContainingAll("diverged at t = ", "order");
    }

    @Test
    void aFilteredRunThatOutgrowsItsBudgetLeavesAGoodState() {
        ReferenceCase reference = ReferenceCase.named("spin-boson-n10");
        Propagator.Builder roomy = Propagator.builder(reference.system()).filter(1e-5);
        StoppedException stop = stop(roomy.memoryBudget(1 << 20), reference.times());
        assertThat(stop.reason()).isEqualTo(Reason.MEMORY);
        assertThat(stop).hasMessageContainingAll("ADOs", "1.0 MB", "threshold");
        HierarchyState last = stop.partial(HierarchyState.class).orElseThrow();
        assertThat(last.time()).isPositive();
        assertThat(reference.error(roomy.build().resume(last, reference.times())))
                .isLessThan(1e-5);
    }

    @Test
    void aSmallHeapEndsInRefusalsAndNotInAnError() throws IOException, InterruptedException {
        Process child = ChildJvm.start("-Xmx64m", SmallHeap.class);
        String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(child.waitFor()).as(output).isZero();
        assertThat(output)
                .contains("Using the plain kernels", "--add-modules jdk.incubator.vector")
                .contains("MEMORY 50 modes at depth 30 make 8,871,412,534,840,453,463,008 ADOs")
                .contains("more than the budget", "more than the free heap")
                .doesNotContain("OutOfMemoryError");
    }

    /** Asks for too much in three ways. */
    static final class SmallHeap {
        private SmallHeap() {}

        public static void main(String[] args) {
            Propagator.Builder huge = Propagator.builder(
                    Models.qubit(Models.drude(Operators.sigmaZ(), 1, 5, 50, 49)).build());
            report(huge.depth(30));
            report(huge.filter(1e-9).memoryBudget(20 << 20));
            report(huge.filter(1e-9).memoryBudget(Long.MAX_VALUE));
        }

        private static void report(Propagator.Builder builder) {
            try {
                builder.build().evolve(up(), grid(10, 1));
            } catch (StoppedException stop) {
                System.out.println(stop.reason() + " " + stop.getMessage());
            }
        }
    }
}
