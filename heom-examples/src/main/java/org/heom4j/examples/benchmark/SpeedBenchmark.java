package org.heom4j.examples.benchmark;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.Callable;
import org.heom4j.examples.cli.Output;
import org.heom4j.internal.kernel.Kernels;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The benchmark of propagation, whose figures are in docs/performance.md. */
@Command(name = "benchmark", description = "Time kernels, whole runs and memory, beside QuTiP.")
public final class SpeedBenchmark implements Callable<Integer> {
    /** The parts of the benchmark. The first two need QuTiP. */
    enum Part {
        KERNELS,
        RUNS,
        THREADS,
        INTEGRATORS,
        MEMORY,
        LIMITS
    }

    private static final Set<Workload> WITH_REFERENCE =
            EnumSet.of(Workload.SPIN_BOSON_N10, Workload.FMO_77K, Workload.FMO_77K_DEEP);

    @Mixin
    Output out = new Output();

    @Option(names = "--python", paramLabel = "FILE", description = "A Python with QuTiP 4.7 (default: python3).")
    String python = "python3";

    @Option(names = "--parts", split = ",", description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
    Set<Part> parts = EnumSet.allOf(Part.class);

    @Option(names = "--models", split = ",", description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
    Set<Workload> models = EnumSet.allOf(Workload.class);

    @Override
    public Integer call() throws IOException, RunnerException {
        Workload.silenceOrderWarnings();
        out.line(
                "JDK %s, %d processors", Runtime.version(), Runtime.getRuntime().availableProcessors());
        out.kernels(Kernels.best().vectorized());
        for (Workload workload : models) {
            boolean runs = parts.contains(Part.RUNS) && WITH_REFERENCE.contains(workload);
            if (runs || parts.contains(Part.KERNELS)) {
                try (QutipPeer qutip = new QutipPeer(python, workload)) {
                    BesideQutip beside = new BesideQutip(out, workload, qutip);
                    if (parts.contains(Part.KERNELS)) {
                        beside.rightHandSides();
                    }
                    if (runs) {
                        beside.wholeRuns();
                    }
                }
            }
        }
        OnItsOwn alone = new OnItsOwn(out);
        if (parts.contains(Part.THREADS)) {
            alone.threads();
        }
        if (parts.contains(Part.INTEGRATORS)) {
            alone.integrators();
        }
        if (parts.contains(Part.MEMORY)) {
            alone.memory();
        }
        if (parts.contains(Part.LIMITS)) {
            alone.limits();
        }
        return 0;
    }
}
