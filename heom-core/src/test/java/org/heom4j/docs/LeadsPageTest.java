package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.heom4j.operator.Operators.adjoint;
import static org.heom4j.operator.Operators.annihilation;
import static org.heom4j.operator.Operators.diagonal;
import static org.heom4j.operator.Operators.product;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaMinus;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.operator.Operators.sum;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.CorrelatedBaths;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.bath.PairedExpansion;
import org.heom4j.bath.RotatingBath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.ComplexSeries;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.LeadCurrents;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Orbitals;
import org.heom4j.operator.Units;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.junit.jupiter.api.Test;

/** The pages on leads, and on rotating-wave and correlated baths. */
class LeadsPageTest {
    @Test
    void theImpurity() {
        // snippet
        Orbitals spins = Orbitals.of(2);
        OpenSystem.Builder model = OpenSystem.builder()
                .hamiltonian(sum(scale(-5, spins.totalNumber()), scale(10, product(spins.number(0), spins.number(1)))));
        Lead.Builder contact = Lead.builder()
                .band(Band.lorentzian(1, 10)) // Γ, W
                .temperature(0.5)
                .decomposition(Decomposition.pade(4));
        for (double mu : new double[] {1, -1}) {
            for (int spin = 0; spin < 2; spin++) {
                model = model.lead(contact.coupling(spins.annihilation(spin))
                        .chemicalPotential(mu)
                        .build());
            }
        }
        Propagator propagator = Propagator.builder(model.build()).leadDepth(3).build();

        HierarchyState steady = propagator.steadyState().hierarchy();
        double current = propagator.leadCurrents(steady).particleCurrent(0); // 0.04985
        // end snippet
        assertThat(current).isCloseTo(0.04985, within(5e-6));

        // snippet
        List<LeadCurrents> switchOn = new ArrayList<>();
        propagator.stream(spins.filled(), new double[] {0, 0.5, 1}, now -> switchOn.add(propagator.leadCurrents(now)));
        // end snippet
        assertThat(switchOn.get(0).particleCurrent(0)).isZero();
        assertThat(switchOn.get(1).particleCurrent(2)).isPositive();

        // snippet
        ZMatrixRMaj d = spins.annihilation(0);
        ComplexSeries greater = propagator.correlation(d, adjoint(d), steady, new double[] {0, 0.5}); // ⟨d(t) d†⟩
        double[] a = propagator.stationary().spectralFunction(d, steady, new double[] {0, 5});
        // end snippet
        assertThat(greater.real()[0]).as("half filling").isCloseTo(0.5, within(1e-8));
        assertThat(a[1]).as("the Hubbard peak").isGreaterThan(a[0]);

        Lead.Builder bare = Lead.builder().coupling(d).band(Band.lorentzian(1, 10));
        for (double[] row : new double[][] {{0.5, 9, 5}, {0.1, 19, 6}, {0.01, 58, 8}}) {
            Lead.Builder lead = bare.temperature(row[0]);
            assertThat(expansion(model, lead).pairs()).isEqualTo((int) row[2]);
            assertThat(expansion(model, lead.decomposition(Decomposition.pade((int) row[1] - 1)))
                            .error())
                    .isLessThan(1e-3);
            assertThat(expansion(model, lead.decomposition(Decomposition.pade((int) row[1] - 2)))
                            .error())
                    .isGreaterThan(1e-3);
        }
        assertThat(expansion(model, bare.temperature(0)).pairs()).isEqualTo(10);
    }

    private static PairedExpansion expansion(OpenSystem.Builder model, Lead.Builder lead) {
        OpenSystem system = model.build();
        return system.withLeads(system.leads().stream()
                        .map(own -> lead.coupling(own.coupling())
                                .chemicalPotential(own.chemicalPotential())
                                .build())
                        .toList())
                .leadExpansions()
                .get(0);
    }

