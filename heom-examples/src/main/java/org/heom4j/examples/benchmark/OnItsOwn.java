package org.heom4j.examples.benchmark;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.examples.Fmo;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;

/** The measurements that need no peer. */
final class OnItsOwn {
    private OnItsOwn() {}

    /** The fastest runs of two jobs that took turns. */
    private record Pair(Timed<Trajectory> first, Timed<Trajectory> second) {
        static Pair of(Supplier<Trajectory> first, Supplier<Trajectory> second) {
            Pair best = new Pair(Timed.once(first), Timed.once(second));
            long end = System.nanoTime() + 10_000_000_000L;
            for (int turn = 0; turn < 2 || System.nanoTime() < end; turn++) {
                best = new Pair(best.first.orFaster(Timed.once(first)), best.second.orFaster(Timed.once(second)));
            }
            return best;
        }
    }

    static Table threads() {
        Table table = new Table("threads", "Model", "One thread", "Two", "Ratio", "Same bits");
        for (Workload workload : new Workload[] {Workload.SPIN_BOSON_N10, Workload.FMO_77K, Workload.FMO_77K_DEEP}) {
            Pair runs = Pair.of(
                    () -> Workload.run(workload.truncated().threads(1)),
                    () -> Workload.run(workload.truncated().threads(2)));
            boolean same = Arrays.deepEquals(Errors.states(runs.first.result()), Errors.states(runs.second.result()));
            table.row(
                    workload.label(),
                    Table.seconds(runs.first.seconds()),
                    Table.seconds(runs.second.seconds()),
                    Table.ratio(runs.first.seconds(), runs.second.seconds()),
                    same ? "yes" : "no");
        }
        return table;
    }

    static Table outputs() {
        Table table = new Table("outputs", "Run", "21 outputs", "2,001", "Ratio", "Same bits");
        outputs(table, "fmo-77k, depth 4", Workload.FMO_77K.truncated());
        OpenSystem driven = Workload.FMO_77K.system().toBuilder()
                .drive(
                        Operators.projector(Fmo.SITES, 0),
                        Pulse.gaussian(500, 500).amplitude(100))
                .build();
        outputs(table, "The same, driven", Propagator.builder(driven).depth(4));
        return table;
    }

    private static void outputs(Table table, String title, Propagator.Builder settings) {
        Pair runs = Pair.of(() -> sampled(settings, 20, 0), () -> sampled(settings, 2000, 0));
        boolean same = IntStream.rangeClosed(0, 20)
                .allMatch(i -> Arrays.equals(
                        runs.first.result().state(i).data, runs.second.result().state(100 * i).data));
        table.row(
                title,
                Table.seconds(runs.first.seconds()),
                Table.seconds(runs.second.seconds()),
                Table.ratio(runs.second.seconds(), runs.first.seconds()),
                same ? "yes" : "no");
    }

    /** Runs for 1000 fs from one level. */
    private static Trajectory sampled(Propagator.Builder settings, int intervals, int level) {
        Propagator propagator = settings.build();
        double[] times = IntStream.rangeClosed(0, intervals)
                .mapToDouble(i -> 1000.0 * i / intervals)
                .toArray();
        return propagator.evolve(Operators.projector(propagator.system().dimension(), level), times);
    }

    static Table sectors() {
        Pair runs = Pair.of(
                () -> sampled(Workload.FMO_77K.truncated(), 20, 0),
                () -> sampled(Propagator.builder(fmoWithGround()).depth(Workload.FMO_77K.depth()), 20, 1));
        Table table = new Table("sectors", "7 levels", "With the ground state", "Ratio");
        table.row(
                Table.seconds(runs.first.seconds()),
                Table.seconds(runs.second.seconds()),
                Table.ratio(runs.second.seconds(), runs.first.seconds()));
        return table;
    }

    /** Level 0 is the ground state, and the sites lie 12,210 cm⁻¹ and more above it. */
    private static OpenSystem fmoWithGround() {
        int levels = Fmo.SITES + 1;
        double[][] h = new double[levels][levels];
        Bath.Builder bath = Fmo.bath(77).decomposition(Decomposition.pade(1));
        OpenSystem.Builder system = OpenSystem.builder();
        for (int level = 1; level < levels; level++) {
            System.arraycopy(Fmo.hamiltonian()[level - 1], 0, h[level], 1, Fmo.SITES);
            h[level][level] += 12_210;
            system = system.bath(
                    bath.coupling(Operators.projector(levels, level)).build());
        }
        return system.hamiltonian(Operators.matrix(h)).build();
    }

    /** A drive of no strength keeps the library from its series, and changes nothing else. */
    static Table integrators() {
        OpenSystem system = Workload.fmo(300, 2);
        Propagator.Builder constant = Propagator.builder(system).depth(2);
        Propagator.Builder driven = Propagator.builder(system.toBuilder()
                        .drive(Operators.projector(Fmo.SITES, 0), Pulse.of(t -> 0, 1000))
                        .build())
                .depth(2);
        double[][] exact = Errors.states(Workload.run(constant.integrator(Integrator.rk4(0.05))));
        Table table = new Table("integrators", "Error below", "Series", "Exponential Runge–Kutta", "RK4");
        for (double error : new double[] {1e-4, 1e-6, 1e-8}) {
            table.row(
                    Table.error(error),
                    Table.count(cheapest(constant, exact, error, 100 * error, 0.6, Integrator::adaptive)),
                    Table.count(cheapest(driven, exact, error, 100 * error, 0.6, Integrator::adaptive)),
                    Table.count(cheapest(constant, exact, error, 3, 0.95, Integrator::rk4)));
        }
        return table;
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

    static Table memory() throws IOException {
        Table table = new Table("memory", "Run", "Heap", "Result");
        Timed<double[]> deep = Probe.launch(Probe.Job.DEEP, "-Xmx256m");
        table.row(
                "fmo-77k-deep on all its ADOs, launch to exit",
                "256 MB",
                Table.seconds(deep.seconds()) + ", error " + Table.error(deep.result()[0]));
        double[] costs = Probe.launch(Probe.Job.DEPTH_9, "-Xmx4g").result();
        String unit = " ns for each ADO and right-hand side";
        table.row("FMO at depth 6, 100 fs with set-up", "4 GB", Table.figure(1e9 * costs[0]) + unit);
        table.row("FMO at depth 9, 817,190 ADOs, 20 fs with set-up", "4 GB", Table.figure(1e9 * costs[1]) + unit);
        return table;
    }

    static Table limits() {
        long links = 200_000_000;
        double chain = Timed.fastest(1, () -> dependentProducts(links)).seconds();
        Table table = new Table("limits", "One core", "Measured");
        table.row(
                "Clock, taking a multiplication and an exclusive or as 4 cycles",
                Table.figure(4e-9 * links / chain) + " GHz");
        table.row("Copying 1 MB, read plus written", Table.figure(bandwidth(1 << 17)) + " GB/s");
        table.row("Copying 256 MB, read plus written", Table.figure(bandwidth(1 << 25)) + " GB/s");
        return table;
    }

    private static double bandwidth(int length) {
        double[] from = new double[length];
        double[] to = new double[length];
        Timed<double[]> copy = Timed.fastest(0.5, () -> {
            System.arraycopy(from, 0, to, 0, length);
            return to;
        });
        return 2e-9 * Double.BYTES * length / copy.seconds();
    }

    private static long dependentProducts(long links) {
        long x = links;
        for (long i = 0; i < links; i++) {
            x = (x * x) ^ i;
        }
        return x;
    }
}
