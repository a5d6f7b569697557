package org.heom4j.internal.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.Complex_F64;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Expansion;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.parallel.Workers;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.junit.jupiter.api.Test;

/** Random blocks of awkward shapes, with a Drude bath and a vibration, through both kernels. */
class EngineTest {
    private static final Modes MODES = new Modes(
            List.of(expansion(SpectralDensity.drude(0.3, 1)), expansion(SpectralDensity.brownian(0.2, 0.5, 2))), 1);
    private static final Hierarchy HIERARCHY = Hierarchy.truncated(MODES.count(), 2);

    private static Expansion expansion(SpectralDensity density) {
        return Bath.builder()
                .coupling(Operators.sigmaZ())
                .spectralDensity(density)
                .beta(1)
                .decomposition(Decomposition.pade(1))
                .build()
                .expand(0);
    }

    private static void withEachKernel(Consumer<Engine> test) {
        assertThat(ModuleLayer.boot().findModule("jdk.incubator.vector")).isPresent();
        for (Kernels kernels : List.of(Kernels.plain(), Kernels.best())) {
            try (Team team = Workers.all().withThreads(1).open()) {
                test.accept(new Engine(HIERARCHY, MODES, Units.NATURAL, 1e-10, kernels, team, () -> {}));
            }
        }
    }

    private static Side side(int dimension, SplittableRandom random) {
        List<Sparse.Entry> entries = new ArrayList<>();
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j <= i; j++) {
                double value = random.nextBoolean() ? random.nextDouble(-1, 1) : 0;
                entries.add(new Sparse.Entry(i, j, value));
                entries.add(new Sparse.Entry(j, i, i == j ? 0 : value));
            }
        }
        double[][] couplings = new double[MODES.baths()][];
        Arrays.setAll(
                couplings,
                bath -> random.ints(dimension, -1, 3).asDoubleStream().toArray());
        return new Side(new Sparse(dimension, dimension, entries), couplings);
    }

    private static List<Blocks> states(int count, int rows, int columns, SplittableRandom random) {
        List<Blocks> states = Stream.generate(() -> new Blocks(HIERARCHY.size(), rows, columns))
                .limit(count)
                .toList();
        states.forEach(state -> Arrays.setAll(state.data, k -> random.nextDouble(-1, 1)));
        return states;
    }

    private static void assertEqual(Complex_F64 expected, double re, double im, double tolerance) {
        assertThat(new double[] {re, im})
                .containsExactly(new double[] {expected.real, expected.imaginary}, within(tolerance));
    }

    @Property(tries = 24, seed = "7")
    void theKernelsAgreeAndTheAdjointIsTheTranspose(
            @ForAll @IntRange(min = 1, max = 5) int rows,
            @ForAll @IntRange(min = 1, max = 3) int columns,
            @ForAll @IntRange(min = 1, max = Engine.LANES) int runs,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Side left = side(rows, random);
        Side right = side(columns, random);
        List<Blocks> starts = states(runs, rows, columns, random);
        List<Blocks> detectors = states(runs, rows, columns, random);
        List<List<Blocks>> results = new ArrayList<>();
        withEachKernel(engine -> {
            List<Blocks> ends = engine.forward(left, right, runs)
                    .start(0, starts)
                    .advanceTo(0.3)
                    .states();
            List<Blocks> adjoint = engine.adjoint(left, right, runs)
                    .start(0, detectors)
                    .advanceTo(0.3)
                    .states();
            for (int run = 0; run < runs; run++) {
                Complex_F64 backward = adjoint.get(run).dot(starts.get(run));
                assertEqual(detectors.get(run).dot(ends.get(run)), backward.real, backward.imaginary, 1e-7);
            }
            results.add(ends);
        });
        for (int run = 0; run < runs; run++) {
            assertThat(results.get(1).get(run).data)
                    .containsExactly(results.get(0).get(run).data, within(1e-11));
        }
    }

    @Test
    void detectorsReadStatesAndTheirConjugates() {
        int d = 7;
        SplittableRandom random = new SplittableRandom(3);
        List<Blocks> states = states(5, d, d, random);
        List<Blocks> adjoint = states(19, d, d, random);
        withEachKernel(engine -> {
            Detectors detectors = new Detectors(engine, adjoint.size());
            for (int k = 0; k < adjoint.size(); k++) {
                detectors.set(k, adjoint.get(k));
            }
            Detectors.Readings readings = detectors.read(states);
            for (int s = 0; s < states.size(); s++) {
                Blocks conjugate = new Blocks(HIERARCHY.size(), d, d);
                double[] data = states.get(s).data;
                for (int e = 0; e < data.length / 2; e++) {
                    conjugate.add(e / (d * d), e % d, e / d % d, data[2 * e], -data[2 * e + 1]);
                }
                for (int k = 0; k < adjoint.size(); k++) {
                    assertEqual(
                            adjoint.get(k).dot(states.get(s)),
                            readings.direct().getReal(s, k),
                            readings.direct().getImag(s, k),
                            1e-11);
                    assertEqual(
                            adjoint.get(k).dot(conjugate),
                            readings.conjugated().getReal(s, k),
                            readings.conjugated().getImag(s, k),
                            1e-11);
                }
            }
        });
    }

    @Test
    void aSpanFindsTheRankAndGivesBackEveryState() {
        SplittableRandom random = new SplittableRandom(5);
        List<Blocks> sources = states(3, 2, 1, random);
        List<Blocks> mixtures = Stream.generate(() -> new Blocks(HIERARCHY.size(), 2, 1))
                .limit(20)
                .toList();
        mixtures.forEach(sum -> sources.forEach(source -> sum.add(random.nextDouble(), random.nextDouble(), source)));
        withEachKernel(engine -> {
            Span span = Span.of(
                    mixtures.stream().map(state -> new Blocks[] {state.copy()}).toList(), engine);
            assertThat(span.basis()).hasSize(3);
            for (int j = 0; j < mixtures.size(); j++) {
                Blocks sum = new Blocks(HIERARCHY.size(), 2, 1);
                for (int s = 0; s < 3; s++) {
                    Complex_F64 share = span.coefficients().get(s)[j];
                    sum.add(share.real, share.imaginary, span.basis().get(s)[0]);
                }
                assertThat(sum.data).containsExactly(mixtures.get(j).data, within(1e-12));
            }
        });
    }
}
