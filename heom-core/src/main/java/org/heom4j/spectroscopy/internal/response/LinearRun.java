package org.heom4j.spectroscopy.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.NormOps_ZDRM;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.spectroscopy.internal.model.LinearSignal;
import org.heom4j.spectroscopy.internal.model.Manifolds;
import org.heom4j.spectroscopy.internal.transform.Axes;
import org.heom4j.spectroscopy.internal.transform.Conditions;
import org.heom4j.spectroscopy.internal.transform.TimeGrid;
import org.heom4j.spectroscopy.internal.transform.Trace;

/** A {@link LinearSignal}, from the ground state or from a relaxed exciton. It lives in the block |e⟩⟨g|. */
public final class LinearRun {
    /** A longer grid continues the run, so it can grow in small strides. */
    private static final Axes.Reach REACH = new Axes.Reach(8192, 1.2);

    private static final String EMISSION = "emission";

    private record Sample(Complex_F64 value, double envelope) {}

    private final Experiment experiment;
    private final String task;
    private final LinearSignal signal;
    private final List<ZMatrixRMaj> detectors;
    private final Supplier<Densities> start;
    private final List<Sample> samples = new ArrayList<>();
    private Densities passage;
    private double step;

    private LinearRun(
            Experiment experiment,
            String task,
            LinearSignal signal,
            BiFunction<Block, List<Operator>, List<Ados>> pulse) {
        this.experiment = experiment;
        this.task = task;
        this.signal = signal;
        step = experiment.axes.firstGrid().step();
        reserve(experiment.axes.firstGrid());
        detectors = signal.detectors().stream().map(d -> d.adjoint().dense()).toList();
        start = experiment.setup.train != null ? () -> new TrainPassage(experiment, signal.starts()) : onTiles(pulse);
        passage = start.get();
    }

    private Supplier<Densities> onTiles(BiFunction<Block, List<Operator>, List<Ados>> pulse) {
        Manifolds basis = experiment.basis(1);
        Block block = Block.of(experiment.extent, basis, false, 1, 0);
        List<Ados> starts = pulse.apply(block, signal.starts());
        Interval interval = new Interval(experiment, experiment.equation(basis), block, Coherences.bound(basis), 1);
        return () -> interval.start(0, starts);
    }

    private static List<Ados> fromGround(Block block, List<Operator> dipoles) {
        return dipoles.stream().map(block::factorized).toList();
    }

    /** Returns a signal from the ground state. The task names it to the listener. */
    public static Trace of(Experiment experiment, String task, LinearSignal signal) {
        return new LinearRun(experiment, task, signal, LinearRun::fromGround).search(REACH, 1);
    }

    public static Trace absorption(Experiment experiment) {
        return of(experiment, "absorption", experiment.setup.optics.absorption());
    }

    /** Returns Tr[μ⁻ G(t) ρ_e μ⁺]. */
    public static Trace emission(Experiment experiment) {
        return new LinearRun(experiment, EMISSION, experiment.setup.optics.absorption(), (block, dipoles) -> {
                    List<Ados> relaxed = List.of(RelaxedExciton.of(experiment));
                    return dipoles.stream()
                            .map(dipole -> block.sum(1, 0, List.of(Superoperator.right(dipole)), relaxed))
                            .toList();
                })
                .search(REACH, 1);
    }

    /** Returns the user's grid, or else the one that absorption needs, as the first try for a nonlinear signal. */
    static TimeGrid pilot(Experiment experiment, Axes.Reach reach) {
        if (experiment.setup.grid != null) {
            return experiment.setup.grid;
        }
        try {
            return new LinearRun(experiment, "absorption", experiment.setup.optics.absorption(), LinearRun::fromGround)
                    .search(new Axes.Reach(reach.mostPoints(), REACH.growth()), 0.25)
                    .conditions()
                    .grid();
        } catch (StoppedException stopped) {
            throw Experiment.bare(stopped);
        }
    }

    private void reserve(TimeGrid grid) {
        double numbers = 2.0 * experiment.setup.model.sites();
        int runs = signal.starts().size();
        experiment.extent.reserve(
                Interval.bytes(experiment, numbers, runs, 0) + experiment.axes.bytes(grid, REACH, 1),
                "a spectrum of " + experiment.axes.frequencies(grid, REACH) + " frequencies from " + grid.points()
                        + " times");
    }

    private Trace search(Axes.Reach reach, double share) {
        return experiment.axes.search(
                experiment.axes.firstGrid(), reach, share * experiment.setup.gridTolerance, this::on);
    }

    private Trace on(TimeGrid grid) {
        reserve(grid);
        if (grid.step() != step) {
            step = grid.step();
            samples.clear();
            passage = start.get();
        }
        try {
            passage.visitDensities(Arrays.copyOfRange(grid.times(), samples.size(), grid.points()), (j, densities) -> {
                samples.add(sample(densities));
                experiment.report(task, (double) samples.size() / grid.points());
            });
        } catch (StoppedException stopped) {
            throw Experiment.holding(stopped, samples.size() >= 2, this::soFar);
        }
        return soFar();
    }

    private Sample sample(List<ZMatrixRMaj> densities) {
        Complex_F64 sum = new Complex_F64();
        double envelope = 0;
        for (int a = 0; a < densities.size(); a++) {
            sum = sum.plus(Matrices.traceOfProduct(detectors.get(a), densities.get(a)));
            envelope += NormOps_ZDRM.normF(detectors.get(a)) * NormOps_ZDRM.normF(densities.get(a));
        }
        return new Sample(sum, envelope);
    }

    private Trace soFar() {
        ZMatrixRMaj values = new ZMatrixRMaj(samples.size(), 1);
        ZMatrixRMaj envelope = values.createLike();
        for (int j = 0; j < samples.size(); j++) {
            Sample sample = samples.get(j);
            values.set(j, 0, signal.weight() * sample.value.real, signal.weight() * sample.value.imaginary);
            envelope.setReal(j, 0, signal.weight() * sample.envelope);
        }
        Conditions conditions = experiment.conditions(new TimeGrid(step, samples.size()), REACH);
        if (task.equals(EMISSION) && experiment.setup.model.decaysUnevenly()) {
            conditions = conditions.withWarning(
                    "the sites have different lifetimes, but the emitting exciton has relaxed as if it had none;"
                            + " if it decays as fast as it moves, use the stimulated emission of thirdOrder or pumpProbe");
        }
        return new Trace(conditions, values, envelope);
    }
}
