package org.heom4j.spectroscopy;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.ProgressListener;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.TensorTrain;
import org.heom4j.internal.adjoint.Sensitivity;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Notices;
import org.heom4j.operator.internal.Checks;
import org.heom4j.spectroscopy.internal.model.Fields;
import org.heom4j.spectroscopy.internal.model.FrequencyRange;
import org.heom4j.spectroscopy.internal.model.LinearSignal;
import org.heom4j.spectroscopy.internal.model.Optics;
import org.heom4j.spectroscopy.internal.model.Pump;
import org.heom4j.spectroscopy.internal.response.DoubleQuantumRun;
import org.heom4j.spectroscopy.internal.response.Experiment;
import org.heom4j.spectroscopy.internal.response.LinearAdjoint;
import org.heom4j.spectroscopy.internal.response.LinearRun;
import org.heom4j.spectroscopy.internal.response.Measurement;
import org.heom4j.spectroscopy.internal.response.PumpProbeRun;
import org.heom4j.spectroscopy.internal.response.Setup;
import org.heom4j.spectroscopy.internal.response.ThirdOrderRun;
import org.heom4j.spectroscopy.internal.transform.Maps;
import org.heom4j.spectroscopy.internal.transform.ProbeTraces;
import org.heom4j.spectroscopy.internal.transform.Recording;
import org.heom4j.spectroscopy.internal.transform.TimeGrid;
import org.heom4j.spectroscopy.internal.transform.Trace;
import org.heom4j.system.Pulse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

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

    private static final Logger LOG = LoggerFactory.getLogger(Spectrometer.class);

    private final Aggregate aggregate;
    private final Setup setup;
    private final boolean logsWarnings;

    Spectrometer(Aggregate aggregate, Setup setup, boolean logsWarnings) {
        this.aggregate = aggregate;
        this.setup = setup;
        this.logsWarnings = logsWarnings;
    }

    /** {@return a builder for an aggregate; every setting is optional} */
    public static Builder builder(Aggregate aggregate) {
        return new Builder(
                aggregate, new Setup(Checks.present("aggregate", aggregate).model(), aggregate.optics()));
    }

    /** {@return a builder with this spectrometer's settings} */
    public Builder toBuilder() {
        return new Builder(aggregate, setup);
    }

    /** {@return the linear absorption, from Tr[μ⁻ G(t) μ⁺ρ<sub>g</sub>]} */
    public Spectrum absorption() {
        return linear(LinearRun::absorption);
    }

    /**
     * {@return the absorption of left circular light less that of right, over the wave number k} The sample is isotropic,
     * whatever the polarization, and small beside the wavelength. The signal is
     * ⅓ Σ (r<sub>i</sub> − r<sub>j</sub>)·(μ<sub>i</sub> × μ<sub>j</sub>) ⟨i|G(t)(|j⟩⟨g|)|g⟩, so it has the unit of the
     * absorption times that of the positions.
     *
     * @throws IllegalStateException if the aggregate has no positions, or only scalar dipoles
     */
    public Spectrum circularDichroism() {
        LinearSignal signal = aggregate.circularDichroism();
        return linear(experiment -> LinearRun.of(experiment, "circular dichroism", signal));
    }

    /**
     * {@return the absorption of light polarized along an axis, less that of light polarized across it} The sample is
     * aligned along that axis and averaged over its turns about it, whatever the polarization.
     *
     * @param axis a direction {x, y, z}, in the axes of the dipoles
     */
    public Spectrum linearDichroism(double... axis) {
        LinearSignal signal = setup.optics.dipoles().linearDichroism(Polarization.direction("axis", axis));
        return linear(experiment -> LinearRun.of(experiment, "linear dichroism", signal));
    }

    /**
     * {@return the emission, from Tr[μ⁻ G(t) ρ<sub>e</sub>μ⁺]} Here ρ<sub>e</sub> is the stationary hierarchy of one
     * exciton, with trace 1. Parts of an aggregate that the baths leave unconnected, such as uncoupled sites, get their
     * thermal weights under H − Σ λQ², at the baths' mean temperature. The exciton relaxes as if it lived for ever:
     * lifetimes only broaden the lines.
     *
     * @throws IllegalStateException if the aggregate has no bath
     */
    public Spectrum emission() {
        requireNoTrain("emission");
        if (setup.model.optical().baths().isEmpty()) {
            throw new IllegalStateException(
                    "the aggregate has no bath, so nothing relaxes it before it emits; add one");
        }
        return linear(LinearRun::emission);
    }

    /**
     * Computes the response to three weak impulsive pulses, and with it the 2D spectra.
     *
     * @param waitingTimes the times t₂ ≥ 0 between the second and the third pulse, ascending
     * @return the response at each of them
     */
    public ThirdOrderResponse thirdOrder(double... waitingTimes) {
        requireNoTrain("thirdOrder");
        double[] times = checkedWaitingTimes(waitingTimes);
        return measure(
                measurement -> measurement.nonlinear(experiment -> ThirdOrderRun.response(experiment, times)),
                Maps.class,
                maps -> new ThirdOrderResponse(maps, times));
    }

    /**
     * Computes the double-quantum signal Tr[μ⁻ G(t₃)(μ⁻q − qμ⁻)] of three weak impulsive pulses, where
     * q = G(t₂) μ⁺ G(t₁) μ⁺ρ<sub>g</sub>. A window function broadens ω₂ twice as much as ω₃.
     *
     * @param delay the time t₁ ≥ 0 between the first two pulses
     * @return the signal over t₂ and t₃
     * @throws IllegalStateException if the aggregate has one site
     */
    public DoubleQuantumSpectrum doubleQuantum(double delay) {
        requireNoTrain("doubleQuantum");
        Checks.nonNegative("delay", delay);
        if (aggregate.sites() == 1) {
            throw new IllegalStateException(
                    "one site cannot hold two excitons, so it has no double-quantum signal; add a site");
        }
        return measure(
                measurement -> measurement.nonlinear(experiment -> DoubleQuantumRun.response(experiment, delay)),
                Maps.class,
                DoubleQuantumSpectrum::new);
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
        requireNoTrain("pumpProbe");
        Pump pump = Pump.of(envelope, carrier, setup.model.units());
        double[] times = Checks.ascending("delays", delays);
        return measure(
                measurement -> measurement.nonlinear(experiment -> PumpProbeRun.signal(experiment, pump, times)),
                ProbeTraces.class,
                TransientAbsorption::new);
    }

    /**
     * Differentiates a real function F of the absorption spectrum by the adjoint equation. It needs a depth; in a fit,
     * set the frequencies, the frame and the time grid too, so that F is smooth.
     *
     * @param slopes gets the spectrum, and returns ∂F/∂S at each of its frequencies
     * @return the derivatives
     */
    public SpectrumGradient absorptionGradient(Function<Spectrum, double[]> slopes) {
        return gradient("absorption", setup.optics.absorption(), slopes);
    }

    /** {@return the same as {@link #absorptionGradient}, for the circular dichroism} */
    public SpectrumGradient circularDichroismGradient(Function<Spectrum, double[]> slopes) {
        return gradient("circular dichroism", aggregate.circularDichroism(), slopes);
    }

    private SpectrumGradient gradient(String task, LinearSignal signal, Function<Spectrum, double[]> slopes) {
        Checks.present("slopes", slopes);
        if (setup.depth.isEmpty() || setup.threshold > 0) {
            throw new IllegalStateException("a gradient needs ADOs that stay the same as the parameters change;"
                    + " set a depth, with no filter and no tensor train");
        }
        List<Sensitivity> found = new ArrayList<>();
        linear(experiment -> {
            Trace trace = LinearRun.of(experiment, task, signal);
            double[] given = Checks.finite("the slopes", slopes.apply(new Spectrum(trace)));
            if (given.length != trace.conditions().frequencies().length) {
                throw new IllegalArgumentException("there are " + given.length + " slopes; give one for each of the "
                        + trace.conditions().frequencies().length + " frequencies");
            }
            found.add(LinearAdjoint.of(experiment, signal, trace.conditions(), given));
            return trace;
        });
        return new SpectrumGradient(aggregate.sites(), found.get(0));
    }

    private void requireNoTrain(String call) {
        if (setup.train != null) {
            throw new IllegalStateException("a tensor train gives absorption and dichroism, but not " + call
                    + "; for that, set a depth or a filter in its place");
        }
    }

    private Spectrum linear(Function<Experiment, Trace> run) {
        return measure(measurement -> measurement.linear(run), Trace.class, Spectrum::new);
    }

    /** Gives a result its public form, and a partial one too. */
    private <R extends Recording, S extends Signal> S measure(
            Function<Measurement, R> run, Class<R> type, Function<R, S> form) {
        S signal;
        try {
            signal = form.apply(run.apply(new Measurement(setup)));
        } catch (StoppedException stopped) {
            throw stopped.partial(type)
                    .map(partial -> new StoppedException(
                            stopped.reason(), String.valueOf(stopped.getMessage()), form.apply(partial)))
                    .orElse(stopped);
        }
        if (logsWarnings) {
            logWarnings(signal);
        }
        return signal;
    }

    static void logWarnings(Signal signal) {
        List<String> warnings = signal.warnings();
        if (!warnings.isEmpty() && Notices.amongFirst(1, "spectrum")) {
            warnings.forEach(LOG::warn);
        }
    }

    /** {@return the same signals, converged to a tolerance relative to their peak, as by {@code Convergence.within(1e-3)}} */
    public ConvergingSpectrometer converging(Convergence convergence) {
        return new ConvergingSpectrometer(aggregate, setup, Checks.present("convergence", convergence));
    }

    /** Collects the settings of a spectrometer. It is immutable: each call returns a new builder. */
    public static final class Builder {
        private final Aggregate aggregate;
        private final Setup setup;

        private Builder(Aggregate aggregate, Setup setup) {
            this.aggregate = aggregate;
            this.setup = setup;
        }

        private Builder with(Consumer<Setup> change) {
            Setup next = setup.copy();
            change.accept(next);
            return new Builder(aggregate, next);
        }

        /**
         * Sets the frequency axis of every spectrum. The default spans the lines with 201 points, or as many more as the
         * narrowest line needs. So it varies with the aggregate and the signal: set an axis to average or compare spectra.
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
            return with(next -> {
                next.window = new FrequencyRange(from, to);
                next.frequencies = points;
            });
        }

        /** {@return a builder with the given polarizations; the default is described at {@link Aggregate.Builder#dipoles}} */
        public Builder polarization(Polarization polarization) {
            Fields fields = Checks.present("polarization", polarization).fields();
            return with(next -> next.optics = new Optics(setup.optics.dipoles(), fields));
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
            Checks.present("apodization", apodization);
            return with(next -> next.apodization = time -> apodization.weight(time, setup.model.units()));
        }

        /**
         * {@return a builder that keeps the ADOs with Σn ≤ depth, from 0 to 255} By default each call deepens the hierarchy
         * until the truncation's error is below 1% of the peak. That leaves out the error of the baths' decompositions, which {@link Spectrometer#converging} controls too.
         */
        public Builder depth(int depth) {
            return with(next -> {
                next.depth = OptionalInt.of(Checks.inRange("depth", depth, 0, Hierarchy.MOST_DEPTH));
                next.train = null;
            });
        }

        /**
         * {@return a builder whose runs keep only the ADOs above a threshold, relative to the signal at t = 0} This is the
         * filter of a {@link org.heom4j.dynamics.Propagator}. No depth is searched for, and one that is set limits the filter.
         */
        public Builder filter(double threshold) {
            if (!(threshold > 0 && threshold < 1)) {
                throw new IllegalArgumentException(
                        "the filter's threshold is " + threshold + "; give one above 0 and below 1, such as 1e-5");
            }
            return with(next -> {
                next.threshold = threshold;
                next.train = null;
            });
        }

        /**
         * {@return a builder that keeps the hierarchy as a tensor train, for baths with many modes} That serves absorption
         * and dichroism only. It replaces a depth or a filter, and they replace it.
         */
        public Builder tensorTrain(TensorTrain train) {
            return with(next -> {
                next.train = Checks.present("train", train);
                next.depth = OptionalInt.empty();
                next.threshold = 0;
            });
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
            return with(next -> next.workers = setup.workers.withThreads(threads));
        }

        /** {@return a builder whose helper threads come from the given executor} */
        public Builder executor(Executor executor) {
            return with(next -> next.workers = setup.workers.withExecutor(executor));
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
            return new Spectrometer(aggregate, setup, true);
        }
    }
}
