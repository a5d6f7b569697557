package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.operator.Operators.annihilation;
import static org.heom4j.operator.Operators.creation;
import static org.heom4j.operator.Operators.diagonal;
import static org.heom4j.operator.Operators.product;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.pureState;
import static org.heom4j.operator.Operators.sigmaMinus;
import static org.heom4j.operator.Operators.sigmaPlus;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.operator.Operators.sum;
import static org.heom4j.testing.ReferenceCase.distance;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.Bath;
import org.heom4j.bath.CorrelatedBaths;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.RotatingBath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.LeadCase;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rotating-wave and correlated baths in steady states, correlations, the default filter and {@link Convergence}. */
class RotatingAndCorrelatedTest {
    private static double error(LeadCase reference, Trajectory run) {
        double largest = 0;
        for (int i = 0; i < reference.times().length; i++) {
            largest = Math.max(largest, reference.error(reference.json().at("/results/transient/" + i), run.state(i)));
        }
        return largest;
    }

    @ParameterizedTest
    @ValueSource(strings = {"rwa-qubit", "rwa-qubit-thermal"})
    void theDefaultFilterAndConvergenceReachTheExactAnswer(String name) {
        LeadCase reference = LeadCase.named(name);
        Propagator filtered = Propagator.builder(reference.system()).threads(1).build();
        assertThat(error(reference, filtered.evolve(reference.initial(), reference.times())))
                .isLessThan(1e-5);
        Converged<Trajectory> run =
                Convergence.within(1e-4).threads(1).evolve(reference.system(), reference.initial(), reference.times());
        assertThat(run.converged()).isTrue();
        assertThat(error(reference, run.result())).isLessThan(1e-4);
    }

    /** With one excitation at T = 0, the amplitude of a level in a band Γ √(1 − ω²/W²) with Γ = W is 2 J₁(Wt)/Wt. */
    @Test
    void convergenceRefinesTheFitOfABand() {
        Band chain = Band.of(omega -> Math.sqrt(1 - Math.pow(omega - 3, 2)), 2, 4);
        OpenSystem qubit = OpenSystem.builder()
                .hamiltonian(diagonal(3, 0))
                .rotatingBath(RotatingBath.builder()
                        .coupling(sigmaMinus())
                        .band(chain)
                        .build())
                .build();
        Converged<Trajectory> run =
                Convergence.within(1e-5).threads(1).evolve(qubit, projector(2, 0), new double[] {0, 1, 2, 5, 10});
        double[] amplitudes = {1, 2 * 0.4400505857, 0.5767248078, 0.4 * 0.3275791376, 0.2 * 0.0434727462};
        assertThat(run.converged()).isTrue();
        for (int i = 0; i < amplitudes.length; i++) {
            assertThat(run.result().population(0)[i]).isCloseTo(amplitudes[i] * amplitudes[i], within(1e-5));
        }
    }

    /** An oscillator ends with the band's occupation n, and ⟨a(t)a†⟩ = (n + 1) u(t), where u is the amplitude at T = 0. */
    @Test
    void anOscillatorsSteadyStateAndCorrelationAreTheClosedForms() {
        int levels = 12;
        ZMatrixRMaj a = annihilation(levels);
        ZMatrixRMaj number = product(creation(levels), a);
        RotatingBath bath = RotatingBath.builder()
                .coupling(a)
                .band(Band.lorentzian(0.6, 0.8).center(1.3))
                .occupation(0.1)
                .build();
        Propagator propagator = Propagator.builder(OpenSystem.builder()
                        .hamiltonian(number)
                        .rotatingBath(bath)
                        .build())
                .depth(4)
                .threads(1)
                .build();
        SteadyState steady = propagator.steadyState();
        assertThat(steady.expectation(number).real).isCloseTo(0.1, within(1e-7));
        double time = 3;
        Complex b = new Complex(0.8, 0.3);
        Complex root = b.multiply(b).subtract(2 * 0.6 * 0.8).sqrt();
        Complex half = root.multiply(time / 2);
        Complex exact = half.cosh()
                .add(half.sinh().multiply(b).divide(root))
                .multiply(b.divide(2).add(Complex.I).multiply(-time).exp())
                .multiply(1.1);
        ComplexSeries found = propagator.correlation(a, creation(levels), steady.hierarchy(), new double[] {time});
        assertThat(exact.subtract(new Complex(found.real()[0], found.imaginary()[0]))
                        .norm())
                .isLessThan(1e-6);
    }

