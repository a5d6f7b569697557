package org.heom4j.examples.benchmark;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.heom4j.dynamics.Plan;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.ModeKinds;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.run.Model;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.stepper.Flow;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.TileGenerator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The JMH benchmark of one right-hand side, on all ADOs, filled with random numbers. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls setUp.
public class RightHandSide {
    @Param
    public Workload workload;

    private Flow equation;
    private double[] frequencies;
    private double[] state;
    private double[] slope;

    @Setup
    public void setUp() {
        Plan plan = workload.truncated().explain();
        Model model = new Model(workload.system(), plan.expansions());
        Hierarchy hierarchy = new Cutoff(workload.depth(), 0).all(ModeKinds.real(plan.modes()));
        Sector whole = Sector.full(model.dimension(), false);
        Sectors sectors = Sectors.of(model.equation(), whole.elements(), workload.parts() == 1);
        equation = new TileGenerator(model.maps(), Layout.of(sectors, hierarchy), Kernels.best()).flow(1);
        frequencies = equation.frequencies();
        state = new Random(1).doubles(equation.tiling().length()).toArray();
        slope = new double[state.length];
        for (long numbers = 0; Kernels.best().vectorized() && numbers <= Kernels.WARM_UP; numbers += state.length) {
            evaluate();
        }
    }

    @Benchmark
    public double[] evaluate() {
        for (int tile = 0; tile < equation.tiling().tiles(); tile++) {
            equation.slope(tile, state, slope, equation.rates(), frequencies, 0);
        }
        return slope;
    }

    /** Returns the seconds of the fastest iteration, in a fresh JVM with just these options. */
    static double seconds(Workload workload, String... jvmOptions) throws RunnerException {
        OptionsBuilder options = new OptionsBuilder();
        options.include(RightHandSide.class.getName())
                .param("workload", workload.name())
                .forks(1)
                .jvmArgs(jvmOptions)
                .warmupIterations(2)
                .warmupTime(TimeValue.milliseconds(700))
                .measurementIterations(7)
                .measurementTime(TimeValue.milliseconds(100))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        return 1e-9
                * new Runner(options.build())
                        .runSingle()
                        .getPrimaryResult()
                        .getStatistics()
                        .getMin();
    }
}
