package org.heom4j.examples;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.dynamics.Integrator;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.examples.cli.Output;
import org.heom4j.examples.cli.Progress;
import org.heom4j.examples.plot.Figure;
import org.heom4j.examples.plot.LinePlot;
import org.heom4j.io.Csv;
import org.heom4j.operator.Operators;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** An excitation starts on one pigment of {@link Fmo} and flows towards site 3.  */
@Command(name = "fmo", description = "Energy transfer through the seven sites of the FMO complex.")
final class FmoExample implements Callable<Integer> {
    @Mixin
    Output out = new Output();

    @Option(names = "--kelvin", paramLabel = "T", description = "The temperature (default: 77).")
    double kelvin = 77;

    @Option(names = "--site", paramLabel = "1..7", description = "The site that is excited at first (default: 1).")
    int firstSite = 1;

    @Option(names = "--depth", paramLabel = "L", description = "The deepest tier of the hierarchy (default: 4).")
    int depth = 4;

    @Option(names = "--order", paramLabel = "N", description = "The Padé order (default: as the criterion picks).")
    @Nullable
    Integer order;

    @Override
    public Integer call() throws IOException {
        if (firstSite < 1 || firstSite > Fmo.SITES) {
            throw new IllegalArgumentException("--site is " + firstSite + "; give 1 to " + Fmo.SITES);
        }
        Bath.Builder bath = Fmo.bath(kelvin);
        if (order != null) {
            bath = bath.decomposition(Decomposition.pade(order));
        }
        Propagator.Builder settings =
                Propagator.builder(Fmo.system(bath)).depth(depth).integrator(Integrator.adaptive(1e-5));
        out.line("%s", settings.explain());

        Trajectory run;
        try (Progress progress = out.progress("FMO")) {
            run = settings.progress(progress)
                    .build()
                    .evolve(Operators.projector(Fmo.SITES, firstSite - 1), Grids.linear(0, 1000, 201));
        }
        report(run);
        return 0;
    }

    private void report(Trajectory run) throws IOException {
        LinePlot plot = LinePlot.of("", "t (fs)", "Population").yRange(0, 1);
        Csv table = Csv.table().column("t (fs)", run.times());
        out.line("%nsite  population at 1 ps");
        for (int site = 1; site <= Fmo.SITES; site++) {
            double[] population = run.population(site - 1);
            plot.line("site " + site, run.times(), population);
            table = table.column("site " + site, population);
            out.line("%4d  %.4f", site, population[population.length - 1]);
        }
        out.save("fmo.csv", table);
        out.save("fmo.png", Figure.of(String.format(Locale.ROOT, "Energy transfer in FMO at %.0f K", kelvin), plot));
    }
}
