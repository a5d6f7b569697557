package org.heom4j.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.filter.Filter;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.parallel.SharedMemory;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.stepper.Flow;
import org.heom4j.internal.stepper.Scheme;
import org.heom4j.internal.stepper.StepControl;
import org.heom4j.internal.stepper.Stepper;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.CellMaps;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.TileGenerator;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A hierarchy on its way through time. Under a filter, a step that turns out to need further ADOs is taken again with
 * them, so no accepted step has lost an ADO far above the threshold.
 */
public final class Run implements Course {
    private static final int STEPS_BETWEEN_REVIEWS = 16;

    /** Between reviews, a series counts as so many steps. */
    private static final int STEPS_IN_A_SERIES = 8;

    /** A series is costly to take again, and stands unless a missing ADO passes the threshold by this factor. */
    private static final double SERIES_EXCESS = 3;

    /** Whole states inside a step are made so many at a time, and in so many bytes, at most. */
    private static final int MOST_STATES = 24;

    private static final double MOST_STATE_BYTES = 256 << 20;

    private final CellMaps maps;
    private final Sectors sectors;
    private final Watchdog watchdog;
    private final double briefStep;
    private final Recipe recipe;
    private final Footprint footprint;
    private final Team team;
    private final Schedule schedule;
    private final StepControl control;
    private final Pace start;
    private final @Nullable Filter filter;

    private Layout layout;
    private double[] state;
    private @Nullable TileGenerator generator;
    private @Nullable Workspace workspace;
    private double time;
    private int stepsSinceReview;
    private long rightHandSides;
    private int peakAdos;
    private double peakLeak;
    private double[] outputs = new double[0];
    private double[] expected = new double[0];
    private @Nullable BooleanSupplier cancelled;

    /** The ADOs of the next step, if they differ. Until then the last step's interpolant needs the present ones. */
    private @Nullable Hierarchy pending;

    // The last step: where and how it began, and the states inside it.
    private double before;
    private final double[] controlBefore;
    private int reviewBefore;
    private double stop;
    private double longest;
    private @Nullable Stride stride;

    /** What depends on the set of ADOs. It is dropped before another is made. */
    private final class Workspace {
        final TileGenerator terms;
        final Stepper stepper;
        final double[] rates;
        final Filter.@Nullable Watch watch = filter == null ? null : filter.on(layout);

        Workspace(TileGenerator terms) {
            Flow flow = terms.flow(team.size());
            rates = flow.rates();
            this.terms = terms;
            stepper = recipe.stepper(flow, ados(), team);
            stepper.interruptOn(cancelled);
            if (filter != null) {
                stepper.sizeMidway();
            }
        }
    }

    /**
     * Starts a run.
     *
     * @param sectors what the equation reaches from the state
     * @param ados the state, laid out for those sectors, which the run takes over
     * @param generator the generator on that layout, if one is at hand
     */
    public Run(
            CellMaps maps,
            Recipe recipe,
            Sectors sectors,
            Ados ados,
            @Nullable TileGenerator generator,
            double time,
            Pace pace,
            Team team) {
        this.maps = maps;
        this.recipe = recipe;
        this.sectors = sectors;
        this.generator = generator;
        this.time = time;
        this.team = team;
        Equation equation = maps.equation();
        layout = ados.layout();
        state = ados.data();
        footprint = new Footprint(equation, sectors, layout.runs());
        schedule = new Schedule(equation);
        start = pace;
        stepsSinceReview = pace.stepsSinceReview();
        double frequency = equation.hamiltonian().widestSpread();
        watchdog = new Watchdog(recipe, pace, layout.runs(), frequency);
        double fastest = frequency;
        for (Mode mode : equation.modes()) {
            fastest += equation.norm(mode.down());
        }
        briefStep = 1 / fastest;
        control = recipe.control(pace, 0.1 * briefStep);
        before = time;
        controlBefore = control.memory();
        filter = recipe.filter(equation, pace.scale(), team);
        peakAdos = recipe.rule() == Recipe.Rule.SIZE_PER_STEP
                ? 1
                : layout.hierarchy().size();
    }

    @Override
    public double time() {
        return time;
    }

    /** Returns the state itself, which the next step overwrites. */
    public Ados ados() {
        return new Ados(layout, state);
    }

    @Override
    public void begin(double[] times, BooleanSupplier request) {
        outputs = times;
        cancelled = request;
    }

    /**
     * Returns ADOs of which only the reduced states, of all runs, are right, at a time in the last step. The next call
     * overwrites them.
     */
    public Ados reducedAt(double at) {
        return at == time ? ados() : new Ados(layout, workspace().stepper.watchedAt(at));
    }

