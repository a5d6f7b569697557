package org.heom4j.dynamics;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.parallel.Workers;
import org.heom4j.internal.run.Footprint;
import org.heom4j.operator.internal.Checks;
import org.heom4j.system.OpenSystem;
import org.jspecify.annotations.Nullable;

/**
 * Computes a result to a stated accuracy. It fits the baths, and chooses the truncation and the step.
 *
 * <p>Each round refines the source of error that limits the result. How the result moved from the coarser runs tells
 * what each source still contributes. A bath whose modes the user
 * fixed is kept, and its own error is not counted. This class is immutable: each setting returns a new instance.
 *
 * <p>When a budget runs out, the best result so far is returned with {@link Converged#converged()} false, and a warning
 * is logged. A call that is cancelled, or that has no result at all, throws a {@link StoppedException}, which holds the
 * {@link Converged} so far if there is one.
 */
public final class Convergence {
    private static final double TIGHTEST = 1e-9;

    final double tolerance;
    final @Nullable Duration timeBudget;
    final long memoryBudget;
    final Workers workers;
    final ProgressListener listener;

    private Convergence(
            double tolerance,
            @Nullable Duration timeBudget,
            long memoryBudget,
            Workers workers,
            ProgressListener listener) {
        this.tolerance = tolerance;
        this.timeBudget = timeBudget;
        this.memoryBudget = memoryBudget;
        this.workers = workers;
        this.listener = listener;
    }

    /**
     * {@return a search for this accuracy, with no limit on its time}
     *
     * @param tolerance from 10⁻⁹ to below 1; for a trajectory, the largest error in any element at any output time
     */
    public static Convergence within(double tolerance) {
        if (!(tolerance >= TIGHTEST && tolerance < 1)) {
            throw new IllegalArgumentException("tolerance is " + tolerance + "; give at least 1e-9 and less than 1");
        }
        return new Convergence(tolerance, null, Footprint.defaultBudget(), Workers.all(), ProgressListener.NONE);
    }

    /** {@return a search that gives up after this much time on the clock} */
    public Convergence timeBudget(Duration budget) {
        if (Checks.present("timeBudget", budget).isNegative() || budget.isZero()) {
            throw new IllegalArgumentException("timeBudget is " + budget + "; give a positive duration");
        }
        return new Convergence(tolerance, budget, memoryBudget, workers, listener);
    }

    /** {@return a search whose runs each hold at most so many bytes; the default is 85% of the largest heap} */
    public Convergence memoryBudget(long bytes) {
        Checks.positive("memoryBudget", (double) bytes);
        return new Convergence(tolerance, timeBudget, bytes, workers, listener);
    }

    /** {@return a search that uses at most so many threads; the default is one for each processor} */
    public Convergence threads(int threads) {
        return new Convergence(tolerance, timeBudget, memoryBudget, workers.withThreads(threads), listener);
    }

    /** {@return a search that borrows its helper threads from this executor; the calling thread works too} */
    public Convergence executor(Executor executor) {
        return new Convergence(tolerance, timeBudget, memoryBudget, workers.withExecutor(executor), listener);
    }

    /** {@return a search that reports each round as a task to this listener, which can cancel it} */
    public Convergence progress(ProgressListener listener) {
        return new Convergence(tolerance, timeBudget, memoryBudget, workers, Checks.present("listener", listener));
    }

    /**
     * Converges what {@link Propagator#evolve(ZMatrixRMaj, double[])} computes. It picks the filter, a depth or a tensor train.
     *
     * @param system the system
     * @param initial the state at {@code times[0]}
     * @param times the output times, ascending
     * @return the trajectory, with the largest error in any of its elements
     */
    public Converged<Trajectory> evolve(OpenSystem system, ZMatrixRMaj initial, double[] times) {
        int dimension = Checks.present("system", system).dimension();
        TrajectoryCalculation calculation = new TrajectoryCalculation(
                Checks.square("the initial state", initial, dimension), Checks.ascending("times", times));
        try {
            Converged<Trajectory> run = converge(system, calculation).map(calculation::asked);
            Doubts.afterRun(initial, run.result(), run.errorEstimate(), run::expansions);
            return run;
        } catch (StoppedException stop) {
            Converged<?> sofar = stop.partial(Converged.class).orElseThrow(() -> stop);
            throw stop.holding(sofar.map(result -> calculation.asked((Trajectory) result)));
        }
    }

    /**
     * Converges the unique steady state: every element of ρ, and the currents of {@link SteadyState#heatFlow()} and
     * {@link SteadyState#leadCurrents()}, but not the interaction energies. The error of a current is in the system's
     * units, or relative to the size that the strongest coupling allows if that is below one.
     *
     * @param system a system without drives
     * @return the steady state, with the largest of those errors
     */
    public Converged<SteadyState> steadyState(OpenSystem system) {
        return converge(system, calculations(system).steadyState(StationarySolver::steadyState));
    }

