package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.Models;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EffectFilterTest {
    @ParameterizedTest
    @ValueSource(strings = {"spin-boson-n10", "fmo-77k-deep"})
    void theErrorIsBelowItsAimAndFollowsIt(String name) {
        ReferenceCase reference = ReferenceCase.named(name);
        for (double aim : new double[] {1e-2, 1e-3}) {
            Trajectory run =
                    reference.run(Propagator.builder(reference.system()).truncationError(aim));
            assertThat(reference.error(run)).isBetween(aim / 100, aim);
        }
    }

    /** The line is 55 times narrower than its frequency, and the reference holds it as an explicit mode. */
    @Test
    void aNarrowStrongLineNeedsNoDepth() {
        ReferenceCase reference = ReferenceCase.named("exact/vibronic-qubit");
        OpenSystem system = reference.system();
        Bath bath = system.baths().get(0).toBuilder()
                .decomposition(Decomposition.pade(6))
                .build();
        Trajectory run = reference.run(Propagator.builder(system.withBaths(List.of(bath))));
        assertThat(reference.error(run)).isLessThan(1e-5);
    }

    /** At T = 0 an Ohmic bath leaves the coherence (1 + ω_c²t²)^(−2λ/ω_c)/2, and so never wipes out the filter's errors. */
    @Test
    void aCoherenceThatLastsIsHeldToTheAim() {
        Bath cold = Bath.builder()
                .coupling(Operators.sigmaZ())
                .spectralDensity(SpectralDensity.ohmic(0.05, 1))
                .temperature(0)
                .decomposition(Decomposition.fitModes(6).resolution(1.0 / 400).couplingSpread(2))
                .build();
        OpenSystem system = OpenSystem.builder()
                .hamiltonian(Operators.diagonal(0, 0))
                .bath(cold)
                .build();
        Trajectory run = Propagator.builder(system)
                .truncationError(3e-3)
                .build()
                .evolve(Operators.pureState(1, 1), new double[] {0, 400});
        assertThat(run.state(1).getReal(0, 1)).isCloseTo(Math.pow(1 + 400.0 * 400, -0.1) / 2, within(3e-3));
    }

    /** Far sites are not reached in this time, so their baths get no more than their first tier. */
    @Test
    void aLongerChainAddsOnlyFirstTiers() {
        assertThat(peakAdos(24) - peakAdos(16)).isBetween(8, 100);
    }

    private static int peakAdos(int sites) {
        ZMatrixRMaj h = new ZMatrixRMaj(sites, sites);
        OpenSystem.Builder chain = OpenSystem.builder();
        for (int i = 0; i < sites; i++) {
            h.setReal(i, (i + 1) % sites, i + 1 < sites ? 1 : 0);
            h.setReal((i + 1) % sites, i, i + 1 < sites ? 1 : 0);
            chain = chain.bath(Models.drude(Operators.projector(sites, i), 0.3, 1, 0.5, 0));
        }
        return Propagator.builder(chain.hamiltonian(h).build())
                .truncationError(1e-3)
                .build()
                .evolve(Operators.projector(sites, 0), Models.grid(2, 1))
                .peakAdos();
    }

    @Test
    void anAimOutsideZeroToOneIsRefused() {
        Propagator.Builder builder = Propagator.builder(Models.qubit().build());
        assertThatThrownBy(() -> builder.truncationError(0)).hasMessageContaining("truncationError is 0.0");
        assertThatThrownBy(() -> builder.truncationError(Double.NaN)).hasMessageContaining("between 0 and 1");
    }
}
