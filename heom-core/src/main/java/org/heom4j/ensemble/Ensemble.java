package org.heom4j.ensemble;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.heom4j.dynamics.ProgressListener;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.internal.parallel.SharedMemory;
import org.heom4j.internal.parallel.Team;
import org.heom4j.internal.parallel.Workers;
import org.heom4j.internal.run.Footprint;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A parameter sweep, an average over static disorder, or a sweep of such averages. Immutable.
 *
 * <p>A sample depends only on the seed and its index, on every JDK, so how the work is split changes only the rounding.
 * Every point of a sweep has the same draws of the disorder, which keeps curves smooth. Memory follows the number of
 * points and of failures, not of samples.
 *
 * <p>For a cluster, {@link #split} it, serialize the parts, {@link #run} each, and {@linkplain EnsembleResult#merge
 * merge} the results. Threads, executor and listener stay behind: a deserialized ensemble runs its samples in turn on
 * the calling thread, and leaves the sharing of cores to the cluster. A serialized result opens in every later version
 * of this library.
 */
public final class Ensemble implements Serializable {
    private static final long serialVersionUID = 1;

    /** The samples of the whole ensemble. */
    private final Design design;

    /** What to compute for each. */
    private final SampleFunction function;

    /** Tells this ensemble from others. */
    private final String fingerprint;

    /** Its other fingerprints; null if it was saved in version 1 of the serial form. */
    private final String @Nullable [] aliases;

    /** The first index of this part. */
    private final long from;

    /** The index after its last. */
    private final long to;

    private final transient @Nullable Builder local;

    private Ensemble(Builder builder, Design design) {
        this.design = design;
        function = builder.function;
        List<String> hashes = Fingerprint.of(design, function);
        fingerprint = hashes.get(0);
        aliases = Fingerprint.afterFirst(hashes);
        from = 0;
        to = design.size();
        local = builder;
    }

    private Ensemble(Ensemble whole, long from, long to) {
        design = whole.design;
        function = whole.function;
        fingerprint = whole.fingerprint;
        aliases = whole.aliases;
        this.from = from;
        this.to = to;
        local = whole.local;
    }

    /**
     * Starts an ensemble.
     *
     * @param length how many values the function returns, such as the number of times or frequencies
     * @param function computes them for one sample
     * @return a builder with no parameters yet
     */
    public static Builder builder(int length, SampleFunction function) {
        Design empty = new Design(Checks.atLeast("length", length, 1), List.of(), List.of(), 0, 0);
        return new Builder(
                empty,
                Checks.present("function", function),
                Workers.all(),
                ProgressListener.NONE,
                Footprint.defaultBudget());
    }

    /** {@return the number of samples in this ensemble or part, over all points} */
    public long size() {
        return to - from;
    }

    /** {@return the sample with an index of the whole ensemble} */
    public Sample sample(long index) {
        if (index < 0 || index >= design.size()) {
            throw new IllegalArgumentException("index is " + index + "; give 0 to " + (design.size() - 1));
        }
        return new Sample(design, index, null);
    }

    /**
     * Cuts the work into parts of nearly equal size.
     *
     * @param parts how many; there are fewer if there are fewer samples
     * @return ensembles of consecutive samples, which together hold each of these samples once
     */
    public List<Ensemble> split(int parts) {
        long count = Math.min(Checks.atLeast("parts", parts, 1), size());
        List<Ensemble> pieces = new ArrayList<>();
        for (long k = 0, start = from; k < count; k++) {
            long end = start + size() / count + (k < size() % count ? 1 : 0);
            pieces.add(new Ensemble(this, start, end));
            start = end;
        }
        return List.copyOf(pieces);
    }

    /**
     * Evaluates the samples. One that throws, or returns the wrong number of values or one that is not finite, is
     * recorded as a failure, and the rest are kept.
     *
     * @return the means, the standard errors and the failures
     * @throws StoppedException if cancelled or interrupted, or if a sample runs out of memory even with none beside it;
     *     it holds the {@link EnsembleResult} so far
     */
    public EnsembleResult run() {
        return complete(Fingerprint.stored(fingerprint, aliases), new Tally());
    }

    /**
     * Evaluates the samples that an earlier result lacks, as {@link #run} does. Failed samples are not tried again.
     *
     * @param partial a result of the same ensemble, such as a stopped run leaves
     * @return that result merged with the new samples
     */
    public EnsembleResult resume(EnsembleResult partial) {
        List<String> hashes = Checks.present("partial", partial).joined(Fingerprint.stored(fingerprint, aliases));
        return complete(hashes, partial.copyTally());
    }