    @Test
    void aColdChain() {
        // snippet
        OpenSystem cold = OpenSystem.builder()
                .hamiltonian(diagonal(0, 0.2))
                .lead(Lead.builder()
                        .coupling(annihilation(2))
                        .band(Band.of(omega -> Math.sqrt(1 - omega * omega / 9), -3, 3))
                        .temperature(0.001)
                        .build())
                .build();
        PairedExpansion modes = cold.leadExpansions().get(0);
        double filling = modes.absorptionRate(-1); // Γ(ω) f(ω) at ω = −1
        // end snippet
        assertThat(filling).isCloseTo(Math.sqrt(8.0 / 9), within(3e-3));
    }

    /** Landauer's integral for the biased level, by the trapezoid rule in NumPy. */
    @Test
    void aStepOfTheBias() {
        // snippet
        Lead electrode = Lead.builder()
                .coupling(annihilation(2))
                .band(Band.lorentzian(0.5, 20))
                .kelvin(4)
                .decomposition(Decomposition.pade(8))
                .build();
        OpenSystem.Builder level =
                OpenSystem.builder().units(Units.MILLIELECTRONVOLT).hamiltonian(diagonal(0, 1));
        HierarchyState rest = Propagator.builder(
                        level.lead(electrode).lead(electrode).build())
                .leadDepth(2)
                .build()
                .steadyState()
                .hierarchy();

        Pulse step = Pulse.square(0, 10_000).amplitude(3); // 3 mV for 10 ps
        Propagator pulsed = Propagator.builder(
                        level.lead(electrode, step).lead(electrode).build())
                .leadDepth(2)
                .build();
        double amperes = pulsed.leadCurrents(
                        pulsed.evolve(rest, new double[] {0, 9000}).finalHierarchy())
                .amperes(0);
        // end snippet
        assertThat(amperes).isCloseTo(4.4156e-08, withinPercentage(0.1));
    }

    @Test
    void rotatingBaths() {
        // snippet
        RotatingBath cavity = RotatingBath.builder()
                .coupling(sigmaMinus())
                .band(Band.lorentzian(1, 0.5).center(3)) // Γ, W, ω_c
                .occupation(0.2)
                .build();
        OpenSystem qubit = OpenSystem.builder()
                .hamiltonian(diagonal(3, 0))
                .rotatingBath(cavity)
                .build();
        Trajectory decay = Propagator.builder(qubit).build().evolve(projector(2, 0), new double[] {0, 1, 2, 40});
        // end snippet
        assertThat(decay.population(0)[3]).as("n/(2n + 1)").isCloseTo(0.2 / 1.4, within(1e-4));

        // snippet
        RotatingBath thermal = RotatingBath.builder()
                .coupling(sigmaMinus())
                .spectralDensity(SpectralDensity.ohmic(0.05, 2))
                .beta(1.5)
                .build();
        PairedExpansion modes =
                qubit.withRotatingBaths(List.of(thermal)).rotatingExpansions().get(0);
        double down = modes.emissionRate(3); // 2J(n + 1) at ω = 3
        // end snippet
        assertThat(down)
                .isCloseTo(2 * Math.PI * 0.05 * 1.5 * Math.exp(-1.5) / -Math.expm1(-4.5), withinPercentage(0.3));
    }

    @Test
    void correlatedBaths() {
        // snippet
        CorrelatedBaths shared = CorrelatedBaths.builder()
                .couplings(projector(2, 0), projector(2, 1))
                .correlation(new double[][] {{1, 0.6}, {0.6, 1}})
                .spectralDensity(SpectralDensity.drude(0.25, 1))
                .beta(1)
                .build();
        OpenSystem dimer = OpenSystem.builder()
                .hamiltonian(sum(sigmaX(), sigmaZ()))
                .correlatedBaths(shared)
                .build();
        int independent = dimer.baths().size(); // 2, the rank of S
        // end snippet
        assertThat(independent).isEqualTo(2);
    }
}
