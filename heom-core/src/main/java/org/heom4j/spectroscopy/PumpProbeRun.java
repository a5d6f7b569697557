package org.heom4j.spectroscopy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.internal.block.Batch;
import org.heom4j.internal.block.Blocks;
import org.heom4j.internal.block.Engine;
import org.heom4j.internal.block.Side;
import org.heom4j.internal.block.Sparse;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.spectroscopy.internal.Manifolds;
import org.hipparchus.util.MathArrays;

/**
 * Transient absorption: Tr[μ⁻ G(t_d + t, t_d) X] for X = μ⁺ρ(t_d), the absorptive part, and X = ρ(t_d)μ⁺, the emissive.
 *
 * <p>The pump mixes the manifolds, so ρ, and X while the pump lasts, are propagated over all three, in the frame of the
 * carrier. From the first sample after the pump only the blocks |e⟩⟨g| and |f⟩⟨e| of X matter. They are summed over the
 * pump's directions and kept, and one {@link Detection} then reads them for all delays.
 */
final class PumpProbeRun {
    private static final int MOST_POINTS = 4096;
    private static final double GROWTH = 1.5;

    /**
     * The nonlinear signal is a difference, and the weaker the pump, the more digits that takes. A pump that excites less
     * than this share is run at this strength and scaled down, as its signal is linear in the intensity to this accuracy.
     */
    private static final double WEAKEST = 1e-6;

    private static final double LEAST_TOLERANCE = 1e-14;

    /** The ratio of two-exciton to one-exciton population above which the missing third manifold would show. */
    private static final double CROWDED = 0.05;

    private final Experiment experiment;
    private final Manifolds manifolds;
    private final TimeGrid grid;
    private final Pump pump;
    private final double excitation;

    /** The true intensity over the one that is run. */
    private final double dimming;

    private final int dimension;
    private final int directions;
    private final Engine engine;
    private final List<Probing> probings = new ArrayList<>();

    /** The probe at one delay. Component 0 is absorptive and component 1 is emissive. */
    private final class Probing {
        final double delay;

        /** The samples that the pump overlaps. */
        final int driven;

        final ZMatrixRMaj signal = new ZMatrixRMaj(grid.points(), 2);
        final double[] populations = new double[dimension];

        /** X at the first sample after the pump, [transition][component·directions + direction]. */
        final Blocks[][] handed = new Blocks[Detection.transitions(experiment)][2 * directions];

        Probing(double delay) {
            this.delay = delay;
            driven = (int) Math.max(0, Math.min(grid.points(), Math.ceil((pump.end() - delay) / grid.step())));
            for (int t = 0; t < handed.length; t++) {
                int rows = manifolds.dimension(t + 1);
                int columns = manifolds.dimension(t);
                Arrays.setAll(handed[t], run -> new Blocks(engine.ados(), rows, columns));
            }
        }

        void handOver(double weight, List<Blocks> states) {
            for (int t = 0; t < handed.length; t++) {
                for (int run = 0; run < states.size(); run++) {
                    handed[t][run].addPart(weight, states.get(run), manifolds.offset(t + 1), manifolds.offset(t));
                }
            }
        }

        /** Adds the readings of all runs to a sample, turned from the carrier's frame over the time spent in it. */
        void add(int sample, double weight, List<Blocks> detectors, List<Blocks> states) {
            double detuning = experiment.units().angularFrequency(pump.carrier() - experiment.settings.frame);
            double phase = -detuning * grid.time(Math.min(sample, driven));
            double size = weight * experiment.optics.scale() * experiment.optics.scale();
            Complex_F64 turn = new Complex_F64(size * Math.cos(phase), size * Math.sin(phase));
            for (int run = 0; run < states.size(); run++) {
                Complex_F64 value =
                        detectors.get(run % directions).dot(states.get(run)).times(turn);
                int component = run / directions;
                signal.set(
                        sample,
                        component,
                        signal.getReal(sample, component) + value.real,
                        signal.getImag(sample, component) + value.imaginary);
            }
        }

