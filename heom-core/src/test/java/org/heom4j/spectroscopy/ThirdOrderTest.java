package org.heom4j.spectroscopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heom4j.spectroscopy.Models.assertClose;
import static org.heom4j.spectroscopy.Models.flat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.heom4j.bath.Decomposition;
import org.heom4j.spectroscopy.internal.transform.Quality;
import org.heom4j.system.Pulse;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThirdOrderTest {
    private static final double[][] FIELDS = {{1, 0, 0.3}, {0.5, 1, 0}, {-0.2, 0.7, 1}, {1, -1, 0.4}};
    private static final Polarization SKEW = Polarization.isotropic(FIELDS[0], FIELDS[1], FIELDS[2], FIELDS[3]);

    private static Spectrometer.Builder brief(Aggregate.Builder aggregate) {
        return Spectrometer.builder(aggregate.build()).depth(1).timeGrid(0.4, 3).frequencies(8, 12, 2);
    }

    /** Turns vectors about z, then about y, then about z again. */
    private static double[][] turned(double[][] vectors, double first, double tilt, double last) {
        return Arrays.stream(vectors)
                .map(v -> turn(turn(turn(v, 0, 1, first), 2, 0, tilt), 0, 1, last))
                .toArray(double[][]::new);
    }

    private static double[] turn(double[] v, int from, int to, double angle) {
        double[] turned = v.clone();
        turned[from] = v[from] * Math.cos(angle) - v[to] * Math.sin(angle);
        turned[to] = v[from] * Math.sin(angle) + v[to] * Math.cos(angle);
        return turned;
    }

    @Test
    void theIsotropicSignalIsTheMeanOverOrientations() {
        // Five angles about z and three Gauss points in cos θ integrate a fourth-rank tensor exactly.
        double[] cosines = {-Math.sqrt(0.6), 0, Math.sqrt(0.6)};
        double[] weights = {5.0 / 18, 8.0 / 18, 5.0 / 18};
        double[] isotropic =
                flat(brief(Models.trimer()).polarization(SKEW).build().thirdOrder(0.7));
        double[] mean = new double[isotropic.length];
        for (int k = 0; k < 75; k++) {
            double[][] e =
                    turned(FIELDS, 0.4 * Math.PI * (k % 5), Math.acos(cosines[k / 25]), 0.4 * Math.PI * (k / 5 % 5));
            double[] one = flat(brief(Models.trimer())
                    .polarization(Polarization.fixed(e[0], e[1], e[2], e[3]))
                    .build()
                    .thirdOrder(0.7));
            double weight = weights[k / 25] / 25;
            Arrays.setAll(mean, i -> mean[i] + weight * one[i]);
        }
        assertClose(isotropic, mean, 1e-6);
    }

    @Property(tries = 5, seed = "4")
    void turningAllDipolesChangesNoIsotropicSignal(
            @ForAll @DoubleRange(min = 0.1, max = 6) double first,
            @ForAll @DoubleRange(min = 0.1, max = 3) double tilt) {
        Spectrometer plain = brief(Models.trimer()).polarization(SKEW).build();
        Spectrometer turned = brief(Models.trimer().dipoles(turned(Models.DIPOLES, first, tilt, 1)))
                .polarization(SKEW)
                .build();
        assertClose(flat(turned.thirdOrder(0.7)), flat(plain.thirdOrder(0.7)), 1e-6);
        assertClose(
                flat(turned.absorption().timeDomain()), flat(plain.absorption().timeDomain()), 1e-6);
    }

    @Test
    void aStrongPumpIsAveragedOverOrientations() {
        Aggregate.Builder dimer = Models.dimer().dipoles(Arrays.copyOf(Models.DIPOLES, 2));
        Pulse pump = Pulse.square(0, 1).amplitude(0.8);
        double[] z = {0, 0, 1};
        double[] slanted = {1, 0, 2};
        GaussIntegrator tilts = new GaussIntegratorFactory().legendre(6);
        double[] mean = new double[6];
        for (int k = 0; k < 6 * 11 * 3; k++) {
            // The pump lies along z before it is turned, so only the probe sees the first angle.
            double[][] e = turned(
                    new double[][] {z, slanted},
                    2 * Math.PI * (k % 3) / 3,
                    Math.acos(tilts.getPoint(k / 33)),
                    2 * Math.PI * (k / 3 % 11) / 11);
            double[] one = flat(brief(dimer)
                    .polarization(Polarization.fixed(e[0], e[0], e[1], e[1]))
                    .build()
                    .pumpProbe(pump, 10, 0.5)
                    .nonlinear(0)
                    .timeDomain());
            double weight = tilts.getWeight(k / 33) / 66;
            Arrays.setAll(mean, i -> mean[i] + weight * one[i]);
        }
        Spectrometer isotropic = brief(dimer)
                .polarization(Polarization.isotropic(z, z, slanted, slanted))
                .build();
        assertClose(flat(isotropic.pumpProbe(pump, 10, 0.5).nonlinear(0).timeDomain()), mean, 1e-4);
    }

    /** Averages over turns of the dipoles. The first turn is about the beams, which only linear fields see. */
    private static double[] mean(
            double[][] dipoles, int tilts, int turns, int spins, Function<double[][], double[]> signal) {
        GaussIntegrator polar = new GaussIntegratorFactory().legendre(tilts);
        return IntStream.range(0, tilts * turns * spins)
                .mapToObj(k -> MathArrays.scale(
                        polar.getWeight(k % tilts) / (2 * turns * spins),
                        signal.apply(turned(
                                dipoles,
                                2 * Math.PI * (k / tilts % turns) / turns,
                                Math.acos(polar.getPoint(k % tilts)),
                                2 * Math.PI * Math.floorDiv(k, tilts * turns) / spins))))
                .reduce(MathArrays::ebeAdd)
                .orElseThrow();
    }

    @Test
    void circularFieldsAreAveragedOverOrientations() {
        double[] x = {1, 0, 0};
        double[] slanted = {1, 2, 0};
        BiFunction<double[][], Polarization, double[]> signals = (dipoles, fields) -> {
            Spectrometer spectrometer = brief(Models.trimer().dipoles(dipoles))
                    .depth(0)
                    .polarization(fields.circular(1, -1, 1, -1))
                    .build();
            return MathArrays.concatenate(
                    flat(spectrometer.thirdOrder(0.7)),
                    spectrometer.doubleQuantum(0.5).timeDomain().data);
        };
        assertClose(
                signals.apply(Models.DIPOLES, Polarization.isotropic(x, slanted, x, x)),
                mean(Models.DIPOLES, 3, 5, 5, dipoles -> signals.apply(dipoles, Polarization.fixed(x, slanted, x, x))),
                1e-6);
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 1", "3, 1, -1", "3, -1, 0", "2, 0, 1"})
    void circularPumpsAndProbesAreAveragedOverOrientations(int sites, int pumpHelicity, int probeHelicity) {
        double[] x = {1, 0, 0};
        double[][] vectors = Arrays.copyOf(Models.DIPOLES, sites);
        BiFunction<double[][], Polarization, double[]> signal =
                (dipoles, fields) -> flat(brief((sites == 2 ? Models.dimer() : Models.trimer()).dipoles(dipoles))
                        .depth(0)
                        .polarization(fields.circular(pumpHelicity, pumpHelicity, probeHelicity, probeHelicity))
                        .build()
                        .pumpProbe(Pulse.square(0, 1).amplitude(0.15), 10, 0.5)
                        .nonlinear(0)
                        .timeDomain());
        int spins = pumpHelicity * probeHelicity == 0 ? 3 : 1;
        assertClose(
                signal.apply(vectors, Polarization.parallel()),
                mean(vectors, 4, 7, spins, dipoles -> signal.apply(dipoles, Polarization.fixed(x, x, x, x))),
                1e-4);
    }

    @Test
    void uncoupledSitesHaveNoCrossPeaks() {
        Aggregate.Builder sites = Aggregate.builder().bathOnEachSite(Models.hotBath());
        List<double[]> spectra = new ArrayList<>();
        for (Aggregate.Builder aggregate : List.of(
                sites.siteEnergies(8, 12).dipoles(1, 0.8),
                sites.siteEnergies(8).dipoles(1),
                sites.siteEnergies(12).dipoles(0.8),
                sites.siteEnergies(8, 12).dipoles(1, 0.8).interaction(1))) {
            spectra.add(flat(Spectrometer.builder(aggregate.build())
                    .depth(9)
                    .frame(10)
                    .timeGrid(0.3, 40)
                    .frequencies(6, 14, 17)
                    .build()
                    .thirdOrder(1)
                    .spectrum(0)
                    .values()));
        }
        double[] monomers = spectra.get(1).clone();
        Arrays.setAll(monomers, i -> monomers[i] + spectra.get(2)[i]);
        assertClose(spectra.get(0), monomers, 1e-6);
        int cross = 4 * 17 + 12;
        assertThat(spectra.get(3)[cross] - monomers[cross]).isGreaterThan(0.1 * Quality.largest(monomers));
    }

    @Test
    void energyFlowsDownhillFromExcitationToDetection() {
        Aggregate dimer = Aggregate.builder()
                .siteEnergies(8, 12)
                .coupling(0, 1, 1)
                .dipoles(1, 1)
                .bathOnEachSite(Models.hotBath().beta(0.8).decomposition(Decomposition.pade(1)))
                .build();
        double low = 10 - Math.sqrt(5);
        double high = 10 + Math.sqrt(5);
        Spectrum2D emission = Spectrometer.builder(dimer)
                .depth(3)
                .frequencies(low, high, 2)
                .build()
                .thirdOrder(150)
                .spectrum(0)
                .only(Pathway.STIMULATED_EMISSION);
        double[][] peaks = emission.values();
        assertThat(peaks[1][0]).isGreaterThan(4 * Math.abs(peaks[0][1]));
        assertThat(emission.value(high, low)).isCloseTo(peaks[1][0], within(1e-12));
        assertThat(emission.sliceAtExcitation(high)).containsExactly(peaks[1], within(1e-12));
        assertThat(emission.sliceAtDetection(low))
                .containsExactly(new double[] {peaks[0][0], peaks[1][0]}, within(1e-12));
        assertThat(emission.diagonal()).containsExactly(peaks[0][0], peaks[1][1]);
    }

    @Test
    void aWeakShortPumpGivesTheSpectrumIntegratedOverExcitation() {
        Spectrometer spectrometer = Spectrometer.builder(Models.trimer().build())
                .polarization(Polarization.crossed())
                .depth(2)
                .apodization(Apodization.gaussian(1))
                .timeGrid(0.05, 160)
                .frequencies(-50, 70, 241)
                .build();
        double fwhm = 0.002;
        double amplitude = 1;
        double area = amplitude * fwhm * Math.sqrt(Math.PI / (4 * Math.log(2)));
        TransientAbsorption pumped =
                spectrometer.pumpProbe(Pulse.gaussian(0, fwhm).amplitude(amplitude), 10.5, 1.5);
        Spectrum2D spectrum = spectrometer.thirdOrder(1.5).spectrum(0);
        // Each order of the two pump interactions has the weight area²/2, and ∫ S dω₁ = π × the response at t₁ = 0.
        double factor = area * area / 2 * 0.5 / Math.PI;
        assertClose(pumped.nonlinear(0).values(), integral(spectrum, -factor), 2e-3);
        assertClose(pumped.emissive(0).values(), integral(spectrum.only(Pathway.STIMULATED_EMISSION), factor), 2e-3);
        assertClose(
                pumped.nonlinearAbsorptive(0).values(),
                integral(spectrum.only(Pathway.GROUND_STATE_BLEACH, Pathway.EXCITED_STATE_ABSORPTION), -factor),
                2e-3);
    }

    private static double[] integral(Spectrum2D spectrum, double factor) {
        double[][] values = spectrum.values();
        double[] sums = new double[values.length];
        Arrays.setAll(
                sums,
                j -> factor * Arrays.stream(values).mapToDouble(row -> row[j]).sum());
        return sums;
    }

    @Test
    void threadsKernelsAndMemoryChangeNothing() {
        Spectrometer.Builder base =
                Spectrometer.builder(Models.trimer().build()).depth(6).timeGrid(0.3, 12);
        double[] one = flat(base.threads(1).build().thirdOrder(0, 0.5));
        assertThat(flat(base.threads(3).build().thirdOrder(0, 0.5))).isEqualTo(one);

        assertThat(ModuleLayer.boot().findModule("jdk.incubator.vector")).isPresent();
        assertClose(flat(base.vectorKernels(false).build().thirdOrder(0, 0.5)), one, 1e-12);

        int[] detections = {0};
        Spectrometer cramped = base.frequencies(8, 12, 2)
                .memoryBudget(2_600_000)
                .progress((task, fraction) -> detections[0] += task.contains("t3") && fraction == 1 ? 1 : 0)
                .build();
        assertClose(flat(cramped.thirdOrder(0, 0.5)), one, 1e-7);
        assertThat(detections[0]).isGreaterThan(1);
    }

    @Test
    void theUnitOfTheDipolesOnlyScalesTheSignal() {
        double[] unit = flat(brief(Models.dimer()).build().thirdOrder(1));
        double[] tiny =
                flat(brief(Models.dimer().dipoles(1e-29, 0.6e-29)).build().thirdOrder(1));
        assertClose(Arrays.stream(tiny).map(value -> value * 1e116).toArray(), unit, 1e-12);
    }
}
