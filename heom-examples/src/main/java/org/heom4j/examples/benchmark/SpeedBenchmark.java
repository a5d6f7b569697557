package org.heom4j.examples.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.heom4j.examples.cli.Output;
import org.heom4j.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The benchmark of propagation. It prints the tables of docs/performance.md. */
@Command(name = "benchmark", description = "Time whole runs, cold starts, kernels and memory, beside QuTiP.")
public final class SpeedBenchmark implements Callable<Integer> {
    /** The parts of the benchmark. */
    enum Part {
        RUNS,
        ACCURACY,
        COLD,
        KERNELS,
        OUTPUTS,
        INTEGRATORS,
        THREADS,
        SECTORS,
        RELEASED,
        MEMORY,
        LIMITS
    }

    private static final Set<Part> WITH_QUTIP = EnumSet.of(Part.RUNS, Part.ACCURACY, Part.COLD, Part.KERNELS);

    @Mixin
    Output out = new Output();

    @Option(names = "--python", paramLabel = "FILE", description = "A Python with QuTiP 5.3 or 4.7 (default: python3).")
    String python = "python3";

    @Option(names = "--parts", split = ",", description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
    Set<Part> parts = EnumSet.allOf(Part.class);

    @Option(
            names = "--models",
            split = ",",
            description = "For RUNS and KERNELS, any of ${COMPLETION-CANDIDATES} (default: all, but no whole run of"
                    + " FMO_77K_DEEP, which takes QuTiP minutes).")
    @Nullable
    Set<Workload> models;

    @Option(names = "--released", paramLabel = "JAR", description = "An earlier examples jar, for the part RELEASED.")
    @Nullable
    Path released;

    @Option(
            names = "--page",
            paramLabel = "FILE",
            description = "Also put each table in its marked place in this page.")
    @Nullable
    Path page;

    @Override
    public Integer call() throws IOException, RunnerException {
        requireFile("--released", released);
        requireFile("--page", page);
        Workload.silenceOrderWarnings();
        BesideQutip qutip = new BesideQutip(python);
        Table machine = new Table("machine", "JDK", "Processors", "Kernels", "QuTiP");
        machine.row(
                Runtime.version(),
                Runtime.getRuntime().availableProcessors(),
                Kernels.best().vectorized() ? "vector" : "plain",
                Collections.disjoint(parts, WITH_QUTIP) ? "not run" : qutip.version());
        show(machine);
        for (Part part : EnumSet.copyOf(parts)) {
            for (Table table : measure(part, qutip)) {
                show(table);
            }
        }
        return 0;
    }

    private static void requireFile(String option, @Nullable Path file) {
        if (file != null && !Files.isRegularFile(file)) {
            throw new IllegalArgumentException(option + " is " + file + ", which is no file");
        }
    }

    private List<Table> measure(Part part, BesideQutip qutip) throws IOException, RunnerException {
        return switch (part) {
            case RUNS -> qutip.wholeRuns(wholeRuns());
            case ACCURACY -> qutip.fits() ? List.of(qutip.accuracy()) : without(part, "it needs QuTiP 5");
            case COLD -> List.of(qutip.coldStarts());
            case KERNELS -> List.of(qutip.rightHandSides(models == null ? EnumSet.allOf(Workload.class) : models));
            case OUTPUTS -> List.of(OnItsOwn.outputs());
            case INTEGRATORS -> List.of(OnItsOwn.integrators());
            case THREADS -> List.of(OnItsOwn.threads());
            case SECTORS -> List.of(OnItsOwn.sectors());
            case RELEASED ->
                released != null ? List.of(BesideRelease.table(released)) : without(part, "--released names no jar");
            case MEMORY -> List.of(OnItsOwn.memory());
            case LIMITS -> List.of(OnItsOwn.limits());
        };
    }

    private List<Table> without(Part part, String reason) {
        out.line("The part %s is left out, since %s.%n", part, reason);
        return List.of();
    }

    /** Returns the chosen models that have a reference file. */
    private List<Workload> wholeRuns() {
        List<Workload> usual = List.of(Workload.FMO_77K, Workload.SPIN_BOSON_N10);
        return models == null
                ? usual
                : models.stream()
                        .filter(model -> usual.contains(model) || model == Workload.FMO_77K_DEEP)
                        .toList();
    }

    private void show(Table table) throws IOException {
        if (table.isEmpty()) {
            return;
        }
        out.line("%s%n%n%s", table.marker(), table.text());
        if (page != null) {
            Files.writeString(page, table.placedIn(Files.readString(page)));
        }
    }
}
