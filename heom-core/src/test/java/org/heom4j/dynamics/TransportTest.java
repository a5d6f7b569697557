package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.dynamics.Junctions.ONE;
import static org.heom4j.dynamics.Junctions.TWO;
import static org.heom4j.operator.Operators.product;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sum;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.dynamics.Junctions.Level;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.junit.jupiter.api.Test;

/** Spectral functions, noise and sweeps of the bias. */
class TransportTest {
    private static final Level LEVEL = new Level(0.4, 0.6, 0.3, 4, 1, 2);
    private static final ZMatrixRMaj D = ONE.annihilation(0);
    private static final double[] GRID =
            IntStream.rangeClosed(-25, 25).mapToDouble(i -> 0.25 * i).toArray();

    private static Lead.Builder wide(double gamma, double temperature) {
        return Lead.builder()
                .band(Band.lorentzian(gamma, 1000))
                .temperature(temperature)
                .decomposition(Decomposition.pade(6));
    }

    @Test
    void noiseOfAFreeLevelIsThatOfScatteringTheory() {
        Propagator propagator = LEVEL.solved(4).leadDepth(4).build();
        SteadyState steady = propagator.steadyState();
        for (int lead = 0; lead < 2; lead++) {
            assertThat(propagator.stationary().currentNoise(lead, steady)).isCloseTo(LEVEL.noise(), within(1e-7));
        }
    }

    /**
     * Either spin enters at Γ and the one inside leaves at Γ, so both together have the Fano factor F = (2² + 1)/(2 + 1)².
     * A lead counts a random half of them, which gives (1 + F)/2.
     */
    @Test
    void blockadeGivesTheFanoFactorOfSequentialTunnelling() {
        OpenSystem.Builder dot = OpenSystem.builder().hamiltonian(scale(24, product(TWO.number(0), TWO.number(1))));
        for (int side = 1; side >= -1; side -= 2) {
            for (int spin = 0; spin < 2; spin++) {
                dot = dot.lead(wide(1e-3, 1)
                        .coupling(TWO.annihilation(spin))
                        .chemicalPotential(12 * side)
                        .build());
            }
        }
        Propagator propagator = Propagator.builder(dot.build()).leadDepth(2).build();
        SteadyState steady = propagator.steadyState();
        double current = steady.leadCurrents().particleCurrent(0);
        assertThat(current).isCloseTo(1e-3 / 3, within(1e-6));
        assertThat(propagator.stationary().currentNoise(0, steady) / (2 * current))
                .isCloseTo(0.5 + 5.0 / 18, within(1e-3));
    }

    @Test
    void sweepFollowsLandauerInAnyUnitsAndTruncation() {
        double[] biases = {-1, 0, 0.5, 3};
        Propagator.Builder fixed = LEVEL.at(0).solved(4).leadDepth(2);
        OpenSystem inMillivolts = fixed.build().system().withLeads(List.of()).toBuilder()
                .lead(millivolts(fixed, 0))
                .lead(millivolts(fixed, 1))
                .units(Units.MILLIELECTRONVOLT)
                .build();
        for (Propagator.Builder builder : List.of(
                fixed, fixed.filter(1e-9), Propagator.builder(inMillivolts).leadDepth(2))) {
            Propagator propagator = builder.build();
            double clock = propagator.system().units().angularFrequency(1);
            BiasSweep sweep = propagator.stationary().sweep(biases, 0.5, -0.5);
            for (int i = 0; i < biases.length; i++) {
                Level exact = LEVEL.at(biases[i]);
                assertThat(sweep.particleCurrents(0)[i] / clock).isCloseTo(exact.current(0), within(1e-6));
                assertThat(sweep.conductances(1)[i]).isCloseTo(-exact.conductance(), within(1e-6));
                assertThat(sweep.density(i).getReal(1, 1)).isCloseTo(exact.population(), within(1e-6));
            }
        }
    }

    private static Lead millivolts(Propagator.Builder natural, int lead) {
        return natural.build().system().leads().get(lead).toBuilder().beta(1).build();
    }

