package org.heom4j.dynamics;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heom4j.bath.Expansion;
import org.heom4j.bath.PairedExpansion;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.SystemTerms;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.parallel.Notices;
import org.heom4j.internal.parallel.SharedMemory;
import org.heom4j.internal.run.Footprint;
import org.heom4j.internal.run.Model;
import org.heom4j.internal.run.Recipe;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.operator.internal.Checks;
import org.heom4j.psd.Verdict;
import org.heom4j.system.OpenSystem;
import org.jspecify.annotations.Nullable;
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
    private final Model model;
    private final @Nullable TensorTrain train;

    /** What the basis states reach, from the least to the most. */
    private final List<Sectors> reached;

    Plan(OpenSystem system, Settings settings) {
        this.system = system;
        train = settings.train;
        if (train != null) {
            requireTrainable(system, settings);
        }
        if (settings.closure && (settings.depth == Cutoff.NONE || settings.depth == 0)) {
            throw new IllegalArgumentException(
                    "a closure acts on the last tier; set a depth of 1 or more, or leave out closure");
        }
        threads = settings.workers.threads();
        double[] frequencies = system.systemFrequencies();
        expansions = IntStream.range(0, frequencies.length)
                .mapToObj(b -> system.baths().get(b).expand(frequencies[b]))
                .toList();
        Equation equation = SystemTerms.equation(system, expansions);
        model = new Model(system, expansions, settings.closure ? equation.closedAt(settings.depth) : equation);
        integrator = settings.integratorFor(model.equation());
        recipe = settings.recipe(model, integrator);
        reached = Sectors.ofBasisStates(model.equation());
        reached.sort(Comparator.comparingInt(Sectors::mostNumbers));
    }

    private static void requireTrainable(OpenSystem system, Settings settings) {
        if (!system.leads().isEmpty()) {
            throw new IllegalArgumentException(
                    "a tensor train cannot hold the fermionic modes of leads; leave out tensorTrain, and use leadDepth or a filter");
        }
        if (Math.min(settings.depth, settings.leadDepth) != Cutoff.NONE || settings.threshold > 0) {
            throw new IllegalArgumentException(
                    "a tensor train chooses its own cut-offs; leave out depth and filter, or leave out tensorTrain");
        }
    }

    /** {@return each bath's modes, with its order N, Γ<sub>N</sub>/Ω<sub>s</sub>, κ<sub>N</sub> and verdict} */
    public List<Expansion> expansions() {
        return expansions;
    }

    /** {@return the number of modes in all baths and leads} */
    public int modes() {
        return model.kinds().count();
    }

    /** {@return the deepest tier allowed to bosonic modes, unless the filter alone sets it} */
    public OptionalInt depth() {
        return limit(recipe.cutoff().depth());
    }

    /** {@return the deepest tier allowed to the leads' modes, unless the filter alone sets it} */
    public OptionalInt leadDepth() {
        return limit(recipe.cutoff().leadDepth());
    }

    private static OptionalInt limit(int depth) {
        return depth == Cutoff.NONE ? OptionalInt.empty() : OptionalInt.of(depth);
    }

    private boolean bounded() {
        return recipe.cutoff().bounds(model.kinds())
                && (depth().isPresent() || leadDepth().isPresent());
    }

    /** {@return the filter's threshold or the error that it aims at, unless the truncation is plain} */
    public OptionalDouble filter() {
        return recipe.filtered() && train == null ? OptionalDouble.of(recipe.threshold()) : OptionalDouble.empty();
    }

    /** {@return the accuracy of the tensor train, if the hierarchy is kept as one} */
    public Optional<TensorTrain> tensorTrain() {
        return Optional.ofNullable(train);
    }

    /** {@return the integrator} */
    public Integrator integrator() {
        return integrator;
    }

    /** {@return the number of ADOs down to the depth, if there is one; a filter keeps fewer} */
    public Optional<BigInteger> adoCount() {
        return bounded() ? Optional.of(recipe.cutoff().count(model.kinds())) : Optional.empty();
    }

    /**
     * Gives the memory of those ADOs in a run from a Hermitian state within the largest sector. A state that is not
     * Hermitian takes up to twice as much, and one that spans several sectors takes more.
     *
     * @return the bytes
     */
    public OptionalDouble memoryBytes() {
        return bounded()
                ? OptionalDouble.of(
                        footprint(reached.get(reached.size() - 1)).unlimitedBytes(recipe.cutoff(), recipe.vectors()))
                : OptionalDouble.empty();
    }

    /** {@return whether the kernels use the Vector API rather than plain loops} */
    public boolean vectorKernels() {
        return recipe.kernels().vectorized();
    }

    Recipe recipe() {
        return recipe;
    }

    Model model() {
        return model;
    }

    Footprint footprint(Sectors sectors) {
        return new Footprint(model.equation(), sectors, 1);
    }

    /** Throws unless a run from some state fits in the budget. */
    void requireFit() {
        requireFit(reached.get(0), recipe.vectors(), "");
    }

    /**
     * Throws unless so many vectors on the hierarchy that a calculation starts with fit in the budget.
     *
     * @param purpose ends the words on what is needed
     */
    void requireFit(Sectors sectors, int vectors, String purpose) {
        Cutoff cutoff = recipe.filtered() ? Cutoff.ROOT : recipe.cutoff();
        Footprint footprint = footprint(sectors);
        double bytes = footprint.unlimitedBytes(cutoff, vectors);
        if (footprint.bytes(cutoff, vectors) > recipe.memoryBudget()) {
            throw tooLarge(
                    cutoff,
                    Footprint.describe(bytes)
                            + purpose
                            + (bytes > recipe.memoryBudget()
                                    ? ", but the budget is " + Footprint.describe((double) recipe.memoryBudget())
                                    : ", in arrays longer than Java allows"));
        }
        SharedMemory.claim(bytes);
    }

    StoppedException tooLarge(Cutoff cutoff, String need) {
        return new StoppedException(
                StoppedException.Reason.MEMORY,
                Checks.format(
                        "%d modes at depth %s make %s ADOs of dimension %d, which need %s; lower the depth, use a filter,"
                                + " use fewer modes (a fitted decomposition has the fewest), or give the JVM more heap"
                                + " with -Xmx",
                        modes(),
                        depths(cutoff),
                        Footprint.describe(cutoff.count(model.kinds())),
                        system.dimension(),
                        need));
    }

    private String depths(Cutoff cutoff) {
        String leads = cutoff.leadDepth() + " in the leads";
        if (cutoff.depth() == Cutoff.NONE) {
            return leads;
        }
        return cutoff.depth()
                + (cutoff.leadDepth() == Cutoff.NONE || system.leads().isEmpty() ? "" : " and " + leads);
    }

    /** Tells what the conserved numbers leave to store, if that is less than everything. */
    private String sectors() {
        int all = system.dimension() * system.dimension();
        if (reached.get(0).root().rows() == all) {
            return "";
        }
        List<Integer> sizes =
                reached.stream().map(s -> s.root().rows()).distinct().toList();
        int charges = reached.get(reached.size() - 1).count();
        return Checks.format(
                "sectors: a basis state reaches %s of the %d elements of ρ%s\n",
                sizes.stream().map(String::valueOf).collect(Collectors.joining(" or ")),
                all,
                charges > 1 ? ", and ADOs with " + charges + " values of the conserved numbers" : "");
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
        List<PairedExpansion> paired = new ArrayList<>(system.rotatingExpansions());
        paired.addAll(system.leadExpansions());
        for (int r = 0; r < paired.size(); r++) {
            String name =
                    model.equation().reservoirs().get(expansions.size() + r).name();
            text.append(name).append(": ").append(paired.get(r)).append('\n');
        }
        text.append(sectors());
        adoCount()
                .ifPresent(count -> text.append(Checks.format(
                        "depth: %s%s, %s%s ADOs in %s\n",
                        depths(recipe.cutoff()),
                        model.equation().closure().terms().isEmpty() ? "" : " with a closure",
                        recipe.filtered() ? "at most " : "",
                        Footprint.describe(count),
                        Footprint.describe(memoryBytes().orElseThrow()))));
        if (filter().isPresent()) {
            text.append(recipe.rule().byEffect() ? "filter: aims at an error of " : "filter: ")
                    .append(recipe.threshold());
            text.append(
                    recipe.rule() == Recipe.Rule.SIZE_PER_STEP ? ", applied after each step as in the paper\n" : "\n");
        }
        text.append(train != null ? "tensor train: " + train : "integrator: " + integrator)
                .append('\n');
        text.append("kernel: ").append(vectorKernels() ? "vector" : "plain");
        return text.append(", threads: ").append(threads).toString();
    }
}
