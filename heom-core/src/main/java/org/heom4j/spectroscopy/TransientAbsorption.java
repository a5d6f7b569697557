package org.heom4j.spectroscopy;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.spectroscopy.internal.transform.ProbeTraces;
import org.heom4j.spectroscopy.internal.transform.Trace;

/**
 * The dispersed absorption α(ω, t<sub>d</sub>) = α<sub>A</sub> − α<sub>E</sub> of a weak impulsive probe that arrives at
 * each delay t<sub>d</sub>, during or after a pump. An index counts the {@link #delays} from zero. Immutable.
 */
public final class TransientAbsorption extends Signal {
    private final ZMatrixRMaj linear;
    private final List<ProbeTraces.Delay> probes;

    TransientAbsorption(ProbeTraces traces) {
        super(traces);
        linear = traces.linear();
        probes = traces.delays();
    }

    /** {@return the times at which the probe arrives, on the clock of the pump's envelope} */
    public double[] delays() {
        return probes.stream().mapToDouble(ProbeTraces.Delay::time).toArray();
    }

    /** {@return the absorption without the pump; the emissive component is then zero} */
    public Spectrum linear() {
        return spectrum(linear);
    }

    /** {@return α<sub>A</sub> with the pump, from Tr[μ⁻ G(t<sub>d</sub> + t, t<sub>d</sub>) μ⁺ρ(t<sub>d</sub>)]} */
    public Spectrum absorptive(int index) {
        return spectrum(Matrices.plus(linear, 1, probe(index).change()));
    }

    /** {@return α<sub>E</sub>, all of it nonlinear, from Tr[μ⁻ G(t<sub>d</sub> + t, t<sub>d</sub>) ρ(t<sub>d</sub>)μ⁺]} */
    public Spectrum emissive(int index) {
        return spectrum(probe(index).emissive());
    }

    /** {@return α = α<sub>A</sub> − α<sub>E</sub> with the pump} */
    public Spectrum total(int index) {
        return spectrum(Matrices.plus(linear, 1, probe(index).difference()));
    }

    /** {@return α<sub>A</sub> with the pump less α<sub>A</sub> without: excited-state absorption less the bleach} */
    public Spectrum nonlinearAbsorptive(int index) {
        return spectrum(probe(index).change());
    }

    /** {@return α with the pump less α without, the difference spectrum that an experiment records} */
    public Spectrum nonlinear(int index) {
        return spectrum(probe(index).difference());
    }

    /**
     * {@return the populations that the probe meets, averaged like the signal} The ground state comes first, then one
     * exciton on each site, then the pairs of sites (0, 1), (0, 2), ..., (1, 2), ...
     */
    public double[] populations(int index) {
        return probe(index).populations().clone();
    }

    private ProbeTraces.Delay probe(int index) {
        return probes.get(Checks.inRange("the index of the delay", index, 0, probes.size() - 1));
    }

    private Spectrum spectrum(ZMatrixRMaj signal) {
        return new Spectrum(new Trace(conditions, signal, signal));
    }
}
