package org.heom4j.bath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.Operators;
import org.heom4j.psd.Pade;
import org.heom4j.psd.PoleExpansion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The modes of leads and rotating-wave baths, against the rates Γf, Γ(1 − f), 2Jn and 2J(n + 1) that they stand for. */
class PairedExpansionTest {
    private static final Lead.Builder LEAD = Lead.builder().coupling(Operators.annihilation(2));
    private static final RotatingBath.Builder BATH = RotatingBath.builder().coupling(Operators.sigmaMinus());

    private static PairedExpansion expand(Lead.Builder lead) {
        return Lead.expand(List.of(lead.build()), -2, 2).get(0);
    }

    private static void assertRates(Lead.Builder builder, DoubleUnaryOperator fermi, double tolerance) {
        Lead lead = builder.build();
        PairedExpansion expansion = expand(builder);
        for (double omega = -2.03; omega < 2; omega += 0.11) {
            double rate = lead.band().value(omega, lead.chemicalPotential());
            double f = fermi.applyAsDouble(lead.beta() * (omega - lead.chemicalPotential()));
            assertThat(expansion.absorptionRate(omega)).isCloseTo(rate * f, within(tolerance));
            assertThat(expansion.emissionRate(omega)).isCloseTo(rate * (1 - f), within(tolerance));
        }
    }

    private static double fermi(double x) {
        return 1 / (1 + Math.exp(x));
    }

    /** The weights and rates in the tests of HierarchicalEOM.jl. */
    @Test
    void padeWeightsAreThePublishedOnes() {
        PairedExpansion expansion = expand(LEAD.band(Band.lorentzian(0.145, 0.6464))
                .chemicalPotential(0.8787)
                .temperature(0.7414)
                .decomposition(Decomposition.pade(4)));
        double[][] published = {{0.023432, -0.01091510398411206, 0.6464}, {0, 0.008970684906245254, 2.329176793410983}};
        assertThat(expansion.pairs()).isEqualTo(5);
        for (int k = 0; k < 2; k++) {
            for (Complex_F64 v : List.of(expansion.emission()[k], expansion.absorption()[k])) {
                Complex_F64 weight = expansion.upward()[k].times(v);
                assertThat(weight.real).isCloseTo(published[k][0], within(1e-14));
                assertThat(weight.imaginary).isCloseTo(published[k][1], within(1e-14));
            }
            assertThat(expansion.rates().getReal(k, k)).isCloseTo(published[k][2], within(1e-13));
            assertThat(expansion.rates().getImag(k, k)).isEqualTo(0.8787);
        }
    }

    @Property(tries = 40, seed = "12")
    void aSumOfLorentziansTimesThePadeApproximantIsExact(
            @ForAll @DoubleRange(min = 0.1, max = 9) double width,
            @ForAll @DoubleRange(min = -3, max = 3) double center,
            @ForAll @DoubleRange(min = -2, max = 2) double mu,
            @ForAll @DoubleRange(min = 0.2, max = 8) double beta,
            @ForAll @IntRange(max = 6) int order) {
        Band band = Band.lorentzian(0.7, width).center(center).plus(Band.lorentzian(0.4, 2));
        assertRates(
                LEAD.band(band).chemicalPotential(mu).beta(beta).decomposition(Decomposition.pade(order)),
                Pade.fermi(order, Pade.Scheme.N_MINUS_1)::value,
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-15, 1e-9, -1e-4, 1e-2})
    void aBandPoleOnAPadePoleIsExactWithSmallWeights(double miss) {
        PoleExpansion pade = Pade.fermi(3, Pade.Scheme.N_MINUS_1);
        double width = pade.poles()[1] / 2;
        Band band = Band.lorentzian(1, width + miss)
                .plus(Band.lorentzian(0.5, width).center(0.3 + miss));
        Lead.Builder lead = LEAD.band(band).chemicalPotential(0.3).beta(2).decomposition(Decomposition.pade(3));
        assertRates(lead, pade::value, 1e-13);
        for (Complex_F64[] weights : List.of(expand(lead).upward(), expand(lead).emission())) {
            assertThat(weights).allMatch(weight -> weight.getMagnitude() < 2);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 2, 50, 1e3, Double.POSITIVE_INFINITY})
    void theDefaultHoldsAtAnyTemperatureWithFewModes(double beta) {
        Lead.Builder lead =
                LEAD.band(Band.lorentzian(1, 10)).chemicalPotential(0.3).beta(beta);
        assertRates(lead, PairedExpansionTest::fermi, 3e-3);
        assertThat(expand(lead).pairs()).isLessThanOrEqualTo(11);
        assertRates(lead.decomposition(Decomposition.fit(1e-5)), PairedExpansionTest::fermi, 3e-5);
    }

