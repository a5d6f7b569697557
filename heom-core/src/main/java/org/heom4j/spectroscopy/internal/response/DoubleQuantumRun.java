package org.heom4j.spectroscopy.internal.response;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.spectroscopy.internal.model.Optics;
import org.heom4j.spectroscopy.internal.transform.Maps;
import org.heom4j.spectroscopy.internal.transform.Plane;
import org.heom4j.spectroscopy.internal.transform.TimeGrid;
import org.hipparchus.complex.Complex;

/**
 * The double-quantum signal Tr[μ⁻ G(t₃)(μ⁻q − qμ⁻)], with q = G(t₂) μ⁺ G(t₁) μ⁺ρ_g in |f⟩⟨g|. Since q turns twice as fast
 * as an optical coherence, t₂ is half of each time of the grid, and the one transform serves both axes. The two planes are
 * the two terms.
 */
public final class DoubleQuantumRun {
    private final Experiment experiment;
    private final TimeGrid grid;
    private final Coherences coherences;
    private final List<Optics.Channel> channels;
    private final Block block;

    private DoubleQuantumRun(Experiment experiment, TimeGrid grid) {
        this.experiment = experiment;
        this.grid = grid;
        reserve(experiment, grid);
        coherences = new Coherences(experiment);
        channels = experiment.setup.optics.channels(2);
        block = coherences.block(true, 2, 0);
    }

    public static Maps response(Experiment experiment, double delay) {
        reserve(experiment, experiment.axes.firstGrid());
        return experiment.axes.search(
                LinearRun.pilot(experiment, ThirdOrderRun.REACH),
                ThirdOrderRun.REACH,
                experiment.setup.gridTolerance,
                grid -> new DoubleQuantumRun(experiment, grid).run(delay));
    }

    private static void reserve(Experiment experiment, TimeGrid grid) {
        double numbers = 2.0 * experiment.basis(2).size(2);
        int channels = experiment.setup.optics.channels(2).size();
        double kept = 2 * channels * Detectors.numbers(numbers, grid.points()) + 2 * Detectors.STATES * numbers;
        experiment.extent.reserve(
                ThirdOrderRun.resultBytes(experiment, grid, 1)
                        + Coherences.bytes(experiment, grid.points())
                        + experiment.extent.stateBytes(kept),
                Checks.format(
                        "a 2D grid of %1$d×%1$d times and %2$d×%2$d frequencies",
                        grid.points(), experiment.axes.frequencies(grid, ThirdOrderRun.REACH)));
    }

    private Maps run(double delay) {
        List<Ados> first = new ArrayList<>();
        coherences.excite(new double[] {delay}, (j, k) -> first.addAll(k));
        List<Detectors> detectors = detect();
        Interval interval = new Interval(experiment, coherences.equation, block, 3.0 * coherences.basis.sites(), 1);
        List<Plane> planes = List.of(blank(), blank());
        for (int c = 0; c < channels.size(); c++) {
            int channel = c;
            List<ZMatrixRMaj> readings = List.of(blank().samples(), blank().samples());
            List<Ados> unread = new ArrayList<>();
            Ados start = block.sum(1, 0, coherences.acting(channels.get(c).second(), Superoperator::left), first);
            interval.start(0, List.of(start))
                    .visitStates(new TimeGrid(grid.step() / 2, grid.points()).times(), (j, q) -> {
                        unread.addAll(q);
                        if (unread.size() == Detectors.STATES || j == grid.points() - 1) {
                            for (int term = 0; term < 2; term++) {
                                detectors
                                        .get(2 * channel + term)
                                        .read(unread, readings.get(term), j + 1 - unread.size());
                            }
                            unread.clear();
                        }
                        experiment.report(
                                "double-quantum time t2", (channel + (j + 1.0) / grid.points()) / channels.size());
                    });
            Complex weight = channels.get(c).weights().get(0);
            for (int term = 0; term < 2; term++) {
                ZMatrixRMaj sum = planes.get(term).samples();
                CommonOps_ZDRM.add(
                        sum, Matrices.scaled(weight.getReal(), weight.getImaginary(), readings.get(term)), sum);
            }
        }
        return new Maps(experiment.conditions(grid, ThirdOrderRun.REACH), List.of(planes));
    }

    private Plane blank() {
        return new Plane(new ZMatrixRMaj(grid.points(), grid.points()), false);
    }

    /** Runs through t₃, and returns the detectors of both terms for each channel in turn. */
    private List<Detectors> detect() {
        List<Detectors> detectors = new ArrayList<>();
        List<List<Superoperator>> pulses = new ArrayList<>();
        for (Optics.Channel channel : channels) {
            pulses.add(coherences.acting(channel.third(), Superoperator::left));
            pulses.add(coherences.acting(channel.third(), raising -> Superoperator.right(raising.scaled(-1, 0))));
        }
        pulses.forEach(pulse -> detectors.add(new Detectors(experiment, block, grid.points())));
        coherences.detect(true, 1, grid.times(), (j, adjoint) -> {
            reserve(experiment, grid);
            experiment.team.forEach(
                    detectors.size(), (d, worker) -> detectors.get(d).add(pulses.get(d), adjoint));
            experiment.report("detection time t3", (j + 1.0) / grid.points());
        });
        return detectors;
    }
}
