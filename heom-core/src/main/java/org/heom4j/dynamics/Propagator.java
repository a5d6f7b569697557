package org.heom4j.dynamics;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.parallel.Workers;
import org.heom4j.internal.run.Course;
import org.heom4j.internal.run.History;
import org.heom4j.internal.run.Model;
import org.heom4j.internal.run.Recipe;
import org.heom4j.internal.run.Run;
import org.heom4j.internal.run.TrainCourse;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.stepper.Scheme;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.TileGenerator;
import org.heom4j.internal.train.Train;
import org.heom4j.operator.internal.Checks;
import org.heom4j.system.OpenSystem;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Solves the hierarchical equations of motion for one system. It keeps no run state, so it can be used again and by many
 * threads at once. Results do not depend on the number of threads.
 *
 * <p>A run that is cancelled, diverges or outgrows its memory throws a {@link StoppedException}, which holds the
 * {@link Trajectory} so far and the last good {@link HierarchyState}.
 */
public final class Propagator {
    private final Builder builder;
    private final Plan plan;
    private final Model model;
    private final boolean doubting;
    private final Object lock = new Object();
    private @Nullable Hierarchy labels;
    private @Nullable Sectors compiledFor;
    private @Nullable TileGenerator truncated;

    private Propagator(Builder builder, boolean doubting) {
        this.doubting = doubting;
        this.builder = builder;
        plan = builder.explain();
        plan.requireFit();
        model = plan.model();
        if (plan.recipe().scheme() == Scheme.RK4 && plan.recipe().accuracy() * model.frequency() > 1) {
            LoggerFactory.getLogger(Propagator.class)
                    .warn("The RK4 step cannot follow the Hamiltonian; use one well below {}.", 1 / model.frequency());
        }
    }

    /** {@return a builder for this system, in which every setting is optional} */
    public static Builder builder(OpenSystem system) {
        return new Builder(Checks.present("system", system), new Settings());
    }

    /** {@return a builder that holds this propagator's system and settings} */
    public Builder toBuilder() {
        return builder;
    }

    /** {@return the system} */
    public OpenSystem system() {
        return builder.system;
    }

    /** {@return what this propagator has chosen} */
    public Plan explain() {
        return plan;
    }

    /**
     * Propagates from a factorized start, with each bath in its own equilibrium.
     *
     * @param initial the state at {@code times[0]}; any operator, Hermitian or not
     * @param times the output times, ascending; they may repeat
     * @return the reduced state at each time
     */
    public Trajectory evolve(ZMatrixRMaj initial, double[] times) {
        return run(factorized(initial, times), times, null, null);
    }

    /**
     * Continues from a whole hierarchy. Its system may have had another Hamiltonian, other drives or other Lindblad
     * terms, but not other baths. ADOs below this propagator's depth are dropped.
     *
     * @param start the hierarchy, at its own time
     * @param times the output times, ascending, and none before the start
     * @return the reduced state at each time
     */
    public Trajectory evolve(HierarchyState start, double[] times) {
        return run(start, times, null, null);
    }

    /**
     * Propagates like {@link #evolve(ZMatrixRMaj, double[])}, but stores nothing.
     *
     * @param initial the state at {@code times[0]}
     * @param times the output times
     * @param observer receives the hierarchy at each of them
     * @return the hierarchy at the last time
     */
    public HierarchyState stream(ZMatrixRMaj initial, double[] times, StateObserver observer) {
        return stream(factorized(initial, times), times, observer);
    }

    /**
     * Continues like {@link #evolve(HierarchyState, double[])}, but stores nothing.
     *
     * @param start the hierarchy, at its own time
     * @param times the output times
     * @param observer receives the hierarchy at each of them
     * @return the hierarchy at the last time
     */
    public HierarchyState stream(HierarchyState start, double[] times, StateObserver observer) {
        return run(start, times, null, Checks.present("observer", observer)).finalHierarchy();
    }

    /**
     * Finishes a run that was broken off. With the same settings, the results equal the unbroken run's bit for bit.
     *
     * @param checkpoint a state that the run saved or left, which must come from this very system
     * @param times the output times of the whole run
     * @return the states that the checkpoint has stored, and those still to come
     */
    public Trajectory resume(HierarchyState checkpoint, double[] times) {
        return run(checkpoint, times, Checks.present("checkpoint", checkpoint).historyFor(model), null);
    }

