package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.dynamics.FreeDots.ORBITALS;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.dynamics.FreeDots.SelfEnergy;
import org.heom4j.psd.Pade;
import org.heom4j.system.OpenSystem;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** What must hold of any junction: conservation, equilibrium, the sum rule, and Landauer's formula without interaction. */
class LeadLawsTest {
    private static FreeDots random(long seed) {
        Random random = new Random(seed);
        List<Lead.Builder> leads = new ArrayList<>();
        List<SelfEnergy> selfEnergies = new ArrayList<>();
        for (int l = 0; l < 2; l++) {
            double height = random.nextDouble(0.4, 1.5);
            double width = random.nextDouble(1, 8);
            double center = random.nextDouble(-1, 1);
            leads.add(Lead.builder()
                    .band(Band.lorentzian(height, width).center(center))
                    .chemicalPotential(random.nextDouble(-1.5, 1.5))
                    .beta(Math.exp(random.nextDouble(0, 5))));
            selfEnergies.add(SelfEnergy.lorentzian(height, width, center));
        }
        Complex hopping = new Complex(random.nextDouble(0.2, 1), random.nextDouble(-1, 1));
        return new FreeDots(random.nextDouble(-1, 1), random.nextDouble(-1, 1), hopping, leads, selfEnergies);
    }

    private static OpenSystem interacting(long seed) {
        OpenSystem free = random(seed).system();
        return free.toBuilder()
                .hamiltonian(sum(free.hamiltonian(), scale(2, ORBITALS.filled(0, 1))))
                .build();
    }

    private static OpenSystem decomposed(OpenSystem system, Decomposition method) {
        return system.withLeads(system.leads().stream()
                .map(lead -> lead.toBuilder().decomposition(method).build())
                .toList());
    }

    private static LeadCurrents steadyCurrents(OpenSystem system, int depth) {
        Propagator propagator =
                Propagator.builder(system).leadDepth(depth).threads(1).build();
        return propagator.leadCurrents(propagator.steadyState().hierarchy());
    }

    private static void assertLandauer(FreeDots dots, OpenSystem system, double tolerance) {
        LeadCurrents currents = steadyCurrents(system, 2);
        double mu = system.leads().get(0).chemicalPotential();
        assertThat(currents.particleCurrent(0)).isCloseTo(dots.landauer(omega -> 1), within(tolerance));
        assertThat(currents.energyCurrent(0)).isCloseTo(dots.landauer(omega -> omega), within(tolerance));
        assertThat(currents.heatCurrent(0)).isCloseTo(dots.landauer(omega -> omega - mu), within(tolerance));
    }

    @Property(tries = 10, seed = "1", shrinking = ShrinkingMode.OFF)
    void landauersFormulaHoldsForRandomLevelsAndLeads(@ForAll long seed) {
        FreeDots dots = random(seed);
        assertLandauer(dots, dots.system(), 5e-4);
        assertLandauer(dots, decomposed(dots.system(), Decomposition.fit(1e-6)), 1e-6);
    }

    @Test
    void itHoldsWhereABandPoleMeetsAPadePole() {
        double width = Pade.fermi(10, Pade.Scheme.N_MINUS_1).poles()[0] / 1.5;
        Lead.Builder lead =
                Lead.builder().band(Band.lorentzian(0.8, width)).beta(1.5).decomposition(Decomposition.pade(10));
        FreeDots dots = new FreeDots(
                0.3,
                -0.2,
                new Complex(0.5, 0.3),
                List.of(lead.chemicalPotential(1), lead.chemicalPotential(-0.5)),
                List.of(SelfEnergy.lorentzian(0.8, width, 1), SelfEnergy.lorentzian(0.8, width, -0.5)));
        assertLandauer(dots, dots.system(), 1e-7);
    }

    /** A half-infinite chain has the band Γ √(1 − ω²/W²). */
    @Test
    void itHoldsForAChainAtZeroTemperature() {
        SelfEnergy chain = omega -> new Complex(omega * omega / 9 - 1)
                .sqrt()
                .multiply(omega > 3 || omega * omega < 9 ? -1 : 1)
                .add(omega / 3)
                .multiply(0.4);
        Lead.Builder lead = Lead.builder()
                .band(Band.of(omega -> 0.8 * Math.sqrt(1 - omega * omega / 9), -3, 3))
                .temperature(0);
        FreeDots dots = new FreeDots(
                0.3,
                -0.2,
                new Complex(0.5),
                List.of(lead.chemicalPotential(1), lead.chemicalPotential(-0.5)),
                List.of(chain, chain));
        assertLandauer(dots, dots.system(), 2e-4);
    }

