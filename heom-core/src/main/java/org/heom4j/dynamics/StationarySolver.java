package org.heom4j.dynamics;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.internal.generator.Ados;
import org.heom4j.internal.generator.Bridge;
import org.heom4j.internal.generator.Footprint;
import org.heom4j.internal.generator.Model;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.run.Recipe;
import org.heom4j.internal.solver.Effort;
import org.heom4j.internal.solver.Goal;
import org.heom4j.internal.solver.Monitor;
import org.heom4j.internal.solver.Outcome;
import org.heom4j.internal.solver.Resolvent;
import org.heom4j.internal.solver.Solution;
import org.heom4j.internal.solver.Truncation;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Finds steady states and stationary spectra by a preconditioned iterative solve, with no propagation. It has its
 * propagator's depth, filter, threads, listener and memory budget. Immutable: each setting returns a new solver.
 *
 * <p>A solve that does not converge, is cancelled or outgrows its memory throws a {@link StoppedException}. That holds
 * the best {@link SteadyState} so far, if the iteration had begun, or the {@link ComplexSeries} of the frequencies that
 * are finished.
 */
public final class StationarySolver {
    private static final Goal DEFAULT_GOAL = new Goal(1e-11, 1e-6, 20_000);

    /** A negative population beyond this is worth a warning. */
    private static final double NEGATIVE = 1e-3;

    private final Propagator propagator;
    private final Model model;
    private final Recipe recipe;
    private final Goal goal;

    StationarySolver(Propagator propagator) {
        this(propagator, DEFAULT_GOAL);
        if (!propagator.system().drives().isEmpty()) {
            throw new IllegalStateException("a driven system has no steady state; solve the system without its drives"
                    + " and start the driven run from that hierarchy(), or write a steady drive into the Hamiltonian"
                    + " of its rotating frame");
        }
    }

    private StationarySolver(Propagator propagator, Goal goal) {
        this.propagator = propagator;
        this.goal = goal;
        model = Bridge.model(propagator.model());
        recipe = propagator.explain().recipe();
    }

