package org.heom4j.spectroscopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.spectroscopy.Models.assertClose;
import static org.heom4j.spectroscopy.Models.flat;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.heom4j.dynamics.Converged;
import org.heom4j.dynamics.Convergence;
import org.heom4j.dynamics.TensorTrain;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

class DichroismTest {
    private static final double TWIST = 1.1;
    private static final double DISTANCE = 2.5;
    private static final double V = 0.7;
    private static final double LIFETIME = 1.25;

    /** Two equal dipoles across z, of which the upper is turned as by a right-handed screw. */
    private static final double[][] DIPOLES = {{2, 0, 0}, {2 * Math.cos(TWIST), 2 * Math.sin(TWIST), 0}};

    private static final double[][] POSITIONS = {{40, -7, 1}, {40, -7, 1 + DISTANCE}};
    private static final Aggregate.Builder TWISTED = Aggregate.builder()
            .siteEnergies(10, 10)
            .coupling(0, 1, V)
            .dipoles(DIPOLES)
            .positions(POSITIONS)
            .lifetime(LIFETIME);

    private static Spectrometer.Builder fine(Aggregate.Builder aggregate) {
        return Spectrometer.builder(aggregate.build()).timeGrid(0.1, 500).frequencies(7, 13, 25);
    }

    /** The spectrum of the dimer whose symmetric and antisymmetric excitons have these strengths. */
    private static double[] couplet(double[] frequencies, double symmetric, double antisymmetric) {
        double width = 0.5 / LIFETIME;
        DoubleUnaryOperator line = detuning -> width / (width * width + detuning * detuning);
        return Arrays.stream(frequencies)
                .map(w -> symmetric * line.applyAsDouble(w - 10 - V) + antisymmetric * line.applyAsDouble(w - 10 + V))
                .toArray();
    }

    /** Averages |⟨±|Σ μ·e exp(ik·r) B†|g⟩|² over six beams, which is exact to first order in k. */
    private static double strengthInAPlaneWave(int parity, int helicity, double k) {
        double sum = 0;
        for (int beam = 0; beam < 6; beam++) {
            int axis = beam / 2;
            int sense = beam % 2 == 0 ? 1 : -1;
            Complex amplitude = Complex.ZERO;
            for (int site = 0; site < 2; site++) {
                double[] mu = DIPOLES[site];
                amplitude = amplitude.add(new Complex(mu[(axis + 1) % 3], sense * helicity * mu[(axis + 2) % 3])
                        .multiply(new Complex(0, sense * k * POSITIONS[site][axis]).exp())
                        .multiply(site == 0 ? 0.5 : 0.5 * parity));
            }
            sum += Math.pow(amplitude.norm(), 2) / 6;
        }
        return sum;
    }

    @Test
    void aTwistedDimerShowsTheCoupletOfItsClosedForm() {
        Spectrum dichroism = fine(TWISTED).build().circularDichroism();
        double rotational = -DISTANCE * 4 * Math.sin(TWIST) / 3;
        assertClose(dichroism.values(), couplet(dichroism.frequencies(), rotational, -rotational), 1e-6);

        double k = 1e-5;
        for (int parity : new int[] {1, -1}) {
            double difference = strengthInAPlaneWave(parity, 1, k) - strengthInAPlaneWave(parity, -1, k);
            assertThat(difference / k).isCloseTo(parity * rotational, within(1e-6));
        }
    }

    @Test
    void theConvergedCoupletIsWithinItsEstimate() {
        Converged<Spectrum> run = Spectrometer.builder(TWISTED.build())
                .frequencies(7, 13, 25)
                .build()
                .converging(Convergence.within(1e-4))
                .circularDichroism();
        double rotational = -DISTANCE * 4 * Math.sin(TWIST) / 3;
        assertThat(run.converged()).isTrue();
        assertClose(
                run.result().values(),
                couplet(run.result().frequencies(), rotational, -rotational),
                run.errorEstimate());
    }