    @Test
    void correlationsOfOddOperatorsAreTheGreenFunctions() {
        Lead.Builder lead =
                Lead.builder().band(Band.lorentzian(0.8, 2)).beta(1.5).decomposition(Decomposition.fitModes(5));
        FreeDots dots = new FreeDots(
                0.3,
                -0.2,
                new Complex(0.5, 0.3),
                List.of(lead.chemicalPotential(1), lead.chemicalPotential(-0.5)),
                List.of(SelfEnergy.lorentzian(0.8, 2, 1), SelfEnergy.lorentzian(0.8, 2, -0.5)));
        Propagator propagator =
                Propagator.builder(dots.system()).leadDepth(3).threads(1).build();
        HierarchyState steady = propagator.steadyState().hierarchy();
        double[] times = {0.5, 3};
        ZMatrixRMaj d = ORBITALS.annihilation(0);
        ComplexSeries greater = propagator.correlation(d, ORBITALS.creation(0), steady, times);
        Complex_F64[] lesser = propagator
                .evolve(steady.multiplyRight(ORBITALS.creation(0)), times)
                .complexExpectation(d);
        for (int i = 0; i < times.length; i++) {
            assertThat(dots.correlation(false, times[i])
                            .subtract(new Complex(greater.real()[i], greater.imaginary()[i]))
                            .norm())
                    .isLessThan(1e-5);
            assertThat(dots.correlation(true, times[i])
                            .subtract(new Complex(lesser[i].real, lesser[i].imaginary))
                            .norm())
                    .isLessThan(1e-5);
        }
    }

    @Property(tries = 5, seed = "2", shrinking = ShrinkingMode.OFF)
    void steadyCurrentsSumToZeroAndMakeEntropy(@ForAll long seed) {
        OpenSystem system = interacting(seed);
        LeadCurrents currents = steadyCurrents(system, 3);
        assertThat(currents.particleCurrent(0) + currents.particleCurrent(1)).isCloseTo(0, within(1e-9));
        assertThat(currents.energyCurrent(0) + currents.energyCurrent(1)).isCloseTo(0, within(1e-9));
        assertThat(IntStream.range(0, 2)
                        .mapToDouble(l -> -system.leads().get(l).beta() * currents.heatCurrent(l))
                        .sum())
                .isPositive();
    }

    @Property(tries = 5, seed = "3", shrinking = ShrinkingMode.OFF)
    void nothingFlowsBetweenUnlikeLeadsAtEqualPotentialAndTemperature(@ForAll long seed) {
        OpenSystem system = random(seed).system();
        Lead first = system.leads().get(0);
        Lead second = system.leads().get(1).toBuilder()
                .beta(first.beta())
                .chemicalPotential(first.chemicalPotential())
                .build();
        LeadCurrents currents = steadyCurrents(system.withLeads(List.of(first, second)), 2);
        assertThat(currents.particleCurrent(0)).isCloseTo(0, within(1e-10));
        assertThat(currents.heatCurrent(0)).isCloseTo(0, within(1e-10));
    }

    @Property(tries = 3, seed = "4", shrinking = ShrinkingMode.OFF)
    void theSpectralFunctionOfAnInteractingDotHasUnitArea(@ForAll long seed) {
        Propagator propagator = Propagator.builder(decomposed(interacting(seed), Decomposition.fitModes(2)))
                .leadDepth(2)
                .threads(1)
                .build();
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(200, -Math.PI / 2, Math.PI / 2);
        double[] frequencies = IntStream.range(0, 200)
                .mapToDouble(i -> 1 + 2 * Math.tan(rule.getPoint(i)))
                .toArray();
        double[] a = propagator
                .stationary()
                .spectralFunction(
                        ORBITALS.annihilation(0), propagator.steadyState().hierarchy(), frequencies);
        assertThat(IntStream.range(0, 200)
                        .mapToDouble(i -> 2 * rule.getWeight(i) * a[i] / Math.pow(Math.cos(rule.getPoint(i)), 2))
                        .sum())
                .isCloseTo(1, within(1e-4));
    }
}
