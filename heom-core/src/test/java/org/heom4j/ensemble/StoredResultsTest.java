package org.heom4j.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.heom4j.operator.Operators;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which results belong together, across builds and across versions of the library. */
class StoredResultsTest {
    /** A fixture holds the results of {@code Line.ensemble().split(3)}, then that ensemble. It is never regenerated. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void storedResultsOpenMergeAndResume(int version) throws IOException, ClassNotFoundException {
        List<EnsembleResult> parts = new ArrayList<>();
        Ensemble stored;
        try (var in = new ObjectInputStream(getClass().getResourceAsStream("/ensembles/version-" + version + ".ser"))) {
            while (parts.size() < 3) {
                parts.add((EnsembleResult) in.readObject());
            }
            stored = (Ensemble) in.readObject();
        }
        EnsembleResult two = parts.get(2).merge(parts.get(0));
        for (EnsembleResult whole : List.of(
                two.merge(parts.get(1)),
                two.merge(Line.ensemble().split(3).get(1).run()),
                Line.ensemble().resume(two),
                stored.resume(two))) {
            assertThat(whole.isComplete()).isTrue();
            assertThat(whole.parameters(1)).containsExactly(Map.entry("a", 20.0));
            assertThat(whole.mean(0)[0]).isCloseTo(10 + 3 * (1 + 3 + 4 + 5) / 5.0, within(1e-13));
            assertThat(whole.mean(1)[0]).isCloseTo(20 + 3 * 8.5, within(1e-13));
            assertThat(whole.standardError(1)[0]).isCloseTo(3 * Math.sqrt(3.5 / 6), within(1e-13));
            assertThat(whole.failures())
                    .singleElement()
                    .hasToString(Line.ensemble().sample(2) + " failed: java.lang.ArithmeticException: a bad sample");
        }
    }

    private static EnsembleResult half(int which, String name, Object... captured) {
        return Ensemble.builder(1, sample -> new double[] {captured.length})
                .sweep(name, 1, 2)
                .threads(1)
                .build()
                .split(2)
                .get(which)
                .run();
    }

    private static List<Object> cycle(String text) {
        List<Object> list = new ArrayList<>(List.of(text));
        list.add(new Object[] {list});
        return list;
    }

    @Test
    void equalEnsemblesMergeWhateverObjectsTheyShare() {
        String copy = String.valueOf("gap".toCharArray());
        double[] times = {0, 1};
        var z = Operators.sigmaZ();
        List<String> names = List.of("gap");
        // These two keys collide, so their order in a table is that of their arrival.
        Map<String, Double> roomy = new HashMap<>(1000);
        roomy.put("Aa", 1.0);
        roomy.put("BB", 2.0);
        Map<String, Double> tight = new HashMap<>();
        tight.put("BB", 2.0);
        tight.put("Aa", 1.0);
        Object[][][] pairs = {
            {{"gap"}, {copy}},
            {{times, times}, {times, times.clone()}},
            {{z, z}, {z, z.copy()}},
            {{names, names}, {names, List.of(copy)}},
            {{roomy}, {tight}},
            {{Set.of("Aa", "BB")}, {Set.of("BB", "Aa")}},
            {{Map.of("Aa", names, "BB", times)}, {Map.of("BB", times, "Aa", names)}},
            {{cycle("gap")}, {cycle(copy)}}
        };
        for (Object[][] pair : pairs) {
            assertThat(half(0, "gap", pair[0]).merge(half(1, "gap", pair[1])).isComplete())
                    .isTrue();
        }
    }

    @Test
    void ensemblesThatDifferAnywhereDoNotMerge() {
        Object[][][] pairs = {
            {{"a", "b"}, {"b", "a"}},
            {{"a", "b", "a"}, {"a", "b", "b"}},
            {{new double[] {0, 1}}, {new double[] {0, Math.nextUp(1.0)}}},
            {{Operators.sigmaX()}, {Operators.sigmaY()}},
            {{1}, {1L}},
            {{List.of("a", "b")}, {List.of("b", "a")}},
            {{Map.of("a", 1, "b", 2)}, {Map.of("a", 2, "b", 1)}},
            {{new HashMap<>(Map.of("a", "b"))}, {new HashMap<>(Map.of("b", "a"))}},
            {{cycle("a")}, {cycle("b")}},
            {{new Object()}, {new Object()}}
        };
        for (Object[][] pair : pairs) {
            assertThatThrownBy(() -> half(0, "gap", pair[0]).merge(half(1, "gap", pair[1])))
                    .hasMessageContaining("another ensemble");
        }
    }
}