    private EnsembleResult complete(List<String> hashes, Tally tally) {
        Workers workers = local == null ? new Workers(1, null) : local.workers;
        ProgressListener listener = local == null ? ProgressListener.NONE : local.listener;
        SharedMemory memory = new SharedMemory(local == null ? Double.POSITIVE_INFINITY : (double) local.memoryBudget);
        EnsembleResult result = new EnsembleResult(hashes, design, tally);
        Optional<Sampling.Stop> stop;
        try (Team team = workers.open()) {
            stop = new Sampling(design, function, from, to, tally, listener, team, memory).run();
        } catch (Throwable thrown) {
            thrown.addSuppressed(stopped(new Sampling.Stop(StoppedException.Reason.CANCELLED, "by " + thrown), result));
            throw thrown;
        }
        if (stop.isPresent()) {
            throw stopped(stop.get(), result);
        }
        return result;
    }

    private static StoppedException stopped(Sampling.Stop stop, EnsembleResult result) {
        return new StoppedException(
                stop.reason(),
                "the ensemble was stopped " + stop.cause() + ", with " + result
                        + "; pass the partial result to resume to go on",
                result);
    }

    /** Declares the parameters and the threads. Immutable: each call returns a new builder. */
    public static final class Builder {
        private final Design design;
        private final SampleFunction function;
        private final Workers workers;
        private final ProgressListener listener;
        private final long memoryBudget;

        private Builder(
                Design design, SampleFunction function, Workers workers, ProgressListener listener, long memoryBudget) {
            this.design = design;
            this.function = function;
            this.workers = workers;
            this.listener = listener;
            this.memoryBudget = memoryBudget;
        }

        private Builder with(Design changed) {
            return new Builder(changed, function, workers, listener, memoryBudget);
        }

        /** {@return a builder that also sweeps a parameter over the values; several sweeps make a grid} */
        public Builder sweep(String name, double... values) {
            return with(design.with(new Design.Axis(
                    name, Arrays.stream(Checks.finite("values", values)).boxed().toList())));
        }

        /** {@return a builder with one more random parameter, which is normally distributed} */
        public Builder gaussian(String name, double mean, double standardDeviation) {
            return gaussian(name, new double[] {Checks.finite("mean", mean)}, standardDeviation);
        }

        /**
         * Adds a random parameter of several independent, normally distributed values, such as site energies.
         *
         * @param name what {@link Sample#values} calls it
         * @param means the mean of each value
         * @param standardDeviation σ ≥ 0, which is the full width at half maximum divided by √(8 ln 2)
         * @return a new builder
         */
        public Builder gaussian(String name, double[] means, double standardDeviation) {
            return with(design.with(new Disorder(
                    name,
                    Disorder.Shape.GAUSSIAN,
                    Checks.finite("means", means),
                    Checks.nonNegative("standardDeviation", standardDeviation))));
        }

        /** {@return a builder with one more random parameter, which is uniform between two bounds} */
        public Builder uniform(String name, double lower, double upper) {
            double width =
                    Checks.nonNegative("upper − lower", Checks.finite("upper", upper) - Checks.finite("lower", lower));
            return with(design.with(new Disorder(name, Disorder.Shape.UNIFORM, new double[] {lower}, width)));
        }

        /** {@return a builder that averages this many samples at each point; needed if a parameter is random} */
        public Builder samples(long count) {
            if (count < 1) {
                throw new IllegalArgumentException("samples is " + count + "; give 1 or more");
            }
            return with(design.withDraws(count));
        }

        /** {@return a builder with this seed for the random parameters; the default is 0} */
        public Builder seed(long seed) {
            return with(design.withSeed(seed));
        }

        /**
         * Sets how many samples run at once. While several do, the calls inside them start no threads of their own.
         *
         * @param threads the caller's included; the default is one for each processor
         * @return a new builder
         */
        public Builder threads(int threads) {
            return new Builder(design, function, workers.withThreads(threads), listener, memoryBudget);
        }

        /** {@return a builder that takes its helper threads from an executor, which is never shut down} */
        public Builder executor(Executor executor) {
            return new Builder(design, function, workers.withExecutor(executor), listener, memoryBudget);
        }

        /** {@return a builder that reports each finished sample to a listener, which can cancel the run} */
        public Builder progress(ProgressListener listener) {
            return new Builder(design, function, workers, Checks.present("listener", listener), memoryBudget);
        }

        /**
         * Limits the memory of the calculations in all samples that run at once. Fewer run at once where they would
         * exceed it. A sample that runs alone is limited only by the budgets of its own calculations.
         *
         * @param bytes the default is 85% of the largest heap
         * @return a new builder
         */
        public Builder memoryBudget(long bytes) {
            Checks.positive("memoryBudget", (double) bytes);
            return new Builder(design, function, workers, listener, bytes);
        }

        /** {@return the ensemble} */
        public Ensemble build() {
            if (design.draws() == 0
                    && (design.axes().isEmpty() || !design.disorder().isEmpty())) {
                throw new IllegalStateException("samples is not set; give the number to average with samples(n)");
            }
            if (design.draws() > Long.MAX_VALUE / 2 / design.points()) {
                throw new IllegalArgumentException(Checks.format(
                        "samples is %d at each of %d points; keep the product below 2⁶²",
                        design.draws(), design.points()));
            }
            return new Ensemble(this, design.withDraws(Math.max(1, design.draws())));
        }
    }
}
