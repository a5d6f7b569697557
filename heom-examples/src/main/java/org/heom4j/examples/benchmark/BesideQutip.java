package org.heom4j.examples.benchmark;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.system.OpenSystem;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/** Times both codes turn by turn, so that a machine whose speed drifts treats them alike. */
final class BesideQutip {
    /**
     * QuTiP's settings for the spin-boson model: the cheapest within an error, picked with the exact result at hand from
     * its AAA, ESPIRA, ESPRIT and least-squares fits at several sizes, windows and depths.
     */
    private record Pick(double error, int terms, double lowest, int depth) {
        Map<String, Object> model() {
            return QutipPeer.fittedSpinBoson(terms, lowest, depth);
        }
    }

    private static final Pick README = new Pick(1e-4, 8, 0.02, 3);
    private static final List<Pick> PICKS = List.of(new Pick(1e-2, 4, 0.03, 2), new Pick(1e-3, 7, 0.03, 3), README);

    private final String python;
    private @Nullable String version;

    BesideQutip(String python) {
        this.python = python;
    }

    String version() throws IOException {
        if (version == null) {
            try (QutipPeer qutip = new QutipPeer(python, Workload.SPIN_BOSON_N10, 1)) {
                version = qutip.version();
            }
        }
        return version;
    }

    /** QuTiP 4.7 has no AAA fit. */
    boolean fits() throws IOException {
        return !version().startsWith("4.");
    }

    /** Returns the table for default settings, and that for QuTiP's depth. */
    List<Table> wholeRuns(List<Workload> workloads) throws IOException {
        String[] headings = {"Model", "heom4j", "Error", "Most ADOs", "QuTiP's depth", "QuTiP", "Its error", "Ratio"};
        Table defaults = new Table("defaults", headings);
        Table equal = new Table("equal-depth", headings);
        for (Workload workload : workloads) {
            Timed<double[][]> theirs;
            try (QutipPeer qutip = new QutipPeer(python, workload)) {
                theirs = qutip.wholeRun(4);
            }
            String deepest = (workload == Workload.FMO_77K ? Workload.FMO_77K_DEEP : workload).label();
            row(
                    defaults,
                    workload,
                    Timed.fastest(4, () -> Workload.run(Propagator.builder(workload.system()))),
                    theirs,
                    Errors.reference(deepest));
            row(
                    equal,
                    workload,
                    Timed.fastest(3, () -> Workload.run(workload.truncated().integrator(Integrator.adaptive(1e-6)))),
                    theirs,
                    Errors.reference(workload.label()));
        }
        return List.of(defaults, equal);
    }

    private static void row(
            Table table, Workload workload, Timed<Trajectory> ours, Timed<double[][]> theirs, double[][] right) {
        table.row(
                workload.label(),
                Table.seconds(ours.seconds()),
                Table.error(Errors.between(Errors.states(ours.result()), right)),
                Table.count(ours.result().peakAdos()),
                workload.depth(),
                Table.seconds(theirs.seconds()),
                Table.error(Errors.between(theirs.result(), right)),
                Table.ratio(theirs.seconds(), ours.seconds()));
    }

    Table accuracy() throws IOException {
        Table table = new Table(
                "accuracy", "Error asked", "heom4j", "Error", "QuTiP's terms, depth", "QuTiP", "Its error", "Ratio");
        double[][] exact = Errors.reference("spin-boson-exact");
        for (Pick pick : PICKS) {
            Timed<double[][]> theirs;
            try (QutipPeer qutip = new QutipPeer(python, pick.model())) {
                theirs = qutip.wholeRun(1);
            }
            int[] runs = {0};
            Timed<Trajectory> ours = Timed.fastest(2, () -> {
                // The library remembers its latest fits, so each run gets a temperature of its own.
                double beta = Workload.BETA * (1 + 1e-12 * ++runs[0]);
                OpenSystem system = Workload.spinBoson(Workload.spinBosonBath().beta(beta));
                return Convergence.within(pick.error)
                        .evolve(system, Workload.initial(system), Workload.times(system))
                        .result();
            });
            table.row(
                    Table.error(pick.error),
                    Table.seconds(ours.seconds()),
                    Table.error(Errors.between(Errors.states(ours.result()), exact)),
                    pick.terms + ", " + pick.depth,
                    Table.seconds(theirs.seconds()),
                    Table.error(Errors.between(theirs.result(), exact)),
                    Table.ratio(theirs.seconds(), ours.seconds()));
        }
        return table;
    }

    Table coldStarts() throws IOException {
        Table table = new Table("cold", "Program", "Vector flag", "heom4j", "Error", "QuTiP", "Its error", "Ratio");
        Workload workload = Workload.SPIN_BOSON_N10;
        Map<String, Object> pade = QutipPeer.model(workload, workload.depth());
        Map<String, Object> fitted = fits() ? README.model() : pade;
        cold(table, "The README's", ColdProgram.README, fitted, Errors.reference("spin-boson-exact"));
        cold(table, workload.label(), workload.label(), pade, Errors.reference(workload.label()));
        return table;
    }

    private void cold(Table table, String title, String program, Map<String, Object> model, double[][] right)
            throws IOException {
        Timed<double[][]> theirs = QutipPeer.cold(python, model);
        for (int again = 0; again < 2; again++) {
            theirs = theirs.orFaster(QutipPeer.cold(python, model));
        }
        int stride = program.equals(ColdProgram.README) ? ColdProgram.README_STRIDE : 1;
        double[] wanted = IntStream.iterate(0, i -> i < right.length, i -> i + stride)
                .mapToObj(i -> right[i])
                .flatMapToDouble(Arrays::stream)
                .toArray();
        for (List<String> options : List.of(ChildJvm.VECTOR, List.<String>of())) {
            Timed<double[]> ours = ChildJvm.run(options, ColdProgram.class, program);
            for (int again = 0; again < 2; again++) {
                ours = ours.orFaster(ChildJvm.run(options, ColdProgram.class, program));
            }
            table.row(
                    title,
                    options.isEmpty() ? "no" : "yes",
                    Table.seconds(ours.seconds()),
                    Table.error(Errors.between(new double[][] {ours.result()}, new double[][] {wanted})),
                    Table.seconds(theirs.seconds()),
                    Table.error(Errors.between(theirs.result(), right)),
                    Table.ratio(theirs.seconds(), ours.seconds()));
        }
    }

    /** QuTiP is timed before and after, and its better time counts. */
    Table rightHandSides(Set<Workload> workloads) throws IOException, RunnerException {
        Table table = new Table("kernels", "Model", "QuTiP", "Vector kernels", "Ratio", "No JVM flag", "Ratio");
        for (Workload workload : workloads) {
            try (QutipPeer qutip = new QutipPeer(python, workload)) {
                int ados = qutip.setUp.get("ados").getAsInt();
                int own =
                        workload.truncated().explain().adoCount().orElseThrow().intValueExact();
                if (own != ados) {
                    throw new IllegalStateException("QuTiP has " + ados + " ADOs, but we have " + own);
                }
                double before = QutipPeer.seconds(qutip.ask("rhs"));
                double vector = 1e9 / ados * RightHandSide.seconds(workload, ChildJvm.VECTOR.get(0));
                double plain = 1e9 / ados * RightHandSide.seconds(workload);
                double theirs = 1e9 / ados * Math.min(before, QutipPeer.seconds(qutip.ask("rhs")));
                table.row(
                        workload.label(),
                        Table.figure(theirs),
                        Table.figure(vector),
                        Table.ratio(theirs, vector),
                        Table.figure(plain),
                        Table.ratio(theirs, plain));
            }
        }
        return table;
    }
}
