package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.dynamics.Gradient;
import org.heom4j.dynamics.Propagator;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.Models;
import org.junit.jupiter.api.Test;

class GradientsPageTest {
    /** Without the bath F = sin²θ, where θ = 0.6 is the pulse's area, and F is even in the detuning. */
    @Test
    void aFaintBathLeavesTheAreaTheorem() {
        Bath bath = Models.drude(sigmaZ(), 1e-6, 1, 1, 1);
        // snippet
        Pulse pulse = Pulse.samples(new double[] {0, 1, 2}, new double[] {0.1, 0.5, 0.1});
        OpenSystem qubit = OpenSystem.builder()
                .hamiltonian(scale(0, sigmaZ()))
                .bath(bath)
                .drive(sigmaX(), pulse)
                .build();
        ZMatrixRMaj target = projector(2, 1); // F is its population at t = 2
        Gradient gradient = Propagator.builder(qubit)
                .depth(4)
                .build()
                .gradient(projector(2, 0), new double[] {0, 2}, run -> List.of(scale(0, target), target));

        double byDetuning = gradient.hamiltonian(sigmaZ());
        double byStrength = gradient.bathStrength(0);
        double[] bySample = gradient.pulseSamples(0);
        // end snippet
        double slope = Math.sin(1.2);
        assertThat(bySample).containsExactly(new double[] {slope / 2, slope, slope / 2}, within(1e-4));
        assertThat(byDetuning).isCloseTo(0, within(1e-4));
        assertThat(byStrength).isBetween(-1e-4, 0.0);
    }
}
