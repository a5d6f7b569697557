package org.heom4j.examples.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Expansion;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.StationarySolver;
import org.heom4j.dynamics.SteadyState;
import org.heom4j.examples.Fmo;
import org.heom4j.examples.cli.Output;
import org.heom4j.operator.Operators;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The steady state of FMO at 77 K on one thread: beside propagation to the same residual, and beside QuTiP. */
@Command(name = "benchmark-steady", description = "Time the steady state of FMO beside propagation and beside QuTiP.")
public final class SteadyBenchmark implements Callable<Integer> {
    private static final double LEG_FS = 1000;
    private static final double LONGEST_FS = 200_000;

    @Mixin
    Output out = new Output();

    @Option(names = "--depth", paramLabel = "L", description = "The depth beside propagation (default: 4).")
    int depth = 4;

    @Option(names = "--qutip-depth", paramLabel = "L", description = "The depth beside QuTiP; 0 skips it (default: 2).")
    int qutipDepth = 2;

    @Option(names = "--python", paramLabel = "FILE", description = "A Python with QuTiP 4.7 (default: python3).")
    String python = "python3";

    /** A result, and the least time of several runs, which is the warm one. */
    private record Timed<T>(T result, double seconds) {
        static <T> Timed<T> of(int runs, Supplier<T> call) {
            long start = System.nanoTime();
            Timed<T> run = new Timed<>(call.get(), (double) (System.nanoTime() - start) * 1e-9);
            return runs == 1 ? run : new Timed<>(run.result, Math.min(run.seconds, of(runs - 1, call).seconds));
        }
    }

    private static Propagator.Builder fmo(int depth) {
        return Propagator.builder(Fmo.system(Fmo.bath(77).decomposition(Decomposition.pade(1))))
                .depth(depth)
                .threads(1);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        besidePropagation();
        if (qutipDepth > 0) {
            besideQutip();
        }
        return 0;
    }

    private void besidePropagation() {
        Propagator propagator = fmo(depth).build();
        out.kernels(propagator.explain().vectorKernels());
        Timed<SteadyState> solve = Timed.of(10, propagator::steadyState);
        SteadyState steady = solve.result();
        out.line("solve        %8.3f s  %s", solve.seconds(), steady);
        Timed<HierarchyState> run = Timed.of(2, () -> relaxed(propagator, steady.residual()));
        out.line(
                "propagation  %8.3f s  %.0f ps, to a residual of %.1e; states differ by %.1e",
                run.seconds(),
                run.result().time() / 1000,
                propagator.stationary().residual(run.result()),
                difference(steady.density(), run.result().density().data));
        out.line("The solve takes 1/%.1f of the time", run.seconds() / solve.seconds());
        double vector = (double) Double.BYTES
                * Fmo.SITES
                * Fmo.SITES
                * steady.hierarchy().adoCount();
        out.line("It holds %.1f hierarchy vectors of %.2f MB, generator included", heldBytes() / vector, vector / 1e6);
    }

    /**
     * Propagates as cheaply as this residual allows. Only the end matters, so each leg has a step tolerance just below
     * the distance that is left, and the steps stay near the limit of stability.
     */
    private static HierarchyState relaxed(Propagator propagator, double residual) {
        StationarySolver gauge = propagator.stationary();
        HierarchyState state = propagator
                .evolve(Operators.projector(Fmo.SITES, 0), new double[1])
                .finalHierarchy();
        for (double left = gauge.residual(state); left > residual; left = gauge.residual(state)) {
            if (state.time() > LONGEST_FS) {
                throw new IllegalStateException("propagation did not reach a residual of " + residual);
            }
            state = propagator.toBuilder()
                    .integrator(Integrator.adaptive(Math.max(1e-14, Math.min(1e-3, left))))
                    .build()
                    .evolve(state, new double[] {state.time() + LEG_FS})
                    .finalHierarchy();
        }
        return state;
    }

    /** Returns how much the live heap has grown by the middle of a solve. */
    private double heldBytes() {
        long before = liveHeap();
        long[] during = {0};
        fmo(depth)
                .progress((task, fraction) -> during[0] = during[0] == 0 && fraction > 0.5 ? liveHeap() : during[0])
                .build()
                .steadyState();
        return (double) (during[0] - before);
    }

    private static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private void besideQutip() throws IOException, InterruptedException {
        Timed<SteadyState> ours = Timed.of(10, () -> fmo(qutipDepth).build().steadyState());
        double[] theirs = qutip(fmo(qutipDepth).explain().expansions().get(0));
        out.line(
                "%nAt depth %d, with %,d ADOs:",
                qutipDepth, ours.result().hierarchy().adoCount());
        out.line("heom4j       %8.3f s  set-up and solve", ours.seconds());
        out.line("QuTiP        %8.3f s  steady_state, after %.3f s of set-up", theirs[1], theirs[0]);
        out.line(
                "QuTiP's steady_state takes %.0f times as long; states differ by %.1e",
                theirs[1] / ours.seconds(),
                difference(ours.result().density(), Arrays.copyOfRange(theirs, 2, theirs.length)));
    }

    private double[] qutip(Expansion bath) throws IOException, InterruptedException {
        double[][] exponents = new double[bath.modes()][];
        Arrays.setAll(exponents, k -> new double[] {
            bath.upward()[k] * bath.downwardReal()[k],
            bath.upward()[k] * bath.downwardImaginary()[k],
            bath.rates()[k][k]
        });
        ProcessBuilder command = new ProcessBuilder(
                        python,
                        "-",
                        String.valueOf(qutipDepth),
                        String.valueOf(bath.whiteNoise()),
                        Arrays.deepToString(Fmo.hamiltonian()),
                        Arrays.deepToString(exponents))
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        command.environment().put("OMP_NUM_THREADS", "1");
        Process process = command.start();
        try (InputStream script = Objects.requireNonNull(getClass().getResourceAsStream("qutip_steady.py"));
                var input = process.getOutputStream()) {
            script.transferTo(input);
        }
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (process.waitFor() != 0) {
            throw new IOException(python + " could not run QuTiP; name another with --python, or give --qutip-depth 0");
        }
        return Arrays.stream(printed.substring(printed.lastIndexOf('\n') + 1).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static double difference(ZMatrixRMaj state, double[] other) {
        double largest = 0;
        for (int i = 0; i < other.length; i++) {
            largest = Math.max(largest, Math.abs(state.data[i] - other[i]));
        }
        return largest;
    }
}
