package org.heom4j.spectroscopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Map;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.system.Pulse;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's dimer against QuTiP's generator. The files are in the rotating frame, and the model here is not. */
class PaperDimerTest {
    private static final double SITE_ENERGY = 12_000;
    private static final Pulse PUMP = Pulse.gaussian(0, 50).amplitude(100);
    private static final Map<Pathway, String> KEYS = Map.of(
            Pathway.GROUND_STATE_BLEACH, "gsb",
            Pathway.STIMULATED_EMISSION, "se",
            Pathway.EXCITED_STATE_ABSORPTION, "esa");

    private static Spectrometer.Builder spectrometer(JsonNode file) {
        JsonNode bath = file.get("baths").get(0);
        Aggregate dimer = Aggregate.builder()
                .siteEnergies(SITE_ENERGY, SITE_ENERGY)
                .coupling(0, 1, -400)
                .interaction(200)
                .dipoles(1, 0.35)
                .bathOnEachSite(Bath.builder()
                        .spectralDensity(SpectralDensity.drude(600, 600))
                        .kelvin(bath.get("kelvin").asDouble())
                        .decomposition(Decomposition.pade(bath.get("padeOrder").asInt())))
                .build();
        return Spectrometer.builder(dimer).depth(file.get("depth").asInt()).timeGrid(4, 16);
    }

    private static void assertMatches(double[] interleaved, double sign, JsonNode expected) {
        double[] wanted = new double[2 * expected.get("re").size()];
        Arrays.setAll(
                wanted,
                k -> sign * expected.get(k % 2 == 0 ? "re" : "im").get(k / 2).asDouble());
        assertThat(interleaved).containsExactly(wanted, within(1e-6));
    }

    private static void assertMatches(Spectrum spectrum, JsonNode expected) {
        assertMatches(Models.flat(spectrum.timeDomain()), 1, expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dimer-298k-n1", "dimer-77k-n1"})
    void linearSignals(String name) {
        JsonNode file = ReferenceCase.named(name).json();
        Spectrometer spectrometer = spectrometer(file).build();
        assertMatches(spectrometer.absorption(), file.at("/results/absorption"));
        assertMatches(spectrometer.emission(), file.at("/results/emission"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dimer-298k-n1", "dimer-77k-n1"})
    void pumpProbe(String name) {
        JsonNode file = ReferenceCase.named(name).json();
        TransientAbsorption signal = spectrometer(file).build().pumpProbe(PUMP, SITE_ENERGY, 0, 100);
        assertMatches(signal.linear(), file.at("/results/absorption"));
        for (int d = 0; d < 2; d++) {
            JsonNode expected = file.at("/results/pumpProbe/" + d);
            assertThat(expected.get("delay").asDouble()).isEqualTo(signal.delays()[d]);
            assertMatches(signal.absorptive(d), expected.get("absorptive"));
            assertMatches(signal.emissive(d), expected.get("emissive"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dimer-298k-n1", "dimer-77k-n1"})
    void thirdOrder(String name) {
        JsonNode file = ReferenceCase.named(name).json();
        ThirdOrderResponse response = spectrometer(file).build().thirdOrder(0, 40, 200);
        assertThat(file.at("/results/thirdOrder")).hasSize(4);
        for (JsonNode expected : file.at("/results/thirdOrder")) {
            Spectrum2D spectrum = response.spectrum(Arrays.binarySearch(
                    response.waitingTimes(), expected.get("t2").asDouble()));
            int row = Arrays.binarySearch(response.times(), expected.get("t1").asDouble());
            for (Phasing phasing : Phasing.values()) {
                JsonNode pathways = expected.get(phasing == Phasing.REPHASING ? "rephasing" : "nonRephasing");
                KEYS.forEach((pathway, key) -> {
                    ZMatrixRMaj signal = spectrum.only(pathway).timeDomain(phasing);
                    double[] alongT3 =
                            Arrays.copyOfRange(signal.data, signal.getIndex(row, 0), signal.getIndex(row + 1, 0));
                    assertMatches(alongT3, key.equals("esa") ? -1 : 1, pathways.get(key));
                });
            }
        }
    }

    @Test
    void populationsAt77KAreThePapers() {
        JsonNode file = ReferenceCase.named("dimer-77k-n3").json();
        double[] populations = spectrometer(file)
                .timeGrid(1, 2)
                .stepTolerance(1e-6)
                .build()
                .pumpProbe(PUMP, SITE_ENERGY, 100)
                .populations(0);
        assertThat(Arrays.copyOfRange(populations, 1, 4))
                .containsExactly(new double[] {0.063, 0.061, 0.019}, within(5e-4));
        assertThat(file.at("/times/4").asDouble()).isEqualTo(100);
        for (int i = 0; i < 4; i++) {
            assertThat(populations[i])
                    .isCloseTo(file.at("/rho/4/re/" + i + "/" + i).asDouble(), within(1e-6));
        }
    }
}
