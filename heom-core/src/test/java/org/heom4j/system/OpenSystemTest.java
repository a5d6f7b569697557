package org.heom4j.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.testing.Models;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;

class OpenSystemTest {
    @Test
    void theSystemFrequencyIsTheLargestGapThatACouplingConnects() {
        assertThat(Models.qubit().build().systemFrequencies()[0]).isCloseTo(2 * Math.sqrt(2), within(1e-14));
        assertThat(Models.qubit().systemFrequency(7).build().systemFrequencies()[0])
                .isEqualTo(7);
        OpenSystem dimer = ReferenceCase.named("dimer-77k-n1").system();
        ZMatrixRMaj laboratory = Operators.sum(dimer.hamiltonian(), Operators.diagonal(0, 12000, 12000, 24000));
        assertThat(dimer.toBuilder().hamiltonian(laboratory).build().systemFrequencies()[1])
                .isCloseTo(800, within(1e-9));
    }

    @Test
    void aDriveFasterThanTheHamiltonianSetsTheSystemFrequency() {
        OpenSystem gate = Models.qubit()
                .drive(Operators.sigmaX(), Pulse.square(0, 1).amplitude(-5))
                .build();
        assertThat(gate.systemFrequencies()[0]).isCloseTo(10, within(1e-13));
    }

    @Test
    void buildersForkAndCopy() {
        ZMatrixRMaj h = Operators.sigmaZ();
        OpenSystem.Builder base = OpenSystem.builder().hamiltonian(h);
        h.zero();
        assertThat(base.lindblad(Operators.sigmaMinus()).build().lindblads()).hasSize(1);
        assertThat(base.build().lindblads()).isEmpty();
        assertThat(base.build().hamiltonian().getReal(0, 0)).isEqualTo(1);
    }

    @Test
    void aBathInKelvinSetsTheUnitsAndAConflictIsRefused() {
        Bath.Builder bath = Models.qubit().build().baths().get(0).toBuilder();
        OpenSystem.Builder system = Models.qubit(bath.kelvin(77).build());
        assertThat(system.build().units()).isEqualTo(Units.SPECTROSCOPIC);
        assertThatThrownBy(() -> system.units(Units.NATURAL).build()).hasMessageContaining("kelvin(T)");
        assertThatThrownBy(() -> system.bath(bath.temperature(77).build()).build())
                .hasMessageContaining("bath 1");
    }

    @Test
    void aGaussianHasItsWidthInTheField() {
        Pulse pulse = Pulse.gaussian(4, 2).amplitude(3).carrier(2).phase(0.5);
        assertThat(pulse.value(5, Units.NATURAL)).isCloseTo(1.5 * Math.cos(2.5), within(1e-15));
    }

    @Test
    void badInputIsRefusedByName() {
        OpenSystem.Builder qubit = Models.qubit();
        assertThatThrownBy(() -> qubit.hamiltonian(Operators.sigmaPlus()))
                .hasMessageContainingAll("hamiltonian is not Hermitian", "(0, 1)");
        assertThatThrownBy(() -> qubit.hamiltonian(new ZMatrixRMaj(new double[][] {{1, -0.1}})))
                .hasMessageContainingAll("diagonal element (0, 0)", "Lindblad");
        assertThatThrownBy(() -> qubit.hamiltonian(new ZMatrixRMaj(2, 3))).hasMessageContaining("hamiltonian is 2×3");
        assertThatThrownBy(() -> qubit.hamiltonian(new ZMatrixRMaj(new double[][] {{Double.NaN, 0}})))
                .hasMessageContainingAll("hamiltonian", "NaN");
        assertThatThrownBy(() -> qubit.hamiltonian(Operators.identity(3)).build())
                .hasMessageContaining("coupling of bath 0 is 2×2, but the Hamiltonian is 3×3");
        assertThatThrownBy(() -> qubit.drive(Operators.sigmaPlus(), Pulse.square(0, 1)))
                .hasMessageContaining("drive operator is not Hermitian");
        assertThatThrownBy(() -> qubit.lindblad(Operators.identity(3)).build()).hasMessageContaining("jump operator 0");
        assertThatThrownBy(() -> OpenSystem.builder().build()).hasMessageContaining("no Hamiltonian");
        assertThatThrownBy(() -> Pulse.gaussian(0, 0)).hasMessageContaining("fwhm is 0");
        assertThatThrownBy(() -> Pulse.square(2, 1)).hasMessageContaining("end is 1");
        assertThatThrownBy(() -> Pulse.of(t -> t, -1)).hasMessageContaining("timeScale is -1");
    }
}
