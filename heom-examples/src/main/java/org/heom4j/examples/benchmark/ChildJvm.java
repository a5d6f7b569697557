package org.heom4j.examples.benchmark;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A JVM of its own, which prints its results as lines of numbers. */
final class ChildJvm implements AutoCloseable {
    static final List<String> VECTOR = List.of("--add-modules=jdk.incubator.vector");
    static final String OWN_CLASS_PATH = System.getProperty("java.class.path");

    /** Starts a line of results, which tells it from what the JVM and the log print. */
    static final String RESULT = "= ";

    private final long launched = System.nanoTime();
    private final Process process;
    private final BufferedReader output;
    private final BufferedWriter input;

    ChildJvm(List<String> options, String classPath, Class<?> main, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(options);
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", classPath, main.getName()));
        command.addAll(List.of(arguments));
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        output = process.inputReader(StandardCharsets.UTF_8);
        input = process.outputWriter(StandardCharsets.UTF_8);
    }

    /** Runs a program to its end, and returns its one line of results and the time from launch to exit. */
    static Timed<double[]> run(List<String> options, Class<?> main, String... arguments) throws IOException {
        try (ChildJvm child = new ChildJvm(options, OWN_CLASS_PATH, main, arguments)) {
            double[] numbers = child.results();
            child.process.onExit().join();
            return new Timed<>(numbers, 1e-9 * (System.nanoTime() - child.launched));
        }
    }

    double[] ask(String request) throws IOException {
        input.write(request + "\n");
        input.flush();
        return results();
    }

    private double[] results() throws IOException {
        StringBuilder said = new StringBuilder();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.startsWith(RESULT)) {
                return Arrays.stream(line.substring(RESULT.length()).split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
            }
            said.append('\n').append(line);
        }
        throw new IOException("a measurement in a JVM of its own failed:" + said);
    }

    @Override
    public void close() {
        process.destroy();
    }
}