    @Test
    void stoppedSweepKeepsItsPoints() {
        StationarySolver solver = LEVEL.solved(2)
                .leadDepth(2)
                .progress(SmallSystems.cancelling("bias sweep", 0.6))
                .build()
                .stationary();
        StoppedException stop =
                assertThrows(StoppedException.class, () -> solver.sweep(new double[] {0, 1, 2, 3}, 1, 0));
        assertThat(stop.partial(BiasSweep.class).orElseThrow().biases()).containsExactly(0, 1);
    }

    /** The plain hierarchy is large enough for most frequencies to start from a reduced basis. */
    @Test
    void spectraOfAFreeLevelHoldAtEveryFrequency() {
        Propagator.Builder deep = LEVEL.solved(3).leadDepth(4).threads(1);
        for (Propagator propagator :
                List.of(deep.build(), deep.leadDepth(2).filter(1e-7).build())) {
            HierarchyState steady = propagator.steadyState().hierarchy();
            assertThat(propagator.stationary().spectralFunction(D, steady, GRID))
                    .containsExactly(
                            Arrays.stream(GRID).map(LEVEL::spectralFunction).toArray(), within(1e-9));
        }
    }

    @Test
    void oddOperatorsHaveCorrelationsAndSpectra() {
        Propagator propagator = LEVEL.solved(5).leadDepth(2).build();
        HierarchyState steady = propagator.steadyState().hierarchy();
        ComplexSeries spectrum = propagator.stationary().spectrum(ONE.creation(0), D, steady, new double[] {-0.7});
        assertThat(spectrum.real()[0]).isCloseTo(Math.PI * LEVEL.occupied(0.7), within(1e-7));
        ComplexSeries series = propagator.correlation(ONE.creation(0), D, steady, new double[] {1.5});
        assertThat(series.real()[0]).isCloseTo(LEVEL.correlation(1.5).getReal(), within(1e-5));
        assertThat(series.imaginary()[0]).isCloseTo(LEVEL.correlation(1.5).getImaginary(), within(1e-5));
    }

    /** A lead on d + d† leaves the other Majorana operator conserved, which is odd and so is no second state. */
    @Test
    void onlyEvenInvariantsCountAsSteadyStates() {
        Lead lead = wide(0.1, 1).coupling(sum(D, ONE.creation(0))).build();
        OpenSystem majorana = OpenSystem.builder()
                .hamiltonian(Operators.diagonal(0, 0))
                .lead(lead)
                .build();
        assertThat(Propagator.builder(majorana)
                        .leadDepth(2)
                        .build()
                        .steadyState()
                        .density()
                        .getReal(1, 1))
                .isCloseTo(0.5, within(1e-10));
        OpenSystem spectator = OpenSystem.builder()
                .hamiltonian(TWO.number(0))
                .lead(wide(0.1, 1).coupling(TWO.annihilation(0)).build())
                .build();
        assertThatThrownBy(Propagator.builder(spectator).leadDepth(2).build()::steadyState)
                .hasMessageContaining("there are 2 ");
    }

    @Test
    void badRequestsAreRefusedByName() {
        Propagator propagator = LEVEL.solved(1).leadDepth(1).build();
        StationarySolver solver = propagator.stationary();
        SteadyState steady = solver.steadyState();
        assertThatThrownBy(() -> solver.spectralFunction(ONE.number(0), steady.hierarchy(), GRID))
                .hasMessageContaining("d is not odd");
        assertThatThrownBy(() -> solver.sweep(GRID, 1)).hasMessageContaining("each of the 2 leads");
        assertThatThrownBy(() -> solver.currentNoise(2, steady)).hasMessageContaining("lead is 2");
        assertThatThrownBy(() ->
                        propagator.toBuilder().leadDepth(0).build().stationary().sweep(GRID, 1, 0))
                .hasMessageContaining("leadDepth of 1 or more");
        OpenSystem pulsed = propagator.system().toBuilder()
                .lead(propagator.system().leads().get(0), Pulse.gaussian(1, 1))
                .build();
        assertThatThrownBy(Propagator.builder(pulsed).leadDepth(1).build()::steadyState)
                .hasMessageContaining("biases in time");
    }
}
