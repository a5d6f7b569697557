package org.heom4j.examples.benchmark;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.heom4j.bath.Expansion;
import org.heom4j.system.OpenSystem;

/** A Python process that holds QuTiP's solver for one workload, and is idle until it is asked to time something. */
final class QutipPeer implements AutoCloseable {
    private static final Gson GSON = new Gson();

    private final Process process;
    private final BufferedWriter requests;
    private final BufferedReader answers;

    /** The answer to the model: {@code seconds} of set-up and the number of {@code ados}. */
    final JsonObject setUp;

    QutipPeer(String python, Workload workload) throws IOException {
        this(python, workload, workload.depth());
    }

    QutipPeer(String python, Workload workload, int depth) throws IOException {
        try (InputStream script = Objects.requireNonNull(QutipPeer.class.getResourceAsStream("qutip_peer.py"))) {
            process = new ProcessBuilder(python, "-c", new String(script.readAllBytes(), StandardCharsets.UTF_8))
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        }
        requests = process.outputWriter(StandardCharsets.UTF_8);
        answers = process.inputReader(StandardCharsets.UTF_8);
        setUp = ask(model(workload, depth));
    }

    private static Map<String, Object> model(Workload workload, int depth) {
        OpenSystem system = workload.system();
        List<Map<String, Object>> baths = new ArrayList<>();
        for (Expansion bath : workload.truncated().explain().expansions()) {
            double[][] rates = bath.rates();
            if (Arrays.stream(rates)
                            .flatMapToDouble(Arrays::stream)
                            .filter(x -> x != 0)
                            .count()
                    != bath.modes()) {
                throw new IllegalStateException(workload.label() + " has coupled modes, which QuTiP cannot take");
            }
            baths.add(Map.of(
                    "coupling", system.baths().get(baths.size()).coupling().data,
                    "rates",
                            IntStream.range(0, rates.length)
                                    .mapToDouble(k -> rates[k][k])
                                    .toArray(),
                    "real", weights(bath, bath.downwardReal()),
                    "imaginary", weights(bath, bath.downwardImaginary()),
                    "whiteNoise", bath.whiteNoise()));
        }
        return Map.of(
                "hamiltonian",
                system.hamiltonian().data,
                "baths",
                baths,
                "depth",
                depth,
                "initial",
                Workload.initial(system).data,
                "times",
                Arrays.stream(Workload.times(system))
                        .map(system.units()::angularFrequency)
                        .toArray());
    }

    private static double[] weights(Expansion bath, double[] downward) {
        return IntStream.range(0, downward.length)
                .mapToDouble(k -> bath.upward()[k] * downward[k])
                .toArray();
    }

    /** Sends "rhs", "run" or "steady". Answers have {@code seconds}, peak {@code megabytes} and any {@code states}. */
    JsonObject ask(Object request) throws IOException {
        requests.write(GSON.toJson(request) + "\n");
        requests.flush();
        String answer = answers.readLine();
        if (answer == null) {
            throw new IOException("QuTiP gave no answer; install QuTiP 4.7 (python3-qutip), or name a Python that has"
                    + " it with --python");
        }
        return GSON.fromJson(answer, JsonObject.class);
    }

    static double seconds(JsonObject answer) {
        return answer.get("seconds").getAsDouble();
    }

    static double[][] states(JsonObject answer) {
        return GSON.fromJson(answer.get("states"), double[][].class);
    }

    @Override
    public void close() {
        process.destroy();
    }
}
