package org.heom4j.examples;

import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaY;
import static org.heom4j.operator.Operators.sigmaZ;

import java.util.Arrays;
import java.util.List;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Gradient;
import org.heom4j.dynamics.Propagator;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;

/**
 * A qubit in the frame of a resonant drive, H = (Ωx σx + Ωy σy)/2, which a cold bath dephases. A pulse is one array: the
 * samples of Ωx, and then those of Ωy.
 */
final class QubitFlip {
    static final int SAMPLES = 11;

    /** The pulse's length, so that a square π pulse has Ωx = 1. */
    static final double LENGTH = Math.PI;

    private QubitFlip() {}

    static double[] knots() {
        return Grids.linear(0, LENGTH, SAMPLES);
    }

    static double[] quadrature(double[] pulse, int index) {
        return Arrays.copyOfRange(pulse, index * SAMPLES, (index + 1) * SAMPLES);
    }

    static double[] piPulse() {
        double[] pulse = new double[2 * SAMPLES];
        Arrays.fill(pulse, 0, SAMPLES, 1);
        return pulse;
    }

    /** Returns a π pulse that ends early, since both quadratures start at a bound of one or more. */
    static double[] fastPiPulse(double bound) {
        double[] pulse = new double[2 * SAMPLES];
        double area = Math.PI / Math.sqrt(2);
        for (int i = 0; i < SAMPLES; i++) {
            double width = LENGTH / (SAMPLES - 1) / (i == 0 ? 2 : 1);
            pulse[i] = Math.min(bound, area / width);
            pulse[SAMPLES + i] = pulse[i];
            area -= pulse[i] * width;
        }
        return pulse;
    }

    static Propagator propagator(double[] pulse, int depth, int poles) {
        OpenSystem qubit = OpenSystem.builder()
                .hamiltonian(scale(0, sigmaZ()))
                .bath(Bath.builder()
                        .coupling(sigmaZ())
                        .spectralDensity(SpectralDensity.drude(0.05, 1))
                        .beta(5)
                        .decomposition(Decomposition.pade(poles))
                        .build())
                .drive(scale(0.5, sigmaX()), Pulse.samples(knots(), quadrature(pulse, 0)))
                .drive(scale(0.5, sigmaY()), Pulse.samples(knots(), quadrature(pulse, 1)))
                .build();
        return Propagator.builder(qubit).depth(depth).threads(1).build();
    }

    /** Returns the population that is left in the first state at the end. */
    static double error(Propagator propagator) {
        return propagator.evolve(projector(2, 0), new double[] {0, LENGTH}).population(0)[1];
    }

    /** Returns the derivatives of that error with respect to the pulse. */
    static double[] slopes(Propagator propagator) {
        Gradient gradient = propagator.gradient(
                projector(2, 0), new double[] {0, LENGTH}, run -> List.of(scale(0, sigmaZ()), projector(2, 0)));
        double[] slopes = Arrays.copyOf(gradient.pulseSamples(0), 2 * SAMPLES);
        System.arraycopy(gradient.pulseSamples(1), 0, slopes, SAMPLES, SAMPLES);
        return slopes;
    }
}
