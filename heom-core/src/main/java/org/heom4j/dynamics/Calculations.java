package org.heom4j.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.dynamics.Convergence.Calculation;
import org.heom4j.operator.internal.Checks;
import org.heom4j.system.OpenSystem;

/** The results that {@link Convergence} knows besides a trajectory: stationary ones, correlations and currents. */
final class Calculations {
    /** The part of the tolerance that is set aside for the linear solves, whose error no trial measures. */
    private static final double SOLVES = 1e-2;

    private final OpenSystem system;
    private final Measure measure;
    private final double tolerance;
    private final double memory;

    /** Any of these calculations. */
    static class Stepped<R> implements Calculation<R> {
        private final Function<Propagator, R> run;
        private final ToDoubleBiFunction<R, R> distance;
        private final double duration;

        Stepped(Function<Propagator, R> run, ToDoubleBiFunction<R, R> distance, double duration) {
            this.run = run;
            this.distance = distance;
            this.duration = duration;
        }

        @Override
        public R run(Convergence.Trial trial) {
            return run.apply(trial.propagator());
        }

        @Override
        public double distance(R first, R second) {
            return distance.applyAsDouble(first, second);
        }

        @Override
        public double duration() {
            return duration;
        }

        @Override
        public boolean filters() {
            return true;
        }
    }

    private final class Solved<R> extends Stepped<R> implements Stepless<R> {
        Solved(Function<Propagator, R> run, ToDoubleBiFunction<R, R> distance) {
            super(run, distance, memory);
        }

        @Override
        public double ownError(R result) {
            return SOLVES * tolerance;
        }
    }

    Calculations(OpenSystem system, double tolerance) {
        this.system = Checks.present("system", system);
        this.tolerance = tolerance;
        measure = new Measure(system);
        memory = measure.memory(tolerance);
    }

    private StationarySolver solver(Propagator propagator) {
        return propagator.stationary().within(SOLVES * tolerance);
    }

    private HierarchyState steady(Propagator propagator) {
        return solver(propagator).steadyState().hierarchy();
    }

    private static <R> ToDoubleBiFunction<R, R> by(Function<R, DoubleStream> numbers) {
        return (first, second) -> Measure.distance(numbers.apply(first), numbers.apply(second));
    }

    /** Measures relative to the higher of the two peaks. */
    private static <R> ToDoubleBiFunction<R, R> byPeak(Function<R, DoubleStream> numbers) {
        return (first, second) -> {
            double peak = Math.max(Measure.largest(numbers.apply(first)), Measure.largest(numbers.apply(second)));
            return peak == 0 ? 0 : by(numbers).applyAsDouble(first, second) / peak;
        };
    }

    Calculation<SteadyState> steadyState(Function<StationarySolver, SteadyState> solve) {
        return new Solved<>(propagator -> solve.apply(solver(propagator)), by(measure::of));
    }

    Calculation<ComplexSeries> correlation(ZMatrixRMaj a, ZMatrixRMaj b, double[] delays) {
        ZMatrixRMaj later = Checks.square("a", a, system.dimension());
        ZMatrixRMaj earlier = Checks.square("b", b, system.dimension());
        double[] grid = Checks.ascending("delays", delays);
        return new Stepped<>(
                propagator -> propagator.correlation(later, earlier, steady(propagator), grid),
                by(Measure::of),
                Math.max(memory, grid[grid.length - 1]));
    }

    Calculation<ComplexSeries> spectrum(ZMatrixRMaj a, ZMatrixRMaj b, double[] frequencies) {
        ZMatrixRMaj later = Checks.square("a", a, system.dimension());
        ZMatrixRMaj earlier = Checks.square("b", b, system.dimension());
        double[] grid = Checks.finite("frequencies", frequencies);
        return new Solved<>(
                propagator -> solver(propagator).spectrum(later, earlier, steady(propagator), grid),
                byPeak(Measure::of));
    }

    Calculation<double[]> spectralFunction(ZMatrixRMaj annihilator, double[] frequencies) {
        ZMatrixRMaj d = Checks.square("d", annihilator, system.dimension());
        double[] grid = Checks.finite("frequencies", frequencies);
        return new Solved<>(
                propagator -> solver(propagator).spectralFunction(d, steady(propagator), grid),
                byPeak(values -> Arrays.stream(values).flatMap(x -> DoubleStream.of(x, 0))));
    }

    Calculation<List<HeatFlow>> heatFlow(ZMatrixRMaj initial, double[] times) {
        return overTime(initial, times, Propagator::heatFlow, measure::of);
    }

    Calculation<List<LeadCurrents>> leadCurrents(ZMatrixRMaj initial, double[] times) {
        return overTime(initial, times, Propagator::leadCurrents, measure::of);
    }

    /** What a residue adds to a current at the factorized start is undefined, so that instant is not compared. */
    private <R> Calculation<List<R>> overTime(
            ZMatrixRMaj initial,
            double[] times,
            BiFunction<Propagator, HierarchyState, R> read,
            Function<R, DoubleStream> numbers) {
        ZMatrixRMaj start = Checks.square("the initial state", initial, system.dimension());
        double[] grid = Checks.ascending("times", times);
        long instant = Arrays.stream(grid).filter(time -> time == grid[0]).count();
        return new Stepped<>(
                propagator -> {
                    List<R> results = new ArrayList<>();
                    propagator.stream(start, grid, state -> results.add(read.apply(propagator, state)));
                    return List.copyOf(results);
                },
                by(results -> results.stream().skip(instant).flatMapToDouble(numbers)),
                grid[grid.length - 1] - grid[0]);
    }
}
