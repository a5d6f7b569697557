package org.heom4j.bath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.junit.jupiter.api.Test;

class BathTest {
    private final Bath.Builder drude =
            Bath.builder().coupling(Operators.sigmaZ()).spectralDensity(SpectralDensity.drude(1, 2));

    @Test
    void theWayOfGivingTheTemperatureImpliesTheUnits() {
        assertThat(drude.kelvin(300).build().beta()).isCloseTo(1 / 208.51044, within(1e-9));
        assertThat(drude.kelvin(0).build().units()).hasValue(Units.SPECTROSCOPIC);
        assertThat(drude.temperature(4).build().beta()).isEqualTo(0.25);
        assertThat(drude.temperature(4).build().units()).hasValue(Units.NATURAL);
        assertThat(drude.temperature(-0.0).build().beta()).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(drude.kelvin(300).beta(2).build().units()).isEmpty();
    }

    @Test
    void nothingChangesABuilderOrABath() {
        ZMatrixRMaj coupling = Operators.sigmaX();
        Bath.Builder base = drude.coupling(coupling).beta(1);
        coupling.set(0, 1, 5, 0);
        assertThat(base.decomposition(Decomposition.pade(3)).build().explicit()).isTrue();
        Bath bath = base.build();
        bath.coupling().set(0, 1, 7, 0);
        assertThat(bath.coupling().getReal(0, 1)).isEqualTo(1);
        assertThat(bath.decomposition()).isEmpty();
    }

    @Test
    void whatIsMissingOrWrongIsNamed() {
        assertThatThrownBy(() -> Bath.builder().build()).hasMessageContaining("call coupling");
        assertThatThrownBy(drude::build).hasMessageContaining("no temperature");
        assertThatThrownBy(() -> drude.coupling(Operators.sigmaPlus()))
                .hasMessageContaining("coupling is not Hermitian");
        assertThatThrownBy(() -> drude.beta(-1)).hasMessageContaining("beta is -1.0");
        assertThatThrownBy(() -> drude.kelvin(Double.NaN)).hasMessageContaining("kelvin is NaN");
        assertThatThrownBy(() -> Decomposition.pade(-1)).hasMessageContaining("N is -1");
        assertThatThrownBy(() -> Decomposition.fit(0)).hasMessageContaining("between 0 and 1");
        Bath.Builder pade = drude.decomposition(Decomposition.pade(2));
        assertThatThrownBy(() -> pade.temperature(0).build()).hasMessageContaining("needs T > 0");
        assertThatThrownBy(() -> pade.beta(1)
                        .spectralDensity(SpectralDensity.ohmic(1, 1))
                        .build())
                .hasMessageContaining("use Decomposition.fit");
    }
}
