package org.heom4j.spectroscopy.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.DriveTerms;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.equation.Terms;
import org.heom4j.internal.sector.Sector;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.spectroscopy.internal.model.Manifolds;
import org.heom4j.spectroscopy.internal.model.Optics;
import org.heom4j.spectroscopy.internal.model.Pump;

/** The runs under a pump. It mixes the manifolds, so they hold every element, in the frame of its carrier. */
final class Pumping {
    /**
     * The nonlinear signal is a difference, and the weaker the pump, the more digits that takes. A pump that excites less
     * than this share is run at this strength and scaled down, as its signal is linear in the intensity to this accuracy.
     */
    private static final double WEAKEST = 1e-6;

    /** Roughly the share of aggregates that a resonant pump of this area excites. */
    final double excitation;

    /** The true intensity over the one that is run. */
    final double dimming;

    private final Experiment experiment;
    private final Manifolds basis;
    private final Pump pump;
    private final Block density;
    private final Block probed;
    private final List<ZMatrixRMaj> detectors;

    Pumping(Experiment experiment, Pump pump) {
        this.experiment = experiment;
        this.pump = pump;
        basis = experiment.basis(2);
        excitation = Math.min(
                1, Math.pow(pump.area() * experiment.setup.optics.dipoles().scale(), 2));
        dimming = Math.min(1, excitation / WEAKEST);
        density = new Block(experiment.extent, Sector.full(basis.dimension(), true));
        probed = new Block(experiment.extent, Sector.full(basis.dimension(), false));
        detectors = experiment.setup.optics.detected().stream()
                .map(d -> basis.lift(d).adjoint().dense())
                .toList();
    }

    static double bytes(Experiment experiment, int delays) {
        double elements = Math.pow(experiment.basis(2).dimension(), 2);
        int runs = 2 * experiment.setup.optics.detected().size();
        return Interval.bytes(experiment, elements, 1, delays) + Interval.bytes(experiment, 2 * elements, runs, 0);
    }

    /** Returns the factor by which these runs must be more accurate than the signal. */
    double precision() {
        return Math.min(1, 100 * Math.max(WEAKEST, excitation));
    }

    private Ados ground() {
        return density.factorized(basis.projector(0).scaled(0.5, 0));
    }

    /** Returns the runs of a probe that meets a state. */
    private List<Ados> probe(Optics.Orientation orientation, Ados state) {
        List<Superoperator> ways = new ArrayList<>();
        orientation.probes().forEach(raising -> ways.add(Superoperator.left(basis.lift(raising))));
        orientation.probes().forEach(raising -> ways.add(Superoperator.right(basis.lift(raising))));
        return ways.stream()
                .map(way -> probed.sum(1, 0, List.of(way), List.of(state)))
                .toList();
    }

    /** Runs the pump in one direction, and every probe until the pump is over. The last probe meets no pump. */
    void run(Optics.Orientation orientation, List<Probe> probes, DoubleConsumer progress) {
        double strength = dimming == 0 ? 0 : experiment.setup.optics.dipoles().scale() / Math.sqrt(dimming);
        Operator raising = basis.lift(orientation.pump()).scaled(-strength, 0);
        Terms terms = experiment.setup.model.terms(basis, pump.carrier(), experiment.expansions);
        DriveTerms.add(terms, raising.plus(1, raising.adjoint()), pump.envelope());
        Equation equation = terms.equation();
        Interval probing = new Interval(experiment, equation, probed, Coherences.bound(basis), precision());
        double[] delays = probes.stream()
                .limit(probes.size() - 1L)
                .mapToDouble(p -> Math.max(pump.start(), p.delay))
                .toArray();
        probes.get(delays.length).keep(orientation.weight(), probe(orientation, ground()));
        new Interval(experiment, equation, density, 1, precision())
                .start(pump.start(), List.of(ground()))
                .visitStates(delays, (d, states) -> {
                    Probe own = probes.get(d);
                    count(own, orientation.weight(), states.get(0).get(0));
                    follow(own, orientation.weight(), probing.start(own.delay, probe(orientation, states.get(0))));
                    progress.accept((d + 1.0) / delays.length);
                });
    }

    private void count(Probe probe, double weight, ZMatrixRMaj state) {
        for (int i = 1; i < basis.dimension(); i++) {
            probe.populations[i] += weight * Math.pow(dimming, i < basis.offset(2) ? 1 : 2) * state.getReal(i, i);
        }
        probe.populations[0] = 1 - Arrays.stream(probe.populations).skip(1).sum();
    }

    private void follow(Probe probe, double weight, Passage passage) {
        double[] times = probe.drivenTimes();
        passage.visitDensities(times, (j, states) -> {
            if (j < probe.driven) {
                probe.add(
                        j,
                        weight,
                        IntStream.range(0, states.size())
                                .mapToObj(run ->
                                        Matrices.traceOfProduct(detectors.get(run % detectors.size()), states.get(run)))
                                .toList());
            }
        });
        probe.keep(weight, passage.statesAt(times[probe.driven]));
    }
}
