package org.heom4j.examples.benchmark;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * One task of QuTiP on the Anderson model, in a Python process of its own.
 *
 * @param seconds the time of the task, or the limit if it was stopped
 * @param states what it found, which is nothing if it was stopped
 */
@SuppressWarnings("ArrayRecordComponent") // Read from JSON and never compared.
record AndersonPeer(String version, double setUpSeconds, double seconds, double[][] states) {
    private static final Gson GSON = new Gson();

    static AndersonPeer run(String python, Map<String, Object> model, int limitSeconds) throws IOException {
        Process process;
        try (InputStream script = Objects.requireNonNull(AndersonPeer.class.getResourceAsStream("anderson_peer.py"))) {
            String source = new String(script.readAllBytes(), StandardCharsets.UTF_8);
            process = new ProcessBuilder(python, "-c", source, GSON.toJson(model))
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        }
        try (BufferedReader answers = process.inputReader(StandardCharsets.UTF_8)) {
            JsonObject setUp = parsed(answers.readLine());
            String version = setUp.get("version").getAsString();
            // Ending the process through its handle leaves its output open, which then comes to an end.
            long began = System.nanoTime();
            CompletableFuture.delayedExecutor(limitSeconds, TimeUnit.SECONDS)
                    .execute(() -> process.toHandle().destroyForcibly());
            String line = answers.readLine();
            double setUpSeconds = setUp.get("seconds").getAsDouble();
            if (line == null && System.nanoTime() - began >= TimeUnit.SECONDS.toNanos(limitSeconds)) {
                return new AndersonPeer(version, setUpSeconds, limitSeconds, new double[0][]);
            }
            JsonObject done = parsed(line);
            return new AndersonPeer(
                    version,
                    setUpSeconds,
                    done.get("seconds").getAsDouble(),
                    GSON.fromJson(done.get("states"), double[][].class));
        } finally {
            process.destroyForcibly();
        }
    }

    private static JsonObject parsed(String line) throws IOException {
        if (line == null) {
            throw new IOException("QuTiP gave no answer; name a Python that has QuTiP 5 with --python, or leave QuTiP"
                    + " out with --qutip-limit 0");
        }
        return GSON.fromJson(line, JsonObject.class);
    }

    boolean stopped() {
        return states.length == 0;
    }
}
