package org.heom4j.spectroscopy.internal.transform;

import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.operator.internal.Matrices;

/** The signals of a probe without a pump, and at each delay after one. */
public final class ProbeTraces extends Recording {
    /** The nonlinear absorptive and emissive signals of one probe, the populations that it meets, and the samples during the pump. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Delay(double time, ZMatrixRMaj change, ZMatrixRMaj emissive, double[] populations, int overlap) {
        public ZMatrixRMaj difference() {
            return Matrices.plus(change, -1, emissive);
        }
    }

    private final ZMatrixRMaj linear;
    private final List<Delay> delays;
    private final double excitation;

    /** The excitation is roughly the share of aggregates that a resonant pump of this area excites. */
    public ProbeTraces(Conditions conditions, ZMatrixRMaj linear, List<Delay> delays, double excitation) {
        super(conditions);
        this.linear = linear;
        this.delays = List.copyOf(delays);
        this.excitation = excitation;
    }

    public ZMatrixRMaj linear() {
        return linear;
    }

    public List<Delay> delays() {
        return delays;
    }

    @Override
    Quality judge(double[] frequencies) {
        List<ZMatrixRMaj> components = delays.stream()
                .flatMap(delay -> Stream.of(delay.change, delay.emissive, delay.difference()))
                .toList();
        ZMatrixRMaj columns = new ZMatrixRMaj(linear.numRows, components.size());
        for (int c = 0; c < components.size(); c++) {
            CommonOps_ZDRM.extract(components.get(c), 0, linear.numRows, 0, 1, columns, 0, c);
        }
        Fourier fourier = conditions().fourier();
        double roughness = delays.stream()
                .mapToDouble(d -> fourier.roughness(d.change, d.overlap) + fourier.roughness(d.emissive, d.overlap))
                .max()
                .orElse(0);
        double height = fourier.absoluteArea(linear);
        return Quality.ofColumns(fourier, frequencies, columns, excitation * height, roughness)
                .and(Quality.ofColumns(fourier, frequencies, linear, height, 0));
    }
}
