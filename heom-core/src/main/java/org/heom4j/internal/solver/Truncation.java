package org.heom4j.internal.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heom4j.internal.generator.Ados;
import org.heom4j.internal.generator.Footprint;
import org.heom4j.internal.generator.Generator;
import org.heom4j.internal.generator.Model;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.OldFilter;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.run.Recipe;
import org.heom4j.internal.solver.Outcome.Status;
import org.jspecify.annotations.Nullable;

/**
 * Solves on the ADOs that a recipe asks for. Under a filter it solves roughly, lets the filter add ADOs to that answer,
 * and repeats until an accurate answer needs no more.
 */
public final class Truncation {
    /** The vectors of a solve: the iteration's, four for the {@link Stack}, the source and a state handed in. */
    public static final int VECTORS = Refinement.VECTORS + 6;

    /** The error, relative to the filter's threshold, at which sizes are known well enough to choose ADOs. */
    private static final double ROUGH = 10;

    /** A slow relaxation that passes through elements smaller than this lowers the threshold with them. */
    private static final double FAINT = 1e-2;

    /** It does so no further than this, which a solve can still tell from zero. */
    private static final double FINEST = 1e-11;

    private final Model model;
    private final Recipe recipe;
    private final Footprint footprint;
    private final @Nullable Generator fixed;

    /** Takes the generator of a recipe without a filter, and none otherwise. */
    public Truncation(Model model, Recipe recipe, @Nullable Generator fixed) {
        this.model = model;
        this.recipe = recipe;
        this.fixed = fixed;
        footprint = new Footprint(model.system(), model.modes());
    }

    Model model() {
        return model;
    }

    boolean hasFirstTier() {
        return recipe.cutoff().depth() > 0;
    }

    /** Returns the bytes that a solve on these ADOs holds. */
    public double bytes(Hierarchy hierarchy, int parts) {
        return footprint.bytes(hierarchy.size(), hierarchy.links(), parts, VECTORS);
    }

    Solution solve(Ados source, Preconditioner preconditioner, Effort effort) {
        if (fixed != null) {
            Ados x = Ados.zero(fixed.hierarchy(), model.dimension(), source.parts());
            return new Solution(x, improve(x, fixed, source, preconditioner, effort.goal(), effort));
        }
        Ados x = Ados.zero(Hierarchy.truncated(model.modes().count(), 0), model.dimension(), source.parts());
        Hierarchy wanted = start(source.hierarchy());
        double threshold = threshold(preconditioner);
        Outcome outcome = new Outcome(Status.CONVERGED, 1, 0);
        while (true) {
            if (bytes(wanted, x.parts()) > effort.bytes()) {
                return new Solution(x, outcome.endedBy(Status.TOO_LARGE));
            }
            boolean last = wanted.size() == x.hierarchy().size();
            Goal goal = last ? effort.goal() : effort.goal().noTighterThan(Math.min(1e-3, ROUGH * threshold));
            x = x.on(wanted);
            Generator generator = new Generator(model, wanted, recipe.kernels());
            outcome =
                    improve(x, generator, source, preconditioner, goal, effort).after(outcome.iterations());
            if (!outcome.converged()) {
                return new Solution(x, outcome);
            }
            wanted = grown(x, threshold, effort.floor());
            if (wanted.size() == x.hierarchy().size() && last) {
                return new Solution(x, outcome);
            }
            if (wanted.depth() == Hierarchy.MOST_DEPTH && recipe.cutoff().depth() == Integer.MAX_VALUE) {
                return new Solution(x, outcome.endedBy(Status.TOO_DEEP));
            }
        }
    }

    /** A rate is carried by elements as small as √(rate / energy), and sets the populations however small it is. */
    private double threshold(Preconditioner preconditioner) {
        double carriers = Math.sqrt(preconditioner.slowestRate() / preconditioner.model().scale);
        return Math.min(recipe.threshold(), Math.max(FINEST, recipe.threshold() * carriers / FAINT));
    }

    private static Outcome improve(
            Ados x, Generator generator, Ados source, Preconditioner preconditioner, Goal goal, Effort effort) {
        ShiftedSystem system = new ShiftedSystem(generator, x.parts(), preconditioner, effort.team());
        return new Refinement(system, system.rightHandSide(source), goal, effort.monitor(), effort.team())
                .solve(x.data());
    }

    /** The source's ADOs and the whole first tier, which sets the steady state however weak the coupling is. */
    private Hierarchy start(Hierarchy given) {
        Hierarchy kept = given.upTo(recipe.cutoff().depth());
        double[] sizes = new double[kept.size()];
        sizes[0] = 1;
        double[] feeds = new double[kept.modes()];
        Arrays.fill(feeds, 1);
        OldFilter all = new OldFilter(model.modes(), feeds, 0, Double.POSITIVE_INFINITY);
        return completed(
                all.grown(kept, sizes, new double[kept.size()], recipe.cutoff().depth()));
    }

    /**
     * The threshold is relative to the reduced state. A deep hierarchy gains several tiers at once, by extrapolation, so
     * that the number of solves grows only as the logarithm of its depth.
     */
    private Hierarchy grown(Ados x, double relative, double floor) {
        Hierarchy hierarchy = x.hierarchy();
        double[] sizes = sizes(x);
        double threshold = relative * Math.max(sizes[0], floor);
        OldFilter filter = new OldFilter(model.modes(), model.feeds(), threshold, Double.POSITIVE_INFINITY);
        int deepest = Math.min(recipe.cutoff().depth(), Hierarchy.MOST_DEPTH);
        for (int tier = 0; tier <= x.hierarchy().depth() / 4; tier++) {
            double[] limits = filter.limits(hierarchy, deepest);
            if (!exceeds(sizes, limits)) {
                break;
            }
            Hierarchy larger = filter.grown(hierarchy, sizes, limits, deepest);
            sizes = extrapolated(sizes, hierarchy, larger);
            hierarchy = larger;
        }
        return hierarchy.size() == x.hierarchy().size() ? hierarchy : completed(hierarchy);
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

    private double[] sizes(Ados x) {
        Tiling tiling = x.tiling();
        double[] sizes = new double[x.hierarchy().size()];
        for (int part = 0; part < x.parts(); part++) {
            for (int ado = 0; ado < sizes.length; ado++) {
                for (int row = 0, at = x.offset(part, ado); row < tiling.rows(); row++, at += tiling.lanes()) {
                    sizes[ado] = Math.max(sizes[ado], Math.abs(x.data()[at]));
                }
            }
        }
        return sizes;
    }

    private Hierarchy completed(Hierarchy hierarchy) {
        Hierarchy whole = hierarchy;
        for (Oscillator pair : Oscillator.in(model.modes())) {
            whole = pair.completed(whole);
        }
        return whole;
    }

    /** Returns the Frobenius norm of L x, over the ADOs of the depth, or those of x if there is a filter. */
    public double residual(Ados given, Team team) {
        Generator generator = fixed != null
                ? fixed
                : new Generator(model, given.hierarchy().upTo(recipe.cutoff().depth()), recipe.kernels());
        Ados x = given.on(generator.hierarchy());
        double[] slope = new double[x.data().length];
        ShiftedSystem.generate(generator.equation(x.parts(), team.size()), x.data(), slope, team);
        int lanes = x.tiling().lanes();
        double sum = 0;
        for (int i = 0; i < slope.length; i++) {
            boolean diagonal = i / lanes % x.tiling().rows() < model.dimension();
            sum += (diagonal ? 1 : 2) * slope[i] * slope[i];
        }
        return Math.sqrt(sum);
    }
}
