package org.heom4j.internal.stationary;

import java.util.stream.IntStream;
import org.heom4j.internal.filter.SizeFilter;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Oscillator;
import org.heom4j.internal.linear.Goal;
import org.heom4j.internal.linear.Outcome;
import org.heom4j.internal.linear.Outcome.Status;
import org.heom4j.internal.linear.Refinement;
import org.heom4j.internal.parallel.SharedMemory;
import org.heom4j.internal.preconditioner.Preconditioner;
import org.heom4j.internal.run.Footprint;
import org.heom4j.internal.run.Model;
import org.heom4j.internal.run.Recipe;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.internal.tiles.TileGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Solves within some sectors, on the ADOs that a recipe asks for. Under a filter it solves roughly, lets the filter add
 * ADOs to that answer, and repeats until an accurate answer needs no more. It is immutable.
 */
public final class Truncation {
    /** The vectors of a solve: the iteration's, the source and a state handed in. */
    public static final int VECTORS = Refinement.VECTORS + 2;

    /** The error, relative to the filter's threshold, at which sizes are known well enough to choose ADOs. */
    private static final double ROUGH = 10;

    /** A slow relaxation that passes through elements smaller than this lowers the threshold with them. */
    private static final double FAINT = 1e-2;

    /** It does so no further than this, which a solve can still tell from zero. */
    private static final double FINEST = 1e-11;

    /** The errors of one or two baths fall on the same few elements, so their default threshold is this much lower. */
    private static final double FEW_BATHS = 0.1;

    final Model model;
    final Recipe recipe;
    final Sectors sectors;

    /** The ADOs that every solve starts on. */
    final Subspace base;

    private final boolean grows;

    private Truncation(Model model, Recipe recipe, Sectors sectors, Subspace base, boolean grows) {
        this.model = model;
        this.recipe = recipe;
        this.sectors = sectors;
        this.base = base;
        this.grows = grows;
    }

    /** Returns the truncation that keeps to the ADOs of a generator. */
    public static Truncation fixed(Model model, Recipe recipe, Sectors sectors, TileGenerator generator) {
        return new Truncation(model, recipe, sectors, new Subspace(generator), false);
    }

    /** Returns the truncation that keeps to the given ADOs. */
    public static Truncation fixed(Model model, Recipe recipe, Sectors sectors, Hierarchy hierarchy) {
        return new Truncation(model, recipe, sectors, subspace(model, recipe, sectors, hierarchy), false);
    }

    /**
     * Returns the truncation by a filter. It starts from the given ADOs and the whole first tier, which sets the steady
     * state however weak the coupling is.
     */
    public static Truncation filtered(Model model, Recipe recipe, Sectors sectors, Hierarchy given) {
        Hierarchy firstTier = new Cutoff(1, 1).all(model.kinds()).upTo(1);
        Hierarchy start = completed(model, recipe.cutoff().of(given.union(firstTier), model.kinds()));
        return new Truncation(model, recipe, sectors, subspace(model, recipe, sectors, start), true);
    }

    private static Subspace subspace(Model model, Recipe recipe, Sectors sectors, Hierarchy hierarchy) {
        return new Subspace(new TileGenerator(model.maps(), Layout.of(sectors, hierarchy), recipe.kernels()));
    }

    /** Returns the same truncation, but starting on the ADOs of one of its solutions. */
    public Truncation from(Solution solution) {
        return new Truncation(model, recipe, sectors, solution.space(), grows);
    }

    /** Returns the layout that every solve starts in. */
    public Layout layout() {
        return base.layout();
    }

    /** Returns the bytes that a solve holds at first. */
    public double bytes() {
        return bytes(base.layout().hierarchy(), VECTORS);
    }

    double bytes(Hierarchy hierarchy, int vectors) {
        return new Footprint(model.equation(), sectors, 1).bytes(hierarchy, vectors);
    }