        ZMatrixRMaj component(int component, int points) {
            return CommonOps_ZDRM.extract(signal, 0, points, component, component + 1);
        }
    }

    private PumpProbeRun(Experiment experiment, TimeGrid grid, Pump pump, double[] delays) {
        this.experiment = experiment;
        this.grid = grid;
        this.pump = pump;
        manifolds = experiment.manifolds;
        dimension = manifolds.offset(3);
        directions = experiment.optics.detected().length;
        reserve(experiment, grid, delays.length);

        excitation = Math.min(1, Math.pow(pump.area() * experiment.optics.scale(), 2));
        dimming = Math.min(1, excitation / WEAKEST);
        double tolerance = experiment.settings.stepTolerance;
        engine = experiment.engine(Math.max(
                LEAST_TOLERANCE, tolerance * Math.min(1, 100 * Math.max(WEAKEST, excitation))));
    }

    static TransientAbsorption signal(Experiment experiment, Pump pump, double[] delays) {
        List<Optics.Orientation> orientations = experiment.optics.orientations(pump.area());
        reserve(experiment, experiment.firstGrid(), delays.length);
        return experiment.search(
                LinearRun.pilot(experiment, MOST_POINTS),
                MOST_POINTS,
                experiment.settings.gridTolerance,
                GROWTH,
                grid -> new PumpProbeRun(experiment, grid, pump, delays).run(orientations, delays));
    }

    private static void reserve(Experiment experiment, TimeGrid grid, int delays) {
        double elements = Math.pow(experiment.manifolds.offset(3), 2);
        int runs = 2 * experiment.optics.detected().length;
        double pumping = experiment.batchBytes(elements, 1)
                + experiment.batchBytes(elements, runs)
                + experiment.stateBytes(elements * (2 * runs + 2));
        double kept = (delays + 1.0)
                * (experiment.stateBytes(runs * Detection.elements(experiment))
                        + 128.0 * (grid.points() + experiment.frequencies.length));
        experiment.reserve(
                Math.max(pumping, Detection.bytes(experiment)) + kept + experiment.transformBytes(grid),
                Checks.format(
                        "a pump-probe signal of %d times, %d frequencies and %d delays",
                        grid.points(), experiment.frequencies.length, delays));
    }

    private TransientAbsorption run(List<Optics.Orientation> orientations, double[] delays) {
        Arrays.stream(delays).forEach(delay -> probings.add(new Probing(delay)));
        Probing unpumped = new Probing(pump.end());
        for (int o = 0; o < orientations.size(); o++) {
            unpumped.handOver(orientations.get(o).weight(), probed(orientations.get(o), ground()));
            excite(orientations.get(o), o, orientations.size());
        }
        List<Probing> all = new ArrayList<>(probings);
        all.add(unpumped);
        Detection detection = new Detection(experiment, engine);
        int points = 0;
        try {
            while (points < grid.points()) {
                int j = points;
                List<List<Blocks>> adjoint = detection.at(grid.time(j));
                engine.team().forEach(all.size(), (d, worker) -> {
                    Probing probing = all.get(d);
                    for (int t = 0; t < adjoint.size() && probing.driven + j < grid.points(); t++) {
                        probing.add(probing.driven + j, 1, adjoint.get(t), List.of(probing.handed[t]));
                    }
                });
                experiment.report("probe", (double) ++points / grid.points());
            }
        } catch (StoppedException stopped) {
            throw points < 2 ? stopped : Experiment.holding(stopped, result(unpumped, points));
        }
        return result(unpumped, points);
    }

    private Blocks ground() {
        return Blocks.of(engine.ados(), new Sparse(dimension, dimension, List.of(new Sparse.Entry(0, 0, 1))));
    }

