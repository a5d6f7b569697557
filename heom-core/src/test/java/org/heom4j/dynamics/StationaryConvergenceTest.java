package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.dynamics.Junctions.ONE;
import static org.heom4j.operator.Operators.gibbsState;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;
import static org.heom4j.operator.Operators.sum;
import static org.heom4j.testing.ReferenceCase.distance;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Converged.Source;
import org.heom4j.dynamics.Junctions.Level;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.LeadCase;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Searches for steady states, spectra and currents keep within their estimates. */
class StationaryConvergenceTest {
    private static final ZMatrixRMaj QUBIT = sum(scale(0.5, sigmaZ()), scale(0.2, sigmaX()));
    private static final Convergence SEARCH = Convergence.within(1e-3).threads(1);

    private static Bath bath(ZMatrixRMaj coupling, SpectralDensity density) {
        return Bath.builder()
                .coupling(coupling)
                .spectralDensity(density)
                .beta(1)
                .build();
    }

    private static double estimate(Converged<?> found) {
        assertThat(found.converged()).as("%s", found).isTrue();
        return found.errorEstimate();
    }

    @Test
    void noHeatFlowsBetweenUnlikeBathsAtOneTemperature() {
        Converged<SteadyState> found = SEARCH.steadyState(SmallSystems.system(
                        QUBIT,
                        bath(sigmaX(), SpectralDensity.drude(0.02, 3)),
                        bath(sigmaZ(), SpectralDensity.brownian(0.02, 1, 1.5)))
                .build());
        // The estimate is relative to λ·(the spread of Q)² times the gap.
        assertThat(found.result().heatFlow().bathCurrent(0)).isCloseTo(0, within(0.09 * estimate(found)));
    }

    /** However weak a bath is, its fit sets the populations. */
    @Test
    void aFaintBathGivesTheGibbsState() {
        Converged<SteadyState> found =
                SEARCH.steadyState(SmallSystems.system(QUBIT, bath(sigmaX(), SpectralDensity.ohmic(1e-8, 3)))
                        .build());
        assertThat(distance(found.result().density(), gibbsState(QUBIT, 1))).isLessThan(estimate(found));
    }

    @Test
    void aSpectrumObeysDetailedBalance() {
        OpenSystem system = SmallSystems.system(QUBIT, bath(sigmaX(), SpectralDensity.drude(0.05, 1)))
                .build();
        Converged<ComplexSeries> found = SEARCH.spectrum(system, sigmaX(), sigmaX(), new double[] {-1, 1});
        double[] values = found.result().real();
        double peak = found.result().value(1).getMagnitude();
        assertThat(values[0]).isCloseTo(values[1] / Math.E, within(estimate(found) * peak));
    }

    /** In an eigenstate of Q, the bath gains 2λγ exp(−γt). */
    @Test
    void heatOverTimeFollowsPureDephasing() {
        OpenSystem system = SmallSystems.system(sigmaZ(), bath(sigmaZ(), SpectralDensity.drude(0.1, 2)))
                .build();
        Converged<List<HeatFlow>> found = SEARCH.heatFlow(system, projector(2, 0), new double[] {0, 0.5, 1});
        assertThat(found.result().get(1).bathCurrent(0)).isCloseTo(-0.4 / Math.E, within(estimate(found)));
    }

    @Property(tries = 3, seed = "12")
    void aFreeLevelObeysLandauer(
            @ForAll @DoubleRange(min = 0.05, max = 1) double gamma,
            @ForAll @DoubleRange(min = 0.2, max = 2) double temperature) {
        Level level = new Level(0.7, gamma, gamma / 2, 5, temperature, 1.5);
        Converged<SteadyState> found = SEARCH.steadyState(level.system());
        LeadCurrents currents = found.result().leadCurrents();
        assertThat(found.result().density().getReal(1, 1)).isCloseTo(level.population(), within(estimate(found)));
        assertThat(currents.particleCurrent(0)).isCloseTo(level.current(0), within(gamma * estimate(found)));
        assertThat(currents.energyCurrent(0)).isCloseTo(level.current(1), within(estimate(found)));
    }

    @Test
    void aFreeLevelHasItsGreenFunctions() {
        Level level = new Level(0.4, 0.3, 0.2, 4, 1, 1);
        double[] grid = {-1, 0.4, 2};
        Converged<double[]> a = SEARCH.spectralFunction(level.system(), ONE.annihilation(0), grid);
        assertThat(a.result())
                .containsExactly(
                        Arrays.stream(grid).map(level::spectralFunction).toArray(),
                        within(estimate(a) * a.result()[1]));
        Converged<ComplexSeries> c =
                SEARCH.correlation(level.system(), ONE.creation(0), ONE.annihilation(0), new double[] {2});
        Complex value = new Complex(c.result().real()[0], c.result().imaginary()[0]);
        assertThat(value.subtract(level.correlation(2)).norm()).isLessThan(estimate(c));
    }

    @Test
    void transientsAreThoseOfTheOneParticleEquations() {
        LeadCase exact = LeadCase.named("level-transient");
        OpenSystem system = exact.system()
                .withLeads(exact.system().leads().stream()
                        .map(lead -> Lead.builder()
                                .coupling(lead.coupling())
                                .band(lead.band())
                                .chemicalPotential(lead.chemicalPotential())
                                .beta(lead.beta())
                                .build())
                        .toList());
        Convergence rough = Convergence.within(1e-2).threads(1);
        Converged<Trajectory> states = rough.evolve(system, exact.initial(), exact.times());
        Converged<List<LeadCurrents>> currents = rough.leadCurrents(system, exact.initial(), exact.times());
        for (int i = 0; i < exact.times().length; i++) {
            var record = exact.json().at("/results/transient/" + i);
            assertThat(exact.error(record, states.result().state(i))).isLessThan(estimate(states));
            assertThat(exact.error(record, currents.result().get(i))).isLessThan(estimate(currents));
        }
    }

    @Test
    void aDepthThatCannotSettleIsNamed() {
        Lead.Builder cold =
                Lead.builder().band(Band.lorentzian(1, 10)).temperature(0.2).decomposition(Decomposition.pade(2));
        Converged<SteadyState> found =
                SEARCH.memoryBudget(12_000_000).steadyState(Junctions.anderson(4, cold, 0.2, -0.2));
        assertThat(found.converged()).isFalse();
        assertThat(found.contribution(Source.LEAD_DEPTH)).isGreaterThan(1e-2);
        assertThat(found.toString()).contains("the leads' depth has not settled at 3", "lead 0 keeps the modes");
    }
}
