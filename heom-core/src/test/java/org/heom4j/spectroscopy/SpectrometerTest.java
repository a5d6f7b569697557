package org.heom4j.spectroscopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.spectroscopy.Models.assertClose;
import static org.heom4j.spectroscopy.Models.flat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.ProgressListener;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.spectroscopy.internal.transform.Quality;
import org.heom4j.system.Pulse;
import org.junit.jupiter.api.Test;

/** What the spectrometer chooses, what it warns of, and how it stops. */
class SpectrometerTest {
    private static final Pulse PUMP = Pulse.gaussian(0, 0.5).amplitude(0.3);
    private static final Spectrometer.Builder DIMER = Spectrometer.builder(
                    Models.dimer().bathOnEachSite(Models.hotBath()).build())
            .frequencies(6, 14, 33);
    private static final Spectrometer.Builder SLOW_BATH = Spectrometer.builder(Models.monomer()
                    .bathOnEachSite(Models.hotBath().spectralDensity(SpectralDensity.drude(0.5, 0.2)))
                    .build())
            .frequencies(4, 16, 25);

    private static StoppedException stop(Reason reason, ThrowingCallable call) {
        StoppedException stopped = catchThrowableOfType(StoppedException.class, call);
        assertThat(stopped.reason()).isEqualTo(reason);
        return stopped;
    }

    private static ProgressListener cancelling(String during, double at) {
        return new ProgressListener() {
            private volatile boolean cancelled;

            @Override
            public void progress(String task, double fraction) {
                cancelled |= task.contains(during) && fraction >= at;
            }

            @Override
            public boolean cancelled() {
                return cancelled;
            }
        };
    }

    @Test
    void theChosenTimeGridIsGoodToAThousandth() {
        Spectrometer chosen = DIMER.depth(3).build();
        Spectrometer lavish = DIMER.depth(3).timeGrid(0.1, 400).build();
        assertClose(chosen.absorption().values(), lavish.absorption().values(), 1e-3);
        Spectrometer minute = DIMER.depth(3).timeGrid(0.02, 2000).build();
        for (Pulse pump : List.of(PUMP, Pulse.square(3, 3.5).amplitude(0.3))) {
            assertClose(
                    chosen.pumpProbe(pump, 10, 0).nonlinear(0).values(),
                    minute.pumpProbe(pump, 10, 0).nonlinear(0).values(),
                    1e-3);
        }
        ThirdOrderResponse response = chosen.thirdOrder(1);
        assertClose(
                flat(response.spectrum(0).values()),
                flat(lavish.thirdOrder(1).spectrum(0).values()),
                1e-3);
        assertThat(response.gridError()).isLessThan(1e-3);
    }

    @Test
    void theGridFollowsAnEchoThatOutlastsTheAbsorption() {
        ThirdOrderResponse chosen = SLOW_BATH.depth(30).build().thirdOrder(0);
        ThirdOrderResponse lavish =
                SLOW_BATH.depth(30).timeGrid(0.1, 150).build().thirdOrder(0);
        assertClose(flat(chosen.spectrum(0).values()), flat(lavish.spectrum(0).values()), 1e-3);
    }

    @Test
    void withNoDepthTheSpectrumIsRightToAHundredth() {
        Spectrum chosen = SLOW_BATH.build().absorption();
        assertThat(chosen.depth()).isGreaterThan(4);
        assertClose(chosen.values(), SLOW_BATH.depth(60).build().absorption().values(), 1e-2);
        assertClose(
                flat(DIMER.build().thirdOrder(1).spectrum(0).values()),
                flat(DIMER.depth(9).build().thirdOrder(1).spectrum(0).values()),
                1e-2);
    }

