package org.heom4j.spectroscopy;

import java.util.OptionalInt;
import java.util.function.Function;
import org.heom4j.dynamics.Converged;
import org.heom4j.dynamics.Convergence;
import org.heom4j.internal.parallel.Workers;
import org.heom4j.operator.internal.Checks;
import org.heom4j.system.Pulse;

/**
 * A spectrometer whose signals are converged to a tolerance, relative to their peak within the frequency window.
 *
 * <p>The {@link Convergence} fits the baths and chooses the depth and the step tolerance. Its threads, budgets and listener
 * replace the spectrometer's, after one shallow run that finds how long the signal lasts. The time grid's error counts under {@link Converged.Source#CALCULATION}. The propagator of a result
 * is that of the ground state and the one-exciton manifold, with energies counted from the mean site energy. Immutable.
 */
public final class ConvergingSpectrometer {
    /** The share of the tolerance that a time grid of the library's choosing may take. */
    private static final double GRID_SHARE = 0.1;

    /** Relaxation before emission is taken to last this many times as long as the optical coherence. */
    private static final double RELAXATION = 10;

    private final Settings settings;
    private final Convergence convergence;

    ConvergingSpectrometer(Settings settings, Convergence convergence) {
        this.settings = settings;
        this.convergence = convergence;
    }

    /** {@return the converged {@link Spectrometer#absorption}} */
    public Converged<Spectrum> absorption() {
        return converge(Spectrometer::absorption, 1, 0);
    }

    /** {@return the converged {@link Spectrometer#emission}} */
    public Converged<Spectrum> emission() {
        return converge(Spectrometer::emission, RELAXATION, 0);
    }

    /** {@return the converged {@link Spectrometer#thirdOrder}, judged by the whole 2D spectra at all waiting times} */
    public Converged<ThirdOrderResponse> thirdOrder(double... waitingTimes) {
        double[] times = Spectrometer.checkedWaitingTimes(waitingTimes);
        return converge(spectrometer -> spectrometer.thirdOrder(times), 2, times[times.length - 1]);
    }

    /** {@return the converged {@link Spectrometer#pumpProbe}, judged by its linear and its nonlinear spectra, each against its own peak} */
    public Converged<TransientAbsorption> pumpProbe(Pulse envelope, double carrier, double... delays) {
        double start = Pump.of(envelope, carrier, settings.optical.units()).start();
        double[] times = Checks.ascending("delays", delays);
        return converge(
                spectrometer -> spectrometer.pumpProbe(envelope, carrier, times),
                2,
                Math.max(0, times[times.length - 1] - start));
    }

    /** The baths act for so many lifetimes of the optical coherence, and for a further time. */
    private <S extends Signal> Converged<S> converge(
            Function<Spectrometer, S> signal, double lifetimes, double further) {
        Settings quiet = settings.copy();
        quiet.logsWarnings = false;
        quiet.frequencies = new Measurement(settings).frequencies();
        double duration = lifetimes * lifetime(quiet) + further;
        Converged<S> converged = convergence.converge(settings.optical, new Convergence.Calculation<S>() {
            @Override
            public S run(Convergence.Trial trial) {
                return signal.apply(spectrometer(quiet, trial));
            }

            @Override
            public double distance(S first, S second) {
                return first.quality().distance(second.quality());
            }

            @Override
            public double ownError(S result) {
                return result.gridError();
            }

            @Override
            public double duration() {
                return duration;
            }
        });
        Measurement.logWarnings(converged.result());
        return converged;
    }

    private static Spectrometer spectrometer(Settings base, Convergence.Trial trial) {
        Settings settings = base.copy();
        settings.optical = trial.system();
        settings.depth = OptionalInt.of(trial.depth());
        settings.stepTolerance = trial.stepTolerance();
        settings.gridTolerance = Math.min(base.gridTolerance, GRID_SHARE * trial.tolerance());
        settings.memory = trial.memoryBudget();
        settings.workers = new Workers(trial.threads(), trial.executor().orElse(null));
        settings.listener = trial.progress();
        return new Spectrometer(settings);
    }

    /** Returns how long the absorption signal of the shallowest stable hierarchy lasts. */
    private static double lifetime(Settings base) {
        double[] times = new Measurement(base)
                .deepen(1, Double.POSITIVE_INFINITY, LinearRun::absorption)
                .times();
        return times[times.length - 1];
    }
}
