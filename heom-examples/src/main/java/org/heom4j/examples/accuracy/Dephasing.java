package org.heom4j.examples.accuracy;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.hipparchus.complex.Complex;

/** The closed form for a diagonal H and one diagonal Q: ρ_ab goes as exp(−iω_ab t − (a − b)² Re g − i(a² − b²) Im g). */
final class Dephasing {
    /** The error of the line shapes that are used here. */
    private static final double UNCERTAINTY = 1e-8;

    private Dephasing() {}

    /** Starts from the equal superposition at t = 0. The line shape takes the time as an inverse energy. */
    static Problem problem(OpenSystem system, List<Double> times, DoubleFunction<Complex> lineShape) {
        double[] amplitudes = new double[system.dimension()];
        Arrays.fill(amplitudes, 1);
        List<ZMatrixRMaj> states = times.stream()
                .map(time -> system.units().angularFrequency(time))
                .map(time -> state(system, time, time == 0 ? Complex.ZERO : lineShape.apply(time)))
                .toList();
        return new Problem(system, Operators.pureState(amplitudes), times, states, UNCERTAINTY);
    }

    private static ZMatrixRMaj state(OpenSystem system, double time, Complex g) {
        int d = system.dimension();
        ZMatrixRMaj h = system.hamiltonian();
        ZMatrixRMaj q = system.baths().get(0).coupling();
        ZMatrixRMaj state = new ZMatrixRMaj(d, d);
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                double a = q.getReal(i, i);
                double b = q.getReal(j, j);
                double phase = (h.getReal(i, i) - h.getReal(j, j)) * time + (a * a - b * b) * g.getImaginary();
                double size = Math.exp(-(a - b) * (a - b) * g.getReal()) / d;
                state.set(i, j, size * Math.cos(phase), -size * Math.sin(phase));
            }
        }
        return state;
    }
}
