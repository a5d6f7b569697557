package org.heom4j.spectroscopy;

import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.ProgressListener;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.operator.internal.Checks;
import org.heom4j.system.Pulse;

/**
 * Computes the optical signals of an {@link Aggregate}, in the rotating-wave approximation and from the ground state.
 *
 * <p>Below, G propagates the whole hierarchy, μ⁺ and μ⁻ are the raising and lowering parts of the dipole and act on every
 * ADO, Tr is taken on the zeroth tier, and ρ<sub>g</sub> = |g⟩⟨g|.
 *
 * <p>A call that is cancelled, diverges or does not fit in memory throws a {@link StoppedException}. Its partial result,
 * if there is one yet, has the call's own type: the waiting times that are finished, a signal cut short in time, or the
 * last of a series of depths. A spectrometer is immutable and serves many threads at once.
 */
public final class Spectrometer {
    private static final int MOST_POINTS = 1 << 24;

    private final Settings settings;

    Spectrometer(Settings settings) {
        this.settings = settings;
    }

    /** {@return a builder for an aggregate; every setting is optional} */
    public static Builder builder(Aggregate aggregate) {
        return new Builder(new Settings(Checks.present("aggregate", aggregate)));
    }

    /** {@return a builder with this spectrometer's settings} */
    public Builder toBuilder() {
        return new Builder(settings);
    }

    /** {@return the linear absorption, from Tr[μ⁻ G(t) μ⁺ρ<sub>g</sub>]} */
    public Spectrum absorption() {
        return Measurement.linear(settings, LinearRun::absorption);
    }

    /**
     * {@return the emission, from Tr[μ⁻ G(t) ρ<sub>e</sub>μ⁺]} Here ρ<sub>e</sub> is the stationary hierarchy of one
     * exciton, with trace 1. Parts of an aggregate that the baths leave unconnected, such as uncoupled sites, get their
     * thermal weights under H − Σ λQ², at the baths' mean temperature.
     *
     * @throws IllegalStateException if the aggregate has no bath
     */
    public Spectrum emission() {
        if (settings.optical.baths().isEmpty()) {
            throw new IllegalStateException(
                    "the aggregate has no bath, so nothing relaxes it before it emits; add one");
        }
        return Measurement.linear(settings, LinearRun::emission);
    }

    /**
     * Computes the response to three weak impulsive pulses, and with it the 2D spectra.
     *
     * @param waitingTimes the times t₂ ≥ 0 between the second and the third pulse, ascending
     * @return the response at each of them
     */
    public ThirdOrderResponse thirdOrder(double... waitingTimes) {
        double[] times = checkedWaitingTimes(waitingTimes);
        return Measurement.nonlinear(settings, experiment -> ThirdOrderRun.response(experiment, times));
    }

    static double[] checkedWaitingTimes(double[] waitingTimes) {
        double[] times = Checks.ascending("waitingTimes", waitingTimes);
        Checks.nonNegative("waitingTimes[0]", times[0]);
        return times;
    }

    /**
     * Computes the transient absorption of a weak impulsive probe, during or after a pump of any strength. In the frame
     * that rotates at its carrier, the pump adds −E(t)(μ⁺ + μ⁻) to H, so a field A·cos(ωt) has the envelope E = A/2.
     *
     * @param envelope E(t), with no carrier of its own; E times a dipole is an energy. One made by {@link Pulse#of} must be
     *     zero before its first discontinuity and after its last
     * @param carrier the pump's frequency, on the same scale as the site energies
     * @param delays the times at which the probe arrives, on the envelope's clock, ascending
     * @return the signals at each delay
     */
    public TransientAbsorption pumpProbe(Pulse envelope, double carrier, double... delays) {
        Pump pump = Pump.of(envelope, carrier, settings.optical.units());
        double[] times = Checks.ascending("delays", delays);
        return Measurement.nonlinear(settings, experiment -> PumpProbeRun.signal(experiment, pump, times));
    }

    /** {@return the same signals, converged to a tolerance relative to their peak, as by {@code Convergence.within(1e-3)}} */
    public ConvergingSpectrometer converging(Convergence convergence) {
        return new ConvergingSpectrometer(settings, Checks.present("convergence", convergence));
    }

