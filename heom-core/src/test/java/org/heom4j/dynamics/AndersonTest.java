package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.operator.Operators.diagonal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heom4j.bath.Band;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.operator.Orbitals;
import org.heom4j.system.OpenSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The symmetric Anderson impurity, against the figures of QuTiP and HierarchicalEOM.jl. */
class AndersonTest {
    private static final Orbitals DOT = Orbitals.of(2);

    private static Propagator impurity(double repulsion, Lead.Builder lead, int depth, double... potentials) {
        OpenSystem.Builder system = OpenSystem.builder().hamiltonian(diagonal(0, -repulsion / 2, -repulsion / 2, 0));
        for (double mu : potentials) {
            for (int spin = 0; spin < 2; spin++) {
                system = system.lead(lead.coupling(DOT.annihilation(spin))
                        .chemicalPotential(mu)
                        .build());
            }
        }
        return Propagator.builder(system.build()).leadDepth(depth).threads(1).build();
    }

    private static Propagator biased(int order, int depth) {
        Lead.Builder lead = Lead.builder().band(Band.lorentzian(1, 10)).temperature(0.5);
        return impurity(10, lead.decomposition(Decomposition.pade(order)), depth, 1, -1);
    }

    @ParameterizedTest
    @CsvSource({"4, 2, 0.04402392, 0.03434247", "5, 2, 0.04386826, 0.03439039", "4, 3, 0.05359632, 0.04984568"})
    void doubleOccupancyAndCurrentAreThoseOfQutip(int order, int depth, double both, double current) {
        Propagator propagator = biased(order, depth);
        SteadyState steady = propagator.steadyState();
        assertThat(steady.expectation(DOT.filled(0, 1)).real).isCloseTo(both, within(1e-8));
        assertThat(propagator.leadCurrents(steady.hierarchy()).particleCurrent(0))
                .isCloseTo(current, within(1e-8));
    }

    @Test
    void theSpectralFunctionIsThatInTheTestsOfHierarchicalEom() {
        Propagator propagator = biased(5, 2);
        double[] a = propagator
                .stationary()
                .spectralFunction(
                        DOT.annihilation(0), propagator.steadyState().hierarchy(), new double[] {0, 2, 4, 6, 10, 20});
        double[] published = {
            0.172175197004, 0.124335213005, 0.149589739756, 0.298432318286, 0.024145570990, 0.000792042853
        };
        assertThat(Arrays.stream(a).map(value -> Math.PI * value).toArray()).containsExactly(published, within(1e-8));
    }

    @Test
    void thePopulationsAreThoseInTheTestsOfQutip() {
        Lead.Builder lead =
                Lead.builder().band(Band.lorentzian(2, 2.5)).temperature(0.2).decomposition(Decomposition.pade(2));
        SteadyState steady = impurity(3 * Math.PI, lead, 2, 0).steadyState();
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(i -> steady.density().getReal(i, i))
                        .toArray())
                .containsExactly(new double[] {0.10623, 0.39376, 0.39376, 0.10623}, within(1e-5));
    }
}