    /** The emission line of a qubit in an empty cavity is 1/(−i(ω − ω₀) + (ΓW/2)/(W − i(ω − ω_c))). */
    @Test
    void aQubitsSpectrumShowsTheVacuumRabiSplitting() {
        Propagator propagator = Propagator.builder(LeadCase.named("rwa-qubit").system())
                .threads(1)
                .build();
        double gap = propagator.system().hamiltonian().getReal(0, 0)
                - propagator.system().hamiltonian().getReal(1, 1);
        double[] frequencies = {0.5, 1.2, 1.8};
        ComplexSeries line = propagator
                .stationary()
                .spectrum(sigmaMinus(), sigmaPlus(), propagator.steadyState().hierarchy(), frequencies);
        for (int i = 0; i < frequencies.length; i++) {
            Complex exact = new Complex(0.4, 1.3 - frequencies[i])
                    .reciprocal()
                    .multiply(0.4)
                    .add(new Complex(0, gap - frequencies[i]))
                    .reciprocal();
            assertThat(exact.subtract(new Complex(line.real()[i], line.imaginary()[i]))
                            .norm())
                    .isLessThan(1e-6);
        }
    }

    /** Equal baths with the correlation r act between a dimer's sites as independent ones of strength λ(1 − r). */
    @Test
    void correlationWeakensTheBathsOfADimer() {
        OpenSystem.Builder dimer = OpenSystem.builder().hamiltonian(sum(sigmaX(), sigmaZ()));
        CorrelatedBaths.Builder shared = CorrelatedBaths.builder()
                .couplings(projector(2, 0), projector(2, 1))
                .correlation(new double[][] {{1, 0.6}, {0.6, 1}})
                .spectralDensity(SpectralDensity.drude(0.25, 1))
                .beta(1);
        Bath.Builder weaker = Bath.builder()
                .spectralDensity(SpectralDensity.drude(0.1, 1))
                .beta(1)
                .decomposition(Decomposition.pade(1));
        Propagator correlated = Propagator.builder(dimer.correlatedBaths(
                                shared.decomposition(Decomposition.pade(1)).build())
                        .build())
                .threads(1)
                .build();
        Propagator independent = Propagator.builder(dimer.build()
                        .withBaths(List.of(
                                weaker.coupling(projector(2, 0)).build(),
                                weaker.coupling(projector(2, 1)).build())))
                .threads(1)
                .build();
        HierarchyState first = correlated.steadyState().hierarchy();
        HierarchyState second = independent.steadyState().hierarchy();
        assertThat(distance(first.density(), second.density())).isLessThan(1e-6);
        double[] delays = {1, 4};
        assertThat(correlated.correlation(sigmaZ(), sigmaZ(), first, delays).real())
                .containsExactly(
                        independent
                                .correlation(sigmaZ(), sigmaZ(), second, delays)
                                .real(),
                        within(1e-5));
    }

    /** Pure dephasing by a hot, Gaussian C(t) = c exp(−t): the coherence is exp(−(S₀₀ + S₁₁ − 2S₀₁) c (t − 1 + e⁻ᵗ)). */
    @Test
    void convergenceFindsTheDephasingOfCorrelatedSites() {
        CorrelatedBaths shared = CorrelatedBaths.builder()
                .couplings(projector(2, 0), projector(2, 1))
                .correlation(new double[][] {{1, -0.5}, {-0.5, 1}})
                .spectralDensity(SpectralDensity.drude(5e-5, 1))
                .temperature(1000)
                .build();
        OpenSystem sites = OpenSystem.builder()
                .hamiltonian(diagonal(0, 0))
                .correlatedBaths(shared)
                .build();
        Converged<Trajectory> run =
                Convergence.within(1e-4).threads(1).evolve(sites, pureState(1, 1), new double[] {0, 3});
        assertThat(run.converged()).isTrue();
        assertThat(run.result().state(1).getReal(0, 1))
                .isCloseTo(0.5 * Math.exp(-3 * 0.1 * (2 + Math.exp(-3))), within(1e-4));
    }
}
