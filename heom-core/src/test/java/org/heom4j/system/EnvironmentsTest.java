package org.heom4j.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.heom4j.operator.Operators.annihilation;
import static org.heom4j.operator.Operators.diagonal;
import static org.heom4j.operator.Operators.projector;
import static org.heom4j.testing.ReferenceCase.distance;

import java.util.List;
import org.heom4j.bath.Band;
import org.heom4j.bath.Bath;
import org.heom4j.bath.CorrelatedBaths;
import org.heom4j.bath.Lead;
import org.heom4j.bath.RotatingBath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Units;
import org.junit.jupiter.api.Test;

/** How a system holds its leads, rotating-wave baths, correlated baths and counter-terms. */
class EnvironmentsTest {
    private static final OpenSystem.Builder LEVEL = OpenSystem.builder().hamiltonian(diagonal(0, 1));
    private static final Lead.Builder LEAD =
            Lead.builder().coupling(annihilation(2)).band(Band.lorentzian(1, 5));
    private static final Bath.Builder BATH =
            Bath.builder().coupling(diagonal(0, 2)).spectralDensity(SpectralDensity.drude(0.25, 1));
    private static final RotatingBath.Builder ROTATING =
            RotatingBath.builder().coupling(diagonal(0, 1)).spectralDensity(SpectralDensity.ohmic(1, 1));
    private static final CorrelatedBaths.Builder SHARED = CorrelatedBaths.builder()
            .couplings(projector(2, 0), projector(2, 1))
            .spectralDensity(SpectralDensity.drude(0.25, 1))
            .beta(1);

    @Test
    void rebuildingKeepsEveryPart() {
        Lead lead = LEAD.beta(1).build();
        RotatingBath rotating = ROTATING.beta(1).build();
        Pulse bias = Pulse.square(0, 1);
        OpenSystem system = LEVEL.lead(lead)
                .lead(lead, bias)
                .rotatingBath(rotating)
                .fermionicLindblad(annihilation(2))
                .build();
        for (OpenSystem again : List.of(
                system.toBuilder().build(),
                system.withBaths(List.of(BATH.beta(1).build())),
                system.withLeads(system.leads()),
                system.withRotatingBaths(system.rotatingBaths()))) {
            assertThat(again.leads()).containsExactly(lead, lead);
            assertThat(again.bias(0)).isEmpty();
            assertThat(again.bias(1)).contains(bias);
            assertThat(again.rotatingBaths()).containsExactly(rotating);
            assertThat(again.fermionicLindblads()).hasSize(1);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> system.withLeads(List.of(lead)))
                .withMessageContaining("biases");
    }

    @Test
    void aCounterTermIsAddedOnceAndFollowsItsBath() {
        OpenSystem system = LEVEL.bath(BATH.counterTerm(true).beta(1).build()).build();
        assertThat(distance(system.hamiltonian(), diagonal(0, 2))).isZero();
        assertThat(distance(system.toBuilder().build().hamiltonian(), diagonal(0, 2)))
                .isZero();
        assertThat(distance(system.withBaths(List.of(BATH.beta(1).build())).hamiltonian(), diagonal(0, 1)))
                .isZero();
        CorrelatedBaths shared = SHARED.correlation(new double[][] {{1, 0.6}, {0.6, 2}})
                .counterTerm(true)
                .build();
        assertThat(distance(LEVEL.correlatedBaths(shared).build().hamiltonian(), diagonal(0.25, 1.5)))
                .isLessThan(1e-15);
    }

    @Test
    void correlatedBathsAreAsManyAsTheRankOfTheirMatrix() {
        List<Bath> opposed =
                SHARED.correlation(new double[][] {{1, -1}, {-1, 1}}).build().baths();
        assertThat(opposed).hasSize(1);
        assertThat(opposed.get(0).coupling().getReal(0, 0)
                        * opposed.get(0).coupling().getReal(1, 1))
                .isCloseTo(-1, within(1e-15));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SHARED.correlation(new double[][] {{1, 1.2}, {1.2, 1}}))
                .withMessageContaining("the correlation matrix is not positive semi-definite");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SHARED.correlation(new double[][] {{1, 0.2}, {0.3, 1}}))
                .withMessageContaining("the correlation matrix is not Hermitian");
        assertThatIllegalArgumentException()
                .isThrownBy(SHARED.correlation(new double[][] {{1}})::build)
                .withMessageContaining("2 couplings");
    }

    /** CODATA 2018: k_B = 8.617333262e-5 eV/K, ħ = 0.6582119569 eV fs, and e²/h = 1/25812.80745 Ω. */
    @Test
    void kelvinIsReadInTheSystemsUnits() {
        OpenSystem.Builder parts = LEVEL.lead(LEAD.kelvin(4).build())
                .bath(BATH.kelvin(4).build())
                .rotatingBath(ROTATING.kelvin(4).build());
        OpenSystem system = parts.units(Units.MILLIELECTRONVOLT).build();
        assertThat(new double[] {
                    system.leads().get(0).beta(),
                    system.baths().get(0).beta(),
                    system.rotatingBaths().get(0).beta()
                })
                .containsExactly(new double[] {2.90112953, 2.90112953, 2.90112953}, within(1e-8));
        assertThat(parts.build().units()).isEqualTo(Units.SPECTROSCOPIC);
        assertThatIllegalArgumentException()
                .isThrownBy(parts.units(Units.NATURAL)::build)
                .withMessageContaining("the temperature of bath 0");
        assertThat(Units.ELECTRONVOLT.thermalEnergy(1)).isCloseTo(8.617333262e-5, withinPercentage(1e-7));
        assertThat(Units.ELECTRONVOLT.rate(1)).isCloseTo(0.6582119569, withinPercentage(1e-7));
        double quantum = Units.MILLIELECTRONVOLT.angularFrequency(1) / (2 * Math.PI);
        assertThat(Units.MILLIELECTRONVOLT.amperes(quantum)).isCloseTo(1e-3 / 25812.80745, withinPercentage(1e-7));
        assertThat(Units.MILLIELECTRONVOLT.watts(1)).isCloseTo(1.602176634e-7, withinPercentage(1e-7));
        assertThatIllegalStateException()
                .isThrownBy(() -> Units.NATURAL.amperes(1))
                .withMessageContaining("no ampere");
    }
}
