package org.heom4j.dynamics;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.linear.Goal;
import org.heom4j.internal.linear.Monitor;
import org.heom4j.internal.linear.Outcome;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.run.Footprint;
import org.heom4j.internal.run.Model;
import org.heom4j.internal.run.Recipe;
import org.heom4j.internal.sector.Sectors;
import org.heom4j.internal.stationary.Effort;
import org.heom4j.internal.stationary.Resolvent;
import org.heom4j.internal.stationary.Solution;
import org.heom4j.internal.stationary.Truncation;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.operator.internal.Checks;
import org.slf4j.LoggerFactory;

/** Sets up solves within a propagator's budgets, and tells the user why one has stopped. */
record Solving(Propagator propagator, Goal goal) {
    Model model() {
        return propagator.model();
    }

    Recipe recipe() {
        return propagator.explain().recipe();
    }

    /**
     * Returns the truncation for a source, and refuses a depth that a solve cannot hold before anything is allocated.
     *
     * @param hermitian whether the solution is Hermitian, as the source must be then
     */
    Truncation truncation(Ados source, boolean hermitian, Hierarchy start) {
        Sectors sectors = source.sectors(model().equation(), hermitian);
        propagator.explain().requireFit(sectors, Truncation.VECTORS, " for a solve");
        return recipe().filtered()
                ? Truncation.filtered(model(), recipe(), sectors, start)
                : Truncation.fixed(model(), recipe(), sectors, propagator.truncatedGenerator(sectors));
    }

    Resolvent resolvent(Truncation truncation, Monitor monitor) {
        Resolvent resolvent = new Resolvent(truncation, this::reserve, monitor);
        if (resolvent.invariants().leaky()) {
            LoggerFactory.getLogger(Propagator.class)
                    .warn("Some states are joined only at a rate below 1e-12 of the largest gap, which counts as zero."
                            + " The result is the plateau before that relaxation; strengthen the link to see beyond.");
        }
        return resolvent;
    }

    static void requireUnique(Resolvent resolvent) {
        if (resolvent.invariants().count() > 1) {
            throw new IllegalStateException("the steady state is not unique: there are "
                    + resolvent.invariants().count()
                    + " independent ones, since more than the trace is conserved; pick the sector with"
                    + " steadyState(initial)");
        }
    }

    private void reserve(double bytes) {
        if (bytes > recipe().memoryBudget()) {
            throw new StoppedException(
                    Reason.MEMORY,
                    Checks.format(
                            "finding what a system of dimension %d conserves needs %s%s; use fewer states, propagate"
                                    + " to long times, or give the JVM more heap with -Xmx",
                            model().dimension(), Footprint.describe(bytes), overBudget()));
        }
    }

    private String overBudget() {
        return ", but the budget is " + Footprint.describe((double) recipe().memoryBudget());
    }

    Effort effort(double floor, Team team, Monitor monitor) {
        return new Effort(goal, (double) recipe().memoryBudget(), floor, team, monitor);
    }

    /** Reports a solve as the part of a task from one fraction to another. */
    static Monitor monitor(String task, ProgressListener listener, double from, double to) {
        double[] furthest = {-1};
        return fraction -> {
            if (fraction > furthest[0]) {
                furthest[0] = fraction;
                listener.progress(task, from + (to - from) * fraction);
            }
            return !listener.cancelled() && !Thread.currentThread().isInterrupted();
        };
    }

    static <T> T guarded(Supplier<T> solve) {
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

    Solution converged(String what, Solution solution) {
        if (!solution.outcome().converged()) {
            throw stopped(what, solution);
        }
        return solution;
    }

    StoppedException stopped(String what, Solution solution) {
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
