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
    private static final double MOST_SECONDS_TO_REPEAT = 30;

    private final Process process;
    private final BufferedWriter requests;
    private final BufferedReader answers;

    /** The answer to the model: {@code seconds} of set-up and the number of {@code ados}. */
    final JsonObject setUp;

    QutipPeer(String python, Workload workload) throws IOException {
        this(python, workload, workload.depth());
    }

    QutipPeer(String python, Workload workload, int depth) throws IOException {
        this(python, model(workload, depth));
    }

    QutipPeer(String python, Map<String, Object> model) throws IOException {
        try (InputStream script = Objects.requireNonNull(QutipPeer.class.getResourceAsStream("qutip_peer.py"))) {
            process = new ProcessBuilder(python, "-c", new String(script.readAllBytes(), StandardCharsets.UTF_8))
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        }
        requests = process.outputWriter(StandardCharsets.UTF_8);
        answers = process.inputReader(StandardCharsets.UTF_8);
        setUp = ask(model);
    }

    /** Returns a workload with our own exponents, so that both codes solve the same equations. */
    static Map<String, Object> model(Workload workload, int depth) {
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
        return model(system, baths, depth);
    }

    /** Returns the spin-boson model, whose bath QuTiP 5 is to fit with so many terms, from a lowest frequency up. */
    static Map<String, Object> fittedSpinBoson(int terms, double lowest, int depth) {
        OpenSystem system = Workload.SPIN_BOSON_N10.system();
        Map<String, Object> fit = Map.of(
                "lambda",
                Workload.LAMBDA,
                "gamma",
                Workload.GAMMA,
                "temperature",
                1 / Workload.BETA,
                "lowest",
                lowest,
                "highest",
                30,
                "near",
                4,
                "terms",
                terms);
        return model(system, List.of(Map.of("coupling", system.baths().get(0).coupling().data, "fit", fit)), depth);
    }

    private static Map<String, Object> model(OpenSystem system, List<Map<String, Object>> baths, int depth) {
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

    /** Sends a model, "build", "rhs", "run" or "steady". Answers have {@code seconds}, peak {@code megabytes} and any {@code states}. */
    JsonObject ask(Object request) throws IOException {
        requests.write(GSON.toJson(request) + "\n");
        requests.flush();
        String answer = answers.readLine();
        if (answer == null) {
            throw new IOException(
                    "QuTiP gave no answer; install QuTiP 5.3 or 4.7, or name a Python that has it with" + " --python");
        }
        return GSON.fromJson(answer, JsonObject.class);
    }

    String version() {
        return setUp.get("version").getAsString();
    }

    /** Builds the solver and runs it, at least twice and for at least so many seconds, and keeps the fastest. */
    Timed<double[][]> wholeRun(double seconds) throws IOException {
        Timed<double[][]> best = new Timed<>(new double[0][], Double.POSITIVE_INFINITY);
        double spent = 0;
        for (int done = 0; spent < (done < 2 ? MOST_SECONDS_TO_REPEAT : seconds); done++) {
            double building = seconds(ask("build"));
            JsonObject run = ask("run");
            spent += building + seconds(run);
            best = best.orFaster(new Timed<>(states(run), building + seconds(run)));
        }
        return best;
    }

    /** Times a whole Python process that solves one model, from launch to exit. */
    static Timed<double[][]> cold(String python, Map<String, Object> model) throws IOException {
        long start = System.nanoTime();
        try (QutipPeer peer = new QutipPeer(python, model)) {
            double[][] states = states(peer.ask("run"));
            peer.requests.close();
            peer.process.onExit().join();
            return new Timed<>(states, 1e-9 * (System.nanoTime() - start));
        }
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
