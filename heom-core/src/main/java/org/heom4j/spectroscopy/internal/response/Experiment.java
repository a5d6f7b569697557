package org.heom4j.spectroscopy.internal.response;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.heom4j.bath.Expansion;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.internal.dense.Dense;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.hierarchy.Cutoff;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.search.DefaultModes;
import org.heom4j.operator.internal.Checks;
import org.heom4j.psd.Verdict;
import org.heom4j.spectroscopy.internal.model.Manifolds;
import org.heom4j.spectroscopy.internal.transform.Axes;
import org.heom4j.spectroscopy.internal.transform.Conditions;
import org.heom4j.spectroscopy.internal.transform.Recording;
import org.heom4j.spectroscopy.internal.transform.TimeGrid;
import org.heom4j.system.OpenSystem;

/** What the runs of one signal share at one truncation: the settings, the equation, the threads and the listener. */
public final class Experiment {
    /** The numbers in a small state of one exciton. */
    private static final int SMALL = 2000;

    /** A time grid spans about so many lifetimes of its signal, or more. */
    private static final double LIFETIMES = 4;

    final Setup setup;
    final Axes axes;
    final List<Expansion> expansions;
    final Team team;
    final Extent extent;

    Experiment(Setup setup, Axes axes, List<Expansion> expansions, int depth, Team team) {
        this.setup = setup;
        this.axes = axes;
        this.expansions = expansions;
        this.team = team;
        extent = new Extent(equation(basis(1)), depth, setup.threshold > 0, setup.memory);
    }

    /** Returns the states with at most so many excitons. */
    public Manifolds basis(int excitons) {
        return new Manifolds(setup.model.sites(), excitons);
    }

    /** Returns the equation without light, in the spectrometer's frame. */
    public Equation equation(Manifolds basis) {
        return setup.model.terms(basis, setup.frame, expansions).equation();
    }

    /** Returns a builder with this experiment's truncation and resources, for the model or a part of it. */
    Propagator.Builder propagator(OpenSystem system) {
        Propagator.Builder builder = Propagator.builder(system)
                .threads(setup.workers.threads())
                .vectorKernels(setup.kernels.vectorized())
                .memoryBudget(setup.memory)
                .progress(setup.listener);
        if (setup.train != null) {
            builder = builder.tensorTrain(setup.train);
        } else {
            builder = extent.cutoff.depth() == Cutoff.NONE ? builder : builder.depth(extent.cutoff.depth());
            builder = extent.filtered ? builder.filter(setup.threshold) : builder;
        }
        return Optional.ofNullable(setup.workers.executor())
                .map(builder::executor)
                .orElse(builder);
    }

    /** Returns the loops for products of whole states. The Vector API takes longer to start than small ones take in all. */
    Dense dense() {
        return Dense.like(extent.ados() * Math.pow(setup.model.sites(), 2) < SMALL ? Kernels.plain() : setup.kernels);
    }

    void report(String task, double fraction) {
        setup.listener.progress(task, fraction);
        check();
    }

    boolean cancelled() {
        return team.interrupted() || setup.listener.cancelled();
    }

    /** Throws if the call is cancelled. Any worker may ask. */
    void check() {
        if (cancelled()) {
            throw new StoppedException(Reason.CANCELLED, "the calculation of the spectrum was cancelled");
        }
    }

    StoppedException unstable(String symptom) {
        return new StoppedException(
                Reason.DIVERGED,
                symptom + ": the hierarchy is unstable at depth " + extent.depth()
                        + "; give a greater depth or a decomposition with more modes");
    }

    /** Returns the same stop, with a partial result if there is enough for one. */
    static StoppedException holding(StoppedException stopped, boolean enough, Supplier<Recording> partial) {
        return enough && stopped.reason() != Reason.DIVERGED
                ? new StoppedException(stopped.reason(), String.valueOf(stopped.getMessage()), partial.get())
                : stopped;
    }

    /** Returns the same stop, without the partial result of a calculation that the user did not ask for. */
    static StoppedException bare(StoppedException stopped) {
        return new StoppedException(stopped.reason(), String.valueOf(stopped.getMessage()));
    }

    Conditions conditions(TimeGrid grid, Axes.Reach reach) {
        List<String> shortfall = IntStream.range(0, expansions.size())
                .filter(b -> expansions
                        .get(b)
                        .criterion()
                        .filter(c -> c.verdict() != Verdict.ACCURATE)
                        .isPresent())
                .limit(1)
                .mapToObj(b -> "bath " + b + " falls short of the accuracy criterion (" + expansions.get(b)
                        + "); raise N, or leave the decomposition unset")
                .toList();
        Conditions conditions = axes.conditions(grid, reach, extent.depth(), shortfall);
        return DefaultModes.doubt(setup.model.optical(), expansions, grid.time(grid.points() - 1) / LIFETIMES)
                .map(doubt -> conditions.withWarning(Checks.format(
                        "the default modes of bath %d (%s) are doubtful for these lines, which may be off by up to %.0f%%;"
                                + " use converging(Convergence.within(tolerance)), or %s",
                        doubt.bath(), doubt.modes(), 100 * doubt.effect(), doubt.remedy())))
                .orElse(conditions);
    }
}
