package org.heom4j.spectroscopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heom4j.spectroscopy.Models.assertClose;
import static org.heom4j.spectroscopy.Models.flat;

import java.util.Arrays;
import java.util.List;
import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Converged;
import org.heom4j.dynamics.Convergence;
import org.heom4j.system.Pulse;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class ConvergingTest {
    private static final double LAMBDA = 0.4;
    private static final double BETA = 2;
    private static final Spectrometer COLD_MONOMER = Spectrometer.builder(Models.monomer()
                    .bathOnEachSite(Bath.builder()
                            .spectralDensity(SpectralDensity.drude(LAMBDA, 1))
                            .beta(BETA))
                    .build())
            .frequencies(7, 13, 25)
            .build();
    private static final Spectrometer.Builder DIMER = Spectrometer.builder(
                    Models.dimer().bathOnEachSite(Models.hotBath()).build())
            .frequencies(6, 14, 17);

    /** exp(−g(t)) of a Drude bath with γ = 1, from its Matsubara series. */
    private static Complex coherence(double t) {
        Complex g = new Complex(LAMBDA / Math.tan(BETA / 2), -LAMBDA).multiply(Math.expm1(-t) + t);
        double linear = 2 * LAMBDA / BETA - LAMBDA / Math.tan(BETA / 2);
        for (int k = 1; k <= 400; k++) {
            double rate = 2 * Math.PI * k / BETA;
            g = g.add(4 * LAMBDA / BETA / (rate * (rate * rate - 1)) * Math.expm1(-rate * t));
        }
        return g.add(linear * t).negate().exp();
    }

    /** The exact absorption at these distances from the site energy, by the midpoint rule. */
    private static double[] lineShape(double[] detunings) {
        double step = 0.01;
        double[] shape = new double[detunings.length];
        for (int j = 0; j < 4000; j++) {
            double t = (j + 0.5) * step;
            Complex signal = coherence(t).multiply(step);
            Arrays.setAll(
                    shape,
                    f -> shape[f]
                            + new Complex(0, detunings[f] * t)
                                    .exp()
                                    .multiply(signal)
                                    .getReal());
        }
        return shape;
    }

    private static void assertHonest(Converged<?> run, double tolerance, double[] values, double[] exact) {
        assertThat(run.converged()).as("%s", run).isTrue();
        assertThat(run.errorEstimate()).isLessThanOrEqualTo(tolerance);
        assertClose(values, exact, run.errorEstimate());
    }

    @Test
    void linearSpectraReachTheExactLineShape() {
        Converged<Spectrum> absorption =
                COLD_MONOMER.converging(Convergence.within(1e-4)).absorption();
        double[] axis = absorption.result().frequencies();
        assertHonest(
                absorption,
                1e-4,
                absorption.result().values(),
                lineShape(Arrays.stream(axis).map(w -> w - 10).toArray()));

        Converged<Spectrum> emission =
                COLD_MONOMER.converging(Convergence.within(1e-2)).emission();
        assertHonest(
                emission,
                1e-2,
                emission.result().values(),
                lineShape(Arrays.stream(axis).map(w -> 10 - 2 * LAMBDA - w).toArray()));
    }

    @Test
    void aSpectrometerWithAFilterConvergesItsThreshold() {
        Converged<Spectrum> run = COLD_MONOMER.toBuilder()
                .filter(0.1)
                .build()
                .converging(Convergence.within(1e-3))
                .absorption();
        double[] axis = run.result().frequencies();
        assertHonest(
                run,
                1e-3,
                run.result().values(),
                lineShape(Arrays.stream(axis).map(w -> w - 10).toArray()));
    }

    @Test
    void nonlinearSpectraReachAMuchDeeperRun() {
        ConvergingSpectrometer converging = DIMER.build().converging(Convergence.within(1e-3));
        Spectrometer deep = DIMER.depth(12).timeGrid(0.08, 500).build();
        Converged<ThirdOrderResponse> map = converging.thirdOrder(1);
        assertHonest(
                map,
                1e-3,
                flat(map.result().spectrum(0).values()),
                flat(deep.thirdOrder(1).spectrum(0).values()));
        assertThat(map.keptBaths()).isEqualTo(List.of(0, 1));

        Pulse pump = Pulse.gaussian(0, 0.5).amplitude(0.3);
        Converged<TransientAbsorption> probe = converging.pumpProbe(pump, 10, 2);
        assertHonest(
                probe,
                1e-3,
                probe.result().nonlinear(0).values(),
                deep.pumpProbe(pump, 10, 2).nonlinear(0).values());
    }

    @Test
    void aGridThatIsTooShortIsNeverCalledConverged() {
        Converged<Spectrum> run = DIMER.timeGrid(0.1, 20)
                .build()
                .converging(Convergence.within(1e-2))
                .absorption();
        assertThat(run.converged()).isFalse();
        assertThat(run.contribution(Converged.Source.CALCULATION)).isGreaterThan(1e-2);
    }
}
