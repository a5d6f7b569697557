package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.dynamics.SmallSystems.bath;
import static org.heom4j.dynamics.SmallSystems.hermitian;
import static org.heom4j.dynamics.SmallSystems.system;
import static org.heom4j.dynamics.SmallSystems.truncated;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.Bath;
import org.heom4j.bath.RotatingBath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;

class HeatFlowTest {
    private static HeatFlow steady(Propagator propagator) {
        return propagator.heatFlow(propagator.steadyState().hierarchy());
    }

    private static HeatFlow at(Propagator propagator, ZMatrixRMaj initial, double time) {
        return propagator.heatFlow(
                propagator.evolve(initial, new double[] {0, time}).finalHierarchy());
    }

    @Test
    void matchesTheReference() {
        ReferenceCase reference = ReferenceCase.named("heat-steady-state");
        HeatFlow flow = steady(reference.truncated().build());
        double[] expected = ReferenceCase.numbers(reference.json().at("/results/systemHeatCurrents"));
        for (int bath = 0; bath < 2; bath++) {
            assertThat(flow.systemCurrent(bath)).isCloseTo(expected[bath], within(1e-10));
            assertThat(flow.bathCurrent(bath)).isCloseTo(expected[bath], within(1e-10));
        }
        assertThatThrownBy(() -> flow.bathCurrent(2)).hasMessageContaining("bath is 2");
    }

    /** The couplings do not commute, and the second bath has coupled modes. */
    private static HeatFlow junction(double firstBeta, int order, int depth) {
        return steady(truncated(
                system(
                        hermitian(3, 1),
                        bath(hermitian(3, 2), SpectralDensity.drude(0.05, 1), firstBeta, order),
                        bath(hermitian(3, 3), SpectralDensity.brownian(0.05, 1, 1.5), 1, order)),
                depth));
    }

    @Test
    void steadyCurrentsSumToZeroAndRunFromHotToCold() {
        for (double beta : new double[] {0.5, 2}) {
            HeatFlow flow = junction(beta, 1, 4);
            assertThat(flow.bathCurrent(0) * Math.signum(1 - beta)).isGreaterThan(1e-4);
            assertThat(flow.bathCurrent(0) + flow.bathCurrent(1)).isCloseTo(0, within(1e-10));
            assertThat(flow.systemCurrent(0) + flow.systemCurrent(1)).isCloseTo(0, within(1e-10));
            assertThat(Math.abs(flow.bathCurrent(0) - flow.systemCurrent(0))).isGreaterThan(1e-5);
        }
    }

    /** Complex couplings that do not commute break time reversal, and only the bath currents then have to vanish. */
    @Test
    void steadyCurrentsVanishAtEqualTemperatures() {
        assertThat(junction(1, 2, 4).bathCurrent(0)).isCloseTo(0, within(1e-7));
        HeatFlow flow = steady(truncated(
                SmallSystems.spinBoson(SpectralDensity.drude(0.05, 1), 1, 3)
                        .bath(bath(sigmaX(), SpectralDensity.drude(0.02, 2), 1, 3)),
                5));
        assertThat(flow.bathCurrent(0)).isCloseTo(0, within(1e-7));
        assertThat(flow.systemCurrent(0)).isCloseTo(0, within(1e-7));
    }

    /** In an eigenstate of Q, ⟨H_I⟩ = −2λ(1 − exp(−γt)) ⟨Q²⟩, and all of that energy goes into the bath. */
    @Test
    void pureDephasingFollowsTheClosedFormInSpectroscopicUnits() {
        double rate = 1 / 50.0;
        Bath bath = Bath.builder()
                .coupling(scale(2, sigmaZ()))
                .spectralDensity(SpectralDensity.drude(35, Units.SPECTROSCOPIC.rate(50)))
                .kelvin(300)
                .build();
        HeatFlow flow = at(truncated(system(scale(100, sigmaZ()), bath), 2), projector(2, 0), 40);
        assertThat(flow.interactionEnergy(0)).isCloseTo(-280 * (1 - Math.exp(-40 * rate)), within(1e-6));
        assertThat(flow.bathCurrent(0)).isCloseTo(-280 * rate * Math.exp(-40 * rate), within(1e-7));
        assertThat(flow.systemCurrent(0)).isCloseTo(0, within(1e-10));
    }