    /**
     * Finishes a run like {@link #resume(HierarchyState, double[])}, but stores nothing.
     *
     * @param checkpoint a state that the run saved or left
     * @param times the output times of the whole run
     * @param observer receives the hierarchy at those that the run had not yet delivered
     * @return the hierarchy at the last time
     */
    public HierarchyState resume(HierarchyState checkpoint, double[] times, StateObserver observer) {
        History past = Checks.present("checkpoint", checkpoint).historyFor(model);
        return run(checkpoint, times, past, Checks.present("observer", observer))
                .finalHierarchy();
    }

    /** {@return the steady state, which must be unique; see {@link StationarySolver#steadyState()}} */
    public SteadyState steadyState() {
        return stationary().steadyState();
    }

    /** {@return the steady state that a factorized start reaches; see {@link StationarySolver}} */
    public SteadyState steadyState(ZMatrixRMaj initial) {
        return stationary().steadyState(initial);
    }

    /** {@return the solver for steady states and stationary spectra; the system must have no drive} */
    public StationarySolver stationary() {
        if (builder.settings.train != null) {
            throw new IllegalStateException("a tensor train cannot solve for a steady state; propagate until the state"
                    + " stops changing, or build a propagator without tensorTrain");
        }
        return new StationarySolver(this);
    }

    /**
     * Propagates a two-time correlation function. Drives keep their place in time.
     *
     * @param a the later operator A
     * @param b the earlier operator B
     * @param state the hierarchy at its time t, steady or not
     * @param delays τ ≥ 0, ascending
     * @return ⟨A(t + τ) B(t)⟩ at each delay; a {@link StoppedException} holds the series so far
     */
    public ComplexSeries correlation(ZMatrixRMaj a, ZMatrixRMaj b, HierarchyState state, double[] delays) {
        return Correlations.overTime(this, a, b, state, delays);
    }

    /** {@return each bath's interaction energy and heat currents in a state, steady or not, at the state's time} */
    public HeatFlow heatFlow(HierarchyState state) {
        return HeatFlow.of(plan, state);
    }

    /** {@return each lead's currents of particles, energy and heat in a state, steady or not, at the state's time} */
    public LeadCurrents leadCurrents(HierarchyState state) {
        return LeadCurrents.of(plan, state);
    }

    /**
     * Differentiates a real function F of a trajectory by the adjoint equation. The propagator needs a depth.
     *
     * @param initial the state at {@code times[0]}
     * @param times the output times, ascending
     * @param slopes gets the trajectory, and returns for each time the matrix W with dF = Σ Re Tr(W† dρ); for
     *     F = Tr(Aρ) that is A
     * @return the derivatives
     */
    public Gradient gradient(ZMatrixRMaj initial, double[] times, Function<Trajectory, List<ZMatrixRMaj>> slopes) {
        return new Gradients(this)
                .ofTrajectory(initial, Checks.ascending("times", times), Checks.present("slopes", slopes));
    }

    /** {@return the map from a factorized start at {@code times[0]} to the reduced state at each time} */
    public DynamicalMap dynamicalMap(double[] times) {
        return DynamicalMap.of(this, Checks.ascending("times", times));
    }

    /** Runs one of the propagations within another call, which must not overwrite the user's checkpoints. */
    Trajectory branch(HierarchyState start, double[] times, ProgressListener listener) {
        try (Team team = workers().open()) {
            Settings unsaved = builder.settings.with(draft -> {
                draft.listener = listener;
                draft.checkpointer = null;
            });
            return new Evolution(model, start, begin(start, false, team), unsaved, times, History.NONE, null)
                    .complete();
        }
    }

    HierarchyState factorized(ZMatrixRMaj initial, double[] times) {
        ZMatrixRMaj density = model.basis().inward(Checks.square("the initial state", initial, model.dimension()));
        Ados ados = Ados.factorized(model.equation(), density);
        return new HierarchyState(model, ados, Checks.ascending("times", times)[0], null);
    }

