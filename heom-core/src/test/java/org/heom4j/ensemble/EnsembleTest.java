package org.heom4j.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class EnsembleTest {
    private static Ensemble.Builder cosine(double time) {
        return Ensemble.builder(1, sample -> new double[] {Math.cos(sample.value("gap") * time)})
                .gaussian("gap", 2, 0.5);
    }

    private static byte[] bytes(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return bytes.toByteArray();
    }

    private static <T> T shipped(T value, Class<T> type) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes(value)))) {
            return type.cast(in.readObject());
        }
    }

    /** For a normal ω, ⟨cos ωt⟩ = cos(μt) exp(−σ²t²/2), and cos² is (1 + cos 2ωt)/2. */
    @Test
    void averageMatchesTheCharacteristicFunction() {
        int n = 40_000;
        EnsembleResult result = cosine(1.5).samples(n).build().run();
        double mean = Math.cos(3) * Math.exp(-0.28125);
        double error = Math.sqrt(((1 + Math.cos(6) * Math.exp(-1.125)) / 2 - mean * mean) / n);
        assertThat(result.mean()[0]).isCloseTo(mean, within(3 * error));
        assertThat(result.standardError()[0]).isCloseTo(error, within(0.03 * error));
        assertThat(result.count()).isEqualTo(n);
    }

    @Test
    void parametersHaveTheirMomentsAndAreUncorrelated() {
        SampleFunction moments = sample -> {
            double[] x = sample.values("x");
            double y = sample.value("y");
            double u = sample.value("u");
            return new double[] {x[0], x[1], x[0] * x[1], x[0] * y, Math.pow(y, 4), u, u * u, u * y};
        };
        EnsembleResult result = Ensemble.builder(8, moments)
                .gaussian("x", new double[] {0, 5}, 1)
                .gaussian("y", 0, 2)
                .uniform("u", 1, 3)
                .samples(40_000)
                .build()
                .run();
        double[] exact = {0, 5, 0, 0, 48, 2, 13.0 / 3, 0};
        for (int i = 0; i < exact.length; i++) {
            assertThat(result.mean()[i]).isCloseTo(exact[i], within(4 * result.standardError()[i]));
        }
    }

    /** The values come from SplitMix64 and Box and Muller's transform written in Python. They must never change. */
    @Test
    void sampleDependsOnlyOnSeedNameAndDraw() {
        Ensemble.Builder base = cosine(1).gaussian("site", new double[2], 1).uniform("angle", 0, 1);
        Sample plain = base.seed(42).samples(8).build().sample(7);
        assertThat(plain.values("site"))
                .containsExactly(new double[] {0.16073191873150072, 0.4661617317948073}, within(1e-15));
        assertThat(plain.value("angle")).isEqualTo(0.28994740263029717);
        Sample swept = base.seed(42).sweep("a", 1, 2).samples(100).build().sample(107);
        assertThat(swept.values("site")).containsExactly(plain.values("site"));
        assertThat(base.seed(43).samples(8).build().sample(7).value("angle")).isNotEqualTo(plain.value("angle"));
    }

    @Test
    void smallSpreadAboutALargeMeanKeepsItsDigits() {
        EnsembleResult result = Ensemble.builder(1, sample -> new double[] {1e9 + (double) sample.index()})
                .samples(5)
                .build()
                .run();
        assertThat(result.mean()[0]).isCloseTo(1e9 + 2, within(1e-6));
        assertThat(result.standardError()[0]).isCloseTo(Math.sqrt(0.5), within(1e-6));
    }

    @Test
    void sweepsMakeAGridWhoseLastAxisRunsFastest() {
        EnsembleResult result = Ensemble.builder(1, sample -> new double[] {sample.value("a") + sample.value("b")})
                .sweep("a", 10, 20)
                .sweep("b", 1, 2, 3)
                .build()
                .run();
        assertThat(result.points()).isEqualTo(6);
        assertThat(result.parameters(3)).containsExactly(Map.entry("a", 20.0), Map.entry("b", 1.0));
        assertThat(result.mean(2)).containsExactly(13);
        assertThat(result.standardError(2)).containsExactly(0);
        assertThatThrownBy(result::mean).hasMessageContaining("6 points");
        assertThat(cosine(1).samples(1).build().run().standardError()[0]).isNaN();
    }

    @Property(tries = 25, seed = "7")
    void anySplitMergedInAnyOrderGivesTheWhole(
            @ForAll @IntRange(min = 1, max = 70) int parts, @ForAll @IntRange(min = 1, max = 4) int threads)
            throws Exception {
        Ensemble.Builder builder = cosine(1).sweep("unused", 1, 2, 3).samples(20);
        EnsembleResult whole = builder.threads(threads).build().run();
        List<EnsembleResult> results = new ArrayList<>();
        for (Ensemble part : builder.executor(Runnable::run).build().split(parts)) {
            results.add(shipped(shipped(part, Ensemble.class).run(), EnsembleResult.class));
            assertThat(results.get(0).isComplete()).isEqualTo(parts == 1);
        }
        Collections.shuffle(results, new Random(parts));
        EnsembleResult merged = results.stream().reduce(EnsembleResult::merge).orElseThrow();
        assertThat(merged.isComplete()).isTrue();
        for (int point = 0; point < 3; point++) {
            assertThat(merged.count(point)).isEqualTo(20);
            assertThat(merged.mean(point)).containsExactly(whole.mean(point), within(1e-14));
            assertThat(merged.standardError(point)).containsExactly(whole.standardError(point), within(1e-14));
        }
    }

    @Test
    void resultDoesNotGrowWithTheSamples() throws IOException {
        assertThat(bytes(cosine(1).samples(100_000).threads(3).build().run()))
                .hasSameSizeAs(bytes(cosine(1).samples(10).build().run()));
    }

    @Test
    void overlappingAndForeignPartsAreRefused() {
        Ensemble ensemble = cosine(1).samples(12).build();
        EnsembleResult half = ensemble.split(2).get(0).run();
        assertThatThrownBy(() -> half.merge(half)).hasMessageContaining("both results hold sample 0");
        assertThatThrownBy(() -> half.merge(ensemble.split(3).get(1).run())).hasMessageContaining("hold sample 4");
        for (Ensemble.Builder foreign : List.of(
                cosine(1).samples(12).seed(1),
                cosine(1).samples(14),
                cosine(2).samples(12),
                cosine(1).samples(12).uniform("more", 0, 1))) {
            assertThatThrownBy(() -> half.merge(foreign.build().split(2).get(1).run()))
                    .hasMessageContaining("another ensemble");
            assertThatThrownBy(() -> foreign.build().resume(half)).hasMessageContaining("another ensemble");
        }
        Ensemble builtAgain = cosine(1).samples(12).threads(1).build();
        assertThat(half.merge(builtAgain.split(2).get(1).run()).isComplete()).isTrue();
    }

    @Test
    void failuresAreReportedAndTheRestKept() throws Exception {
        SampleFunction fragile = sample -> switch ((int) sample.index()) {
            case 1 -> throw new ArithmeticException("diverged");
            case 2 -> new double[] {Double.NaN};
            case 3 -> new double[2];
            case 4 -> null;
            default -> new double[] {(double) sample.index()};
        };
        Ensemble ensemble =
                Ensemble.builder(1, fragile).gaussian("x", 0, 1).samples(6).build();
        EnsembleResult result = shipped(ensemble.run(), EnsembleResult.class);
        assertThat(result.isComplete()).isTrue();
        assertThat(result.count()).isEqualTo(2);
        assertThat(result.mean()).containsExactly(2.5);
        List<SampleFailure> failures = result.failures();
        assertThat(failures).extracting(f -> f.sample().index()).containsExactly(1L, 2L, 3L, 4L);
        assertThat(failures.get(0))
                .hasToString("sample 1 (x = " + ensemble.sample(1).value("x")
                        + ") failed: java.lang.ArithmeticException: diverged");
        assertThat(failures.get(1).cause()).contains("result[0] is NaN");
        assertThat(failures.get(2).cause()).contains("returned 2 values");
        assertThat(failures.get(3).cause()).contains("result is null");
    }

    @Test
    void meanOfNothingGivesTheCause() {
        EnsembleResult result = Ensemble.builder(1, sample -> sample.values("typo"))
                .sweep("a", 1, 2)
                .build()
                .run();
        assertThatThrownBy(() -> result.mean(1)).hasMessageContainingAll("sample 1 (a = 2.0)", "\"typo\"", "[a]");
    }

    @Test
    void badSettingsAreRefused() {
        assertThatThrownBy(() -> cosine(1).build()).hasMessageContaining("samples is not set");
        assertThatThrownBy(() -> cosine(1).samples(0)).hasMessageContaining("samples is 0");
        assertThatThrownBy(() -> cosine(1).sweep("gap", 1)).hasMessageContaining("already a parameter");
        assertThatThrownBy(() -> cosine(1).sweep("a")).hasMessageContaining("values is empty");
        assertThatThrownBy(() -> cosine(1).gaussian("a", 0, -1)).hasMessageContaining("standardDeviation is -1");
        assertThatThrownBy(() -> cosine(1).uniform("a", 2, 1)).hasMessageContaining("upper − lower is -1");
        assertThatThrownBy(() -> cosine(1).samples(Long.MAX_VALUE).build()).hasMessageContaining("below");
        assertThatThrownBy(() -> cosine(1).samples(2).build().sample(2)).hasMessageContaining("0 to 1");
    }
}