    /** Collects the settings of a spectrometer. It is immutable: each call returns a new builder. */
    public static final class Builder {
        private final Settings settings;

        private Builder(Settings settings) {
            this.settings = settings;
        }

        private Builder with(Consumer<Settings> change) {
            Settings next = settings.copy();
            change.accept(next);
            return new Builder(next);
        }

        /**
         * Sets the frequency axis of every spectrum. The default has 201 points that span the lines, and so varies with the
         * aggregate: set an axis to average or compare spectra.
         *
         * @param from the lowest frequency, on the same scale as the site energies
         * @param to the highest frequency
         * @param points how many, equally spaced; at least 2
         * @return a new builder
         */
        public Builder frequencies(double from, double to, int points) {
            if (!(Checks.finite("from", from) < Checks.finite("to", to))) {
                throw new IllegalArgumentException("to is " + to + "; give a frequency above from, which is " + from);
            }
            Checks.inRange("the number of frequencies", points, 2, MOST_POINTS);
            return with(next -> next.frequencies = new Band(from, to).axis(points));
        }

        /** {@return a builder with the given polarizations; the default is described at {@link Aggregate.Builder#dipoles}} */
        public Builder polarization(Polarization polarization) {
            return with(next -> next.polarization = Checks.present("polarization", polarization));
        }

        /**
         * Fixes the times at which signals are sampled, along t₁ and t₃ alike. By default the grid is lengthened and refined
         * until it changes the spectrum by less than 10⁻³ of its peak.
         *
         * @param step the positive time between samples
         * @param points the number of samples, from t = 0; at least 2
         * @return a new builder
         */
        public Builder timeGrid(double step, int points) {
            Checks.inRange("the number of times", points, 2, MOST_POINTS);
            return with(next -> next.grid = new TimeGrid(Checks.positive("step", step), points));
        }

        /** {@return a builder whose time-domain signals rotate at this frequency, and not at the mean site energy} */
        public Builder frame(double frequency) {
            return with(next -> next.frame = Checks.finite("frame", frequency));
        }

        /** {@return a builder with a window function} */
        public Builder apodization(Apodization apodization) {
            return with(next -> next.apodization = Checks.present("apodization", apodization));
        }

        /**
         * {@return a builder that keeps the ADOs with Σn ≤ depth, from 0 to 255} By default each call deepens the hierarchy
         * until the truncation's error is below 1% of the peak. That leaves out the error of the baths' decompositions, which {@link Spectrometer#converging} controls too.
         */
        public Builder depth(int depth) {
            return with(next -> next.depth = OptionalInt.of(Checks.inRange("depth", depth, 0, Hierarchy.MOST_DEPTH)));
        }

        /** {@return a builder with this error for one time step, relative to the signal at t = 0; the default is 10⁻⁷} */
        public Builder stepTolerance(double tolerance) {
            if (!(tolerance >= 1e-14 && tolerance <= 1e-2)) {
                throw new IllegalArgumentException("stepTolerance is " + tolerance + "; give 1e-14 to 1e-2");
            }
            return with(next -> next.stepTolerance = tolerance);
        }

        /** {@return a builder whose calls plan to use at most this many bytes; the default is 85% of the heap} */
        public Builder memoryBudget(long bytes) {
            Checks.positive("memoryBudget", (double) bytes);
            return with(next -> next.memory = bytes);
        }

        /** {@return a builder that uses at most this many threads, by default one a processor; results do not vary} */
        public Builder threads(int threads) {
            return with(next -> next.workers = settings.workers.withThreads(threads));
        }

        /** {@return a builder whose helper threads come from the given executor} */
        public Builder executor(Executor executor) {
            return with(next -> next.workers = settings.workers.withExecutor(executor));
        }

        /** {@return a builder whose calls report to the given listener, which can cancel them} */
        public Builder progress(ProgressListener listener) {
            return with(next -> next.listener = Checks.present("listener", listener));
        }

        /** {@return a builder that uses the Vector API where the JVM offers it (the default), or plain loops always} */
        public Builder vectorKernels(boolean allowed) {
            return with(next -> next.kernels = allowed ? Kernels.best() : Kernels.plain());
        }

        /** {@return the spectrometer} */
        public Spectrometer build() {
            return new Spectrometer(settings);
        }
    }
}
