package org.heom4j.dynamics;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.heom4j.bath.Expansion;
import org.heom4j.internal.generator.Footprint;
import org.heom4j.internal.generator.Recipe;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.internal.parallel.Notices;
import org.heom4j.internal.parallel.SharedMemory;
import org.heom4j.operator.internal.Checks;
import org.heom4j.psd.Verdict;
import org.heom4j.system.OpenSystem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a propagator has chosen, known before any ADO is allocated. {@link #toString()} tells it in words. */
public final class Plan {
    private static final Logger LOG = LoggerFactory.getLogger(Propagator.class);

    private final OpenSystem system;
    private final List<Expansion> expansions;
    private final Recipe recipe;
    private final Integrator integrator;
    private final int threads;
    private final Footprint footprint;

    Plan(OpenSystem system, Recipe recipe, Integrator integrator, int threads) {
        this.system = system;
        this.recipe = recipe;
        this.integrator = integrator;
        this.threads = threads;
        double[] frequencies = system.systemFrequencies();
        expansions = IntStream.range(0, frequencies.length)
                .mapToObj(b -> system.baths().get(b).expand(frequencies[b]))
                .toList();
        footprint = new Footprint(system, new Modes(expansions, 1));
    }

    /** {@return each bath's modes, with its order N, Γ<sub>N</sub>/Ω<sub>s</sub>, κ<sub>N</sub> and verdict} */
    public List<Expansion> expansions() {
        return expansions;
    }

    /** {@return the number of modes in all baths} */
    public int modes() {
        return expansions.stream().mapToInt(Expansion::modes).sum();
    }

    /** {@return the deepest tier allowed, unless the filter alone sets it} */
    public OptionalInt depth() {
        return recipe.depth() == Recipe.NO_DEPTH ? OptionalInt.empty() : OptionalInt.of(recipe.depth());
    }

    /** {@return the filter's threshold, unless the truncation is plain} */
    public OptionalDouble filter() {
        return recipe.filtered() ? OptionalDouble.of(recipe.threshold()) : OptionalDouble.empty();
    }

    /** {@return the integrator} */
    public Integrator integrator() {
        return integrator;
    }

    /** {@return the number of ADOs down to the depth, if there is one; a filter keeps fewer} */
    public Optional<BigInteger> adoCount() {
        return depth().isPresent() ? Optional.of(Hierarchy.count(modes(), recipe.depth())) : Optional.empty();
    }

    /** {@return the bytes that those ADOs take in a run from a Hermitian state; any other takes up to twice as many} */
    public OptionalDouble memoryBytes() {
        return depth().isPresent()
                ? OptionalDouble.of(footprint.unlimitedBytes(recipe.depth(), 1, recipe.vectors()))
                : OptionalDouble.empty();
    }

    /** {@return whether the kernels use the Vector API rather than plain loops} */
    public boolean vectorKernels() {
        return recipe.kernels().vectorized();
    }

    Recipe recipe() {
        return recipe;
    }

    Footprint footprint() {
        return footprint;
    }

    /** Throws unless the hierarchy that a run starts with fits in the budget. */
    void requireFit(int parts) {
        int depth = recipe.filtered() ? 0 : recipe.depth();
        if (footprint.bytes(depth, parts, recipe.vectors()) > recipe.memoryBudget()) {
            double bytes = footprint.unlimitedBytes(depth, parts, recipe.vectors());
            throw tooLarge(
                    depth,
                    Footprint.describe(bytes)
                            + (bytes > recipe.memoryBudget()
                                    ? ", but the budget is " + Footprint.describe((double) recipe.memoryBudget())
                                    : ", in arrays longer than Java allows"));
        }
        SharedMemory.claim(footprint.bytes(depth, parts, recipe.vectors()));
    }

    StoppedException tooLarge(int depth, String need) {
        return new StoppedException(
                StoppedException.Reason.MEMORY,
                Checks.format(
                        "%d modes at depth %d make %s ADOs of dimension %d, which need %s; lower the depth, use a filter,"
                                + " use fewer modes (a fitted decomposition has the fewest), or give the JVM more heap"
                                + " with -Xmx",
                        modes(), depth, Footprint.describe(Hierarchy.count(modes(), depth)), system.dimension(), need));
    }

    void warnOfLowOrders() {
        List<Integer> low = IntStream.range(0, expansions.size())
                .filter(b -> expansions
                        .get(b)
                        .criterion()
                        .filter(c -> c.verdict() != Verdict.ACCURATE)
                        .isPresent())
                .boxed()
                .toList();
        if (!low.isEmpty() && Notices.amongFirst(1, "order")) {
            LOG.warn(
                    "Bath {}{} falls short of the accuracy criterion: {}. Raise N, or leave the decomposition unset.",
                    low.get(0),
                    low.size() > 1 ? ", like baths " + low.subList(1, low.size()) + "," : "",
                    expansions.get(low.get(0)));
        }
    }

    @Override
    public String toString() {
        StringBuilder text =
                new StringBuilder(Checks.format("system: %d states, %d modes\n", system.dimension(), modes()));
        for (int b = 0; b < expansions.size(); b++) {
            text.append("bath ")
                    .append(b)
                    .append(": ")
                    .append(expansions.get(b))
                    .append('\n');
        }
        adoCount()
                .ifPresent(count -> text.append(Checks.format(
                        "depth: %d, %s%s ADOs in %s\n",
                        recipe.depth(),
                        recipe.filtered() ? "at most " : "",
                        Footprint.describe(count),
                        Footprint.describe(memoryBytes().orElseThrow()))));
        if (recipe.filtered()) {
            text.append("filter: ").append(recipe.threshold());
            text.append(recipe.perStepFilter() ? ", applied after each step as in the paper\n" : "\n");
        }
        text.append("integrator: ").append(integrator).append('\n');
        text.append("kernel: ").append(vectorKernels() ? "vector" : "plain");
        return text.append(", threads: ").append(threads).toString();
    }
}