    /** The area vanishes, and the first moment is π/3 Σ Vᵢⱼ (rᵢ − rⱼ)·(μᵢ × μⱼ), whatever the baths and the site energies. */
    @Test
    void theSumRulesHoldWithBaths() {
        Spectrum dichroism = Spectrometer.builder(TWISTED.siteEnergies(9.5, 10.5)
                        .bathOnEachSite(Models.hotBath())
                        .build())
                .depth(3)
                .apodization(Apodization.gaussian(1))
                .timeGrid(0.02, 500)
                .frequencies(-110, 130, 601)
                .build()
                .circularDichroism();
        double[] values = dichroism.values();
        double step = 0.4;
        double expected = 2 * Math.PI / 3 * V * -DISTANCE * 4 * Math.sin(TWIST);
        double[] detunings =
                Arrays.stream(dichroism.frequencies()).map(w -> w - 10).toArray();
        assertThat(step * Arrays.stream(values).sum()).isCloseTo(0, within(1e-4));
        assertThat(step * MathArrays.linearCombination(values, detunings) / expected)
                .isCloseTo(1, within(1e-2));
        assertThat(dichroism.timeDomain()[0].getMagnitude()).isLessThan(1e-14);
    }

    @Test
    void aTensorTrainIsContinuedUntilTheSignalHasDecayed() {
        Spectrometer.Builder bathed = Spectrometer.builder(
                        TWISTED.bathOnEachSite(Models.hotBath()).build())
                .frequencies(7, 13, 25);
        assertClose(
                bathed.tensorTrain(TensorTrain.of(1e-5))
                        .build()
                        .circularDichroism()
                        .values(),
                bathed.depth(10).build().circularDichroism().values(),
                1e-4);
    }

    @Test
    void aSignalThatCancelsNeedsNoMoreTimeOrDepthThanTheAbsorption() {
        Aggregate.Builder bathed = TWISTED.bathOnEachSite(Models.hotBath());
        for (Aggregate.Builder achiral : new Aggregate.Builder[] {
            bathed.coupling(0, 1, 0),
            bathed.positions(new double[][] {{0, 0, 0}, {1, 2, 0}}),
            bathed.positions(new double[2][3])
        }) {
            Spectrometer spectrometer = Spectrometer.builder(achiral.build()).build();
            Spectrum dichroism = spectrometer.circularDichroism();
            Spectrum absorption = spectrometer.absorption();
            assertThat(Arrays.stream(dichroism.values()).map(Math::abs).max().orElseThrow())
                    .isLessThan(1e-12);
            assertThat(dichroism.times().length).isLessThanOrEqualTo(absorption.times().length);
            assertThat(dichroism.depth()).isLessThanOrEqualTo(absorption.depth());
        }
    }

    @Test
    void linearDichroismWeighsEachExcitonByItsAngleToTheAxis() {
        double[] axis = {3, 0, 4};
        Spectrum dichroism = fine(TWISTED).build().linearDichroism(axis);
        double[] strengths = new double[2];
        for (int k = 0; k < 2; k++) {
            double[] sum =
                    k == 0 ? MathArrays.ebeAdd(DIPOLES[0], DIPOLES[1]) : MathArrays.ebeSubtract(DIPOLES[0], DIPOLES[1]);
            double cosine = MathArrays.cosAngle(sum, axis);
            strengths[k] = MathArrays.linearCombination(sum, sum) / 2 * (3 * cosine * cosine - 1) / 2;
        }
        assertClose(dichroism.values(), couplet(dichroism.frequencies(), strengths[0], strengths[1]), 1e-6);
    }

    @Test
    void linearDichroismAlongThreeAxesAddsUpToNothing() {
        Spectrometer trimer = Spectrometer.builder(Models.trimer().build())
                .depth(2)
                .timeGrid(0.3, 10)
                .build();
        double[] across = MathArrays.ebeAdd(
                flat(trimer.linearDichroism(1, 1, 0).timeDomain()),
                flat(trimer.linearDichroism(1, -1, 0).timeDomain()));
        assertClose(
                MathArrays.scale(-1, across),
                flat(trimer.linearDichroism(0, 0, 1).timeDomain()),
                1e-6);
    }
}
