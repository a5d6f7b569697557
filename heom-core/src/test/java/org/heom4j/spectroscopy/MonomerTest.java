package org.heom4j.spectroscopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.spectroscopy.Models.assertClose;
import static org.heom4j.spectroscopy.Models.flat;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.TensorTrain;
import org.heom4j.system.Pulse;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** One site, where the second cumulant is exact (Mukamel, Principles of Nonlinear Optical Spectroscopy, chapter 8). */
class MonomerTest {
    private static final double BETA = 0.5;
    private static final double REORGANIZATION = 0.2 + 0.1;
    private static final double STEP = 0.25;
    private static final int POINTS = 12;

    /** The line-shape function at multiples of the step. */
    private static final Complex[] G =
            IntStream.range(0, 3 * POINTS).mapToObj(j -> lineShape(j * STEP)).toArray(Complex[]::new);

    private static final Spectrometer.Builder VIBRONIC = Spectrometer.builder(Models.monomer()
                    .dipoles(2)
                    .bathOnEachSite(Bath.builder()
                            .spectralDensity(SpectralDensity.drude(0.2, 1).plus(SpectralDensity.brownian(0.1, 0.5, 2)))
                            .beta(BETA)
                            .decomposition(Decomposition.pade(2)))
                    .build())
            .depth(8)
            .frame(9)
            .timeGrid(STEP, POINTS);

    /** g(t) = (1/π) ∫ J/ω² [coth(βω/2)(1 − cos ωt) + i sin ωt] dω − iλt, by the midpoint rule. */
    private static Complex lineShape(double t) {
        double h = 0.02;
        double re = 0;
        double im = -REORGANIZATION * t;
        for (int k = 0; k < 25_000; k++) {
            double w = (k + 0.5) * h;
            double density =
                    2 * 0.2 * w / (w * w + 1) + 2 * 0.1 * 0.5 * 4 * w / (Math.pow(w * w - 4, 2) + 0.25 * w * w);
            double weight = h * density / (Math.PI * w * w);
            re += weight * (1 - Math.cos(w * t)) / Math.tanh(BETA * w / 2);
            im += weight * Math.sin(w * t);
        }
        return new Complex(re, im);
    }

    /** Samples size·exp(exponent(k)), with real and imaginary parts in turn. */
    private static double[] samples(int count, double size, IntFunction<Complex> exponent) {
        return flat(IntStream.range(0, count)
                .mapToObj(k -> exponent.apply(k).exp().multiply(size))
                .map(z -> new double[] {z.getReal(), z.getImaginary()})
                .toArray(double[][]::new));
    }

    /** The phase of a line that lies this far above the frame, after so many steps. */
    private static Complex phase(double detuning, int steps) {
        return new Complex(0, -detuning * steps * STEP);
    }

    @Test
    void absorptionIsTheCumulant() {
        assertClose(
                flat(VIBRONIC.build().absorption().timeDomain()),
                samples(POINTS, 4, j -> phase(1, j).subtract(G[j])),
                2e-5);
    }

    @Test
    void theTensorTrainGivesItTooAndRefusesWhatItCannot() {
        Spectrometer train = VIBRONIC.tensorTrain(TensorTrain.of(1e-5)).build();
        assertClose(
                flat(train.absorption().timeDomain()),
                samples(POINTS, 4, j -> phase(1, j).subtract(G[j])),
                1e-4);
        assertThatThrownBy(() -> train.thirdOrder(0)).hasMessageContainingAll("tensor train", "not thirdOrder");
    }

    @Test
    void emissionIsItsMirrorImageAtTheStokesShift() {
        assertClose(
                flat(VIBRONIC.build().emission().timeDomain()),
                samples(POINTS, 4, j -> phase(1 - 2 * REORGANIZATION, j).subtract(G[j].conjugate())),
                2e-5);
    }

    @Test
    void thirdOrderResponseIsTheCumulant() {
        int wait = 5;
        Spectrum2D response = VIBRONIC.build().thirdOrder(wait * STEP).spectrum(0);
        for (Phasing phasing : Phasing.values()) {
            for (Pathway pathway : new Pathway[] {Pathway.GROUND_STATE_BLEACH, Pathway.STIMULATED_EMISSION}) {
                double[] expected = samples(POINTS * POINTS, 16, k -> {
                    int first = k / POINTS;
                    int third = k % POINTS;
                    Complex late = G[wait].subtract(G[wait + third]);
                    Complex early = G[first + wait + third].subtract(G[first + wait]);
                    boolean excited = pathway == Pathway.STIMULATED_EMISSION;
                    Complex memory = early.add(excited ? late.conjugate() : late);
                    Complex detection = phase(1, third).subtract(excited ? G[third].conjugate() : G[third]);
                    Complex excitation = phase(1, first).subtract(G[first]);
                    return detection.add(
                            phasing == Phasing.REPHASING
                                    ? excitation.add(memory).conjugate()
                                    : excitation.subtract(memory));
                });
                assertClose(response.only(pathway).timeDomain(phasing).data, expected, 5e-5);
            }
        }
        assertThat(flat(response.only(Pathway.EXCITED_STATE_ABSORPTION).values()))
                .containsOnly(0.0);
    }

