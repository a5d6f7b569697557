package org.heom4j.examples.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.system.OpenSystem;

/** Measurements that need a JVM of their own: a cold one, or one with a set heap. */
public final class Probe {
    static final String VECTOR = "--add-modules=jdk.incubator.vector";

    /** What to measure. The child prints its numbers on its last line. */
    enum Job {
        /** The error of the spin-boson benchmark at N = 10, with every other setting at its default. */
        COLD,
        /** The error of fmo-77k-deep on all its ADOs. */
        DEEP,
        /** Seconds per ADO and step at depth 6, the same at depth 9, and the seconds until depth 9 has made a step. */
        DEPTH_9
    }

    private Probe() {}

    /** Returns the child's numbers, and then the seconds from its launch to its exit. */
    static double[] launch(Job job, String... jvmOptions) throws IOException {
        List<String> command = new ArrayList<>(List.of(jvmOptions));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName(), job.name()));
        long start = System.nanoTime();
        Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (child.onExit().join().exitValue() != 0) {
            throw new IOException("the measurement " + job + " failed: " + output);
        }
        String numbers = output.substring(output.lastIndexOf('\n') + 1) + " " + 1e-9 * (System.nanoTime() - start);
        return Arrays.stream(numbers.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    public static void main(String[] arguments) throws IOException {
        double[] numbers = switch (Job.valueOf(arguments[0])) {
            case COLD -> error(Workload.SPIN_BOSON_N10, Propagator.builder(Workload.SPIN_BOSON_N10.system()));
            case DEEP ->
                error(Workload.FMO_77K_DEEP, Workload.FMO_77K_DEEP.truncated().integrator(Integrator.adaptive(1e-5)));
            case DEPTH_9 -> {
                double shallow = steps(6, 40)[0];
                double[] deep = steps(9, 6);
                yield new double[] {Math.min(shallow, steps(6, 20)[0]), deep[0], deep[1]};
            }
        };
        System.out.println(Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" ")));
    }

    private static double[] error(Workload workload, Propagator.Builder settings) throws IOException {
        return new double[] {Errors.between(Errors.states(Workload.run(settings)), Errors.reference(workload.label()))};
    }

    /** Returns the fastest step's seconds per ADO, and the seconds of set-up: all that precedes the first step. */
    private static double[] steps(int depth, int count) {
        List<Long> ticks = new ArrayList<>(List.of(System.nanoTime()));
        OpenSystem fmo = Workload.fmo(77, 1);
        Trajectory run = Propagator.builder(fmo)
                .depth(depth)
                .threads(1)
                .progress((task, fraction) -> ticks.add(System.nanoTime()))
                .build()
                .evolve(Workload.initial(fmo), new double[] {0, 1.2 * count});
        long fastest = Long.MAX_VALUE;
        for (int i = 2; i < ticks.size(); i++) {
            fastest = Math.min(fastest, ticks.get(i) - ticks.get(i - 1));
        }
        return new double[] {1e-9 * fastest / run.peakAdos(), 1e-9 * (ticks.get(1) - ticks.get(0) - fastest)};
    }
}
