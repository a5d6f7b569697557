package org.heom4j.examples.benchmark;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Callable;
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

    @Option(names = "--qutip-depth", paramLabel = "L", description = "The depth beside QuTiP; 0 skips it (default: 3).")
    int qutipDepth = 3;

    @Option(names = "--python", paramLabel = "FILE", description = "A Python with QuTiP (default: python3).")
    String python = "python3";

    private static Propagator.Builder fmo(int depth) {
        return Workload.FMO_77K.truncated().depth(depth).threads(1);
    }

    @Override
    public Integer call() throws IOException {
        Workload.silenceOrderWarnings();
        besidePropagation();
        if (qutipDepth > 0) {
            besideQutip();
        }
        return 0;
    }

    private void besidePropagation() {
        Propagator propagator = fmo(depth).build();
        out.kernels(propagator.explain().vectorKernels());
        Timed<SteadyState> solve = Timed.fastest(1, propagator::steadyState);
        SteadyState steady = solve.result();
        out.line("solve        %8.3f s  %s", solve.seconds(), steady);
        Timed<HierarchyState> run = Timed.fastest(0, () -> relaxed(propagator, steady.residual()));
        out.line(
                "propagation  %8.3f s  %.0f ps, to a residual of %.1e; states differ by %.1e",
                run.seconds(),
                run.result().time() / 1000,
                propagator.stationary().residual(run.result()),
                difference(steady, run.result().density().data));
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

    static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private void besideQutip() throws IOException {
        Timed<SteadyState> ours = Timed.fastest(1, () -> fmo(qutipDepth).build().steadyState());
        out.line(
                "%nAt depth %d, with %,d ADOs:",
                qutipDepth, ours.result().hierarchy().adoCount());
        out.line("heom4j       %8.3f s  set-up and solve", ours.seconds());
        try (QutipPeer qutip = new QutipPeer(python, Workload.FMO_77K, qutipDepth)) {
            JsonObject answer = qutip.ask("steady");
            double seconds = QutipPeer.seconds(answer);
            out.line(
                    "QuTiP        %8.3f s  steady_state, after %.3f s of set-up",
                    seconds, QutipPeer.seconds(qutip.setUp));
            out.line(
                    "QuTiP's steady_state takes %.0f times as long; states differ by %.1e",
                    seconds / ours.seconds(), difference(ours.result(), QutipPeer.states(answer)[0]));
        }
    }

    private static double difference(SteadyState steady, double[] other) {
        return Errors.between(new double[][] {steady.density().data}, new double[][] {other});
    }
}
