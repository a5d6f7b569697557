package org.heom4j.spectroscopy;

import java.util.OptionalInt;
import java.util.function.Function;
import org.heom4j.dynamics.Converged;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.Plan;
import org.heom4j.internal.parallel.Workers;
import org.heom4j.internal.search.Trainable;
import org.heom4j.operator.internal.Checks;
import org.heom4j.spectroscopy.internal.model.Pump;
import org.heom4j.spectroscopy.internal.response.Measurement;
import org.heom4j.spectroscopy.internal.response.Setup;
import org.heom4j.system.Pulse;

/**
 * A spectrometer whose signals are converged to a tolerance, relative to their peak within the frequency window.
 *
 * <p>The {@link Convergence} fits the baths and chooses the depth and the step tolerance. If the spectrometer has a filter,
 * it also tries thresholds of its own in place of depths, and for absorption and dichroism it tries a tensor train. Its threads, budgets and listener
 * replace the spectrometer's, after one shallow run that finds how long the signal lasts. The time grid's error counts under {@link Converged.Source#CALCULATION}. The propagator of a result
 * is that of the ground state and the one-exciton manifold, with energies counted from the mean site energy. Immutable.
 */
public final class ConvergingSpectrometer {
    /** The share of the tolerance that a time grid of the library's choosing may take. */
    private static final double GRID_SHARE = 0.1;

    /** Relaxation before emission is taken to last this many times as long as the optical coherence. */
    private static final double RELAXATION = 10;

    private final Aggregate aggregate;
    private final Setup setup;
    private final Convergence convergence;

    ConvergingSpectrometer(Aggregate aggregate, Setup setup, Convergence convergence) {
        this.aggregate = aggregate;
        this.setup = setup;
        this.convergence = convergence;
    }

    /** {@return the converged {@link Spectrometer#absorption}} */
    public Converged<Spectrum> absorption() {
        return converge(Spectrometer::absorption, true, 1, 0);
    }

    /** {@return the converged {@link Spectrometer#circularDichroism}} */
    public Converged<Spectrum> circularDichroism() {
        return converge(Spectrometer::circularDichroism, true, 1, 0);
    }

    /** {@return the converged {@link Spectrometer#linearDichroism}} */
    public Converged<Spectrum> linearDichroism(double... axis) {
        double[] direction = Polarization.direction("axis", axis);
        return converge(spectrometer -> spectrometer.linearDichroism(direction), true, 1, 0);
    }

    /** {@return the converged {@link Spectrometer#emission}} */
    public Converged<Spectrum> emission() {
        return converge(Spectrometer::emission, false, RELAXATION, 0);
    }

    /** {@return the converged {@link Spectrometer#thirdOrder}, judged by the whole 2D spectra at all waiting times} */
    public Converged<ThirdOrderResponse> thirdOrder(double... waitingTimes) {
        double[] times = Spectrometer.checkedWaitingTimes(waitingTimes);
        return converge(spectrometer -> spectrometer.thirdOrder(times), false, 2, times[times.length - 1]);
    }

    /** {@return the converged {@link Spectrometer#doubleQuantum}} */
    public Converged<DoubleQuantumSpectrum> doubleQuantum(double delay) {
        return converge(
                spectrometer -> spectrometer.doubleQuantum(delay), false, 2, Checks.nonNegative("delay", delay));
    }

    /** {@return the converged {@link Spectrometer#pumpProbe}, judged by its linear and its nonlinear spectra, each against its own peak} */
    public Converged<TransientAbsorption> pumpProbe(Pulse envelope, double carrier, double... delays) {
        double start = Pump.of(envelope, carrier, setup.model.units()).start();
        double[] times = Checks.ascending("delays", delays);
        return converge(
                spectrometer -> spectrometer.pumpProbe(envelope, carrier, times),
                false,
                2,
                Math.max(0, times[times.length - 1] - start));
    }

    /**
     * The baths act for so many lifetimes of the optical coherence, and for a further time.
     *
     * @param linear whether the signal is one run from the ground state, which a tensor train can take
     */
    private <S extends Signal> Converged<S> converge(
            Function<Spectrometer, S> signal, boolean linear, double lifetimes, double further) {
        Setup base = setup.copy();
        base.threshold = 0;
        Measurement pilot = new Measurement(base);
        double duration = lifetimes * pilot.lifetime() + further;
        class Trials implements Convergence.Calculation<S>, Trainable {
            @Override
            public S run(Convergence.Trial trial) {
                Setup own = setup(trial);
                own.window = pilot.window();
                return signal.apply(new Spectrometer(aggregate, own, false));
            }

            @Override
            public double distance(S first, S second) {
                return first.recording.distance(second.recording);
            }

            @Override
            public double ownError(S result) {
                return result.gridError();
            }

            @Override
            public double duration() {
                return duration;
            }

            @Override
            public boolean filters() {
                return setup.threshold > 0;
            }

            @Override
            public boolean runsOnATrain() {
                return linear;
            }
        }
        Converged<S> converged = convergence.converge(setup.model.optical(), new Trials());
        Spectrometer.logWarnings(converged.result());
        return converged;
    }

    private Setup setup(Convergence.Trial trial) {
        Setup own = setup.copy();
        own.model = setup.model.withOptical(trial.system());
        own.depth = OptionalInt.of(trial.depth());
        Plan plan = trial.propagator().explain();
        own.threshold = plan.filter().orElse(0);
        own.train = plan.tensorTrain().orElse(null);
        own.stepTolerance = trial.stepTolerance();
        own.gridTolerance = Math.min(setup.gridTolerance, GRID_SHARE * trial.tolerance());
        own.memory = trial.memoryBudget();
        own.workers = new Workers(trial.threads(), trial.executor().orElse(null));
        own.listener = trial.progress();
        return own;
    }
}