    @Test
    void theTransformOfAnExponentialIsALorentzian() {
        Spectrometer.Builder bare = Spectrometer.builder(Models.monomer().build())
                .frequencies(4, 16, 61)
                .apodization(Apodization.lorentzian(2));
        Spectrum fine = bare.timeGrid(0.1, 300).build().absorption();
        double[] lorentzian = Arrays.stream(fine.frequencies())
                .map(w -> 1 / (1 + (w - 10) * (w - 10)))
                .toArray();
        assertThat(fine.value(10)).isCloseTo(1, within(1e-8));
        assertClose(fine.values(), lorentzian, 1e-8);
        assertClose(
                fine.imaginary(),
                Arrays.stream(fine.frequencies())
                        .map(w -> (w - 10) / (1 + (w - 10) * (w - 10)))
                        .toArray(),
                1e-8);

        Spectrum automatic = bare.build().absorption();
        assertClose(automatic.values(), lorentzian, 1e-3);
        assertThat(automatic.gridError()).isLessThan(1e-3);
        assertThat(automatic.warnings()).isEmpty();

        // Two pathways, each with the absorptive shape 2·L(ω₁)·L(ω₃).
        double[][] product = Arrays.stream(lorentzian)
                .mapToObj(a -> Arrays.stream(lorentzian).map(b -> 4 * a * b).toArray())
                .toArray(double[][]::new);
        assertClose(flat(bare.build().thirdOrder(3).spectrum(0).values()), flat(product), 1e-3);
    }

    @Test
    void windowsHaveTheirStatedShapes() {
        Spectrometer.Builder bare =
                Spectrometer.builder(Models.monomer().build()).frequencies(4, 16, 61);
        Spectrum gaussian = bare.apodization(Apodization.gaussian(3)).build().absorption();
        double height = Math.sqrt(4 * Math.PI * Math.log(2)) / 3;
        double[] bell = Arrays.stream(gaussian.frequencies())
                .map(w -> height * Math.pow(2, -Math.pow((w - 10) / 1.5, 2)))
                .toArray();
        assertClose(gaussian.values(), bell, 1e-3);
        assertThat(bare.apodization(Apodization.hann(8)).build().absorption().value(10))
                .isCloseTo(4, within(4e-3));
    }

    @Test
    void isotropicWeightsAreAFifthAFifteenthAndANinth() {
        Spectrometer.Builder tilted = Spectrometer.builder(Models.monomer()
                        .dipoles(new double[][] {{0.6, 0, -0.8}})
                        .build())
                .timeGrid(0.1, 2);
        Polarization[] named = {
            Polarization.parallel(),
            Polarization.crossed(),
            Polarization.magicAngle(),
            Polarization.isotropic(45, -45, 90, 0)
        };
        double[] weights = Arrays.stream(named)
                .mapToDouble(polarization -> tilted.polarization(polarization)
                        .build()
                        .thirdOrder(0)
                        .spectrum(0)
                        .only(Pathway.GROUND_STATE_BLEACH)
                        .timeDomain(Phasing.REPHASING)
                        .getReal(0, 0))
                .toArray();
        assertThat(weights).containsExactly(new double[] {1.0 / 5, 1.0 / 15, 1.0 / 9, 0}, within(1e-12));
        assertThat(tilted.build().absorption().timeDomain()[0].real).isCloseTo(1.0 / 3, within(1e-12));
    }

    @Test
    void aStrongPumpDrivesRabiOscillations() {
        double area = 4;
        Pulse pump = Pulse.square(0, 2).amplitude(area / 2);
        Spectrometer.Builder bare =
                Spectrometer.builder(Models.monomer().build()).timeGrid(0.1, 3);
        TransientAbsorption aligned = bare.build().pumpProbe(pump, 10, 5);
        assertThat(aligned.populations(0)[1]).isCloseTo(Math.pow(Math.sin(area), 2), within(1e-7));
        assertThat(aligned.total(0).timeDomain()[2].real).isCloseTo(Math.cos(2 * area), within(1e-7));

        // With x = cos θ uniform: ⟨sin²(area·x)⟩, and ⟨x² cos(2·area·x)⟩ for a parallel probe.
        double a = 2 * area;
        TransientAbsorption random =
                bare.polarization(Polarization.parallel()).build().pumpProbe(pump, 10, 5);
        assertThat(random.populations(0)[1]).isCloseTo((1 - Math.sin(a) / a) / 2, within(1e-5));
        assertThat(random.total(0).timeDomain()[2].real)
                .isCloseTo(((a * a - 2) * Math.sin(a) + 2 * a * Math.cos(a)) / (a * a * a), within(1e-5));
    }
}
