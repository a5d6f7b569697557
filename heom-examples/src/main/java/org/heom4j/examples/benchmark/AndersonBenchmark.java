package org.heom4j.examples.benchmark;

import static org.heom4j.operator.Operators.product;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sum;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.heom4j.bath.Band;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.SteadyState;
import org.heom4j.examples.cli.Output;
import org.heom4j.operator.Orbitals;
import org.heom4j.system.OpenSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** An Anderson impurity between two leads for each spin: beside QuTiP on one thread, and one tier deeper alone. */
@Command(name = "benchmark-anderson", description = "Time an Anderson impurity between leads, beside QuTiP 5.")
public final class AndersonBenchmark implements Callable<Integer> {
    private static final double LEVEL = -5;
    private static final double REPULSION = 10;
    private static final double GAMMA = 1;
    private static final double WIDTH = 10;
    private static final double TEMPERATURE = 0.5;
    private static final double MU = 1;
    private static final Orbitals SPINS = Orbitals.of(2);
    private static final double[] TIMES =
            IntStream.rangeClosed(0, 100).mapToDouble(i -> 0.1 * i).toArray();
    private static final double[] FREQUENCIES =
            IntStream.rangeClosed(-100, 100).mapToDouble(i -> 0.2 * i).toArray();

    enum Part {
        EVOLUTION,
        STEADY,
        DEEP,
        SPECTRUM
    }

    @Mixin
    Output out = new Output();

    @Option(names = "--only", split = ",", paramLabel = "PART", description = "Some of ${COMPLETION-CANDIDATES}.")
    Set<Part> parts = EnumSet.allOf(Part.class);

    @Option(names = "--order", paramLabel = "N", description = "The Padé order (default: 4).")
    int order = 4;

    @Option(names = "--depth", paramLabel = "L", description = "The depth beside QuTiP (default: 3).")
    int depth = 3;

    @Option(
            names = "--qutip-limit",
            paramLabel = "SECONDS",
            description = "Stop each task of QuTiP after this long; 0 leaves it out (default: 300).")
    int limit = 300;

    @Option(names = "--python", paramLabel = "FILE", description = "A Python with QuTiP 5 (default: python3).")
    String python = "python3";

    private Propagator.Builder impurity(int leadDepth) {
        OpenSystem.Builder system = OpenSystem.builder()
                .hamiltonian(sum(
                        scale(LEVEL, SPINS.totalNumber()),
                        scale(REPULSION, product(SPINS.number(0), SPINS.number(1)))));
        for (int lead = 0; lead < 4; lead++) {
            system = system.lead(Lead.builder()
                    .coupling(SPINS.annihilation(lead / 2))
                    .band(Band.lorentzian(GAMMA, WIDTH))
                    .chemicalPotential(lead % 2 == 0 ? MU : -MU)
                    .temperature(TEMPERATURE)
                    .decomposition(Decomposition.pade(order))
                    .build());
        }
        return Propagator.builder(system.build()).leadDepth(leadDepth);
    }

    private AndersonPeer qutip(double[] times) throws IOException {
        Map<String, Object> model = Map.of(
                "level", LEVEL,
                "repulsion", REPULSION,
                "gamma", GAMMA,
                "width", WIDTH,
                "temperature", TEMPERATURE,
                "mu", MU,
                "order", order,
                "depth", depth,
                "times", times);
        return AndersonPeer.run(python, model, limit);
    }

    @Override
    public Integer call() throws IOException {
        out.kernels(impurity(1).explain().vectorKernels());
        if (parts.contains(Part.EVOLUTION)) {
            evolution();
        }
        if (parts.contains(Part.STEADY)) {
            steadyState();
        }
        if (parts.contains(Part.DEEP) || parts.contains(Part.SPECTRUM)) {
            deep();
        }
        return 0;
    }

    private double[][] evolve(double tolerance) {
        return Errors.states(impurity(depth)
                .threads(1)
                .integrator(Integrator.adaptive(tolerance))
                .build()
                .evolve(SPINS.filled(), TIMES));
    }

    /** Our tolerance is the loosest power of ten at which the error is no larger than QuTiP's. */
    private void evolution() throws IOException {
        out.line("%nSet-up and evolution at depth %d, on one thread (goal: 50 times faster)", depth);
        double[][] right = evolve(1e-12);
        AndersonPeer peer = limit > 0 ? qutip(TIMES) : null;
        double allowed = peer == null || peer.stopped() ? 1e-7 : Errors.between(peer.states(), right);
        double tolerance = IntStream.rangeClosed(4, 11)
                .mapToDouble(digits -> Math.pow(10, -digits))
                .filter(trial -> Errors.between(evolve(trial), right) <= allowed)
                .findFirst()
                .orElse(1e-12);
        Timed<double[][]> ours = Timed.fastest(3, () -> evolve(tolerance));
        out.line(
                "heom4j       %8.3f s  error %.1e at a tolerance of %.0e",
                ours.seconds(), Errors.between(ours.result(), right), tolerance);
        if (peer != null) {
            compare(peer, ours.seconds(), right);
        }
    }

    private void steadyState() throws IOException {
        out.line("%nSet-up and steady state at depth %d, on one thread (goal: 200 times faster)", depth);
        Timed<SteadyState> ours =
                Timed.fastest(3, () -> impurity(depth).threads(1).build().steadyState());
        out.line("heom4j       %8.3f s  %s", ours.seconds(), ours.result());
        if (limit > 0) {
            compare(qutip(new double[0]), ours.seconds(), new double[][] {
                ours.result().density().data
            });
        }
    }

    private void compare(AndersonPeer peer, double ours, double[][] right) {
        double seconds = peer.setUpSeconds() + peer.seconds();
        out.line(
                "QuTiP %-6s %8.3f s  of which %.3f s are set-up; %s",
                peer.version(),
                seconds,
                peer.setUpSeconds(),
                peer.stopped()
                        ? "stopped unfinished after " + limit + " s"
                        : String.format(Locale.ROOT, "error %.1e", Errors.between(peer.states(), right)));
        out.line("heom4j is %s%.0f times faster", peer.stopped() ? "more than " : "", seconds / ours);
    }

    private void deep() {
        out.line("%nAt depth %d, on all threads (goals: 5 s and 1 GB, then 60 s)", depth + 1);
        Timed<SteadyState> steady =
                Timed.fastest(0, () -> impurity(depth + 1).build().steadyState());
        long[] peak = {0};
        Propagator watched = impurity(depth + 1)
                .progress((task, fraction) ->
                        peak[0] = peak[0] == 0 && fraction > 0.5 ? SteadyBenchmark.liveHeap() : peak[0])
                .build();
        watched.steadyState();
        Propagator propagator = impurity(depth + 1).build();
        out.line("steady state %8.3f s  %.0f MB of live heap; %s", steady.seconds(), peak[0] / 1e6, steady.result());
        out.line(
                "             double occupancy %.8f, current for each spin %.8f",
                steady.result().density().getReal(3, 3),
                propagator.leadCurrents(steady.result().hierarchy()).particleCurrent(0));
        if (parts.contains(Part.SPECTRUM)) {
            Timed<double[]> a = Timed.once(() -> propagator
                    .stationary()
                    .spectralFunction(SPINS.annihilation(0), steady.result().hierarchy(), FREQUENCIES));
            out.line(
                    "A(ω)         %8.3f s  at %d frequencies; A(0) = %.8f",
                    a.seconds(), FREQUENCIES.length, a.result()[FREQUENCIES.length / 2]);
        }
    }
}