    @Test
    void anUnstableDepthIsRefusedWhenGivenAndPassedOverWhenNot() {
        Spectrometer.Builder cold = Spectrometer.builder(Models.dimer()
                        .siteEnergies(0, 0)
                        .coupling(0, 1, -400)
                        .interaction(200)
                        .bathOnEachSite(Bath.builder()
                                .spectralDensity(SpectralDensity.drude(600, 600))
                                .kelvin(77)
                                .decomposition(Decomposition.pade(1)))
                        .build())
                .stepTolerance(1e-4)
                .timeGrid(4, 200)
                .frequencies(-2000, 1000, 16);
        assertThat(stop(Reason.DIVERGED, () -> cold.depth(2).build().thirdOrder(0)))
                .hasMessageContaining("unstable at depth 2");
        assertClose(
                flat(cold.build().thirdOrder(0).spectrum(0).values()),
                flat(cold.depth(11).build().thirdOrder(0).spectrum(0).values()),
                1e-2);
    }

    @Test
    void aDepthThatCannotBeReachedIsSaidSo() {
        Aggregate strong = Models.trimer()
                .bathOnEachSite(Models.hotBath().spectralDensity(SpectralDensity.drude(1, 0.5)))
                .build();
        StoppedException stopped = stop(
                Reason.MEMORY,
                Spectrometer.builder(strong)
                        .timeGrid(0.1, 20)
                        .frequencies(6, 14, 9)
                        .memoryBudget(400_000)
                        .build()::absorption);
        int depth = stopped.partial(Spectrum.class).orElseThrow().depth();
        assertThat(stopped).hasMessageContainingAll("still changing", "depth(" + depth + ")");
    }

    @Test
    void uncoupledSitesEmitWithTheirThermalWeights() {
        Aggregate.Builder first = Aggregate.builder().bath(Models.hotBath(), 0);
        Bath.Builder stronger = Models.hotBath().spectralDensity(SpectralDensity.drude(0.4, 1));
        double[][] spectra = Stream.of(
                        first.bath(stronger, 1).siteEnergies(9, 11).dipoles(1, 2),
                        first.siteEnergies(9).dipoles(1),
                        Aggregate.builder().bath(stronger, 0).siteEnergies(11).dipoles(2))
                .map(aggregate -> Spectrometer.builder(aggregate.build())
                        .depth(5)
                        .frame(10)
                        .timeGrid(0.3, 8)
                        .build())
                .map(spectrometer -> flat(spectrometer.emission().timeDomain()))
                .toArray(double[][]::new);
        double upper = 1 / (1 + Math.exp(0.5 * ((11 - 0.4) - (9 - 0.15))));
        double[] mixture = new double[spectra[0].length];
        Arrays.setAll(mixture, i -> (1 - upper) * spectra[1][i] + upper * spectra[2][i]);
        assertClose(spectra[0], mixture, 1e-6);
    }

    @Test
    void excitonsThatShareTheirOnlyBathEmitWithBoltzmannWeights() {
        Aggregate dimer = Models.dimer()
                .siteEnergies(10, 10)
                .dipoles(1, 1)
                .bath(Models.hotBath(), 0, 1)
                .build();
        Spectrum emission =
                Spectrometer.builder(dimer).depth(3).timeGrid(0.1, 2).build().emission();
        assertThat(emission.timeDomain()[0].real).isCloseTo(2 / (1 + Math.exp(0.5 * 1.4)), within(1e-9));
    }

    @Test
    void theFaintestPumpKeepsItsDigits() {
        Spectrometer spectrometer = DIMER.depth(2).timeGrid(0.2, 20).build();
        TransientAbsorption weak = spectrometer.pumpProbe(PUMP.amplitude(1e-2), 10, 0.2);
        TransientAbsorption faint = spectrometer.pumpProbe(PUMP.amplitude(1e-12), 10, 0.2);
        assertClose(
                Arrays.stream(faint.nonlinear(0).values())
                        .map(value -> value * 1e20)
                        .toArray(),
                weak.nonlinear(0).values(),
                1e-3);
        assertThat(faint.populations(0)[1] * 1e20 / weak.populations(0)[1]).isCloseTo(1, within(1e-3));
        assertThat(faint.populations(0)[3] * 1e40 / weak.populations(0)[3]).isCloseTo(1, within(1e-2));

        TransientAbsorption dark = DIMER.build().pumpProbe(PUMP.amplitude(0), 10, 0.2);
        assertThat(Quality.largest(dark.nonlinear(0).values())).isZero();
        assertClose(dark.total(0).values(), DIMER.depth(9).build().absorption().values(), 1e-2);
    }

