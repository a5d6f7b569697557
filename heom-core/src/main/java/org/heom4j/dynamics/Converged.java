package org.heom4j.dynamics;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.heom4j.bath.Expansion;
import org.heom4j.operator.internal.Checks;

/**
 * What a {@link Convergence} search found: a result, and how far it can be trusted. It is immutable, and
 * {@link #toString()} tells it in words.
 *
 * @param <R> the type of the result
 */
public final class Converged<R> {
    /** Where an error comes from. */
    public enum Source {
        /** The finite number of modes that stand for each fitted bath. */
        DECOMPOSITION,
        /** The tiers below a fixed depth. It is 0 where the filter sets the depth. */
        DEPTH,
        /** The ADOs that the filter drops. It is 0 where there is no filter. */
        FILTER,
        /** The integrator's steps. */
        STEP,
        /** What the calculation reports of itself, such as the time grid of a spectrum. */
        CALCULATION,
        /** The ranks, cut-offs and steps of a tensor train. It is 0 where the ADOs are stored. */
        TENSOR_TRAIN,
        /** The tiers of the leads' modes below their depth. */
        LEAD_DEPTH
    }

    /** How a search ended. */
    public enum Outcome {
        /** The estimate is within the tolerance. */
        CONVERGED,
        /** The time budget ran out. */
        OUT_OF_TIME,
        /** A run that was needed does not fit in the memory budget. */
        OUT_OF_MEMORY,
        /** Refining no longer lowered the estimate, as when finer runs diverge. */
        STALLED,
        /** It was cancelled. Such a result is found only in a {@link StoppedException}. */
        CANCELLED
    }

    private final R result;
    private final double tolerance;
    private final Map<Source, Double> contributions;
    private final Outcome outcome;
    private final String trouble;
    private final List<Integer> keptBaths;
    private final List<String> notes;
    private final Propagator.Builder settings;

    Converged(
            R result,
            double tolerance,
            Map<Source, Double> contributions,
            Outcome outcome,
            String trouble,
            List<Integer> keptBaths,
            List<String> notes,
            Propagator.Builder settings) {
        this.result = result;
        this.tolerance = tolerance;
        this.contributions = Map.copyOf(contributions);
        this.outcome = outcome;
        this.trouble = trouble;
        this.keptBaths = keptBaths;
        this.notes = notes;
        this.settings = settings;
    }

    /** Returns the same finding with the result in another form. */
    <S> Converged<S> map(Function<? super R, S> form) {
        return new Converged<>(
                form.apply(result), tolerance, contributions, outcome, trouble, keptBaths, notes, settings);
    }

    /** Adds in a fixed order, so that the sum is the same in every run. */
    static double total(Map<Source, Double> contributions) {
        double sum = 0;
        for (Source source : Source.values()) {
            sum += contributions.getOrDefault(source, 0.0);
        }
        return sum;
    }

    /** {@return the result, which is only the best so far unless {@link #converged()}} */
    public R result() {
        return result;
    }

    /** {@return a cautious estimate of the result's error: the sum of the contributions, infinite if not measured} */
    public double errorEstimate() {
        return total(contributions);
    }

    /** {@return what one source adds to the estimate} */
    public double contribution(Source source) {
        return contributions.getOrDefault(Checks.present("source", source), 0.0);
    }

    /** {@return whether the estimate is within the tolerance} */
    public boolean converged() {
        return outcome == Outcome.CONVERGED;
    }

    /** {@return how the search ended} */
    public Outcome outcome() {
        return outcome;
    }

    /** {@return the indices of the baths whose modes the user fixed; the estimate leaves out their own error} */
    public List<Integer> keptBaths() {
        return keptBaths;
    }

    /**
     * {@return a propagator with the settings that gave the result} Its fits hold for the same output times. For another
     * initial state the estimate is a guide, not a measurement. If {@code evolve} merged equal baths or turned the mean of
     * a coupling into a drive, as {@link #toString()} then says, this propagator's system has that form too: it gives the
     * same ρ from the same starting time, but other ADOs and heat currents.
     */
    public Propagator propagator() {
        return settings.build();
    }

    List<Expansion> expansions() {
        return settings.explain().expansions();
    }

    String verdict() {
        return converged()
                ? Checks.format("converged: the error is about %.1e, within %.1e", errorEstimate(), tolerance)
                : Checks.format(
                        "NOT converged: the error is %s, not within %.1e, because %s",
                        Double.isFinite(errorEstimate()) ? Checks.format("about %.1e", errorEstimate()) : "unknown",
                        tolerance,
                        trouble + unsettled());
    }

    private String unsettled() {
        return contribution(Source.LEAD_DEPTH) <= tolerance
                ? ""
                : Checks.format(
                        "; the leads' depth has not settled at %d, as happens where their coupling far exceeds the"
                                + " temperature",
                        settings.explain().leadDepth().orElseThrow());
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(verdict()).append('\n');
        for (Source source : Source.values()) {
            if (contributions.containsKey(source)) {
                text.append(
                        Checks.format("  %-13s %.1e\n", source.name().toLowerCase(Locale.ROOT), contribution(source)));
            }
        }
        notes.forEach(note -> text.append(note).append('\n'));
        return text.append(settings.explain()).toString();
    }
}