    /** Names the times for the next call of {@link #statesAt}, before the steps that pass them. */
    public void expect(double[] times) {
        expected = times;
    }

    /** Returns the whole states at some times in the last step. Unless they were expected, that costs another step. */
    public List<Ados> statesAt(double[] times) {
        double[][] states = new double[times.length][];
        boolean missing = false;
        for (int i = 0; i < times.length; i++) {
            double[] summed = times[i] < time ? workspace().stepper.take(times[i]) : null;
            states[i] = summed != null ? summed : state.clone();
            missing |= summed == null && times[i] < time;
        }
        if (missing) {
            workspace().stepper.statesAt(times, states);
        }
        return Arrays.stream(states).map(data -> new Ados(layout, data)).toList();
    }

    @Override
    public ZMatrixRMaj densityAt(double at) {
        return reducedAt(at).get(0);
    }

    @Override
    public Snapshot snapshotAt(double at, Model model, History history, boolean over) {
        try {
            if (at < time) {
                Stride step = stride(over);
                Ados inside = Ados.deferred(layout, densityAt(at), () -> step.stateAt(at));
                return new Snapshot(model, inside, at, step.pace(), history);
            }
            if (over) {
                workspace = null; // Its memory is free for what follows.
            }
            Ados kept = pending != null
                    ? ados().on(Layout.of(sectors, pending, layout.runs()))
                    : over ? ados() : ados().copy();
            return new Snapshot(model, kept, time, pace(), history);
        } catch (OutOfMemoryError heapFull) {
            if (over) {
                return new Snapshot(model, ados(), time, pace(), history);
            }
            throw outgrown(layout.hierarchy(), "the free heap"); // The interpolant is still needed.
        }
    }

    private Stride stride(boolean over) {
        if (stride == null) {
            Workspace work = workspace();
            double spare = recipe.memoryBudget() - footprint.bytes(layout.hierarchy(), recipe.vectors());
            double fitting = Math.min(MOST_STATE_BYTES, spare / 2) / Double.BYTES / state.length;
            double[] previous = work.stepper.previousState();
            stride = new Stride(
                    new Pace(start.scale(), start.ceiling(), controlBefore.clone(), reviewBefore, null),
                    new Pace.Origin(new Ados(layout, over ? previous : previous.clone()), before),
                    new Stride.Bounds(stop, longest),
                    work.terms,
                    recipe,
                    Schedule.between(outputs, before, time),
                    (int) Math.max(1, Math.min(MOST_STATES, fitting)),
                    work.stepper);
        }
        return stride;
    }

    @Override
    public void end() {
        if (stride != null) {
            stride.detach();
            stride = null;
        }
    }

    public Pace pace() {
        return new Pace(start.scale(), start.ceiling(), control.memory(), stepsSinceReview, null);
    }

    @Override
    public long rightHandSides() {
        return rightHandSides;
    }

    @Override
    public int peakAdos() {
        return peakAdos;
    }

    @Override
    public double peakLeak() {
        return peakLeak;
    }

    /** RK4 is the paper's integrator, and ends a step at every output. */
    @Override
    public void step(double next, double last) {
        step(recipe.scheme() == Scheme.RK4 ? next : last);
    }

    /**
     * Tries one step towards a later time. The step may be refused, and the time is then unchanged.
     *
     * @throws Halt if the run diverges or outgrows its memory
     */
    public void step(double target) {
        end();
        before = time;
        try {
            if (pending != null) {
                relink(pending);
            }
            Hierarchy wanted = attempt(target);
            if (wanted != null) {
                relink(wanted);
            }
        } catch (OutOfMemoryError heapFull) {
            throw exhausted();
        }
    }

    /** The budget cannot know what else the heap holds. Letting go of our large arrays makes room to report it. */
    private Halt exhausted() {
        end();
        workspace = null;
        generator = null;
        return outgrown(layout.hierarchy(), "the free heap");
    }

