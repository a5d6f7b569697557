package org.heom4j.spectroscopy;

import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;

/**
 * The dispersed absorption α(ω, t<sub>d</sub>) = α<sub>A</sub> − α<sub>E</sub> of a weak impulsive probe that arrives at
 * each delay t<sub>d</sub>, during or after a pump. An index counts the {@link #delays} from zero. Immutable.
 */
public final class TransientAbsorption extends Signal {
    /** The nonlinear absorptive and emissive signals of one probe, the populations that it meets, and the samples during the pump. */
    @SuppressWarnings("ArrayRecordComponent")
    record Probe(double delay, ZMatrixRMaj change, ZMatrixRMaj emissive, double[] populations, int overlap) {}

    private final ZMatrixRMaj linear;
    private final List<Probe> probes;

    /** Roughly the share of aggregates that a resonant pump of this area excites. */
    private final double excitation;

    TransientAbsorption(Conditions conditions, ZMatrixRMaj linear, List<Probe> probes, double excitation) {
        super(conditions);
        this.linear = linear;
        this.probes = List.copyOf(probes);
        this.excitation = excitation;
    }

    /** {@return the times at which the probe arrives, on the clock of the pump's envelope} */
    public double[] delays() {
        return probes.stream().mapToDouble(Probe::delay).toArray();
    }

    /** {@return the absorption without the pump; the emissive component is then zero} */
    public Spectrum linear() {
        return new Spectrum(conditions, linear);
    }

    /** {@return α<sub>A</sub> with the pump, from Tr[μ⁻ G(t<sub>d</sub> + t, t<sub>d</sub>) μ⁺ρ(t<sub>d</sub>)]} */
    public Spectrum absorptive(int index) {
        return new Spectrum(conditions, Matrices.plus(linear, 1, probe(index).change()));
    }

    /** {@return α<sub>E</sub>, all of it nonlinear, from Tr[μ⁻ G(t<sub>d</sub> + t, t<sub>d</sub>) ρ(t<sub>d</sub>)μ⁺]} */
    public Spectrum emissive(int index) {
        return new Spectrum(conditions, probe(index).emissive());
    }

    /** {@return α = α<sub>A</sub> − α<sub>E</sub> with the pump} */
    public Spectrum total(int index) {
        return new Spectrum(conditions, Matrices.plus(linear, 1, difference(probe(index))));
    }

    /** {@return α<sub>A</sub> with the pump less α<sub>A</sub> without: excited-state absorption less the bleach} */
    public Spectrum nonlinearAbsorptive(int index) {
        return new Spectrum(conditions, probe(index).change());
    }

    /** {@return α with the pump less α without, the difference spectrum that an experiment records} */
    public Spectrum nonlinear(int index) {
        return new Spectrum(conditions, difference(probe(index)));
    }

    /**
     * {@return the populations that the probe meets, averaged like the signal} The ground state comes first, then one
     * exciton on each site, then the pairs of sites (0, 1), (0, 2), ..., (1, 2), ...
     */
    public double[] populations(int index) {
        return probe(index).populations().clone();
    }

    private Probe probe(int index) {
        return probes.get(Checks.inRange("the index of the delay", index, 0, probes.size() - 1));
    }

    private static ZMatrixRMaj difference(Probe probe) {
        return Matrices.plus(probe.change(), -1, probe.emissive());
    }

    @Override
    Quality judge() {
        List<ZMatrixRMaj> components = probes.stream()
                .flatMap(probe -> Stream.of(probe.change(), probe.emissive(), difference(probe)))
                .toList();
        ZMatrixRMaj columns = new ZMatrixRMaj(linear.numRows, components.size());
        for (int c = 0; c < components.size(); c++) {
            CommonOps_ZDRM.extract(components.get(c), 0, linear.numRows, 0, 1, columns, 0, c);
        }
        Fourier fourier = conditions.fourier();
        double roughness = probes.stream()
                .mapToDouble(
                        p -> fourier.roughness(p.change(), p.overlap()) + fourier.roughness(p.emissive(), p.overlap()))
                .max()
                .orElse(0);
        return Quality.ofColumns(conditions, columns, excitation * fourier.absoluteArea(linear), roughness)
                .and(linear().quality());
    }
}