    /**
     * Sets the accuracy of a solve. It bounds the preconditioned residual, which estimates the relative error however
     * weak the coupling is. By default a solve seeks 10⁻¹¹, and accepts up to 10⁻⁶ if rounding allows no better.
     *
     * @param tolerance between 0 and 1; a solve that cannot reach it throws
     * @return the new solver
     */
    public StationarySolver tolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new IllegalArgumentException("tolerance is " + tolerance + "; give a number between 0 and 1");
        }
        return new StationarySolver(propagator, new Goal(tolerance, tolerance, goal.iterations()));
    }

    /** {@return a solver that gives up after so many iterations on one set of ADOs; the default is 20,000} */
    public StationarySolver iterationLimit(int limit) {
        return new StationarySolver(
                propagator, new Goal(goal.tolerance(), goal.acceptable(), Checks.atLeast("limit", limit, 1)));
    }

    /**
     * Finds the one state that every start reaches.
     *
     * @return the steady state, of trace one
     * @throws IllegalStateException if there are several, as under pure dephasing or a conserved number of excitations
     */
    public SteadyState steadyState() {
        int d = model.dimension();
        return steady(Operators.scale(1.0 / d, Operators.identity(d)), true);
    }

    /**
     * Finds the long-time limit of a factorized start, averaged over any oscillation that is never damped. The start
     * sets the values of the conserved quantities, the trace among them.
     *
     * @param initial the reduced state at the start
     * @return the steady state of its sector
     */
    public SteadyState steadyState(ZMatrixRMaj initial) {
        return steady(initial, false);
    }

    private SteadyState steady(ZMatrixRMaj initial, boolean onlyIfUnique) {
        Ados start = Bridge.packed(propagator.factorized(initial, new double[1]).adosFor(propagator.model()));
        Truncation truncation = truncation(start.parts());
        ProgressListener listener = propagator.listener();
        return guarded(() -> {
            try (Team team = propagator.workers().open()) {
                Monitor monitor = monitor("steady state", listener);
                Resolvent resolvent = resolvent(truncation, monitor);
                if (onlyIfUnique && resolvent.sectors() > 1) {
                    throw new IllegalStateException("the steady state is not unique: there are " + resolvent.sectors()
                            + " independent ones, since more than the trace is conserved; pick the sector with"
                            + " steadyState(initial)");
                }
                Solution solution =
                        resolvent.limit(start, new Effort(goal, (double) recipe.memoryBudget(), 0, team, monitor));
                SteadyState state = new SteadyState(
                        new HierarchyState(propagator.model(), Bridge.tiled(solution.ados()), 0, null),
                        truncation.residual(solution.ados(), team),
                        solution.outcome().iterations());
                if (!solution.outcome().converged()) {
                    throw stopped("the steady state", solution).holding(state);
                }
                warnIfNegative(start, solution.ados());
                listener.progress("steady state", 1);
                return state;
            }
        });
    }

    private static void warnIfNegative(Ados start, Ados steady) {
        if (start.parts() == 1 && Operators.eigenvalues(start.get(0))[0] > -1e-9) {
            double least = Operators.eigenvalues(steady.get(0))[0];
            if (least < -NEGATIVE * steady.get(0).numRows * Matrices.largest(start.get(0))) {
                LoggerFactory.getLogger(Propagator.class)
                        .warn("The steady state has a population of {}. Raise the depth or the baths' orders.", least);
            }
        }
    }

    /**
     * Computes F(ω) = ∫₀^∞ exp(iωτ) [⟨A(τ) B⟩ − its limit at long τ] dτ by one solve at each frequency, several at once.
     * In a unique steady state the limit is ⟨A⟩⟨B⟩, and for A = B† the power spectrum is 2 Re F(ω). A positive ω is
     * energy that the system takes in.
     *
     * @param a the later operator A
     * @param b the earlier operator B
     * @param state the hierarchy on which B acts, usually {@link SteadyState#hierarchy()}
     * @param frequencies ω, in the system's unit of energy and in any order
     * @return F at each frequency, in the system's unit of time
     */
    public ComplexSeries spectrum(ZMatrixRMaj a, ZMatrixRMaj b, HierarchyState state, double[] frequencies) {
        ZMatrixRMaj later = model.basis().inward(Checks.square("a", a, model.dimension()));
        ZMatrixRMaj earlier = Checks.square("b", b, model.dimension());
        double[] grid = Checks.finite("frequencies", frequencies);
        Truncation truncation = truncation(2);
        Ados kicked = Bridge.packed(
                Checks.present("state", state).multiplyLeft(earlier).adosFor(propagator.model()));
        @Nullable Complex_F64[] values = new Complex_F64[grid.length];
        try {
            return guarded(() -> {
                transform(truncation, later, kicked, grid, values);
                return new ComplexSeries(grid, values);
            });
        } catch (StoppedException stopped) {
            throw stopped.holding(new ComplexSeries(grid, values));
        }
    }

    private void transform(
            Truncation truncation, ZMatrixRMaj later, Ados kicked, double[] grid, @Nullable Complex_F64[] values) {
        Monitor setUp = monitor("long-time limit", propagator.listener());
        Resolvent resolvent = resolvent(truncation, setUp);
        double size = kicked.largest();
        double fastest = model.frequency() + Arrays.stream(model.feeds()).sum();
        Ados source;
        try (Team team = propagator.workers().open()) {
            Effort effort = new Effort(goal, (double) recipe.memoryBudget(), size, team, setUp);
            source = converged("the long-time limit", resolvent.decaying(kicked, effort));
        }
        // A filter adds ADOs at each frequency, so leave it room.
        double bytesEach = (recipe.filtered() ? 4 : 1) * truncation.bytes(source.hierarchy(), 2);
        new Batch(propagator, "spectrum", grid.length).run(bytesEach, (i, listener, bytes) -> {
            try (Team team = propagator.workers().open()) {
                double frequency = model.system().units().angularFrequency(grid[i]);
                double wing = size / (fastest + Math.abs(frequency));
                Effort effort = new Effort(goal, bytes, wing, team, monitor("spectrum", listener));
                Ados x = converged("the spectrum at ω = " + grid[i], resolvent.transform(source, frequency, effort));
                values[i] = Matrices.traceOfProduct(later, x.get(0));
            }
        });
    }

    /**
     * Measures how far any state is from steady.
     *
     * @param state a hierarchy of this system's baths
     * @return √(Σ ‖dρ<sub>n</sub>/dt‖²) over all ADOs, in the Frobenius norm and the system's inverse unit of time
     */
    public double residual(HierarchyState state) {
        Ados ados = Bridge.packed(Checks.present("state", state).adosFor(propagator.model()));
        try (Team team = propagator.workers().open()) {
            return truncation().residual(ados, team);
        }
    }

    private Truncation truncation() {
        return new Truncation(
                model,
                recipe,
                recipe.filtered()
                        ? null
                        : new org.heom4j.internal.generator.Generator(
                                model, recipe.cutoff().all(propagator.model().kinds()), recipe.kernels()));
    }

    /** Refuses a depth that a solve cannot hold, before anything is allocated. */
    private Truncation truncation(int parts) {
        Plan plan = propagator.explain();
        java.util.BitSet all = new java.util.BitSet();
        all.set(0, model.dimension() * model.dimension());
        plan.requireFit(
                org.heom4j.internal.sector.Sectors.of(propagator.model().equation(), all, parts == 1),
                Truncation.VECTORS,
                " for a solve");
        return guarded(this::truncation);
    }

    private String overBudget() {
        return ", but the budget is " + Footprint.describe((double) recipe.memoryBudget());
    }

    private Resolvent resolvent(Truncation truncation, Monitor monitor) {
        double bytes = Resolvent.setUpBytes(truncation);
        if (bytes > recipe.memoryBudget()) {
            throw new StoppedException(
                    Reason.MEMORY,
                    Checks.format(
                            "finding what a system of dimension %d conserves needs %s%s; use fewer states, propagate"
                                    + " to long times, or give the JVM more heap with -Xmx",
                            model.dimension(), Footprint.describe(bytes), overBudget()));
        }
        Resolvent resolvent = new Resolvent(truncation, monitor);
        if (resolvent.leaky()) {
            LoggerFactory.getLogger(Propagator.class)
                    .warn("Some states are joined only at a rate below 1e-12 of the largest gap, which counts as zero."
                            + " The result is the plateau before that relaxation; strengthen the link to see beyond.");
        }
        return resolvent;
    }

    private static Monitor monitor(String task, ProgressListener listener) {
        double[] furthest = {-1};
        return fraction -> {
            if (fraction > furthest[0]) {
                furthest[0] = fraction;
                listener.progress(task, fraction);
            }
            return !listener.cancelled() && !Thread.currentThread().isInterrupted();
        };
    }

    private static <T> T guarded(Supplier<T> solve) {
        try {
            return solve.get();
        } catch (CancellationException duringSetUp) {
            throw new StoppedException(Reason.CANCELLED, "the solve was cancelled");
        } catch (OutOfMemoryError heapFull) {
            // The budget cannot know what else the heap holds. Only our own large arrays are at stake here.
            throw new StoppedException(
                    Reason.MEMORY,
                    "the solve needs more than the free heap; lower the depth, raise the filter threshold, or give the"
                            + " JVM more heap with -Xmx");
        }
    }

    private Ados converged(String what, Solution solution) {
        if (!solution.outcome().converged()) {
            throw stopped(what, solution);
        }
        return solution.ados();
    }

    private StoppedException stopped(String what, Solution solution) {
        Outcome outcome = solution.outcome();
        String unfinished = Checks.format(
                "%s did not converge: its relative error is about %.1e after %,d iterations, and %.1e is wanted; ",
                what, outcome.error(), outcome.iterations(), goal.acceptable());
        return switch (outcome.status()) {
            case CANCELLED -> new StoppedException(Reason.CANCELLED, "the solve for " + what + " was cancelled");
            case TOO_LARGE ->
                new StoppedException(
                        Reason.MEMORY,
                        Checks.format(
                                "%s needs more than %,d ADOs%s; raise the filter threshold, set a depth, use fewer"
                                        + " modes or threads, or give the JVM more heap with -Xmx",
                                what, solution.ados().hierarchy().size(), overBudget()));
            case TOO_DEEP ->
                new StoppedException(
                        Reason.NOT_CONVERGED,
                        "the filter found no depth below " + Hierarchy.MOST_DEPTH + " that is enough for " + what
                                + "; raise its threshold or set a depth");
            case STALLED ->
                new StoppedException(
                        Reason.NOT_CONVERGED,
                        unfinished + "rounding allows no better, as when a relaxation is very slow beside the"
                                + " energies, so raise the tolerance");
            default ->
                new StoppedException(
                        Reason.NOT_CONVERGED,
                        unfinished + "raise iterationLimit or the tolerance, move off any undamped resonance, or"
                                + " propagate instead");
        };
    }
}