    @Test
    void darkPolarizationsGiveZeros() {
        double[] x = {1, 0, 0};
        Spectrometer across = DIMER.polarization(Polarization.fixed(x, x, x, x)).build();
        assertThat(Quality.largest(across.absorption().values())).isZero();
        assertThat(Quality.largest(flat(across.thirdOrder(1)))).isZero();
    }

    @Test
    void warnings() {
        Spectrometer.Builder shallow = Spectrometer.builder(Models.dimer()
                        .bathOnEachSite(Models.hotBath().decomposition(Decomposition.pade(1)))
                        .build())
                .frequencies(6, 14, 33)
                .depth(2);
        assertThat(shallow.build().thirdOrder(0).warnings()).isEmpty();
        assertThat(shallow.timeGrid(0.1, 12).build().absorption().warnings())
                .singleElement()
                .asString()
                .contains("not decayed");
        assertThat(shallow.timeGrid(0.1, 12).build().thirdOrder(0).warnings())
                .singleElement()
                .asString()
                .contains("not decayed");
        assertThat(shallow.timeGrid(2, 30).build().absorption().warnings()).anyMatch(w -> w.contains("would alias"));
        assertThat(shallow.frequencies(-3, 3, 5).build().absorption().warnings())
                .anyMatch(w -> w.contains("misses the lines"));
        assertThat(Spectrometer.builder(Models.dimer().build())
                        .frequencies(8, 12, 5)
                        .build()
                        .absorption()
                        .warnings())
                .anyMatch(w -> w.contains("not decayed"));

        Aggregate cold = Models.dimer()
                .bathOnEachSite(Models.hotBath().beta(20).decomposition(Decomposition.pade(0)))
                .build();
        assertThat(Spectrometer.builder(cold)
                        .depth(1)
                        .timeGrid(0.1, 2)
                        .build()
                        .absorption()
                        .warnings())
                .anyMatch(w -> w.contains("accuracy criterion"));

        Spectrometer trimer = Spectrometer.builder(
                        Models.trimer().dipoles(1, 1, 1).build())
                .depth(1)
                .timeGrid(0.1, 2)
                .build();
        assertThat(trimer.pumpProbe(PUMP.amplitude(1), 10, 3).warnings()).anyMatch(w -> w.contains("weaker pump"));
        assertThat(trimer.pumpProbe(PUMP.amplitude(0.1), 10, 3).warnings()).noneMatch(w -> w.contains("weaker pump"));
    }

    @Test
    void whatCannotFitIsRefusedBeforeAnyWork() {
        List<String> tasks = new ArrayList<>();
        Spectrometer.Builder watched = DIMER.depth(2).progress((task, fraction) -> tasks.add(task));
        assertThat(stop(
                        Reason.MEMORY,
                        () -> watched.timeGrid(0.1, 100_000).build().thirdOrder(0)))
                .hasMessageContainingAll("100000×100000 times", "GB", "-Xmx");
        assertThat(stop(
                        Reason.MEMORY,
                        () -> watched.frequencies(6, 14, 200_000).build().thirdOrder(0)))
                .hasMessageContaining("200000×200000 frequencies");
        Aggregate many = Models.trimer()
                .bathOnEachSite(Models.hotBath().decomposition(Decomposition.pade(15)))
                .build();
        Spectrometer deep = Spectrometer.builder(many)
                .depth(30)
                .progress((task, fraction) -> tasks.add(task))
                .build();
        assertThat(stop(Reason.MEMORY, deep::absorption)).hasMessageContaining("51 modes at depth 30");
        stop(Reason.MEMORY, () -> deep.pumpProbe(PUMP, 10, 0));
        assertThat(tasks).isEmpty();
    }

