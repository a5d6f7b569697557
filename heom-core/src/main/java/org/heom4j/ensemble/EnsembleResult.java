package org.heom4j.ensemble;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * The means and standard errors at each point of a sweep, from all of an {@link Ensemble} or from part of it. An average
 * with no sweep has one point. Immutable.
 *
 * <p>Failed samples are left out. That biases a mean if failing depends on the parameters, so look at {@link
 * #failures()}.
 */
public final class EnsembleResult implements Serializable {
    private static final long serialVersionUID = 1;

    /** Tells this ensemble from others. */
    private final String fingerprint;

    /** Its other fingerprints; null if it was saved in version 1 of the serial form. */
    private final String @Nullable [] aliases;

    /** The samples of the whole ensemble. */
    private final Design design;

    /** What the finished ones gave; never modified. */
    private final Tally tally;

    EnsembleResult(List<String> hashes, Design design, Tally tally) {
        fingerprint = hashes.get(0);
        aliases = Fingerprint.afterFirst(hashes);
        this.design = design;
        this.tally = tally;
    }

    /**
     * Joins two parts of one ensemble. The order of merging changes only the rounding.
     *
     * @param other the result of other samples
     * @return the result of both sets of samples
     * @throws IllegalArgumentException if the two share a sample or come from different ensembles
     */
    public EnsembleResult merge(EnsembleResult other) {
        List<String> hashes = Checks.present("other", other).joined(Fingerprint.stored(fingerprint, aliases));
        Tally both = other.copyTally();
        both.addAll(tally);
        return new EnsembleResult(hashes, design, both);
    }

    /** Returns the given fingerprints and this result's, which must be of the same ensemble. */
    List<String> joined(List<String> others) {
        List<String> own = Fingerprint.stored(fingerprint, aliases);
        if (Collections.disjoint(own, others)) {
            throw new IllegalArgumentException("the result comes from another ensemble, with a different function,"
                    + " length, seed, parameters or number of samples; use parts of one ensemble. A function that"
                    + " captures what cannot be serialized, such as a bath, counts as different at every build()");
        }
        return Stream.concat(others.stream(), own.stream()).distinct().toList();
    }

    Tally copyTally() {
        Tally copy = new Tally();
        copy.addAll(tally);
        return copy;
    }

    /** {@return whether every sample of the whole ensemble has either given its values or failed} */
    public boolean isComplete() {
        return tally.finished() == design.size();
    }

    /** {@return the failed samples, by index} */
    public List<SampleFailure> failures() {
        return tally.failures();
    }

    /** {@return how many values each sample gives} */
    public int length() {
        return design.length();
    }

    /** {@return the number of points in the grid of swept values} */
    public int points() {
        return design.points();
    }

    /** {@return the swept values at a point, in the order declared; the last one changes fastest from point to point} */
    public Map<String, Double> parameters(int point) {
        return design.swept(checked(point));
    }

    /** {@return how many samples are in the mean at a point} */
    public long count(int point) {
        Moments moments = tally.at(checked(point));
        return moments == null ? 0 : moments.count();
    }

    /** {@return how many samples are in the mean of an ensemble with no sweep} */
    public long count() {
        return count(onlyPoint());
    }

    /**
     * Gives the mean at a point. In a sweep with no disorder, that is what the function returned there.
     *
     * @param point from 0 to {@link #points()} − 1
     * @return the mean of each value
     * @throws IllegalStateException if {@link #count(int)} is zero
     */
    public double[] mean(int point) {
        return moments(point).mean();
    }

    /** {@return the mean of an ensemble with no sweep} */
    public double[] mean() {
        return mean(onlyPoint());
    }

    /**
     * Gives the standard error of the mean at a point, √(Σ(x − x̄)² / (n(n − 1))). It is zero in a sweep with no
     * disorder, and NaN for a single random sample. It measures sampling alone, not the error of each calculation.
     *
     * @param point from 0 to {@link #points()} − 1
     * @return the standard error of each value
     * @throws IllegalStateException if {@link #count(int)} is zero
     */
    public double[] standardError(int point) {
        Moments moments = moments(point);
        return design.exact() ? new double[length()] : moments.standardError();
    }

    /** {@return the standard error of the mean of an ensemble with no sweep} */
    public double[] standardError() {
        return standardError(onlyPoint());
    }

    private int checked(int point) {
        return Checks.inRange("point", point, 0, points() - 1);
    }

    private int onlyPoint() {
        if (points() > 1) {
            throw new IllegalStateException("the sweep has " + points() + " points; give the one that you want");
        }
        return 0;
    }

    private Moments moments(int point) {
        Moments moments = tally.at(checked(point));
        if (moments == null) {
            throw new IllegalStateException("point " + point + " has no values: "
                    + failures().stream()
                            .filter(failure -> design.pointOf(failure.sample().index()) == point)
                            .findFirst()
                            .map(SampleFailure::toString)
                            .orElse("none of its samples has run; merge the other parts or resume the ensemble"));
        }
        return moments;
    }

    @Override
    public String toString() {
        return Checks.format(
                "%d of %d samples finished, of which %d failed",
                tally.finished(), design.size(), failures().size());
    }
}
