package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dynamics against answers that other codes computed. */
class ReferenceTest {
    static Stream<Arguments> cases() {
        return Stream.of(
                        "pole-collision",
                        "pole-near-miss",
                        "late-short-pulse",
                        "driven",
                        "complex-two-baths",
                        "non-hermitian-start",
                        "spin-boson-n4",
                        "spin-boson-n8",
                        "spin-boson-n10",
                        "spin-boson-n12",
                        "dimer-298k-n1",
                        "dimer-77k-n1",
                        "dimer-77k-n3",
                        "fmo-300k",
                        "fmo-77k")
                .flatMap(name -> Stream.of(Arguments.of(name, true), Arguments.of(name, false)));
    }

    @ParameterizedTest(name = "{0}, vector kernels: {1}")
    @MethodSource("cases")
    void truncatedHierarchyMatches(String name, boolean vector) {
        ReferenceCase reference = ReferenceCase.named(name);
        Propagator.Builder builder = reference.truncated().vectorKernels(vector);
        assertThat(builder.explain().vectorKernels()).isEqualTo(vector);
        assertThat(reference.error(reference.run(builder))).isLessThan(reference.tolerance());
    }

    @ParameterizedTest
    @ValueSource(strings = {"pole-collision", "pole-near-miss", "late-short-pulse", "non-hermitian-start"})
    void aFineFilterUnderTheSameDepthMatches(String name) {
        ReferenceCase reference = ReferenceCase.named(name);
        assertThat(reference.error(reference.run(reference.truncated().filter(1e-8))))
                .isLessThan(reference.tolerance());
    }

    @ParameterizedTest
    @ValueSource(strings = {"pole-collision", "pole-near-miss"})
    void theDefaultFilterFindsTheDeepLimitAtAPoleCollision(String name) {
        ReferenceCase reference = ReferenceCase.named(name);
        Trajectory filtered = reference.run(Propagator.builder(reference.system()));
        Trajectory deep = reference.run(Propagator.builder(reference.system()).depth(14));
        assertThat(ReferenceCase.distance(filtered, deep)).isLessThan(3e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spin-boson-n10", "brownian-lindblad"})
    void defaultSettingsComeWithinTenToTheMinusFive(String name) {
        ReferenceCase reference = ReferenceCase.named(name);
        assertThat(reference.error(reference.run(Propagator.builder(reference.system()))))
                .isLessThan(1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"driven", "late-short-pulse"})
    void rk4Matches(String name) {
        ReferenceCase reference = ReferenceCase.named(name);
        assertThat(reference.error(reference.run(reference.truncated().integrator(Integrator.rk4(0.002)))))
                .isLessThan(reference.tolerance());
    }

    @Test
    void theCriterionPicksTheLeastAccurateOrderForThePapersBenchmark() {
        Plan plan = Propagator.builder(ReferenceCase.named("spin-boson-exact").system())
                .build()
                .explain();
        assertThat(plan.expansions().get(0).order()).hasValue(9);
        assertThat(plan.modes()).isEqualTo(10);
        assertThat(plan.toString()).contains("N = 9", "accurate", "10 modes", "kernel: vector", "filter");
    }

    /** The figures are from HierarchicalEOM.jl's tests. */
    @ParameterizedTest(name = "as one function: {0}")
    @ValueSource(booleans = {false, true})
    void squarePulsesGiveThePublishedCoherence(boolean oneFunction) {
        double period = Math.PI + 20;
        OpenSystem.Builder system = OpenSystem.builder()
                .hamiltonian(Operators.diagonal(0, 0))
                .bath(Bath.builder()
                        .coupling(Operators.sigmaZ())
                        .spectralDensity(SpectralDensity.drude(0.0005, 0.005))
                        .temperature(0.05)
                        .decomposition(Decomposition.padeWithCotangent(3))
                        .build());
        double[] edges = IntStream.range(0, 36)
                .mapToDouble(i -> (i >> 1) * period + (i & 1) * Math.PI)
                .toArray();
        if (oneFunction) {
            system = system.drive(Operators.sigmaX(), Pulse.of(t -> t % period < Math.PI ? 0.5 : 0, Math.PI, edges));
        }
        for (int i = 0; !oneFunction && i < edges.length; i += 2) {
            system = system.drive(
                    Operators.sigmaX(), Pulse.square(edges[i], edges[i + 1]).amplitude(0.5));
        }
        Trajectory run = Propagator.builder(system.build())
                .depth(6)
                .build()
                .evolve(Operators.pureState(1, 1), new double[] {0, 10, 260, 400});
        assertThat(IntStream.of(1, 2, 3)
                        .mapToDouble(i -> run.state(i).getReal(0, 1))
                        .toArray())
                .containsExactly(new double[] {0.4972949, 0.4786221, 0.4745122}, within(1e-6));
    }
}
