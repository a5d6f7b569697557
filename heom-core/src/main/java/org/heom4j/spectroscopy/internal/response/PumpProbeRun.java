package org.heom4j.spectroscopy.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.spectroscopy.internal.model.Manifolds;
import org.heom4j.spectroscopy.internal.model.Optics;
import org.heom4j.spectroscopy.internal.model.Pump;
import org.heom4j.spectroscopy.internal.transform.Axes;
import org.heom4j.spectroscopy.internal.transform.Conditions;
import org.heom4j.spectroscopy.internal.transform.ProbeTraces;
import org.heom4j.spectroscopy.internal.transform.TimeGrid;

/**
 * Transient absorption: Tr[μ⁻ G(t_d + t, t_d) X] for X = μ⁺ρ(t_d), the absorptive part, and X = ρ(t_d)μ⁺, the emissive.
 * The {@link Pumping} takes each {@link Probe} to the end of the pump, and one adjoint run then reads them all.
 */
public final class PumpProbeRun {
    private static final Axes.Reach REACH = new Axes.Reach(4096, 1.5);

    /** The ratio of two-exciton to one-exciton population above which the missing third manifold would show. */
    private static final double CROWDED = 0.05;

    private final Experiment experiment;
    private final TimeGrid grid;
    private final Coherences coherences;
    private final Pumping pumping;

    /** One for each delay, and then one without the pump. */
    private final List<Probe> probes;

    private int points;

    private PumpProbeRun(Experiment experiment, TimeGrid grid, Pump pump, double[] delays) {
        this.experiment = experiment;
        this.grid = grid;
        reserve(experiment, grid, delays.length);
        coherences = new Coherences(experiment);
        pumping = new Pumping(experiment, pump);
        double detuning = experiment.setup.model.units().angularFrequency(pump.carrier() - experiment.setup.frame);
        Block kept = coherences.block(false, 1, 0, 2, 1);
        probes = DoubleStream.concat(Arrays.stream(delays), DoubleStream.of(pump.end()))
                .mapToObj(delay -> new Probe(delay, pump.end(), detuning, grid, kept))
                .toList();
    }

    public static ProbeTraces signal(Experiment experiment, Pump pump, double[] delays) {
        List<Optics.Orientation> orientations = experiment.setup.optics.orientations(pump.area());
        reserve(experiment, experiment.axes.firstGrid(), delays.length);
        return experiment.axes.search(
                LinearRun.pilot(experiment, REACH),
                REACH,
                experiment.setup.gridTolerance,
                grid -> new PumpProbeRun(experiment, grid, pump, delays).run(orientations));
    }

    private static void reserve(Experiment experiment, TimeGrid grid, int delays) {
        double kept = (delays + 1.0) * 2 * experiment.setup.optics.detected().size() * Coherences.numbers(experiment);
        experiment.extent.reserve(
                Math.max(Pumping.bytes(experiment, delays), Coherences.bytes(experiment, grid.points()))
                        + experiment.extent.stateBytes(kept)
                        + experiment.axes.bytes(grid, REACH, 2 * (delays + 1.0)),
                Checks.format(
                        "a pump-probe signal of %d times, %d frequencies and %d delays",
                        grid.points(), experiment.axes.frequencies(grid, REACH), delays));
    }

    private ProbeTraces run(List<Optics.Orientation> orientations) {
        for (int o = 0; o < orientations.size(); o++) {
            int done = o;
            pumping.run(orientations.get(o), probes, share -> {
                reserve(experiment, grid, probes.size() - 1);
                experiment.report("pump", (done + share) / orientations.size());
            });
        }
        try {
            coherences.detect(false, pumping.precision(), grid.times(), (j, adjoint) -> {
                experiment.team.forEach(
                        probes.size(), (d, worker) -> probes.get(d).read(j, adjoint));
                experiment.report("probe", (double) ++points / grid.points());
            });
        } catch (StoppedException stopped) {
            throw Experiment.holding(stopped, points >= 2, this::soFar);
        }
        return soFar();
    }

    private ProbeTraces soFar() {
        Conditions conditions = experiment.conditions(grid.withPoints(points), REACH);
        double crowding = probes.stream().mapToDouble(this::crowding).max().orElse(0);
        if (coherences.basis.sites() > 2 && crowding > CROWDED) {
            conditions = conditions.withWarning(Checks.format(
                    "the pump leaves %.2g times as much population with two excitons as with one, so the states with"
                            + " three, which are left out, would matter; give a weaker pump",
                    crowding));
        }
        double unit = Math.pow(experiment.setup.optics.dipoles().scale(), 2);
        ZMatrixRMaj linear = probes.get(probes.size() - 1).component(0, points);
        List<ProbeTraces.Delay> delays = probes.stream()
                .limit(probes.size() - 1L)
                .map(probe -> new ProbeTraces.Delay(
                        probe.delay,
                        Matrices.scaled(
                                unit * pumping.dimming, 0, Matrices.plus(probe.component(0, points), -1, linear)),
                        Matrices.scaled(unit * pumping.dimming, 0, probe.component(1, points)),
                        probe.populations,
                        probe.driven))
                .toList();
        return new ProbeTraces(conditions, Matrices.scaled(unit, 0, linear), delays, pumping.excitation);
    }

    private double crowding(Probe probe) {
        Manifolds basis = coherences.basis;
        double singles = Arrays.stream(probe.populations, 1, basis.offset(2)).sum();
        double pairs = Arrays.stream(probe.populations, basis.offset(2), basis.dimension())
                .sum();
        return pairs / Math.max(singles, experiment.setup.stepTolerance);
    }
}
