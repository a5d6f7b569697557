package org.heom4j.internal.run;

import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.hierarchy.Filter;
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
 * them, so no accepted step has lost an ADO above the threshold.
 */
public final class Run {
    private static final int STEPS_BETWEEN_REVIEWS = 16;

    /** RK4 amplifies a decaying term when rate × step exceeds this. */
    private static final double RK4_STABILITY = 2.785;

    /** Relative to the initial state: the size at which an unstable ADO, or any ADO, counts as diverged. */
    private static final double UNSTABLE_CEILING = 1e-3;

    private static final double ADO_CEILING = 1e8;

    private final CellMaps maps;
    private final Sectors sectors;
    private final double frequency;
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

    /** What depends on the set of ADOs. It is dropped before another is made. */
    private final class Workspace {
        final Stepper stepper;
        final double[] rates;
        final double[] limits = filter == null ? new double[0] : filter.limits(layout.hierarchy());
        final double[] sizes = new double[limits.length];
        final boolean[] keep = new boolean[limits.length];

        Workspace(TileGenerator terms) {
            Flow flow = terms.flow(team.size());
            rates = flow.rates();
            stepper = new Stepper(recipe.scheme(), flow, state, recipe.kernels(), team);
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
        frequency = equation.hamiltonian().widestSpread();
        double fastest = frequency;
        for (Mode mode : equation.modes()) {
            fastest += equation.norm(mode.down());
        }
        control = recipe.scheme() == Scheme.RK4
                ? StepControl.fixed(recipe.accuracy())
                : StepControl.adaptive(
                        recipe.accuracy() * pace.scale(), pace.nextStep() > 0 ? pace.nextStep() : 0.1 / fastest);
        filter = recipe.filtered()
                ? new Filter(
                        equation,
                        recipe.cutoff(),
                        recipe.threshold() * pace.scale(),
                        recipe.perStepFilter() ? recipe.accuracy() : Double.POSITIVE_INFINITY)
                : null;
        peakAdos = recipe.perStepFilter() ? 1 : layout.hierarchy().size();
    }

    public double time() {
        return time;
    }

    /** Returns the state itself, which the next step overwrites. */
    public Ados ados() {
        return new Ados(layout, state);
    }

    /** Returns a copy of the state. */
    public Ados copyOfAdos() {
        try {
            return ados().copy();
        } catch (OutOfMemoryError heapFull) {
            throw exhausted();
        }
    }

    public Pace pace() {
        return new Pace(start.scale(), start.ceiling(), control.proposal(), stepsSinceReview);
    }

    public long rightHandSides() {
        return rightHandSides;
    }

    public int peakAdos() {
        return peakAdos;
    }

    /**
     * Tries one step towards a later time. The step may be refused, and the time is then unchanged.
     *
     * @throws Halt if the run diverges or outgrows its memory
     */
    public void step(double target) {
        try {
            double end = control.nextEnd(time, schedule.nextStop(time, target), schedule.longestStep(time));
            if (end == time) {
                throw Halt.diverged(
                        time,
                        "the step fell below the resolution of the clock; count time from nearer zero, or look for a singular drive");
            }
            Hierarchy wanted = attempt(end);
            if (!wanted.equals(layout.hierarchy())) {
                relink(wanted);
            }
        } catch (OutOfMemoryError heapFull) {
            throw exhausted();
        }
    }

    /** The budget cannot know what else the heap holds. Letting go of our large arrays makes room to report it. */
    private Halt exhausted() {
        workspace = null;
        generator = null;
        return outgrown(layout.hierarchy(), "the free heap");
    }

    /** Returns the ADOs that the next attempt should have. */
    private Hierarchy attempt(double end) {
        Workspace work = workspace();
        Hierarchy hierarchy = layout.hierarchy();
        double error = work.stepper.attempt(time, end - time);
        rightHandSides += recipe.scheme().stages();
        if (!control.accepts(error)) {
            control.judge(end - time, error);
            return hierarchy;
        }
        requireStable(work, end);
        double[] sizes = work.sizes;
        if (filter != null) {
            layout.sizesOfAdos(work.stepper.sizes(), sizes);
        }
        for (int ado = 0; filter != null && ado < hierarchy.size(); ado++) {
            if (sizes[ado] > work.limits[ado]) {
                requireRoomForATier();
                return filter.grown(hierarchy, sizes, work.limits);
            }
        }
        control.judge(end - time, error);
        work.stepper.accept();
        state = work.stepper.state();
        time = end;
        if (filter == null) {
            return hierarchy;
        }
        peakAdos = Math.max(peakAdos, recipe.perStepFilter() ? zeroSmall(sizes, filter) : hierarchy.size());
        stepsSinceReview = (stepsSinceReview + 1) % STEPS_BETWEEN_REVIEWS;
        boolean shed = stepsSinceReview == 0 && filter.review(hierarchy, sizes, work.keep);
        return shed ? hierarchy.subset(work.keep) : hierarchy;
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

    private void requireStable(Workspace work, double end) {
        double[] sizes = work.stepper.sizes();
        boolean explicit = recipe.scheme() == Scheme.RK4;
        boolean stable = sizes[0] <= start.ceiling() && work.stepper.largest() <= ADO_CEILING * start.scale();
        double fastestStable = RK4_STABILITY / (end - time);
        for (int cell = 0; explicit && work.stepper.fastestRate() > fastestStable && cell < sizes.length; cell++) {
            stable &= work.rates[cell] <= fastestStable || sizes[cell] <= UNSTABLE_CEILING * start.scale();
        }
        if (stable) {
            return;
        }
        String hierarchyRemedy = "raise the depth or the order of the baths' decompositions";
        throw Halt.diverged(
                end,
                explicit
                        ? Checks.format(
                                "use the adaptive integrator, or an RK4 step below %.3g; if that fails too, %s",
                                Math.min(recipe.accuracy() / 2, 2 / (work.stepper.fastestRate() + frequency)),
                                hierarchyRemedy)
                        : "the truncated hierarchy is unstable; " + hierarchyRemedy);
    }

    /** The paper's filter: ADOs below the threshold become zero. Returns how many are left. */
    private int zeroSmall(double[] sizes, Filter rule) {
        int left = 1;
        for (int ado = 1; ado < sizes.length; ado++) {
            if (sizes[ado] >= rule.threshold()) {
                left++;
            } else if (sizes[ado] > 0) {
                sizes[ado] = 0;
                layout.clear(state, ado);
            }
        }
        return left;
    }
}
