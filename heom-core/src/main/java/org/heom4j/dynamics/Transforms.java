package org.heom4j.dynamics;

import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.linear.Monitor;
import org.heom4j.internal.observable.Counting;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.stationary.Effort;
import org.heom4j.internal.stationary.Resolvent;
import org.heom4j.internal.stationary.Scan;
import org.heom4j.internal.stationary.Solution;
import org.heom4j.internal.stationary.Subspace;
import org.heom4j.internal.stationary.Truncation;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.CellMaps;
import org.heom4j.internal.tiles.TileGenerator;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.jspecify.annotations.Nullable;

/** Integrals over all time of what follows a kick to a hierarchy. Operators and ADOs are in the working basis. */
final class Transforms {
    private static final String TASK = "spectrum";

    private final Solving solving;
    private final Propagator propagator;

    Transforms(Solving solving) {
        this.solving = solving;
        propagator = solving.propagator();
    }

    /** Returns ∫₀^∞ exp(iωτ) Tr[A exp(Lτ) X] dτ for the part of X that decays. */
    ComplexSeries spectrum(ZMatrixRMaj later, Ados kicked, double[] grid) {
        @Nullable Complex_F64[] values = new Complex_F64[grid.length];
        try {
            return Solving.guarded(() -> {
                fill(values, later, kicked, grid);
                return new ComplexSeries(grid, values);
            });
        } catch (StoppedException stopped) {
            throw stopped.holding(new ComplexSeries(grid, values));
        }
    }

    private void fill(@Nullable Complex_F64[] values, ZMatrixRMaj later, Ados kicked, double[] grid) {
        Truncation truncation = solving.truncation(kicked, false, kicked.hierarchy());
        Monitor setUp = Solving.monitor("long-time limit", propagator.listener(), 0, 1);
        Resolvent resolvent = solving.resolvent(truncation, setUp);
        double size = kicked.largest();
        double budget = (double) solving.recipe().memoryBudget();
        int[] order = Scan.order(grid);
        int done = 0;
        Scan scan;
        try (Team team = propagator.workers().open()) {
            Solution source = resolvent.decaying(truncation, kicked, solving.effort(size, team, setUp));
            scan = new Scan(resolvent, truncation, solving.converged("the long-time limit", source));
            for (; done < grid.length && scan.learning(grid.length, budget); done++) {
                int i = order[done];
                Monitor monitor =
                        Solving.monitor("basis of the spectrum", propagator.listener(), learnt(done), learnt(done + 1));
                Effort effort = effort(size, grid[i], budget - scan.bytesShared(), team, monitor);
                values[i] = value(later, grid[i], scan.learn(angular(grid[i]), effort));
            }
        }
        int[] rest = IntStream.of(order).skip(done).sorted().toArray();
        // A filter adds ADOs at each frequency, so leave it room.
        double bytesEach = (solving.recipe().filtered() ? 4 : 1) * scan.bytesEach();
        double left = 1 - scan.bytesShared() / budget;
        new Batch(propagator, TASK, rest.length).run(bytesEach / left, (item, listener, bytes) -> {
            try (Team team = propagator.workers().open()) {
                int i = rest[item];
                Effort effort = effort(size, grid[i], left * bytes, team, Solving.monitor(TASK, listener, 0, 1));
                values[i] = value(later, grid[i], scan.solve(angular(grid[i]), effort));
            }
        });
    }

    /** How many solves a basis takes is not known beforehand, but each costs less than the one before. */
    private static double learnt(int solves) {
        return 1 - Math.exp(-solves / 20.0);
    }

    private double angular(double frequency) {
        return solving.model().system().units().angularFrequency(frequency);
    }

    /** Far from any line the transform is the size of the kick over the frequency, and the filter goes no lower. */
    private Effort effort(double size, double frequency, double bytes, Team team, Monitor monitor) {
        Equation equation = solving.model().equation();
        double fastest = solving.model().frequency()
                + equation.modes().stream()
                        .mapToDouble(mode -> equation.norm(mode.down()))
                        .sum();
        return new Effort(solving.goal(), bytes, size / (fastest + Math.abs(angular(frequency))), team, monitor);
    }

    private Complex_F64 value(ZMatrixRMaj later, double frequency, Solution solution) {
        return Matrices.traceOfProduct(
                later,
                solving.converged("the spectrum at ω = " + frequency, solution)
                        .ados()
                        .get(0));
    }

    /** Returns the zero-frequency noise of a lead's current in a steady state; see {@link Counting}. */
    double noise(Equation.Reservoir lead, Ados steady) {
        Truncation truncation = solving.truncation(steady, steady.layout().hermitian(), steady.hierarchy());
        Monitor monitor = Solving.monitor("noise", propagator.listener(), 0, 1);
        Resolvent resolvent = solving.resolvent(truncation, monitor);
        TileGenerator counted = new TileGenerator(
                new CellMaps(Counting.derivative(solving.model().equation(), lead)),
                truncation.layout(),
                solving.recipe().kernels());
        try (Team team = propagator.workers().open()) {
            Ados kicked = Subspace.slope(counted, steady, team);
            Effort effort =
                    effort(kicked.largest(), 0, (double) solving.recipe().memoryBudget(), team, monitor);
            Solution source = solving.converged("the noise", resolvent.decaying(truncation, kicked, effort));
            Solution response = solving.converged(
                    "the noise", resolvent.transform(truncation.from(source), source.ados(), 0, null, effort));
            propagator.listener().progress("noise", 1);
            ZMatrixRMaj reduced = Subspace.slope(counted, response.ados(), team).get(0);
            return 4 * Matrices.traceOfProduct(Operators.identity(reduced.numRows), reduced).real;
        }
    }
}