    /** Returns the ADOs that the step turned out to need, or null if it needs no others. */
    private @Nullable Hierarchy attempt(double target) {
        Workspace work = workspace();
        Stepper stepper = work.stepper;
        Hierarchy hierarchy = layout.hierarchy();
        control.save(controlBefore);
        reviewBefore = stepsSinceReview;
        stop = schedule.nextStop(time, target);
        longest = schedule.longestStep(time);
        double end = stepper.propose(control, time, stop, longest);
        if (end == time) {
            throw Halt.diverged(
                    time,
                    "the step fell below the resolution of the clock; count time from nearer zero, or look for a singular drive");
        }
        stepper.expect(expected);
        long counted = stepper.rightHandSides();
        boolean accurate = stepper.attempt(control, time, end);
        rightHandSides += stepper.rightHandSides() - counted;
        if (!accurate || !stable(work, end)) {
            return null;
        }
        Filter.Watch watch = work.watch;
        Hierarchy grown = null;
        double excess = watch == null ? 0 : watch.excess(stepper.attempted(), stepper.sizes());
        if (watch != null && excess > 1) {
            requireRoomForATier();
            if (stepper.isSeries() && excess > 10 * SERIES_EXCESS && crowded(end - time)) {
                control.shorten((end - time) / 4);
                return null;
            }
            grown = watch.grown();
            if (!stepper.isSeries()) {
                return grown;
            }
            if (excess > SERIES_EXCESS) {
                return retaken(grown, end - time);
            }
        }
        stepper.accept(control);
        peakLeak = Math.max(peakLeak, excess);
        state = stepper.state();
        time = end;
        if (watch == null) {
            return null;
        }
        peakAdos = Math.max(peakAdos, watch.settle(state));
        stepsSinceReview += stepper.isSeries() ? STEPS_IN_A_SERIES : 1;
        if (grown != null) {
            pending = end < target ? grown : null;
        } else if (stepsSinceReview >= STEPS_BETWEEN_REVIEWS) {
            stepsSinceReview = 0;
            Hierarchy left = watch.shed();
            pending = left.size() < hierarchy.size() ? left : null;
        }
        return null;
    }

    /** Returns whether a long step could ask for so many ADOs at once that even listing them fills the heap. */
    private boolean crowded(double step) {
        return step > 0.1 * briefStep
                && layout.hierarchy().modes() * footprint.bytes(layout.hierarchy(), recipe.vectors()) / 4
                        > recipe.memoryBudget();
    }

    /** Shortens a series that needed further ADOs, and returns them unless a still shorter one may do with fewer. */
    private @Nullable Hierarchy retaken(Hierarchy grown, double step) {
        boolean fits = footprint.bytes(grown, recipe.vectors()) <= recipe.memoryBudget();
        boolean leaps = grown.size() > 2L * layout.hierarchy().size();
        control.shorten(step * (!fits || leaps ? 0.5 : 0.7));
        return fits || step < 0.1 * briefStep ? grown : null;
    }

    private Workspace workspace() {
        if (workspace == null) {
            requireFit(layout.hierarchy());
            workspace =
                    new Workspace(generator != null ? generator : new TileGenerator(maps, layout, recipe.kernels()));
        }
        return workspace;
    }

    private void relink(Hierarchy wanted) {
        workspace = null;
        generator = null;
        requireFit(wanted);
        Ados moved = ados().on(Layout.of(sectors, wanted, layout.runs()));
        state = moved.data();
        layout = moved.layout();
        pending = null;
    }

    private void requireFit(Hierarchy wanted) {
        double bytes = footprint.bytes(wanted, recipe.vectors());
        if (bytes > recipe.memoryBudget()) {
            throw outgrown(wanted, "the budget of " + Footprint.describe((double) recipe.memoryBudget()));
        }
        SharedMemory.claim(bytes);
    }

    private Halt outgrown(Hierarchy wanted, String room) {
        return new Halt(
                Halt.Kind.OUT_OF_MEMORY,
                Checks.format(
                        "at t = %s the hierarchy needs %,d ADOs, to depth %d, which is more than %s can hold; raise the filter"
                                + " threshold, set a smaller depth, use fewer modes, or give the JVM more heap with -Xmx",
                        time, wanted.size(), wanted.depth(), room));
    }

    private void requireRoomForATier() {
        if (layout.hierarchy().depth() == Hierarchy.MOST_DEPTH) {
            throw new Halt(
                    Halt.Kind.BOTTOMLESS,
                    "at t = " + time + " the filter found no depth up to " + Hierarchy.MOST_DEPTH
                            + " that is enough, as happens when a mode is hardly damped; set a depth, or let Convergence"
                            + " find one, or treat a bath that is nearly static as disorder, with an Ensemble");
        }
    }

    /** A long step that ends badly is taken again in parts, so that the run stops where it went wrong. */
    private boolean stable(Workspace work, double end) {
        if (watchdog.allows(work.stepper, work.rates, end - time)) {
            return true;
        }
        if (!work.stepper.isSeries() || end - time <= briefStep) {
            throw watchdog.diverged(work.stepper, end);
        }
        control.shorten((end - time) / 4);
        return false;
    }
}
