package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Converged;
import org.heom4j.dynamics.Convergence;
import org.heom4j.io.Spectra;
import org.heom4j.operator.Operators;
import org.heom4j.spectroscopy.Aggregate;
import org.heom4j.spectroscopy.Pathway;
import org.heom4j.spectroscopy.Phasing;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.spectroscopy.Spectrum;
import org.heom4j.spectroscopy.Spectrum2D;
import org.heom4j.spectroscopy.ThirdOrderResponse;
import org.heom4j.spectroscopy.TransientAbsorption;
import org.heom4j.system.Pulse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpectroscopyPageTest {
    @Test
    void thePageFromTopToBottom(@TempDir Path directory) throws IOException {
        // snippet
        Aggregate dimer = Aggregate.builder()
                .siteEnergies(12_000, 12_300)
                .coupling(0, 1, 100)
                .dipoles(new double[][] {{1, 0, 0}, {0.6, 0.8, 0}})
                .bathOnEachSite(Bath.builder()
                        .spectralDensity(SpectralDensity.drude(20, 150))
                        .kelvin(300))
                .build();
        Spectrometer spectrometer =
                Spectrometer.builder(dimer).frequencies(11_500, 12_800, 131).build();
        ThirdOrderResponse response = spectrometer.thirdOrder(0, 200);
        double[][] map = response.spectrum(1).values(); // [ω₁][ω₃] after 200 fs
        // end snippet
        assertThat(response.warnings()).isEmpty();
        double[][] emitted =
                response.spectrum(1).only(Pathway.STIMULATED_EMISSION).values();
        assertThat(emitted[83][47]).as("the downhill cross peak").isGreaterThan(emitted[47][83]);

        // snippet
        Spectrum2D late = response.spectrum(1);
        Spectrum2D echo = late.only(Phasing.REPHASING);
        Spectrum2D absorptive = late.only(Pathway.GROUND_STATE_BLEACH, Pathway.EXCITED_STATE_ABSORPTION);
        double[] slice = absorptive.sliceAtExcitation(12_330);
        ZMatrixRMaj signal = echo.timeDomain(Phasing.REPHASING); // [t₁][t₃] at response.times()
        // end snippet
        assertThat(slice[47] + late.only(Pathway.STIMULATED_EMISSION).value(12_330, 11_970))
                .isCloseTo(map[83][47], within(1e-6));
        assertThat(signal.numRows).isEqualTo(response.times().length);

        // snippet
        Spectrum absorption = spectrometer.absorption();
        double[] emission = spectrometer.emission().values();
        // end snippet
        assertThat(emission[47] / emission[83])
                .isGreaterThan(2 * absorption.values()[47] / absorption.values()[83]);

        // snippet
        Aggregate stacked = dimer.toBuilder()
                .positions(new double[][] {{0, 0, 0}, {0, 0, 1.2}})
                .build();
        Spectrometer dichrometer =
                Spectrometer.builder(stacked).frequencies(11_500, 12_800, 131).build();
        double[] circular = dichrometer.circularDichroism().values();
        double[] linear = dichrometer.linearDichroism(0, 0, 1).values();
        // end snippet
        assertThat(circular[47]).isPositive();
        assertThat(circular[83]).isNegative();
        assertThat(linear[83] / absorption.values()[83]).isCloseTo(-1.5, within(0.02));

        // snippet
        Pulse envelope = Pulse.gaussian(0, 30).amplitude(5); // centre and FWHM in fs; μE in cm⁻¹
        TransientAbsorption probed = spectrometer.pumpProbe(envelope, 12_330, 0, 100);
        double[] difference = probed.nonlinear(1).values(); // at the delay of 100 fs
        // end snippet
        assertThat(difference[83]).as("the bleach").isNegative();

        // snippet
        Converged<Spectrum> run =
                spectrometer.converging(Convergence.within(1e-3)).absorption();
        double[] accurate = run.result().values();
        double error = run.errorEstimate(); // relative to the peak
        // end snippet
        assertThat(error).isLessThan(1e-3);
        double peak = Arrays.stream(accurate).max().orElseThrow();
        assertThat(absorption.values()).containsExactly(accurate, within(0.02 * peak));

        // snippet
        Spectra.csv(absorption).write(directory.resolve("absorption.csv"));
        Spectra.writeNpy(directory.resolve("2d"), response);
        // end snippet
        assertThat(directory.resolve("absorption.csv")).isNotEmptyFile();
        assertThat(directory.resolve("2d/spectrum.npy")).isNotEmptyFile();
    }

    @Test
    void theGeneralAggregate() {
        // snippet
        Bath.Builder phonons =
                Bath.builder().spectralDensity(SpectralDensity.drude(10, 150)).kelvin(300);
        Aggregate trapped = Aggregate.builder()
                .siteEnergies(12_000, 12_300)
                .coupling(0, 1, 100)
                .dipoles(1, 0.5)
                .bath(phonons.coupling(Operators.sigmaX()).build()) // modulates the coupling
                .lindblad(Operators.scale(5, Operators.projector(2, 1))) // dephases site 1
                .lifetime(200, 0) // a trap on site 0, in fs
                .build();
        // end snippet
        Spectrum absorption = Spectrometer.builder(trapped).build().absorption();
        assertThat(absorption.warnings()).isEmpty();
        assertThat(absorption.value(11_970)).isGreaterThan(5 * absorption.value(12_150));
    }
}