    /** Takes a guess in any layout of the same modes, or none. */
    Solution solve(Ados source, @Nullable Ados guess, Preconditioner preconditioner, Effort effort) {
        Subspace space = base;
        Ados x = guess == null ? Ados.zero(space.layout()) : guess.on(space.layout());
        double threshold = threshold(preconditioner);
        int iterations = 0;
        for (boolean last = !grows; ; ) {
            Goal goal = last ? effort.goal() : effort.goal().noTighterThan(Math.min(1e-3, ROUGH * threshold));
            Outcome outcome =
                    space.improve(x, source, preconditioner, goal, effort).after(iterations);
            iterations = outcome.iterations();
            Hierarchy wanted = grows && outcome.converged() ? grown(x, threshold, effort.floor()) : x.hierarchy();
            boolean enough = wanted.size() == x.hierarchy().size();
            if (!outcome.converged()
                    || (enough && (last || outcome.error() <= effort.goal().guessed()))) {
                return new Solution(x, outcome, space);
            }
            if (!enough) {
                if (wanted.depth() == Hierarchy.MOST_DEPTH && !recipe.cutoff().bounds(model.kinds())) {
                    return new Solution(x, outcome.endedBy(Status.TOO_DEEP), space);
                }
                if (bytes(wanted, VECTORS) > effort.bytes()) {
                    return new Solution(x, outcome.endedBy(Status.TOO_LARGE), space);
                }
                SharedMemory.claim(bytes(wanted, VECTORS));
                space = subspace(model, recipe, sectors, wanted);
                x = x.on(space.layout());
            }
            last = enough;
        }
    }

    /** A rate is carried by elements as small as √(rate / energy), and sets the populations however small it is. */
    private double threshold(Preconditioner preconditioner) {
        double carriers = Math.sqrt(preconditioner.slowestRate() / preconditioner.scale());
        boolean few = model.equation().reservoirs().size() <= 2 && model.kinds().fermions() == 0;
        double threshold = recipe.threshold() * (few && recipe.rule() == Recipe.Rule.WARY_EFFECT ? FEW_BATHS : 1);
        return Math.min(threshold, Math.max(FINEST, threshold * carriers / FAINT));
    }

    /**
     * The threshold is relative to the reduced state. A deep hierarchy gains several tiers at once, by extrapolation, so
     * that the number of solves grows only as the logarithm of its depth.
     */
    private Hierarchy grown(Ados x, double relative, double floor) {
        Hierarchy hierarchy = x.hierarchy();
        double[] sizes = x.sizes();
        double threshold = relative * Math.max(sizes[0], floor);
        SizeFilter filter = new SizeFilter(model.equation(), recipe.cutoff(), threshold, Double.POSITIVE_INFINITY);
        for (int tier = 0; tier <= x.hierarchy().depth() / 4; tier++) {
            double[] limits = filter.limits(hierarchy);
            if (!exceeds(sizes, limits)) {
                break;
            }
            Hierarchy larger = filter.grown(hierarchy, sizes);
            sizes = extrapolated(sizes, hierarchy, larger);
            hierarchy = larger;
        }
        return hierarchy.size() == x.hierarchy().size() ? hierarchy : completed(model, hierarchy);
    }

    private static boolean exceeds(double[] sizes, double[] limits) {
        return IntStream.range(0, sizes.length).anyMatch(ado -> sizes[ado] > limits[ado]);
    }

    /** Continues the decay along a mode from grandparent to parent. A new ADO with no such line counts as zero. */
    private static double[] extrapolated(double[] known, Hierarchy smaller, Hierarchy larger) {
        int[] numbers = larger.numbersIn(smaller);
        double[] sizes = new double[larger.size()];
        for (int ado = 0; ado < sizes.length; ado++) {
            sizes[ado] = numbers[ado] < 0 ? 0 : known[numbers[ado]];
            for (int link = larger.downStart(ado); numbers[ado] < 0 && link < larger.downStart(ado + 1); link++) {
                double parent = sizes[larger.downAdo(link)];
                int grandparent = larger.parent(larger.downAdo(link), larger.downMode(link));
                if (grandparent >= 0 && parent > 0) {
                    sizes[ado] = Math.max(sizes[ado], parent * Math.min(1, parent / sizes[grandparent]));
                }
            }
        }
        return sizes;
    }

    private static Hierarchy completed(Model model, Hierarchy hierarchy) {
        return Oscillator.completed(Oscillator.in(model.equation()), hierarchy);
    }
}
