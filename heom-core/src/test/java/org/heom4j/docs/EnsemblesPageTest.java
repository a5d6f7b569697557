package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.operator.Operators.pureState;
import static org.heom4j.operator.Operators.scale;
import static org.heom4j.operator.Operators.sigmaX;
import static org.heom4j.operator.Operators.sigmaZ;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Propagator;
import org.heom4j.ensemble.Ensemble;
import org.heom4j.ensemble.EnsembleResult;
import org.heom4j.ensemble.SampleFunction;
import org.heom4j.io.EnsembleCsv;
import org.heom4j.spectroscopy.Aggregate;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.system.OpenSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnsemblesPageTest {
    /** Under pure dephasing, a normal spread σ of the gap multiplies ⟨σx⟩ by exp(−σ²t²/2). */
    @Test
    void disorderAverageOfDynamics(@TempDir Path directory) throws IOException {
        // snippet
        double[] times = {0, 1, 2, 3, 4};
        SampleFunction coherence = sample -> {
            Bath bath = Bath.builder()
                    .coupling(sigmaZ())
                    .spectralDensity(SpectralDensity.drude(0.01, 1))
                    .temperature(1)
                    .build();
            OpenSystem qubit = OpenSystem.builder()
                    .hamiltonian(scale(sample.value("gap") / 2, sigmaZ()))
                    .bath(bath)
                    .build();
            Propagator propagator =
                    Propagator.builder(qubit).progress(sample.progress()).build();
            return propagator.evolve(pureState(1, 1), times).expectation(sigmaX());
        };
        Ensemble ensemble = Ensemble.builder(times.length, coherence)
                .gaussian("gap", 1, 0.3)
                .samples(200)
                .seed(7)
                .build();

        EnsembleResult result = ensemble.run();
        double[] mean = result.mean();
        double[] error = result.standardError();
        EnsembleCsv.curves(result, "t", times, "sigma x").write(directory.resolve("coherence.csv"));
        // end snippet
        double[] clean = Ensemble.builder(times.length, coherence)
                .sweep("gap", 1)
                .build()
                .run()
                .mean();
        for (int i = 1; i < times.length; i++) {
            assertThat(mean[i]).isCloseTo(clean[i] * Math.exp(-0.045 * i * i), within(3 * error[i]));
            assertThat(error[i]).isBetween(0.005, 0.05);
        }
        assertThat(Files.readAllLines(directory.resolve("coherence.csv"))).hasSize(6);

        // snippet
        EnsembleResult merged = ensemble.split(4).stream()
                .map(Ensemble::run)
                .reduce(EnsembleResult::merge)
                .orElseThrow();
        // end snippet
        assertThat(merged.mean()).containsExactly(mean, within(1e-14));
    }

    /** The first moment of the absorption of a dimer with equal parallel dipoles is the mean site energy plus V. */
    @Test
    void sweepOfDisorderedSpectra() {
        // snippet
        SampleFunction absorption = sample -> {
            Aggregate dimer = Aggregate.builder()
                    .siteEnergies(sample.values("sites"))
                    .coupling(0, 1, sample.value("V"))
                    .dipoles(1, 1)
                    .bathOnEachSite(Bath.builder()
                            .spectralDensity(SpectralDensity.drude(35, 106))
                            .kelvin(300))
                    .build();
            return Spectrometer.builder(dimer)
                    .frequencies(11_000, 13_000, 201)
                    .depth(4)
                    .progress(sample.progress())
                    .build()
                    .absorption()
                    .values();
        };
        EnsembleResult spectra = Ensemble.builder(201, absorption)
                .sweep("V", -100, 100)
                .gaussian("sites", new double[] {12_000, 12_000}, 50)
                .samples(10)
                .build()
                .run();
        double[] atSecondCoupling = spectra.mean(1);
        // end snippet
        assertThat(spectra.failures()).isEmpty();
        assertThat(centre(atSecondCoupling) - centre(spectra.mean(0))).isCloseTo(200, within(5.0));
    }

    private static double centre(double[] spectrum) {
        double moment = 0;
        for (int i = 0; i < spectrum.length; i++) {
            moment += (11_000 + 10 * i) * spectrum[i];
        }
        return moment / Arrays.stream(spectrum).sum();
    }
}
