package org.heom4j.spectroscopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.spectroscopy.Models.assertClose;
import static org.heom4j.spectroscopy.Models.flat;

import java.util.Arrays;
import org.heom4j.bath.CorrelatedBaths;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Lifetimes, correlated baths, the filter, the double-quantum signal and the default axis, on models with exact signals. */
class ClosedFormsTest {
    /** Returns ∫₀^∞ exp(iΔt − wt) dt. */
    private static Complex line(double detuning, double width) {
        return new Complex(width, -detuning).reciprocal();
    }

    @Test
    void aLifetimeBroadensTheLineAndRefillsTheGroundState() {
        double lifetime = 400;
        Spectrometer spectrometer = Spectrometer.builder(Models.monomer()
                        .units(Units.SPECTROSCOPIC)
                        .lifetime(2 * lifetime)
                        .lifetime(2 * lifetime, 0)
                        .build())
                .timeGrid(100, 4)
                .build();
        assertThat(spectrometer.absorption().timeDomain()[3].real).isCloseTo(Math.exp(-150 / lifetime), within(1e-6));
        Spectrum2D late = spectrometer.thirdOrder(500).spectrum(0);
        for (Pathway pathway : new Pathway[] {Pathway.GROUND_STATE_BLEACH, Pathway.STIMULATED_EMISSION}) {
            assertThat(late.only(pathway).timeDomain(Phasing.REPHASING).getReal(1, 2))
                    .isCloseTo(Math.exp(-(50 + 500 + 100) / lifetime), within(1e-6));
        }
    }

    @Test
    void theDoubleQuantumSpectrumOfTwoSitesIsTheDifferenceThatTheirInteractionMakes() {
        double[] energies = {9, 11.5};
        double interaction = -0.8;
        double width = 0.5;
        Aggregate.Builder pair =
                Aggregate.builder().siteEnergies(energies).dipoles(1, 0.6).lifetime(0.5 / width);
        DoubleQuantumSpectrum spectrum = Spectrometer.builder(
                        pair.interaction(interaction).build())
                .frequencies(7, 13, 13)
                .build()
                .doubleQuantum(0);
        double both = energies[0] + energies[1] + interaction;
        Complex[][] exact = new Complex[13][13];
        for (int k = 0; k < 13 * 13; k++) {
            double detection = spectrum.frequencies()[k % 13];
            Complex last = Complex.ZERO;
            for (double energy : energies) {
                // The coherence |f⟩⟨e| of the site also decays into its |e⟩⟨g|, when the other site loses its exciton.
                Complex lower = line(detection - energy, width);
                Complex upper = line(detection - energy - interaction, 3 * width);
                last = last.add(lower)
                        .subtract(upper)
                        .subtract(upper.multiply(lower).multiply(2 * width));
            }
            exact[k / 13][k % 13] = last.multiply(line(spectrum.doubleQuantumFrequencies()[k / 13] - both, 2 * width))
                    .multiply(2 * 0.36);
        }
        assertClose(
                flat(spectrum.values()),
                Arrays.stream(exact)
                        .flatMap(Arrays::stream)
                        .mapToDouble(Complex::getReal)
                        .toArray(),
                1e-3);
        assertClose(
                flat(spectrum.imaginary()),
                Arrays.stream(exact)
                        .flatMap(Arrays::stream)
                        .mapToDouble(Complex::getImaginary)
                        .toArray(),
                1e-3);
        assertThat(spectrum.value(20, 8)).isCloseTo(spectrum.values()[6][2], within(1e-12));
        assertThat(spectrum.doubleQuantumTimes()[2]).isEqualTo(spectrum.times()[1]);

        double[] free = Spectrometer.builder(pair.build())
                .timeGrid(0.3, 8)
                .build()
                .doubleQuantum(0.4)
                .timeDomain()
                .data;
        assertThat(free).containsExactly(new double[free.length], within(1e-6));
    }

    /** The two-exciton coherence of uncoupled sites feels the sum of their fluctuations: exp(−2(1 + s) g(t₂)). */
    @Test
    void theFilterFindsTheDepthThatCorrelatedBathsNeed() {
        double correlation = 0.6;
        CorrelatedBaths baths = CorrelatedBaths.builder()
                .couplings(Operators.projector(2, 0), Operators.projector(2, 1))
                .correlation(new double[][] {{1, correlation}, {correlation, 1}})
                .spectralDensity(SpectralDensity.drude(0.3, 1))
                .beta(0.5)
                .decomposition(Decomposition.matsubara(0))
                .build();
        Aggregate pair = Aggregate.builder()
                .siteEnergies(10, 10)
                .dipoles(1, 1)
                .interaction(1)
                .correlatedBaths(baths)
                .build();
        DoubleQuantumSpectrum signal =
                Spectrometer.builder(pair).filter(1e-8).timeGrid(0.4, 7).build().doubleQuantum(0);
        Complex weight = new Complex(0.3 / Math.tan(0.25), -0.3);
        double[] exact = new double[2 * 7 * 7];
        for (int k = 0; k < 7 * 7; k++) {
            double second = signal.doubleQuantumTimes()[k / 7];
            double third = signal.times()[k % 7];
            // In |e⟩⟨g| and in |f⟩⟨e| alike one site goes on dephasing, and the other has stopped at the third pulse.
            Complex stopped = weight.multiply(Math.expm1(-second) + second);
            Complex going = weight.multiply(Math.expm1(-second - third) + second + third);
            Complex late = weight.multiply(Math.expm1(-third) + third);
            Complex lower = going.add(stopped)
                    .add(going.add(stopped).subtract(late).multiply(correlation))
                    .negate()
                    .exp();
            Complex turn = new Complex(0, -third - 2 * correlation * late.getImaginary()).exp();
            Complex value = lower.multiply(turn.negate().add(1))
                    .multiply(new Complex(0, -second).exp())
                    .multiply(4);
            exact[2 * k] = value.getReal();
            exact[2 * k + 1] = value.getImaginary();
        }
        assertClose(signal.timeDomain().data, exact, 1e-5);
        assertThat(signal.depth()).isGreaterThan(8);
    }

    @Test
    void theDefaultAxisDoesNotSkipANarrowLine() {
        double lifetime = 100;
        Aggregate pair = Aggregate.builder()
                .siteEnergies(9, 11.0123)
                .dipoles(1, 0.2)
                .lifetime(1, 0)
                .lifetime(lifetime, 1)
                .build();
        Spectrum spectrum = Spectrometer.builder(pair).build().absorption();
        double peak = 0.04 * 2 * lifetime + line(2.0123, 0.5).getReal();
        assertThat(Arrays.stream(spectrum.values()).max().orElseThrow()).isBetween(0.95 * peak, 1.001 * peak);
        assertThat(spectrum.warnings()).isEmpty();
        assertThat(Spectrometer.builder(pair.toBuilder().lifetime(1).build())
                        .build()
                        .absorption()
                        .frequencies())
                .hasSize(201);
    }
}
