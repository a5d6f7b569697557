package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.operator.Operators.product;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.operator.Operators.sum;

import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.bath.Band;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.LeadCurrents;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.SteadyState;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Orbitals;
import org.heom4j.system.OpenSystem;
import org.junit.jupiter.api.Test;

/** The expected values are from QuTiP: 4.7.1 with rtol = 1e-12 and atol = 1e-13, and 5.3.1 for the leads. */
class QutipPageTest {
    @Test
    void givesQutipsNumbers() {
        // snippet
        Bath bath = Bath.builder()
                .coupling(sigmaZ())
                .spectralDensity(SpectralDensity.drude(0.1, 0.5))
                .temperature(0.5)
                .decomposition(Decomposition.padeWithCotangent(2).withTerminator())
                .build();
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(sum(scale(0.25, sigmaZ()), scale(0.5, sigmaX())))
                .bath(bath)
                .build();
        double[] times =
                IntStream.rangeClosed(0, 100).mapToDouble(i -> i / 10.0).toArray();
        Trajectory result = Propagator.builder(system).depth(5).build().evolve(projector(2, 0), times);
        double last = result.expectation(sigmaZ())[100]; // -0.16584
        // end snippet
        assertThat(last).isCloseTo(-0.1658374585, within(1e-6));

        // UnderDampedBath(sigmaz(), lam=0.6, gamma=0.3, w0=1.5, T=0.5, Nk=2) at depth 4, converted as the page says.
        Bath underdamped = bath.toBuilder()
                .spectralDensity(SpectralDensity.brownian(0.6 * 0.6 / (2 * 1.5 * 1.5), 0.3, 1.5))
                .decomposition(Decomposition.matsubara(2))
                .build();
        Trajectory ringing = Propagator.builder(system.withBaths(List.of(underdamped)))
                .depth(4)
                .build()
                .evolve(projector(2, 0), times);
        assertThat(ringing.expectation(sigmaZ())[100]).isCloseTo(-0.5722579432, within(1e-6));
    }

    @Test
    void givesQutipsNumbersWithLeads() {
        // snippet
        Orbitals spins = Orbitals.of(2);
        OpenSystem.Builder level = OpenSystem.builder()
                .hamiltonian(
                        sum(scale(-0.5, spins.totalNumber()), scale(2, product(spins.number(0), spins.number(1)))));
        Lead.Builder lead =
                Lead.builder().band(Band.lorentzian(0.5, 5)).temperature(1).decomposition(Decomposition.pade(2));
        for (double mu : new double[] {1, -1}) {
            for (int spin = 0; spin < 2; spin++) {
                level = level.lead(lead.chemicalPotential(mu)
                        .coupling(spins.annihilation(spin))
                        .build());
            }
        }
        SteadyState steady =
                Propagator.builder(level.build()).leadDepth(2).build().steadyState();
        double occupation = steady.expectation(spins.number(0)).real; // 0.44200
        LeadCurrents currents = steady.leadCurrents();
        double current = currents.particleCurrent(0) + currents.particleCurrent(1); // 0.15768
        // end snippet
        assertThat(occupation).isCloseTo(0.4419963279, within(1e-8));
        assertThat(current).isCloseTo(0.1576821826, within(1e-8));
    }
}