    /** While a steady field is on, the baths' loss is the gain of ⟨H(t)⟩ + Σ⟨H_I⟩, and the system's is that of ⟨H(t)⟩. */
    @Test
    void energyIsConservedOverTime() {
        Propagator propagator = truncated(
                system(
                                hermitian(2, 1),
                                bath(sigmaX(), SpectralDensity.drude(0.1, Math.sqrt(42)), 1, 1),
                                bath(sigmaZ(), SpectralDensity.brownian(0.2, 0.5, 1), 2, 1))
                        .drive(sigmaX(), Pulse.square(0.2, 5).amplitude(0.7)),
                4);
        double step = 1e-4;
        List<HeatFlow> flows = new ArrayList<>();
        List<Double> energies = new ArrayList<>();
        propagator.stream(projector(2, 0), new double[] {0, 1 - step, 1, 1 + step}, state -> {
            flows.add(propagator.heatFlow(state));
            energies.add(
                    Operators.expectation(Operators.sum(hermitian(2, 1), scale(0.7, sigmaX())), state.density()).real);
        });
        double systemGain = (energies.get(3) - energies.get(1)) / (2 * step);
        double couplingGain = 0;
        for (int bath = 0; bath < 2; bath++) {
            couplingGain += (flows.get(3).interactionEnergy(bath) - flows.get(1).interactionEnergy(bath)) / (2 * step);
        }
        HeatFlow now = flows.get(2);
        assertThat(now.systemCurrent(0) + now.systemCurrent(1)).isCloseTo(systemGain, within(1e-7));
        assertThat(now.bathCurrent(0) + now.bathCurrent(1)).isCloseTo(systemGain + couplingGain, within(1e-7));
    }

    /** On resonance with an empty cavity, ⟨H_I⟩ stays zero, so the cavity gains ω₀ times the population that is lost. */
    @Test
    void aRotatingWaveBathTakesWhatTheQubitLoses() {
        RotatingBath cavity = RotatingBath.builder()
                .coupling(Operators.transition(2, 0, 1))
                .band(Band.lorentzian(1, 4).center(3))
                .occupation(0)
                .build();
        HeatFlow flow = at(truncated(system(Operators.diagonal(0, 3)).rotatingBath(cavity), 2), projector(2, 1), 1);
        double root = Math.sqrt(8);
        double amplitude = Math.exp(-2) * (Math.cosh(root / 2) + 4 / root * Math.sinh(root / 2));
        double slope = -4 / root * Math.exp(-2) * Math.sinh(root / 2);
        assertThat(flow.interactionEnergy(0)).isCloseTo(0, within(1e-7));
        assertThat(flow.systemCurrent(0)).isCloseTo(6 * amplitude * slope, within(1e-6));
        assertThat(flow.bathCurrent(0)).isCloseTo(6 * amplitude * slope, within(1e-6));
    }

    /** A slow mode, with a residue Δ that is either white or one more mode ΔΛ exp(−Λt). */
    private static Bath noisy(ZMatrixRMaj coupling, double noise, double fastRate) {
        Complex_F64[] weights = {new Complex_F64(0.2, -0.1), new Complex_F64(noise * fastRate, 0)};
        Complex_F64[] rates = {new Complex_F64(1, 0), new Complex_F64(Math.max(2, fastRate), 0)};
        return Bath.builder()
                .coupling(coupling)
                .spectralDensity(SpectralDensity.exponents(weights, rates, fastRate == 0 ? noise : 0))
                .build();
    }

    @Test
    void residueCountsAsTheLimitOfAFastMode() {
        List<HeatFlow> flows = new ArrayList<>();
        for (double fast : new double[] {0, 1e5}) {
            OpenSystem.Builder system = system(
                            hermitian(3, 1), noisy(hermitian(3, 2), 0.1, fast), noisy(hermitian(3, 3), 0.3, 3 * fast))
                    .lindblad(SmallSystems.general(3, 4));
            flows.add(steady(truncated(system, 8)));
        }
        HeatFlow white = flows.get(0);
        HeatFlow fast = flows.get(1);
        for (int bath = 0; bath < 2; bath++) {
            assertThat(white.interactionEnergy(bath)).isCloseTo(fast.interactionEnergy(bath), within(1e-5));
            assertThat(white.systemCurrent(bath)).isCloseTo(fast.systemCurrent(bath), within(1e-5));
            assertThat(white.bathCurrent(bath)).isCloseTo(fast.bathCurrent(bath), within(1e-5));
        }
    }
}
