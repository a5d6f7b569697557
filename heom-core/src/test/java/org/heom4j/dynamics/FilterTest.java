package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.Models;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;

class FilterTest {
    private final ReferenceCase benchmark = ReferenceCase.named("spin-boson-n10");
    private final Propagator.Builder builder = Propagator.builder(benchmark.system());

    private double error(double threshold, double tolerance) {
        return benchmark.error(benchmark.run(builder.filter(threshold).integrator(Integrator.adaptive(tolerance))));
    }

    @Test
    void theErrorFollowsTheThresholdAndNotTheStep() {
        double longSteps = error(1e-4, 1e-6);
        assertThat(longSteps).isBetween(1e-5, 1e-4);
        assertThat(error(1e-4, 1e-11) / longSteps).isBetween(0.8, 1.25);
        assertThat(error(1e-5, 1e-7)).isLessThan(1e-5);
    }

    /** Another code found 5,048 ADOs and an error of 5e-6 at this step, and 1,125 and 1.8e-4 at a tenth of it. */
    @Test
    void thePapersFilterDependsOnTheStep() {
        Trajectory coarse = benchmark.run(builder.filter(5e-7).integrator(Integrator.rk4(0.01)));
        assertThat(coarse.peakAdos()).isBetween(4800, 5300);
        assertThat(benchmark.error(coarse)).isBetween(4e-6, 6e-6);
        Trajectory fine = benchmark.run(builder.filter(5e-7).integrator(Integrator.rk4(0.001)));
        assertThat(fine.peakAdos()).isBetween(1070, 1180);
        assertThat(benchmark.error(fine)).isBetween(1.6e-4, 2e-4);
    }

    @Test
    void theHierarchyShrinksWhenItsAdosDecay() {
        OpenSystem decaying = OpenSystem.builder()
                .hamiltonian(Operators.diagonal(1, 0))
                .bath(Models.drude(Models.up(), 1, 1, 1, 2))
                .lindblad(Operators.sigmaMinus())
                .build();
        Trajectory run = Propagator.builder(decaying).build().evolve(Operators.pureState(1, 1), Models.grid(80, 80));
        assertThat(run.peakAdos()).isGreaterThan(50);
        assertThat(run.finalHierarchy().adoCount())
                .as("the reduced state and its three children")
                .isEqualTo(4);
    }

    /** At weak coupling a Drude bath dephases σz at the golden-rule rate 8λ/(βγ). */
    @Test
    void aFirstTierBelowTheThresholdStillRelaxesTheSystem() {
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Operators.diagonal(0, 0))
                .bath(Models.drude(Operators.sigmaZ(), 1e-12, 1, 1, 3))
                .build();
        Trajectory run = Propagator.builder(system)
                .filter(1e-4)
                .build()
                .evolve(Operators.pureState(1, 1), new double[] {0, 1e11});
        assertThat(run.expectation(Operators.sigmaX())[1]).isCloseTo(Math.exp(-0.8), within(1e-5));
    }

    /** The plain kernels are used because the vector ones allocate until the JIT has compiled them. */
    @Test
    void aStepAllocatesNothingOnceTheHierarchyHasSettled() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] before = new long[1];
        int[] steps = new int[2];
        OpenSystem system =
                Models.qubit().drive(Operators.sigmaX(), Pulse.of(Math::sin, 1)).build();
        Propagator.builder(system)
                .vectorKernels(false)
                .progress((task, fraction) -> {
                    long now = threads.getCurrentThreadAllocatedBytes();
                    steps[now == before[0] ? 0 : 1] += fraction > 0.5 ? 1 : 0;
                    before[0] = now;
                })
                .build()
                .evolve(Models.up(), Models.grid(100, 1));
        assertThat(steps[0]).isGreaterThan(500);
        assertThat(steps[1])
                .as("steps in which the JIT's own bookkeeping may allocate")
                .isLessThan(5);
    }
}
