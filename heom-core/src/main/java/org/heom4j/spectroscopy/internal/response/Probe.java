package org.heom4j.spectroscopy.internal.response;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.tiles.Ados;
import org.heom4j.spectroscopy.internal.transform.TimeGrid;

/**
 * The signal of the probe at one delay, summed over the pump's directions. Its runs are μ⁺ρ for each detected dipole, the
 * absorptive component, and then ρμ⁺, the emissive one. While the pump lasts they are read directly. From the first sample
 * after it only their optical coherences matter, which are kept for the adjoint run.
 */
final class Probe {
    final double delay;

    /** The samples that the pump overlaps. */
    final int driven;

    final double[] populations;
    private final TimeGrid grid;
    private final double detuning;
    private final Block coherences;
    private final ZMatrixRMaj signal;
    private final List<Ados> kept = new ArrayList<>();

    /** The detuning is the angular frequency of the pump's frame in the spectrometer's. */
    Probe(double delay, double pumpEnd, double detuning, TimeGrid grid, Block coherences) {
        this.delay = delay;
        this.detuning = detuning;
        this.grid = grid;
        this.coherences = coherences;
        driven = (int) Math.max(0, Math.min(grid.points(), Math.ceil((pumpEnd - delay) / grid.step())));
        populations = new double[coherences.sector().dimension()];
        signal = new ZMatrixRMaj(grid.points(), 2);
    }

    /** Returns the times of the samples that the pump overlaps, and of the one after them. */
    double[] drivenTimes() {
        double[] times = grid.withPoints(driven + 1).times();
        for (int j = 0; j < times.length; j++) {
            times[j] += delay;
        }
        return times;
    }

    /** Adds the reading of each run to a sample, turned from the pump's frame over the time spent in it. */
    void add(int sample, double weight, List<Complex_F64> readings) {
        double phase = -detuning * grid.time(Math.min(sample, driven));
        Complex_F64 turn = new Complex_F64(weight * Math.cos(phase), weight * Math.sin(phase));
        for (int run = 0; run < readings.size(); run++) {
            Complex_F64 value = readings.get(run).times(turn);
            int at = signal.getIndex(sample, 2 * run / readings.size());
            signal.data[at] += value.real;
            signal.data[at + 1] += value.imaginary;
        }
    }

    /** Adds the runs of one direction as they are at the first sample after the pump. */
    void keep(double weight, List<Ados> states) {
        Superoperator same = Superoperator.left(Operator.identity(populations.length));
        for (int run = 0; run < states.size(); run++) {
            if (run == kept.size()) {
                kept.add(coherences.sum(weight, 0, List.of(same), List.of(states.get(run))));
            } else {
                kept.set(
                        run,
                        coherences.sum(
                                1, 0, List.of(same, same.scaled(weight, 0)), List.of(kept.get(run), states.get(run))));
            }
        }
    }

    /** Reads the kept runs with the adjoint states of the time so many samples after the pump. */
    void read(int later, List<Ados> adjoint) {
        if (driven + later < grid.points()) {
            List<Complex_F64> readings = new ArrayList<>();
            for (int run = 0; run < kept.size(); run++) {
                Ados detector = adjoint.get(run % adjoint.size());
                readings.add(detector.inner(0, Block.on(detector.layout(), kept.get(run)), 0));
            }
            add(driven + later, 1, readings);
        }
    }

    /** Returns the first samples of the absorptive component, 0, or the emissive one, 1. */
    ZMatrixRMaj component(int component, int points) {
        return CommonOps_ZDRM.extract(signal, 0, points, component, component + 1);
    }
}
