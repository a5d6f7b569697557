package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.testing.ReferenceCase.matrix;
import static org.heom4j.testing.ReferenceCase.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heom4j.bath.RotatingBath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.LeadCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Leads, rotating-wave baths and correlated baths against answers that other codes or closed forms gave. */
class LeadReferenceTest {
    private static Stream<Arguments> onBothKernels(String... names) {
        return Stream.of(names).flatMap(name -> Stream.of(Arguments.of(name, true), Arguments.of(name, false)));
    }

    static Stream<Arguments> transients() {
        return onBothKernels(
                "level-transient",
                "gate-pulse",
                "double-dot",
                "anderson",
                "double-dot-interacting",
                "level-vibration",
                "rwa-qubit",
                "rwa-qubit-thermal",
                "rwa-oscillator",
                "rwa-oscillator-ohmic",
                "correlated-dimer");
    }

    static Stream<Arguments> steadyStates() {
        return onBothKernels(
                "level-transient",
                "gate-pulse",
                "double-dot",
                "double-dot-loss",
                "anderson-free",
                "anderson",
                "double-dot-interacting",
                "level-vibration");
    }

    static Propagator.Builder truncated(LeadCase reference, OpenSystem system) {
        Propagator.Builder builder = Propagator.builder(system).threads(1);
        JsonNode json = reference.json();
        builder = json.has("depth") ? builder.depth(json.get("depth").intValue()) : builder;
        return json.has("leadDepth") ? builder.leadDepth(json.get("leadDepth").intValue()) : builder;
    }

    static Propagator undriven(LeadCase reference, boolean vector) {
        ObjectNode json = reference.json().deepCopy();
        json.remove("drives");
        return truncated(reference, new LeadCase(json).system())
                .vectorKernels(vector)
                .build();
    }

    private static double error(LeadCase reference, JsonNode record, Propagator propagator, HierarchyState state) {
        double error = reference.error(record, state.density());
        return record.has("particleCurrents")
                ? Math.max(error, reference.error(record, propagator.leadCurrents(state)))
                : error;
    }

    /** Returns the largest error in the state and the currents at any of the file's times. */
    static double transientError(LeadCase reference, Propagator.Builder builder) {
        Propagator propagator = builder.build();
        List<Double> errors = new ArrayList<>();
        StateObserver check = state -> errors.add(
                error(reference, reference.json().at("/results/transient/" + errors.size()), propagator, state));
        if (reference.json().get("initial").isTextual()) {
            propagator.stream(undriven(reference, true).steadyState().hierarchy(), reference.times(), check);
        } else {
            propagator.stream(reference.initial(), reference.times(), check);
        }
        assertThat(errors).hasSize(reference.times().length);
        return Collections.max(errors);
    }

    @ParameterizedTest(name = "{0}, vector kernels: {1}")
    @MethodSource("transients")
    void stateAndCurrentsMatchInTime(String name, boolean vector) {
        LeadCase reference = LeadCase.named(name);
        Propagator.Builder builder = truncated(reference, reference.system()).vectorKernels(vector);
        assertThat(builder.explain().vectorKernels()).isEqualTo(vector);
        assertThat(transientError(reference, builder)).isLessThan(reference.tolerance());
    }

    @ParameterizedTest(name = "{0}, vector kernels: {1}")
    @MethodSource("steadyStates")
    void steadyStateCurrentsAndSpectralFunctionMatch(String name, boolean vector) {
        LeadCase reference = LeadCase.named(name);
        Propagator propagator = undriven(reference, vector);
        HierarchyState steady = propagator.steadyState().hierarchy();
        assertThat(error(reference, reference.json().at("/results/steady"), propagator, steady))
                .isLessThan(reference.tolerance());
        JsonNode spectrum = reference.json().path("spectrum");
        if (!spectrum.isMissingNode()) {
            assertThat(propagator
                            .stationary()
                            .spectralFunction(
                                    matrix(spectrum.get("operator")), steady, numbers(spectrum.get("frequencies"))))
                    .containsExactly(
                            numbers(reference.json().at("/results/spectralFunction")), within(reference.tolerance()));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSweepOfTheBiasMatchesLandauer(boolean vector) {
        LeadCase reference = LeadCase.named("level-landauer");
        OpenSystem level = reference.system();
        for (int row = 0; row < 6; row++) {
            double[] potentials = numbers(reference.json().at("/chemicalPotentials/" + row));
            OpenSystem biased = level.withLeads(IntStream.range(0, 2)
                    .mapToObj(l -> level.leads().get(l).toBuilder()
                            .chemicalPotential(potentials[l])
                            .build())
                    .toList());
            Propagator propagator =
                    truncated(reference, biased).vectorKernels(vector).build();
            assertThat(error(
                            reference,
                            reference.json().at("/results/sweep/" + row),
                            propagator,
                            propagator.steadyState().hierarchy()))
                    .isLessThan(reference.tolerance());
        }
    }

    @Test
    void theOhmicOscillatorMatchesFromItsDensityAndTemperatureAlone() {
        LeadCase reference = LeadCase.named("rwa-oscillator-ohmic");
        OpenSystem given = reference.system();
        RotatingBath.Builder bath = RotatingBath.builder()
                .coupling(given.rotatingBaths().get(0).coupling())
                .spectralDensity(SpectralDensity.ohmic(0.15 * 2 / Math.PI, 2))
                .beta(1.5);
        OpenSystem fitted = given.withRotatingBaths(List.of(bath.build()));
        assertThat(transientError(reference, truncated(reference, fitted))).isLessThan(reference.tolerance());
    }

    @ParameterizedTest
    @ValueSource(strings = {"level-transient", "double-dot-interacting", "rwa-qubit", "rwa-qubit-thermal"})
    void aFineFilterUnderTheSameDepthMatches(String name) {
        LeadCase reference = LeadCase.named(name);
        assertThat(transientError(
                        reference, truncated(reference, reference.system()).filter(1e-10)))
                .isLessThan(reference.tolerance());
    }
}
