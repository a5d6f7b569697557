package org.heom4j.spectroscopy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.internal.block.Batch;
import org.heom4j.internal.block.Blocks;
import org.heom4j.internal.block.Engine;
import org.heom4j.internal.block.Sparse;

/** Absorption Tr[μ⁻ G(t) μ⁺ρ_g] and emission Tr[μ⁻ G(t) ρ_e μ⁺], in the block |e⟩⟨g|. */
final class LinearRun {
    private static final int MOST_POINTS = 8192;

    /** A longer grid continues the run, so it can grow in small strides. */
    private static final double GROWTH = 1.2;

    private final Experiment experiment;
    private final String task;
    private final List<Blocks> starts;
    private final List<Blocks> detectors;
    private final Batch batch;
    private final double bound;
    private final List<Complex_F64> samples = new ArrayList<>();
    private double step = Double.NaN;

    private LinearRun(Experiment experiment, Engine engine, String task, Function<Sparse, Blocks> start) {
        this.experiment = experiment;
        this.task = task;
        List<Sparse> dipoles = Arrays.stream(experiment.optics.detected())
                .map(amplitude -> experiment.manifolds.raising(0, amplitude))
                .toList();
        starts = dipoles.stream().map(start).toList();
        detectors = dipoles.stream().map(dipole -> Blocks.of(1, dipole)).toList();
        bound = detectors.stream()
                .mapToDouble(dipole -> dipole.dot(dipole).real)
                .sum();
        batch = engine.forward(experiment.side(1), experiment.side(0), dipoles.size());
    }

    static Spectrum absorption(Experiment experiment) {
        return absorption(experiment, MOST_POINTS, experiment.settings.gridTolerance);
    }

    private static Spectrum absorption(Experiment experiment, int mostPoints, double tolerance) {
        Engine engine = engine(experiment);
        return new LinearRun(experiment, engine, "absorption", dipole -> Blocks.of(engine.ados(), dipole))
                .spectrum(mostPoints, tolerance);
    }

    static Spectrum emission(Experiment experiment) {
        Engine engine = engine(experiment);
        Blocks relaxed = Relaxation.stationary(experiment, engine);
        int sites = experiment.manifolds.dimension(1);
        return new LinearRun(
                        experiment,
                        engine,
                        "emission",
                        dipole -> new Blocks(engine.ados(), sites, 1).addProduct(relaxed, dipole))
                .spectrum(MOST_POINTS, experiment.settings.gridTolerance);
    }

    /** Returns the user's grid, or else the one that absorption needs, as the first try for a nonlinear signal. */
    static TimeGrid pilot(Experiment experiment, int mostPoints) {
        if (experiment.settings.grid != null) {
            return experiment.settings.grid;
        }
        try {
            return absorption(experiment, mostPoints, experiment.settings.gridTolerance / 4)
                    .conditions
                    .grid();
        } catch (StoppedException stopped) {
            throw new StoppedException(stopped.reason(), String.valueOf(stopped.getMessage()));
        }
    }

    private static Engine engine(Experiment experiment) {
        reserve(experiment, experiment.firstGrid());
        return experiment.engine(experiment.settings.stepTolerance);
    }

    private static void reserve(Experiment experiment, TimeGrid grid) {
        int sites = experiment.manifolds.dimension(1);
        int runs = experiment.optics.detected().length;
        experiment.reserve(
                experiment.batchBytes(sites, runs)
                        + experiment.stateBytes(runs * sites)
                        + experiment.transformBytes(grid),
                "a spectrum of " + experiment.frequencies.length + " frequencies from " + grid.points() + " times");
    }

    private Spectrum spectrum(int mostPoints, double tolerance) {
        return experiment.search(experiment.firstGrid(), mostPoints, tolerance, GROWTH, this::on);
    }

    private Spectrum on(TimeGrid grid) {
        reserve(experiment, grid);
        if (grid.step() != step) {
            step = grid.step();
            samples.clear();
            batch.start(0, starts);
        }
        try {
            while (samples.size() < grid.points()) {
                samples.add(sample(grid.time(samples.size())));
                experiment.report(task, (double) samples.size() / grid.points());
            }
        } catch (StoppedException stopped) {
            throw samples.size() < 2 ? stopped : Experiment.holding(stopped, soFar());
        }
        return soFar();
    }

    private Complex_F64 sample(double time) {
        List<Blocks> states = batch.advanceTo(time).reducedStates();
        Complex_F64 sum = new Complex_F64();
        for (int a = 0; a < states.size(); a++) {
            sum = sum.plus(detectors.get(a).dot(states.get(a)));
        }
        Experiment.requireStable("the " + task, sum.getMagnitude(), bound);
        return sum;
    }

    private Spectrum soFar() {
        double weight = experiment.optics.linearWeight();
        ZMatrixRMaj signal = new ZMatrixRMaj(samples.size(), 1);
        for (int j = 0; j < samples.size(); j++) {
            signal.set(j, 0, weight * samples.get(j).real, weight * samples.get(j).imaginary);
        }
        return new Spectrum(experiment.conditions(new TimeGrid(step, samples.size())), signal);
    }
}
