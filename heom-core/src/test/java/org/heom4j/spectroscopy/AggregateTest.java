package org.heom4j.spectroscopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.heom4j.dynamics.StoppedException;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.junit.jupiter.api.Test;

class AggregateTest {
    private static Aggregate.Builder chain(int sites) {
        Aggregate.Builder chain = Aggregate.builder()
                .siteEnergies(IntStream.range(0, sites).mapToDouble(i -> 10).toArray())
                .dipoles(IntStream.range(0, sites).mapToDouble(i -> 1).toArray());
        for (int i = 1; i < sites; i++) {
            chain = chain.coupling(i - 1, i, -1);
        }
        return chain;
    }

    private static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call)
                .isInstanceOfAny(IllegalArgumentException.class, IllegalStateException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void twoExcitonsOnAChainAreFreeFermions() {
        double[] singles = IntStream.rangeClosed(1, 5)
                .mapToDouble(k -> 10 - 2 * Math.cos(Math.PI * k / 6))
                .toArray();
        double[] pairs = IntStream.range(0, 25)
                .filter(k -> k / 5 < k % 5)
                .mapToDouble(k -> singles[k / 5] + singles[k % 5] + 0.25)
                .sorted()
                .toArray();
        Aggregate chain = chain(5).interaction(0.25).build();
        assertThat(Operators.eigenvalues(chain.hamiltonian(0))).containsExactly(0);
        assertThat(Operators.eigenvalues(chain.hamiltonian(1))).containsExactly(singles, within(1e-12));
        assertThat(Operators.eigenvalues(chain.hamiltonian(2))).containsExactly(pairs, within(1e-12));
    }

    @Test
    void aLongChainAbsorbsAtItsOddExcitons() {
        int n = 60;
        Spectrum spectrum =
                Spectrometer.builder(chain(n).build()).timeGrid(0.5, 5).build().absorption();
        double expected = IntStream.rangeClosed(1, n)
                .filter(k -> k % 2 == 1)
                .mapToDouble(k -> 2.0
                        / (n + 1)
                        / Math.pow(Math.tan(Math.PI * k / (2 * n + 2)), 2)
                        * Math.cos(4 * Math.cos(Math.PI * k / (n + 1))))
                .sum();
        assertThat(spectrum.timeDomain()[4].real).isCloseTo(expected, within(1e-6 * n));
    }

    @Test
    void thePairsOfAVeryLongChainAreRefusedBeforeTheyAreBuilt() {
        Spectrometer.Builder chain =
                Spectrometer.builder(chain(400).build()).timeGrid(0.5, 2).memoryBudget(50_000_000_000L);
        assertThatThrownBy(() -> chain.build().doubleQuantum(0))
                .isInstanceOf(StoppedException.class)
                .hasMessageContaining("GB");
    }

    @Test
    void buildersAreForkedAndCopyTheirArguments() {
        double[] energies = {1, 2};
        Aggregate.Builder base = Aggregate.builder().siteEnergies(energies).dipoles(1, 1);
        energies[0] = 7;
        Aggregate coupled = base.coupling(1, 0, 3).interaction(0, 1, 5).build();
        assertThat(base.build().hamiltonian(1).data).isEqualTo(Operators.diagonal(1, 2).data);
        assertThat(coupled.hamiltonian(2).getReal(0, 0)).isEqualTo(8);
        assertThat(coupled.toBuilder().siteEnergies(4, 5).build().hamiltonian(1).data)
                .isEqualTo(Operators.matrix(new double[][] {{4, 3}, {3, 5}}).data);
        assertThat(coupled.siteEnergies()).containsExactly(1, 2);
        assertThat(coupled.sites()).isEqualTo(2);
    }

    @Test
    void theExcitonSystemHasTheSitesBathsAndUnits() {
        OpenSystem system = Models.dimer()
                .bathOnEachSite(Models.hotBath().kelvin(300))
                .bath(Models.hotBath().kelvin(300), 0, 1)
                .build()
                .excitonSystem();
        assertThat(system.units()).isEqualTo(Units.SPECTROSCOPIC);
        assertThat(system.hamiltonian().data).isEqualTo(Operators.matrix(new double[][] {{-1, 0.7}, {0.7, 1}}).data);
        assertThat(system.baths().stream().map(bath -> Arrays.toString(Operators.eigenvalues(bath.coupling()))))
                .containsExactly("[0.0, 1.0]", "[0.0, 1.0]", "[1.0, 1.0]");
    }

    @Test
    void badAggregatesAreRefused() {
        assertRefused(() -> Aggregate.builder().dipoles(1).build(), "no sites");
        assertRefused(() -> Aggregate.builder().siteEnergies(1, 2).build(), "no dipoles");
        assertRefused(() -> Models.dimer().dipoles(1).build(), "dipoles has 1", "2 sites");
        assertRefused(() -> Models.dimer().dipoles(0, 0).build(), "all dipoles are zero");
        assertRefused(() -> Models.dimer().dipoles(new double[][] {{1, 0, 0}, {1, 0}}), "dipoles[1]", "{x, y, z}");
        assertRefused(() -> Models.dimer().siteEnergies(1, Double.NaN), "siteEnergies[1] is NaN");
        assertRefused(
                () -> Models.dimer().couplings(new double[][] {{0, 1}, {2, 0}}),
                "not symmetric",
                "[0][1] is 1.0",
                "[1][0] is 2.0");
        assertRefused(
                () -> Models.dimer().couplings(new double[][] {{5, 1}, {1, 0}}),
                "couplings[0][0] is 5.0",
                "hamiltonian");
        assertRefused(() -> Models.dimer().couplings(new double[][] {{0, 1}, {1}}), "couplings[1] has 1");
        assertRefused(() -> Models.dimer().couplings(new double[3][3]).build(), "3×3", "2 site energies");
        assertRefused(() -> Models.dimer().coupling(1, 1, 3), "two different sites");
        assertRefused(() -> Models.dimer().coupling(1, 2, 3).build(), "couplings is 2", "0 to 1");
        assertRefused(() -> Models.dimer().bath(Models.hotBath(), 2).build(), "bath 0 is 2", "0 to 1");
        assertRefused(() -> Models.dimer().bath(Models.hotBath(), 1, 1), "different sites");
        assertRefused(() -> Models.dimer().bath(Models.hotBath()), "bathOnEachSite");
        assertRefused(() -> Models.dimer().hamiltonian(Operators.sigmaPlus()), "hamiltonian", "Hermitian");
        assertRefused(
                () -> Models.trimer()
                        .bath(Models.hotBath().coupling(Operators.sigmaX()).build())
                        .build(),
                "bath 3 is 2×2",
                "3 sites");
        assertRefused(
                () -> Models.dimer().lindblad(Operators.identity(3)).build(), "jump operator 0 is 3×3", "2 sites");
        assertRefused(() -> Models.dimer().lifetime(0), "lifetime is 0.0");
        assertRefused(() -> Models.dimer().lifetime(1, 0, 0), "each once");
        assertRefused(() -> Models.dimer().lifetime(1, 2).build(), "lifetime is 2", "0 to 1");
        assertRefused(() -> Models.dimer().positions(new double[][] {{0, 0}}), "positions[0]", "{x, y, z}");
        assertRefused(() -> Models.dimer().positions(new double[3][3]).build(), "positions has 3", "2 sites");
    }

    @Test
    void badSettingsAreRefused() {
        Spectrometer.Builder builder = Spectrometer.builder(Models.trimer().build());
        double[] x = {1, 0, 0};
        Pulse pump = Pulse.gaussian(0, 1);
        assertRefused(() -> builder.frequencies(3, 2, 10), "to is 2.0");
        assertRefused(() -> builder.timeGrid(0, 10), "step is 0.0");
        assertRefused(Spectrometer.builder(Models.dimer().build()).build()::emission, "no bath");
        assertRefused(() -> builder.build().pumpProbe(pump.amplitude(1e6), 10, 0), "radians", "unit");
        assertRefused(() -> builder.depth(-1), "depth is -1");
        assertRefused(() -> builder.filter(0), "threshold is 0.0");
        assertRefused(builder.build()::circularDichroism, "positions");
        assertRefused(
                Spectrometer.builder(Models.dimer().positions(new double[2][3]).build())
                        .build()::circularDichroism,
                "dipoles with {x, y, z}");
        assertRefused(() -> builder.build().linearDichroism(0, 0, 0), "axis", "not zero");
        assertRefused(() -> builder.build().doubleQuantum(-1), "delay is -1.0");
        assertRefused(
                () -> Spectrometer.builder(Models.monomer().build()).build().doubleQuantum(0), "one site");
        assertRefused(() -> Polarization.parallel().circular(1, 2, 1, 1), "helicity 2 is 2");
        assertRefused(
                () -> Polarization.fixed(x, x, new double[] {1, 0, 1}, x).circular(1, 1, 1, 1),
                "field 3",
                "plane of x and y");
        assertRefused(
                () -> builder.polarization(Polarization.parallel().circular(1, -1, 0, 0))
                        .build()
                        .pumpProbe(pump, 10, 0),
                "first two");
        assertRefused(() -> builder.stepTolerance(Double.NaN), "stepTolerance is NaN");
        assertRefused(() -> Polarization.isotropic(x, x, new double[3], x), "polarization 3");
        assertRefused(() -> builder.build().thirdOrder(), "waitingTimes is empty");
        assertRefused(() -> builder.build().thirdOrder(-1), "waitingTimes[0] is -1.0");
        assertRefused(() -> builder.build().thirdOrder(2, 1), "ascending");
        assertRefused(() -> builder.build().pumpProbe(pump.carrier(10), 10, 0), "carrier of its own", "half");
        assertRefused(() -> builder.build().pumpProbe(Pulse.of(t -> 1, 1), 10, 0), "start and end");
        assertRefused(() -> builder.build().pumpProbe(Pulse.of(t -> 1, 1, 0, 2), 10, 0), "start and end");
        assertRefused(
                () -> builder.polarization(Polarization.isotropic(45, -45, 90, 0))
                        .build()
                        .pumpProbe(pump, 10, 0),
                "first two directions equal");
    }
}