    /** {@return the steady state that a factorized Hermitian start reaches, converged like the unique one} */
    public Converged<SteadyState> steadyState(OpenSystem system, ZMatrixRMaj initial) {
        ZMatrixRMaj start = Checks.hermitian("the initial state", initial);
        return converge(system, calculations(system).steadyState(solver -> solver.steadyState(start)));
    }

    /** {@return ⟨A(τ) B⟩ in the unique steady state, with the largest error at any of the delays τ} */
    public Converged<ComplexSeries> correlation(OpenSystem system, ZMatrixRMaj a, ZMatrixRMaj b, double[] delays) {
        return converge(system, calculations(system).correlation(a, b, delays));
    }

    /** {@return {@link StationarySolver#spectrum} in the unique steady state, with its error relative to its peak} */
    public Converged<ComplexSeries> spectrum(OpenSystem system, ZMatrixRMaj a, ZMatrixRMaj b, double[] frequencies) {
        return converge(system, calculations(system).spectrum(a, b, frequencies));
    }

    /** {@return {@link StationarySolver#spectralFunction} in the unique steady state, with its error relative to its peak} */
    public Converged<double[]> spectralFunction(OpenSystem system, ZMatrixRMaj d, double[] frequencies) {
        return converge(system, calculations(system).spectralFunction(d, frequencies));
    }

    /** {@return the heat currents at each time after a factorized start, with errors as in {@link #steadyState}} */
    public Converged<List<HeatFlow>> heatFlow(OpenSystem system, ZMatrixRMaj initial, double[] times) {
        return converge(system, calculations(system).heatFlow(initial, times));
    }

    /** {@return the leads' currents at each time after a factorized start, with errors as in {@link #steadyState}} */
    public Converged<List<LeadCurrents>> leadCurrents(OpenSystem system, ZMatrixRMaj initial, double[] times) {
        return converge(system, calculations(system).leadCurrents(initial, times));
    }

    private Calculations calculations(OpenSystem system) {
        return new Calculations(system, tolerance);
    }

    /**
     * Converges any calculation.
     *
     * @param <R> the type of its result
     * @param system the system that the trials refine
     * @param calculation what to compute in each trial, and how to compare two results
     * @return the result, with its error in the calculation's own measure
     */
    public <R> Converged<R> converge(OpenSystem system, Calculation<R> calculation) {
        return new Inquiry<>(this, Checks.present("system", system), Checks.present("calculation", calculation))
                .complete();
    }

    /**
     * Something that is computed from a hierarchy, and that can be converged.
     *
     * @param <R> the type of its result
     */
    public interface Calculation<R> {
        /**
         * {@return the result with a trial's settings} It throws a {@link StoppedException} if the trial is cancelled,
         * diverges or does not fit.
         */
        R run(Trial trial);

        /** {@return how far apart two results are, in the measure that the tolerance is meant in} */
        double distance(R first, R second);

        /** {@return an error of the result that no trial refines, such as that of its time grid} */
        default double ownError(R result) {
            return 0;
        }

        /** {@return the longest time over which the baths act, in the system's unit of time} */
        double duration();

        /** {@return whether the filter truncates the hierarchy, rather than a depth; by default it does not} */
        default boolean filters() {
            return false;
        }
    }

    /** The settings of one run of a calculation. */
    public static final class Trial {
        private final Convergence search;
        private final TrialSettings settings;
        private final ProgressListener listener;

        Trial(Convergence search, TrialSettings settings, ProgressListener listener) {
            this.search = search;
            this.settings = settings;
            this.listener = listener;
        }

        /** {@return a propagator with all the settings of this trial} */
        public Propagator propagator() {
            return builder().buildQuietly();
        }

        Propagator.Builder builder() {
            Propagator.Builder builder = Propagator.builder(system())
                    .integrator(Integrator.adaptive(settings.step()))
                    .memoryBudget(memoryBudget())
                    .threads(threads())
                    .progress(listener);
            builder = executor().map(builder::executor).orElse(builder);
            return settings.options().apply(builder);
        }

        /** {@return the system, with the decomposition of every bath set} */
        public OpenSystem system() {
            return settings.system();
        }

        /** {@return the deepest tier, which is no limit if the calculation filters} */
        public int depth() {
            return settings.depth();
        }

        /** {@return the tolerance of the whole search} */
        public double tolerance() {
            return search.tolerance;
        }

        /** {@return the tolerance for {@link Integrator#adaptive}} */
        public double stepTolerance() {
            return settings.step();
        }

        /** {@return the most bytes that the run may hold} */
        public long memoryBudget() {
            return search.memoryBudget;
        }

        /** {@return the most threads that the run may use} */
        public int threads() {
            return search.workers.threads();
        }

        /** {@return where helper threads come from, if the user said} */
        public Optional<Executor> executor() {
            return Optional.ofNullable(search.workers.executor());
        }

        /** {@return the listener to report to, which also cancels the run when the time is spent} */
        public ProgressListener progress() {
            return listener;
        }
    }
}
