package org.heom4j.examples.benchmark;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import org.heom4j.dynamics.Converged;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.examples.cli.Output;
import org.heom4j.system.OpenSystem;
import org.openjdk.jmh.runner.RunnerException;

/** Times one workload in both codes, turn by turn, so that a machine whose speed drifts treats them alike. */
final class BesideQutip {
    private final Output out;
    private final Workload workload;
    private final QutipPeer qutip;

    BesideQutip(Output out, Workload workload, QutipPeer qutip) {
        this.out = out;
        this.workload = workload;
        this.qutip = qutip;
    }

    void rightHandSides() throws IOException, RunnerException {
        int ados = workload.truncated().explain().adoCount().orElseThrow().intValueExact();
        if (qutip.setUp.get("ados").getAsInt() != ados) {
            throw new IllegalStateException("QuTiP has " + qutip.setUp.get("ados") + " ADOs, but we have " + ados);
        }
        out.line("%n%s: depth %d, %,d ADOs", workload.label(), workload.depth(), ados);
        rightHandSide(ados, "vector kernels", Probe.VECTOR);
        rightHandSide(ados, "no JVM flag");
        if (List.of("amd64", "x86_64").contains(System.getProperty("os.arch"))) {
            rightHandSide(ados, "vector kernels, AVX2", Probe.VECTOR, "-XX:UseAVX=2");
            rightHandSide(ados, "no flag, AVX2", "-XX:UseAVX=2");
        }
    }

    /** QuTiP is timed before and after, and its better time counts. */
    private void rightHandSide(int ados, String title, String... jvmOptions) throws IOException, RunnerException {
        double before = QutipPeer.seconds(qutip.ask("rhs"));
        double ours = RightHandSide.seconds(workload, jvmOptions);
        double theirs = Math.min(before, QutipPeer.seconds(qutip.ask("rhs")));
        out.line(
                "  right-hand side, %-21s %9.1f ns/ADO, QuTiP %9.1f: %5.1f×",
                title, 1e9 * ours / ados, 1e9 * theirs / ados, theirs / ours);
    }

    void wholeRuns() throws IOException {
        double[][] reference = Errors.reference(workload.label());
        double setUp = QutipPeer.seconds(qutip.setUp);
        JsonObject run = qutip.ask("run");
        double theirs = setUp + QutipPeer.seconds(run);
        out.line(
                "  QuTiP: set-up %.1f s + run %.1f s, error %.1e, peak %.0f MB",
                setUp,
                QutipPeer.seconds(run),
                Errors.between(QutipPeer.states(run), reference),
                run.get("megabytes").getAsDouble());
        Timed<Trajectory> ours = Timed.fastest(6, () -> Workload.run(tuned()));
        out.line(
                "  set-up + run, two threads, peak %,d ADOs: %.3f s, error %.1e: %.0f×",
                ours.result().peakAdos(),
                ours.seconds(),
                Errors.between(Errors.states(ours.result()), reference),
                theirs / ours.seconds());
        if (workload == Workload.SPIN_BOSON_N10) {
            cold("vector kernels", setUp, Probe.VECTOR);
            cold("no JVM flag", setUp);
            converged(theirs, QutipPeer.states(run));
        }
    }

    /** Returns settings that are just enough for an error below 10⁻⁵. */
    private Propagator.Builder tuned() {
        Propagator.Builder base = workload.truncated().threads(2).integrator(Integrator.adaptive(2e-5));
        return switch (workload) {
            case SPIN_BOSON_N10 -> base.depth(5);
            case FMO_77K_DEEP -> base.filter(1e-4);
            default -> base;
        };
    }

    private void cold(String title, double qutipSetUp, String... jvmOptions) throws IOException {
        double[] errorAndSeconds = Probe.launch(Probe.Job.COLD, jvmOptions);
        out.line(
                "  cold JVM, launch to exit, default settings, %s: %.2f s, error %.1e; QuTiP's set-up: %.1f s",
                title, errorAndSeconds[1], errorAndSeconds[0], qutipSetUp);
    }

    private void converged(double qutipSeconds, double[][] qutipStates) throws IOException {
        double[][] exact = Errors.reference("spin-boson-exact");
        Timed<Converged<Trajectory>> ours = Timed.fastest(4, () -> {
            OpenSystem system = Workload.spinBoson(Workload.spinBosonBath());
            return Convergence.within(1e-4).evolve(system, Workload.initial(system), Workload.times(system));
        });
        out.line(
                "  Convergence.within(1e-4), fit and checks included: %.2f s, %.1e from the exact result;"
                        + " QuTiP's one run: %.1f s, %.1e",
                ours.seconds(),
                Errors.between(Errors.states(ours.result().result()), exact),
                qutipSeconds,
                Errors.between(qutipStates, exact));
    }
}
