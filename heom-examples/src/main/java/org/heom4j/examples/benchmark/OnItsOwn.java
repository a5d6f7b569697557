package org.heom4j.examples.benchmark;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.examples.cli.Output;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.SparseMap;

/** The measurements that need no peer. */
final class OnItsOwn {
    private final Output out;

    OnItsOwn(Output out) {
        this.out = out;
    }

    void threads() {
        out.line("%nThreads, on all ADOs");
        threads("spin-boson, depth 2", Workload.SPIN_BOSON_N10.truncated().depth(2));
        threads("spin-boson, depth 5", Workload.SPIN_BOSON_N10.truncated().depth(5));
        threads("fmo-77k", Workload.FMO_77K.truncated());
        threads("fmo-77k-deep", Workload.FMO_77K_DEEP.truncated());
    }

    private void threads(String title, Propagator.Builder settings) {
        Propagator.Builder loose = settings.integrator(Integrator.adaptive(1e-4));
        double[] best = {Double.MAX_VALUE, Double.MAX_VALUE};
        double[][][] states = new double[2][][];
        double spent = 0;
        for (int turn = 0; turn < 6 || spent < 4; turn++) {
            int index = turn % 2;
            Timed<Trajectory> run = Timed.once(() -> Workload.run(loose.threads(index + 1)));
            best[index] = Math.min(best[index], run.seconds());
            states[index] = Errors.states(run.result());
            spent += run.seconds();
        }
        out.line(
                "  %-20s one: %.4f s, two: %.4f s: %.2f×; same bits: %s",
                title, best[0], best[1], best[0] / best[1], Arrays.deepEquals(states[0], states[1]));
    }

    void integrators() {
        Propagator.Builder fmo = Propagator.builder(Workload.fmo(300, 2)).depth(3);
        double[][] exact = Errors.states(Workload.run(fmo.integrator(Integrator.rk4(0.05))));
        out.line("%nRight-hand sides for FMO at 300 K, N = 2, depth 3, 1000 fs, against RK4 with a step of 0.05 fs");
        for (double error : new double[] {1e-4, 1e-5, 1e-6, 1e-7}) {
            out.line(
                    "  error below %.0e: adaptive %,d, RK4 %,d",
                    error,
                    cheapest(fmo, exact, error, 30 * error, 0.7, Integrator::adaptive),
                    cheapest(fmo, exact, error, 2, 0.97, Integrator::rk4));
        }
    }

    /** Tightens a setting until the error is met, and returns the count of right-hand sides. */
    private static long cheapest(
            Propagator.Builder settings,
            double[][] exact,
            double error,
            double loosest,
            double factor,
            DoubleFunction<Integrator> integrator) {
        for (double setting = loosest; ; setting *= factor) {
            try {
                Trajectory run = Workload.run(settings.integrator(integrator.apply(setting)));
                if (Errors.between(Errors.states(run), exact) < error) {
                    return run.rightHandSides();
                }
            } catch (StoppedException stop) {
                if (stop.reason() != StoppedException.Reason.DIVERGED) {
                    throw stop;
                }
            }
        }
    }

    void memory() throws IOException {
        out.line("%nMemory");
        double[] deep = Probe.launch(Probe.Job.DEEP, Probe.VECTOR, "-Xmx256m");
        out.line("  fmo-77k-deep, all ADOs, in -Xmx256m: %.1f s, error %.1e", deep[1], deep[0]);
        double[] nine = Probe.launch(Probe.Job.DEPTH_9, Probe.VECTOR, "-Xmx4g");
        out.line(
                "  FMO at depth 9 in -Xmx4g: set-up %.1f s, %.0f ns per ADO and step; depth 6: %.0f ns: %.2f×",
                nine[2], 1e9 * nine[1], 1e9 * nine[0], nine[1] / nine[0]);
        Timed<Long> allocated = Timed.fastest(3, OnItsOwn::bytesInTheLaterSteps);
        out.line("  bytes allocated in the steps of fmo-77k from 500 to 1000 fs: %d", allocated.result());
    }

    private static long bytesInTheLaterSteps() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] marks = new long[2];
        Propagator propagator = Workload.FMO_77K
                .truncated()
                .threads(1)
                .progress((task, fraction) -> marks[fraction < 0.5 ? 0 : 1] = threads.getCurrentThreadAllocatedBytes())
                .build();
        propagator.evolve(Workload.initial(propagator.system()), new double[] {0, 1000});
        return marks[1] - marks[0];
    }

    void limits() {
        long links = 200_000_000;
        double chain = Timed.fastest(1, () -> dependentProducts(links)).seconds();
        double[] from = new double[1 << 25];
        double[] to = new double[from.length];
        double copy = Timed.fastest(1, () -> {
                    System.arraycopy(from, 0, to, 0, from.length);
                    return to;
                })
                .seconds();
        out.line("%nOne core's limits");
        out.line("  clock, taking a multiplication and an exclusive or as 4 cycles: %.1f GHz", 4e-9 * links / chain);
        out.line("  memory, read plus written: %.0f GB/s", 2e-9 * Double.BYTES * from.length / copy);
        out.line("  the lane kernel on data in the first-level cache: %.0f GFLOP/s", 1e-9 * kernelFlops());
    }

    private static long dependentProducts(long links) {
        long x = links;
        for (long i = 0; i < links; i++) {
            x = (x * x) ^ i;
        }
        return x;
    }

    private static double kernelFlops() {
        int rows = 32;
        int lanes = 32;
        int repeats = 10_000;
        int[] start = new int[rows + 1];
        int[] column = new int[rows * rows];
        Arrays.setAll(start, row -> row * rows);
        Arrays.setAll(column, entry -> entry % rows);
        SparseMap dense = new SparseMap(start, column, new double[column.length]);
        double[] x = new double[rows * lanes];
        double[] y = new double[x.length];
        double seconds = Timed.fastest(2, () -> {
                    for (int i = 0; i < repeats; i++) {
                        Kernels.best().addProduct(dense, 1, x, 0, y, 0, lanes);
                    }
                    return y;
                })
                .seconds();
        return 2.0 * column.length * lanes * repeats / seconds;
    }
}
