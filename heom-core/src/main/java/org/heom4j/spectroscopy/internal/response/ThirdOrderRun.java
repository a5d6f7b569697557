package org.heom4j.spectroscopy.internal.response;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.internal.tiles.Layout;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.spectroscopy.internal.model.Optics;
import org.heom4j.spectroscopy.internal.transform.Axes;
import org.heom4j.spectroscopy.internal.transform.Maps;
import org.heom4j.spectroscopy.internal.transform.Plane;
import org.heom4j.spectroscopy.internal.transform.TimeGrid;
import org.hipparchus.complex.Complex;

/**
 * The third-order response. With k = G(t₁) μ⁺ρ_g and W = G(t₂)(kμ⁻ − μ⁻k), the non-rephasing pathways are
 * Tr[μ⁻ G(t₃) X] for
 *
 * <pre>
 * bleach:  X = −μ⁺W_gg     emission:  X = W_ee μ⁺     excited-state absorption:  X = −μ⁺W_ee
 * </pre>
 *
 * <p>and the rephasing ones have W† in place of W, so the two Hermitian parts of W serve both. Each interval is propagated
 * once: t₁ and t₃ as {@link Coherences}, and t₂ only for a basis of the {@link Snapshots} along t₁, once for each of the
 * {@link Optics#channels}. A waiting time's planes are the three rephasing pathways in this order, then the others.
 */
public final class ThirdOrderRun {
    static final Axes.Reach REACH = new Axes.Reach(1024, 1.5);

    /** A pathway: the manifold in which it waits, and the adjoint of the third pulse μ⁺ on it. */
    private record Route(int excitons, Function<Operator, Superoperator> third) {}

    private static final List<Route> ROUTES = List.of(
            new Route(0, raising -> Superoperator.left(raising.adjoint().scaled(-1, 0))),
            new Route(1, raising -> Superoperator.right(raising.adjoint())),
            new Route(1, raising -> Superoperator.left(raising.adjoint().scaled(-1, 0))));

    /** One channel: the detectors of each route, and the Hermitian parts of W for each state of the basis. */
    private record Waiting(Optics.Channel channel, List<Detectors> detectors, List<Ados> states) {}

    private final Experiment experiment;
    private final TimeGrid grid;
    private final double[] waitingTimes;
    private final Coherences coherences;
    private final Interval waiting;
    private final List<List<Plane>> series = new ArrayList<>();
    private int finished;

    private ThirdOrderRun(Experiment experiment, TimeGrid grid, double[] waitingTimes) {
        this.experiment = experiment;
        this.grid = grid;
        this.waitingTimes = waitingTimes;
        reserve(experiment, grid, waitingTimes.length, 1);
        coherences = new Coherences(experiment);
        waiting = new Interval(
                experiment, coherences.equation, coherences.block(true, 0, 0, 1, 1), 3.0 * coherences.basis.sites(), 1);
        for (int w = 0; w < waitingTimes.length; w++) {
            series.add(new ArrayList<>());
            for (int plane = 0; plane < 2 * ROUTES.size(); plane++) {
                series.get(w).add(new Plane(new ZMatrixRMaj(grid.points(), grid.points()), plane < ROUTES.size()));
            }
        }
    }

    public static Maps response(Experiment experiment, double[] waitingTimes) {
        reserve(experiment, experiment.axes.firstGrid(), waitingTimes.length, 1);
        return experiment.axes.search(
                LinearRun.pilot(experiment, REACH),
                REACH,
                experiment.setup.gridTolerance,
                grid -> new ThirdOrderRun(experiment, grid, waitingTimes).run());
    }

    /** Returns the bytes of so many 2D signals and their spectra. */
    static double resultBytes(Experiment experiment, TimeGrid grid, int maps) {
        double points = grid.points();
        double frequencies = experiment.axes.frequencies(grid, REACH);
        return 16 * points * (points * (6.0 * maps + 12) + 4 * frequencies)
                + frequencies * frequencies * (8.0 * maps + 48);
    }

    /** Throws unless so many channels fit in memory, and returns how many more would. */
    private static int reserve(Experiment experiment, TimeGrid grid, int waitingTimes, int channels) {
        Extent extent = experiment.extent;
        double sites = experiment.setup.model.sites();
        double elements = sites * sites + 1;
        int states = Math.min(Detectors.STATES, 2 * grid.points());
        double first = extent.stateBytes(
                4 * sites * grid.points() * experiment.setup.optics.first().size());
        double stepping = Math.max(
                Coherences.bytes(experiment, grid.points()),
                Interval.bytesOfEach(experiment, elements) + extent.stateBytes(2 * states * elements));
        double channel =
                extent.stateBytes(2 * Detectors.numbers(elements, grid.points()) + 2 * elements * grid.points());
        double spare = extent.reserve(
                resultBytes(experiment, grid, waitingTimes) + first + stepping + channels * channel,
                Checks.format(
                        "a 2D grid of %1$d×%1$d times, %2$d×%2$d frequencies and %3$d waiting times",
                        grid.points(), experiment.axes.frequencies(grid, REACH), waitingTimes));
        return (int) Math.min(Short.MAX_VALUE, spare / channel);
    }

    /** As many channels as fit in memory share one run through t₃. Usually that is all of them. */
    private Maps run() {
        try {
            Snapshots snapshots = excite();
            List<Optics.Channel> left = experiment.setup.optics.channels(0, 1);
            while (!left.isEmpty()) {
                int count = Math.min(left.size(), 1 + reserve(experiment, grid, waitingTimes.length, 1));
                await(detect(left.subList(0, count), snapshots), snapshots, count == left.size());
                left = left.subList(count, left.size());
            }
            finished = waitingTimes.length;
        } catch (StoppedException stopped) {
            throw Experiment.holding(stopped, finished > 0, this::soFar);
        }
        return soFar();
    }