    /** With a past, the run is resumed. */
    private Trajectory run(
            HierarchyState start, double[] times, @Nullable History given, @Nullable StateObserver observer) {
        History past = given == null ? History.NONE : given;
        double[] outputs = Checks.ascending("times", times);
        if (outputs[0] < Checks.present("start", start).time() && past.delivered() == 0) {
            throw new IllegalArgumentException("times[0] is " + outputs[0] + ", but the state is at t = " + start.time()
                    + "; give later times, or move the state with at(time)");
        }
        past.requirePrefixOf(outputs, start.time());
        boolean resuming = past.delivered() < outputs.length && given != null;
        Checks.finite("the span of the times", outputs[outputs.length - 1] - start.time());
        if (doubting) {
            Doubts.beforeRun(system(), plan.expansions(), outputs[outputs.length - 1] - start.time());
        }
        try (Team team = workers().open()) {
            Trajectory result = new Evolution(
                            model,
                            start,
                            begin(resuming ? start.origin() : start, resuming, team),
                            builder.settings,
                            outputs,
                            past,
                            observer)
                    .complete();
            if (doubting) {
                double error =
                        plan.tensorTrain().map(train -> train.accuracy().rank()).orElse(0.0);
                Doubts.afterRun(start.density(), result, error, plan::expansions);
            }
            return result;
        }
    }

    private Course begin(HierarchyState start, boolean resuming, Team team) {
        Recipe recipe = plan.recipe();
        TensorTrain train = builder.settings.train;
        if (train != null) {
            Train held = start.trainFor(model);
            return new TrainCourse(
                    model, recipe, train.accuracy(), resuming ? held : held.handedOn(), start.time(), team);
        }
        Ados given = start.adosFor(model);
        Sectors sectors = given.sectors(model.equation());
        plan.requireFit(sectors, recipe.vectors(), "");
        try {
            TileGenerator generator = recipe.filtered() ? null : truncatedGenerator(sectors);
            Layout layout = generator != null
                    ? generator.layout()
                    : Layout.of(sectors, recipe.cutoff().of(given.hierarchy(), model.kinds()));
            return new Run(
                    model.maps(), recipe, sectors, given.on(layout), generator, start.time(), start.pace(), team);
        } catch (OutOfMemoryError heapFull) {
            throw plan.tooLarge(
                    recipe.filtered() ? new Cutoff(start.depth(), start.depth()) : recipe.cutoff(),
                    "more than the free heap");
        }
    }

    /** Returns the generator on all ADOs down to the depths. Runs in the same sectors share it. */
    TileGenerator truncatedGenerator(Sectors sectors) {
        synchronized (lock) {
            if (labels == null) {
                labels = plan.recipe().cutoff().all(model.kinds());
            }
            if (truncated == null || compiledFor == null || !compiledFor.sameAs(sectors)) {
                truncated = null; // Its memory is free for the next.
                truncated = new TileGenerator(
                        model.maps(), Layout.of(sectors, labels), plan.recipe().kernels());
                compiledFor = sectors;
            }
            return truncated;
        }
    }

    Model model() {
        return model;
    }

    /** Returns whether this propagator warns of doubtful results, as the many within a longer calculation do not. */
    boolean doubting() {
        return doubting;
    }

    Workers workers() {
        return builder.settings.workers;
    }

    ProgressListener listener() {
        return builder.settings.listener;
    }

    /** Collects a propagator's settings. It is immutable: each call returns a new builder. */
    public static final class Builder {
        private final OpenSystem system;
        private final Settings settings;

        private Builder(OpenSystem system, Settings settings) {
            this.system = system;
            this.settings = settings;
        }

        private Builder with(Consumer<Settings> change) {
            return new Builder(system, settings.with(change));
        }

        /**
         * Keeps the ADOs with Σn ≤ depth over the bosonic modes. Alone, this is plain truncation; with a filter, it caps the filter.
         *
         * @param depth the deepest tier, from 0 to 255
         * @return the new builder
         */
        public Builder depth(int depth) {
            return with(draft -> draft.depth = Checks.inRange("depth", depth, 0, Hierarchy.MOST_DEPTH));
        }

        /**
         * Lets the last tier of a {@link #depth} feel the baths as white noise, where by default it feels none of their
         * modes. That gains up to a tier for a fast bath, and more in a long run if the bath has little noise at low
         * frequencies. Slow baths, rotating-wave baths and leads are left open.
         *
         * @param closed whether to close the last tier
         * @return the new builder
         */
        public Builder closure(boolean closed) {
            return with(draft -> draft.closure = closed);
        }

        /**
         * Keeps the ADOs that hold at most so many of the leads' modes. The truncation is plain if each kind of mode in
         * the system has its depth and no filter is set; otherwise the depths cap the filter.
         *
         * @param depth the deepest fermionic tier, from 0 to 255
         * @return the new builder
         */
        public Builder leadDepth(int depth) {
            return with(draft -> draft.leadDepth = Checks.inRange("leadDepth", depth, 0, Hierarchy.MOST_DEPTH));
        }