    /** Returns μ⁺ρ for each direction of the probe, then ρμ⁺. */
    private List<Blocks> probed(Optics.Orientation orientation, Blocks state) {
        return IntStream.range(0, 2 * directions)
                .mapToObj(run -> {
                    Sparse raising = manifolds.wholeRaising(orientation.probes()[run % directions]);
                    Blocks product = new Blocks(engine.ados(), dimension, dimension);
                    return run < directions ? product.addProduct(raising, state) : product.addProduct(state, raising);
                })
                .toList();
    }

    /** Runs the pump in one direction, and every probe until the pump is over. */
    private void excite(Optics.Orientation orientation, int index, int count) {
        double strength = dimming == 0 ? 0 : experiment.optics.scale() / Math.sqrt(dimming);
        Sparse raising = manifolds.wholeRaising(MathArrays.scale(-strength, orientation.pump()));
        List<Sparse.Entry> entries = new ArrayList<>(raising.placedAt(0, 0));
        entries.addAll(raising.transposed().placedAt(0, 0));
        Sparse dipole = new Sparse(dimension, dimension, entries);
        Side whole = manifolds.whole(pump.carrier());
        List<Blocks> detectors = Arrays.stream(experiment.optics.detected())
                .map(amplitude -> Blocks.of(1, manifolds.wholeRaising(amplitude)))
                .toList();
        Batch pumped = engine.driven(whole, dipole, pump.envelope(), 1).start(pump.start(), List.of(ground()));
        Batch probe = engine.driven(whole, dipole, pump.envelope(), 2 * directions);
        for (int d = 0; d < probings.size(); d++) {
            Probing probing = probings.get(d);
            Blocks state = pumped.advanceTo(probing.delay).states().get(0);
            Experiment.requireStable(
                    "the pumped state", pumped.reducedStates().get(0).largest(), 1);
            for (int i = 1; i < dimension; i++) {
                int excitons = i < manifolds.offset(2) ? 1 : 2;
                probing.populations[i] += orientation.weight() * Math.pow(dimming, excitons) * state.real(0, i, i);
            }
            probing.populations[0] =
                    1 - Arrays.stream(probing.populations, 1, dimension).sum();
            probe.start(probing.delay, probed(orientation, state));
            for (int j = 0; j < probing.driven; j++) {
                probing.add(
                        j,
                        orientation.weight(),
                        detectors,
                        probe.advanceTo(probing.delay + grid.time(j)).reducedStates());
            }
            probing.handOver(
                    orientation.weight(),
                    probe.advanceTo(probing.delay + grid.time(probing.driven)).states());
            experiment.report("pump", (index + (d + 1.0) / probings.size()) / count);
        }
    }

    private TransientAbsorption result(Probing unpumped, int points) {
        Conditions conditions = experiment.conditions(grid.withPoints(points));
        double crowding = probings.stream().mapToDouble(this::crowding).max().orElse(0);
        if (manifolds.dimension(1) > 2 && crowding > CROWDED) {
            conditions = conditions.withWarning(Checks.format(
                    "the pump leaves %.2g times as much population with two excitons as with one, so the states with"
                            + " three, which are left out, would matter; give a weaker pump",
                    crowding));
        }
        ZMatrixRMaj linear = unpumped.component(0, points);
        List<TransientAbsorption.Probe> probes = probings.stream()
                .map(p -> new TransientAbsorption.Probe(
                        p.delay,
                        Matrices.scaled(dimming, 0, Matrices.plus(p.component(0, points), -1, linear)),
                        Matrices.scaled(dimming, 0, p.component(1, points)),
                        p.populations,
                        p.driven))
                .toList();
        return new TransientAbsorption(conditions, linear, probes, excitation);
    }

    private double crowding(Probing probing) {
        double singles =
                Arrays.stream(probing.populations, 1, manifolds.offset(2)).sum();
        double pairs = Arrays.stream(probing.populations, manifolds.offset(2), dimension)
                .sum();
        return pairs / Math.max(singles, experiment.settings.stepTolerance);
    }
}
