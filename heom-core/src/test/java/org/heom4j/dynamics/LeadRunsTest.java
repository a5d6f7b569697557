package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.heom4j.dynamics.LeadReferenceTest.transientError;
import static org.heom4j.dynamics.LeadReferenceTest.truncated;
import static org.heom4j.testing.ReferenceCase.distance;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heom4j.bath.Band;
import org.heom4j.bath.Lead;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.heom4j.testing.LeadCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Biases, units, threads, checkpoints and refusals, with leads, rotating-wave baths and correlated baths. */
class LeadRunsTest {
    /** Moving both leads by −V(t) is the gate pulse V(t) on the level, in another gauge. */
    @Test
    void aBiasPulseOnBothLeadsIsAGatePulse() {
        LeadCase reference = LeadCase.named("gate-pulse");
        Propagator still = LeadReferenceTest.undriven(reference, true);
        Pulse bias = Pulse.gaussian(4, 1.5).amplitude(3);
        OpenSystem.Builder system =
                OpenSystem.builder().hamiltonian(still.system().hamiltonian());
        for (Lead lead : still.system().leads()) {
            system = system.lead(lead, bias);
        }
        Propagator propagator = truncated(reference, system.build()).build();
        List<LeadCurrents> all = new ArrayList<>();
        propagator.stream(
                still.steadyState().hierarchy(), reference.times(), state -> all.add(propagator.leadCurrents(state)));
        for (int i = 0; i < reference.times().length; i++) {
            JsonNode record = reference.json().at("/results/transient/" + i);
            double particles = record.at("/particleCurrents/0").doubleValue();
            double energy = record.at("/energyCurrents/0").doubleValue();
            double shift = bias.value(reference.times()[i], Units.NATURAL);
            assertThat(all.get(i).particleCurrent(0)).isCloseTo(particles, within(1e-6));
            assertThat(all.get(i).energyCurrent(0)).isCloseTo(energy + shift * particles, within(1e-6));
            assertThat(all.get(i).heatCurrent(0)).isCloseTo(energy - 0.5 * particles, within(1e-6));
        }
    }

    @Test
    void aBiasThatIsOnThroughoutIsAChemicalPotential() {
        LeadCase reference = LeadCase.named("level-transient");
        OpenSystem.Builder system =
                OpenSystem.builder().hamiltonian(reference.system().hamiltonian());
        for (Lead lead : reference.system().leads()) {
            system = system.lead(
                    lead.toBuilder().chemicalPotential(0).build(),
                    Pulse.square(0, 100).amplitude(lead.chemicalPotential()));
        }
        assertThat(transientError(reference, truncated(reference, system.build())))
                .isLessThan(reference.tolerance());
    }

    @ParameterizedTest
    @ValueSource(strings = {"double-dot-interacting", "rwa-qubit", "correlated-dimer"})
    void otherUnitsOnlyRescaleTime(String name) {
        LeadCase reference = LeadCase.named(name);
        Units units = Units.MILLIELECTRONVOLT;
        double[] femtoseconds =
                Arrays.stream(reference.times()).map(t -> t * 658.2119569509).toArray();
        Trajectory run = truncated(
                        reference, reference.system().toBuilder().units(units).build())
                .build()
                .evolve(reference.initial(), femtoseconds);
        for (int i = 0; i < run.size(); i++) {
            assertThat(reference.error(reference.json().at("/results/transient/" + i), run.state(i)))
                    .isLessThan(reference.tolerance());
        }
    }

    /** The conductance quantum is e²/h = 38.740459 µS, and a level of width 2 meV is transparent at 10 µV and 0.1 K. */
    @Test
    void aResonantLevelConductsOneQuantumInAmperes() {
        Lead.Builder lead = Lead.builder()
                .coupling(Operators.annihilation(2))
                .band(Band.lorentzian(1, 50).center(0))
                .kelvin(0.1);
        OpenSystem level = OpenSystem.builder()
                .units(Units.MILLIELECTRONVOLT)
                .hamiltonian(Operators.diagonal(0, 0))
                .lead(lead.chemicalPotential(0.005).build())
                .lead(lead.chemicalPotential(-0.005).build())
                .build();
        Propagator propagator = Propagator.builder(level).leadDepth(2).build();
        LeadCurrents currents = propagator.leadCurrents(propagator.steadyState().hierarchy());
        assertThat(currents.amperes(0)).isCloseTo(38.740459e-6 * 10e-6, withinPercentage(0.5));
        assertThat(level.units().watts(currents.heatCurrent(0) + currents.heatCurrent(1)))
                .isCloseTo(-10e-6 * currents.amperes(0), withinPercentage(1e-4));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> currents.amperes(2))
                .withMessageContaining("count them from zero");
    }

    @ParameterizedTest
    @ValueSource(strings = {"level-vibration", "double-dot-interacting", "rwa-qubit-thermal", "correlated-dimer"})
    void aCancelledRunResumesFromItsCheckpointOnOtherThreads(String name) throws IOException {
        LeadCase reference = LeadCase.named(name);
        double[] done = new double[1];
        ProgressListener early = new ProgressListener() {
            @Override
            public void progress(String task, double fraction) {
                done[0] = fraction;
            }

            @Override
            public boolean cancelled() {
                return done[0] > 0.1;
            }
        };
        Propagator.Builder builder = truncated(reference, reference.system());
        StoppedException stop = catchThrowableOfType(
                StoppedException.class,
                () -> builder.progress(early).build().evolve(reference.initial(), reference.times()));
        assertThat(stop.reason()).isEqualTo(Reason.CANCELLED);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        stop.partial(HierarchyState.class).orElseThrow().writeTo(bytes);
        HierarchyState loaded = HierarchyState.readFrom(new ByteArrayInputStream(bytes.toByteArray()), bytes.size());
        assertThat(loaded.time()).isStrictlyBetween(0.0, reference.times()[reference.times().length - 1]);
        Trajectory resumed = builder.threads(2).build().resume(loaded, reference.times());
        assertThat(distance(resumed, builder.build().evolve(reference.initial(), reference.times())))
                .isZero();
    }

    @Test
    void aStateOfOtherLeadsIsRefused() {
        LeadCase reference = LeadCase.named("level-transient");
        OpenSystem system = reference.system();
        HierarchyState steady =
                truncated(reference, system).build().steadyState().hierarchy();
        Lead colder = system.leads().get(1).toBuilder().beta(3).build();
        Propagator other = truncated(
                        reference, system.withLeads(List.of(system.leads().get(0), colder)))
                .build();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> other.leadCurrents(steady))
                .withMessageContaining("the state comes from other baths");
    }

    @Test
    void aHierarchyThatCannotFitIsRefusedBeforeItIsMade() {
        LeadCase reference = LeadCase.named("anderson-free");
        StoppedException stop = catchThrowableOfType(
                StoppedException.class,
                () -> Propagator.builder(reference.system())
                        .leadDepth(7)
                        .memoryBudget(1 << 26)
                        .build()
                        .evolve(Operators.projector(4, 0), new double[] {0, 1}));
        assertThat(stop.reason()).isEqualTo(Reason.MEMORY);
        assertThat(stop).hasMessageContaining("ADOs");
    }
}