    private Maps soFar() {
        return new Maps(experiment.conditions(grid, REACH), series.subList(0, finished));
    }

    /** Runs through t₁. */
    private Snapshots excite() {
        List<List<Ados>> states = new ArrayList<>();
        coherences.excite(grid.times(), (j, k) -> {
            states.add(k);
            reserve(experiment, grid, waitingTimes.length, 1);
            experiment.report("coherence time t1", (j + 1.0) / grid.points());
        });
        Block block = coherences.block(true, 1, 0);
        Layout layout = block.covering(states.stream().map(k -> k.get(0)).toList(), 1);
        states.replaceAll(k -> k.stream().map(state -> Block.on(layout, state)).toList());
        List<Superoperator> excited = List.of(Superoperator.left(coherences.basis.projector(1)));
        return Snapshots.of(states, k -> block.sum(0, 1, excited, List.of(k)), experiment);
    }

    /** Runs through t₃ and applies the third pulse to the adjoint states; then the second pulse to the basis. */
    private List<Waiting> detect(List<Optics.Channel> channels, Snapshots snapshots) {
        List<Block> blocks = List.of(coherences.block(true, 0, 0), coherences.block(true, 1, 1));
        List<Waiting> all = new ArrayList<>();
        for (Optics.Channel channel : channels) {
            List<Detectors> detectors = ROUTES.stream()
                    .map(route -> new Detectors(experiment, blocks.get(route.excitons), grid.points()))
                    .toList();
            all.add(new Waiting(channel, detectors, new ArrayList<>()));
        }
        coherences.detect(true, 1, grid.times(), (j, adjoint) -> {
            reserve(experiment, grid, waitingTimes.length, all.size());
            experiment.team.forEach(all.size() * ROUTES.size(), (item, worker) -> {
                Waiting own = all.get(item / ROUTES.size());
                int route = item % ROUTES.size();
                own.detectors.get(route).add(coherences.acting(own.channel.third(), ROUTES.get(route).third), adjoint);
            });
            experiment.report("detection time t3", (j + 1.0) / grid.points());
        });
        experiment.team.forEach(all.size(), (c, worker) -> {
            List<Superoperator> second = coherences.acting(
                    channels.get(c).second(),
                    raising -> Superoperator.commutator(raising.adjoint()).scaled(0, -1));
            snapshots
                    .basis()
                    .forEach(k -> all.get(c).states.addAll(waiting.block().parts(second, k)));
        });
        return all;
    }

    /** Runs through t₂, one waiting time after another, and reads the states at each. */
    private void await(List<Waiting> channels, Snapshots snapshots, boolean last) {
        int count = 2 * snapshots.basis().size();
        double longest = waitingTimes[waitingTimes.length - 1];
        for (int w = 0; w < waitingTimes.length; w++) {
            double begin = w == 0 ? 0 : waitingTimes[w - 1];
            List<ZMatrixRMaj> sums = zeros(2 * ROUTES.size(), count);
            List<ZMatrixRMaj> readings = zeros(ROUTES.size(), count);
            for (int c = 0; c < channels.size(); c++) {
                Waiting own = channels.get(c);
                for (int from = 0; from < count; from += Detectors.STATES) {
                    int to = Math.min(count, from + Detectors.STATES);
                    List<Ados> states = own.states.subList(from, to);
                    Collections.copy(states, waiting.advanceEach(states, waitingTimes[w] - begin));
                    for (int route = 0; route < ROUTES.size(); route++) {
                        own.detectors.get(route).read(states, readings.get(route), from);
                    }
                    double share = (c + (double) to / count) / channels.size();
                    double reached = begin + share * (waitingTimes[w] - begin);
                    experiment.report(
                            "waiting time t2",
                            longest > 0 ? Math.min(1, reached / longest) : (w + share) / waitingTimes.length);
                }
                for (int plane = 0; plane < sums.size(); plane++) {
                    Complex weight = own.channel.weights().get(plane / ROUTES.size());
                    ZMatrixRMaj term = Matrices.scaled(
                            weight.getReal(), weight.getImaginary(), readings.get(plane % ROUTES.size()));
                    CommonOps_ZDRM.add(sums.get(plane), term, sums.get(plane));
                }
            }
            for (int plane = 0; count > 0 && plane < sums.size(); plane++) {
                Plane signal = series.get(w).get(plane);
                CommonOps_ZDRM.multAdd(shares(snapshots, signal.rephasing()), sums.get(plane), signal.samples());
            }
            finished = last ? w + 1 : 0;
        }
    }

    private List<ZMatrixRMaj> zeros(int count, int rows) {
        List<ZMatrixRMaj> zeros = new ArrayList<>();
        while (zeros.size() < count) {
            zeros.add(new ZMatrixRMaj(rows, grid.points()));
        }
        return zeros;
    }

    /** Returns the shares of the Hermitian parts in W(t₁) = Σ_s c_s(t₁) (H₁ + iH₂)_s, or in its conjugate. */
    private ZMatrixRMaj shares(Snapshots snapshots, boolean conjugate) {
        ZMatrixRMaj shares =
                new ZMatrixRMaj(grid.points(), 2 * snapshots.basis().size());
        double sign = conjugate ? -1 : 1;
        for (int j = 0; j < grid.points(); j++) {
            for (int s = 0; s < snapshots.basis().size(); s++) {
                double re = snapshots.coefficients().getReal(j, s);
                double im = snapshots.coefficients().getImag(j, s);
                shares.set(j, 2 * s, re, sign * im);
                shares.set(j, 2 * s + 1, -im, sign * re);
            }
        }
        return shares;
    }
}