        /** Returns these settings for another system. */
        Builder withSystem(OpenSystem other) {
            return new Builder(other, settings);
        }

        /**
         * Lets the hierarchy grow and shrink, keeping the ADOs that reach a threshold. This replaces a
         * {@link #truncationError}.
         *
         * <p>With {@link Integrator#rk4}, a threshold set here is applied as in the paper: smaller ADOs become zero after
         * every step, so the error grows as the step shrinks. Otherwise it does not depend on the step.
         *
         * @param threshold an ADO's largest element, relative to the size of the initial state; between 0 and 1
         * @return the new builder
         */
        public Builder filter(double threshold) {
            if (!(threshold > 0 && threshold < 1)) {
                throw new IllegalArgumentException("the filter threshold is " + threshold
                        + "; give a number between 0 and 1, or set a depth alone for no filter");
            }
            return with(draft -> {
                draft.threshold = threshold;
                draft.bySize = true;
            });
        }

        /**
         * Lets the hierarchy grow and shrink, keeping the ADOs that matter to the reduced state. With neither a filter
         * nor a depth set, this is the default: 10⁻⁵, and less while the hierarchy is small.
         * Steady states take the number as a {@link #filter} threshold.
         *
         * @param error the error in ρ to aim at, relative to the size of the initial state; between 0 and 1. It is an aim
         *     and no bound, which {@link Convergence} gives
         * @return the new builder
         */
        public Builder truncationError(double error) {
            if (!(error > 0 && error < 1)) {
                throw new IllegalArgumentException("truncationError is " + error
                        + "; give a number between 0 and 1, or set a depth alone for no filter");
            }
            return with(draft -> {
                draft.threshold = error;
                draft.bySize = false;
            });
        }

        /**
         * Keeps the hierarchy as a tensor train, whose cost grows about linearly with the number of modes. It takes the
         * place of depth, filter and integrator. It cannot hold leads or solve for steady states.
         *
         * @param train its accuracy
         * @return the new builder
         */
        public Builder tensorTrain(TensorTrain train) {
            return with(draft -> draft.train = Checks.present("train", train));
        }

        /** {@return a builder with this integrator; the default is adaptive, to 5·10⁻⁷, or to 10⁻⁷ with any pulse} */
        public Builder integrator(Integrator integrator) {
            return with(draft -> draft.integrator = Checks.present("integrator", integrator));
        }

        /** {@return a builder that uses at most so many threads in a call; the default is one for each processor} */
        public Builder threads(int threads) {
            return with(draft -> draft.workers = draft.workers.withThreads(threads));
        }

        /** {@return a builder that borrows its helper threads from this executor; the calling thread works too} */
        public Builder executor(Executor executor) {
            return with(draft -> draft.workers = draft.workers.withExecutor(executor));
        }

        /** {@return a builder whose calls report to this listener, which can cancel them} */
        public Builder progress(ProgressListener listener) {
            return with(draft -> draft.listener = Checks.present("listener", listener));
        }

        /** {@return a builder whose runs are saved through this checkpointer} */
        public Builder checkpoints(Checkpointer checkpointer) {
            return with(draft -> draft.checkpointer = Checks.present("checkpointer", checkpointer));
        }

        /** {@return a builder whose calls each hold at most so many bytes; the default is 85% of the largest heap} */
        public Builder memoryBudget(long bytes) {
            Checks.positive("memoryBudget", (double) bytes);
            return with(draft -> draft.memoryBudget = bytes);
        }

        /** {@return a builder that uses the Vector API where the JVM offers it (the default), or plain loops always} */
        public Builder vectorKernels(boolean allowed) {
            return with(draft -> draft.vectorKernels = allowed);
        }

        /** {@return what a propagator with these settings would choose, even if it would not fit in memory} */
        public Plan explain() {
            return new Plan(system, settings);
        }

        /**
         * Makes the propagator.
         *
         * @return the propagator
         * @throws StoppedException if a hierarchy of the given depth cannot fit in the memory budget
         */
        public Propagator build() {
            Propagator propagator = new Propagator(this, true);
            propagator.plan.warnOfLowOrders();
            return propagator;
        }

        /** Makes one of the many propagators of a longer calculation, which would all repeat the same warning. */
        Propagator buildQuietly() {
            return new Propagator(this, false);
        }
    }
}