    @Test
    void aWarmLeadGetsThePadeSchemeAndAColdOneIsFarBetterFitted() {
        Lead.Builder lead = LEAD.band(Band.lorentzian(1, 10));
        assertThat(expand(lead.beta(0.2)).toString()).startsWith("Padé [N−1/N], N = 3");
        assertThat(expand(lead.beta(0.2).decomposition(Decomposition.pade(2))).error())
                .isGreaterThan(1e-3);
        assertThat(expand(lead.beta(100).decomposition(Decomposition.fitModes(6)))
                        .error())
                .isLessThan(expand(lead.beta(100).decomposition(Decomposition.pade(30)))
                        .error());
    }

    @Test
    void functionsTablesAndTheirSumsAreFitted() {
        Band semicircle = Band.of(omega -> Math.sqrt(1 - omega * omega / 16), -4, 4);
        Band ramp = Band.table(new double[] {-6, -3, 5, 6}, new double[] {0, 0.2, 0.6, 0});
        Lead.Builder lead = LEAD.chemicalPotential(-0.4).beta(4);
        assertRates(lead.band(semicircle), PairedExpansionTest::fermi, 3e-3);
        assertRates(
                lead.band(ramp.plus(semicircle).plus(Band.lorentzian(0.3, 0.1))).decomposition(Decomposition.pade(8)),
                PairedExpansionTest::fermi,
                3e-3);
    }

    @Test
    void aNarrowPeakThatIsNamedIsFound() {
        Band peak = Band.of(omega -> Math.exp(-Math.pow((omega - 1.2345) / 0.02, 2)), -500, 500, 1.2345);
        PairedExpansion expansion = BATH.band(peak).occupation(0.5).build().expand(1.2, 1.2);
        assertThat(expansion.emissionRate(1.2345)).isCloseTo(1.5, within(1e-2));
        assertThat(expansion.absorptionRate(1.2145)).isCloseTo(0.5 / Math.E, within(1e-2));
    }

    @Test
    void aPinnedDecompositionKeepsItsPolesAsTheChemicalPotentialMoves() {
        Lead.Builder lead = LEAD.band(Band.of(omega -> Math.exp(-omega * omega / 8), -20, 20))
                .beta(20);
        PairedExpansion first = expand(lead);
        ZMatrixRMaj moved = expand(lead.chemicalPotential(7).decomposition(first.decomposition()))
                .rates();
        assertThat(moved.numRows).isEqualTo(first.pairs());
        for (int k = 0; k < first.pairs(); k++) {
            assertThat(moved.getReal(k, k)).isEqualTo(first.rates().getReal(k, k));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, Double.POSITIVE_INFINITY})
    void aDensityIsFittedWithTheBoseFunction(double beta) {
        SpectralDensity density = SpectralDensity.ohmic(0.1, 2);
        PairedExpansion expansion =
                BATH.spectralDensity(density).beta(beta).build().expand(0.7, 1.3);
        for (double omega = 0.7; omega < 1.3; omega += 0.1) {
            double rate = 2 * 0.1 * Math.PI * omega / 2 * Math.exp(-omega / 2);
            double n = 1 / Math.expm1(beta * omega);
            assertThat(expansion.emissionRate(omega)).isCloseTo(rate * (n + 1), within(4e-4));
            assertThat(expansion.absorptionRate(omega)).isCloseTo(rate * n, within(4e-4));
        }
    }

    @Test
    void aBandOfNoHeightHasNoModes() {
        assertThat(expand(LEAD.band(Band.lorentzian(0, 1)).beta(1)).pairs()).isZero();
        assertThat(expand(LEAD.band(Band.of(omega -> 0, -1, 1)).beta(1)).pairs())
                .isZero();
        assertThat(BATH.spectralDensity(SpectralDensity.drude(0, 1))
                        .beta(1)
                        .build()
                        .expand(1, 1)
                        .pairs())
                .isZero();
    }

    @Test
    void badInputIsRefusedWithItsRemedy() {
        Band band = Band.lorentzian(1, 2);
        assertThatIllegalStateException().isThrownBy(LEAD.band(band)::build).withMessageContaining("no temperature");
        assertThatIllegalArgumentException()
                .isThrownBy(LEAD.band(band).temperature(0).decomposition(Decomposition.pade(3))::build)
                .withMessageContaining("use Decomposition.fit");
        assertThatIllegalArgumentException()
                .isThrownBy(LEAD.band(band).beta(1).decomposition(Decomposition.padeWithCotangent(3))::build)
                .withMessageContaining("for bosonic baths");
        assertThatIllegalArgumentException().isThrownBy(() -> BATH.band(band)).withMessageContaining("call center");
        assertThatIllegalStateException()
                .isThrownBy(BATH.band(band.center(1)).beta(1)::build)
                .withMessageContaining("occupation(n)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> band.center(1).center(2))
                .withMessageContaining("has its place already");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Band.of(omega -> Math.sqrt(1 - omega * omega), -2, 2))
                .withMessageContaining("is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Band.table(new double[] {0, 1}, new double[] {1, -1}))
                .withMessageContaining("values[1] is -1.0");
    }
}
