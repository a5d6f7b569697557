package org.heom4j.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.Drive;
import org.heom4j.system.OpenSystem;

/** The frequencies at which a system feels its baths. */
public final class Bandwidth {
    private static final int PULSE_SAMPLES = 256;

    private Bandwidth() {}

    /** Returns Ω_s, widened by what else shifts or broadens the transitions during a run; 0 if there are none. */
    public static double of(OpenSystem system, double duration) {
        double band = Arrays.stream(system.systemFrequencies()).max().orElse(0);
        if (band > 0 || !conservesCouplings(system)) {
            band += system.baths().stream()
                            .mapToDouble(Bandwidth::strength)
                            .max()
                            .orElse(0)
                    / 4;
        }
        for (ZMatrixRMaj jump : system.lindblads()) {
            band += Math.pow(Matrices.largest(jump), 2);
        }
        for (Drive drive : system.drives()) {
            band += spread(drive.operator()) * amplitude(system, drive, duration);
        }
        return band;
    }

    /** Returns whether nothing causes transitions for the baths to shift, given that they connect no two energies. */
    private static boolean conservesCouplings(OpenSystem system) {
        return system.drives().isEmpty()
                && system.lindblads().isEmpty()
                && system.fermionicLindblads().isEmpty()
                && system.leads().isEmpty()
                && system.rotatingBaths().isEmpty()
                && Matrices.largestOffDiagonal(system.hamiltonian()) == 0
                && system.baths().stream().allMatch(bath -> Matrices.largestOffDiagonal(bath.coupling()) == 0);
    }

    /** Returns λ times the square of the coupling's spread. */
    static double strength(Bath bath) {
        return Math.abs(bath.spectralDensity().reorganizationEnergy()) * Math.pow(spread(bath.coupling()), 2);
    }

    /** Returns the largest eigenvalue less the smallest. */
    static double spread(ZMatrixRMaj operator) {
        double[] values = Operators.eigenvalues(operator);
        return values[values.length - 1] - values[0];
    }

    private static double amplitude(OpenSystem system, Drive drive, double duration) {
        double[] edges = drive.pulse().breakpoints();
        double from = edges.length < 2 ? 0 : edges[0];
        double span = edges.length < 2 ? duration : edges[edges.length - 1] - from;
        return IntStream.range(0, PULSE_SAMPLES)
                .mapToDouble(i -> Math.abs(drive.pulse().value(from + span * i / PULSE_SAMPLES, system.units())))
                .max()
                .orElseThrow();
    }
}
