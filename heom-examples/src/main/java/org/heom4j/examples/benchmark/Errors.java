package org.heom4j.examples.benchmark;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.IntStream;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Operators;

/** Distances between runs, each given as the interleaved real and imaginary parts of its states. */
final class Errors {
    private Errors() {}

    static double[][] states(Trajectory run) {
        return IntStream.range(0, run.size()).mapToObj(i -> run.state(i).data).toArray(double[][]::new);
    }

    /** Reads one of the reference files that the library's tests use. */
    static double[][] reference(String name) throws IOException {
        Gson gson = new Gson();
        try (Reader in = new InputStreamReader(
                Objects.requireNonNull(Errors.class.getResourceAsStream("/reference/" + name + ".json")),
                StandardCharsets.UTF_8)) {
            JsonArray states = gson.fromJson(in, JsonObject.class).getAsJsonArray("rho");
            double[][] all = new double[states.size()][];
            for (int i = 0; i < all.length; i++) {
                JsonObject state = states.get(i).getAsJsonObject();
                double[][] re = gson.fromJson(state.get("re"), double[][].class);
                all[i] = state.has("im")
                        ? Operators.matrix(re, gson.fromJson(state.get("im"), double[][].class)).data
                        : Operators.matrix(re).data;
            }
            return all;
        }
    }

    /** Returns the largest error in any element at any time. */
    static double between(double[][] run, double[][] right) {
        double largest = 0;
        for (int t = 0; t < right.length; t++) {
            for (int i = 0; i < right[t].length; i += 2) {
                largest = Math.max(largest, Math.hypot(run[t][i] - right[t][i], run[t][i + 1] - right[t][i + 1]));
            }
        }
        return largest;
    }
}