    @Test
    void aCancelledCallKeepsWhatItHas() {
        Spectrometer.Builder fixed = DIMER.depth(2).timeGrid(0.2, 20);
        ThirdOrderResponse waited = stop(
                        Reason.CANCELLED,
                        () -> fixed.progress(cancelling("t2", 0.7)).build().thirdOrder(0, 1, 2))
                .partial(ThirdOrderResponse.class)
                .orElseThrow();
        assertThat(flat(waited)).isEqualTo(flat(fixed.build().thirdOrder(0, 1)));

        Spectrum cut = stop(
                        Reason.CANCELLED,
                        fixed.progress(cancelling("absorption", 0.5)).build()::absorption)
                .partial(Spectrum.class)
                .orElseThrow();
        assertThat(flat(cut.timeDomain()))
                .isEqualTo(Arrays.copyOf(flat(fixed.build().absorption().timeDomain()), 20));

        TransientAbsorption probed = stop(
                        Reason.CANCELLED,
                        () -> fixed.progress(cancelling("probe", 0.5)).build().pumpProbe(PUMP, 10, 1))
                .partial(TransientAbsorption.class)
                .orElseThrow();
        assertThat(flat(probed.total(0).timeDomain()))
                .isEqualTo(Arrays.copyOf(
                        flat(fixed.build().pumpProbe(PUMP, 10, 1).total(0).timeDomain()), 20));
    }

    @Test
    void anInterruptStopsTheCallAndStaysSet() {
        Thread caller = Thread.currentThread();
        Spectrometer interrupted =
                DIMER.depth(2).progress((task, fraction) -> caller.interrupt()).build();
        try {
            stop(Reason.CANCELLED, () -> interrupted.thirdOrder(1));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void helpersComeFromTheCallersExecutor() {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        AtomicInteger requests = new AtomicInteger();
        try {
            Spectrometer.Builder fixed = DIMER.depth(2).timeGrid(0.2, 40);
            Spectrometer pooled = fixed.threads(2)
                    .executor(task -> {
                        requests.incrementAndGet();
                        pool.execute(task);
                    })
                    .build();
            assertThat(flat(pooled.thirdOrder(1)))
                    .isEqualTo(flat(fixed.threads(1).build().thirdOrder(1)));
            assertThat(requests).hasValue(1);
        } finally {
            pool.shutdown();
        }
    }

    private static Spectrum coldLine(Bath.Builder bath) {
        Aggregate dimer = Aggregate.builder()
                .siteEnergies(11_900, 12_100)
                .coupling(0, 1, 100)
                .dipoles(1, -0.4)
                .bathOnEachSite(bath.kelvin(77))
                .build();
        return Spectrometer.builder(dimer)
                .depth(3)
                .timeGrid(5, 1000)
                .frequencies(11_500, 12_500, 501)
                .build()
                .absorption();
    }

    @Test
    void aColdLineThatTheDefaultModesGetWrongIsDoubted() {
        Bath.Builder fast = Bath.builder().spectralDensity(SpectralDensity.drude(40, 500));
        Spectrum byDefault = coldLine(fast);
        Spectrum fine = coldLine(fast.decomposition(Decomposition.fit(1e-4).resolution(1)));
        double[] errors = byDefault.values();
        double[] right = fine.values();
        Arrays.setAll(errors, i -> errors[i] - right[i]);
        assertThat(Quality.largest(errors) / Quality.largest(right)).isBetween(0.06, 0.08);
        assertThat(byDefault.warnings()).singleElement().asString().contains("doubtful", "accurate", "converging(");
        assertThat(fine.warnings()).isEmpty();
        assertThat(coldLine(fast.spectralDensity(SpectralDensity.drude(35, 106)))
                        .warnings())
                .isEmpty();
    }
}
