package org.heom4j.psd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrudeResidueTest {
    private static final double BOLTZMANN_IN_WAVENUMBERS = 0.695034800;

    private static void assertPublished(
            DrudeResidue residue, double systemFrequency, double ratio, double kappa, Verdict verdict) {
        assertThat(residue.width() / systemFrequency).isCloseTo(ratio, within(0.05));
        assertThat(residue.kappa()).isCloseTo(kappa, within(0.05));
        assertThat(residue.verdict(systemFrequency)).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "4, 2.6, 3.6, SEMI_QUANTITATIVE",
        "8, 4.7, 8.5, SEMI_QUANTITATIVE",
        "10, 6.3, 12.0, ACCURATE",
        "12, 8.4, 16.3, ACCURATE"
    })
    void givesThePublishedSpinBosonPairs(int order, double ratio, double kappa, Verdict verdict) {
        assertPublished(DrudeResidue.of(0.25, 5, 50, order), Math.sqrt(8), ratio, kappa, verdict);
    }

    @ParameterizedTest
    @CsvSource({"298, 8.3, 8.7, ACCURATE", "77, 2.4, 2.4, SEMI_QUANTITATIVE"})
    void givesThePublishedDimerPairs(double kelvin, double ratio, double kappa, Verdict verdict) {
        assertPublished(
                DrudeResidue.of(600, 600, 1 / (BOLTZMANN_IN_WAVENUMBERS * kelvin), 1), 800, ratio, kappa, verdict);
    }

    @Test
    void findsTheLeastOrder() {
        assertThat(DrudeResidue.leastOrder(0.25, 5, 50, Math.sqrt(8), Verdict.ACCURATE))
                .isEqualTo(9);
        assertThat(DrudeResidue.leastOrder(0.25, 5, 50, Math.sqrt(8), Verdict.SEMI_QUANTITATIVE))
                .isEqualTo(3);
        assertThat(DrudeResidue.leastOrder(0.25, 5, 50, Math.sqrt(8), Verdict.UNRELIABLE))
                .isZero();
        assertThat(DrudeResidue.leastOrder(0.25, 5, 50, 0, Verdict.ACCURATE)).isEqualTo(6);
    }

    /** Made with mpmath at 400 digits, from the definition and the Padé approximant of the Taylor series. */
    @ParameterizedTest
    @CsvSource({
        "0, 1e-9, 10.416666666666667",
        "0, 0.1, 10.415568275905368",
        "0, 10, 2.1829333333333333",
        "0, 100, 0.038440565253532835",
        "0, 1e9, 1.2500002603666666e-9",
        "1, 1e-9, 3.125",
        "1, 0.1, 3.124989482547089",
        "1, 10, 0.72362016461234513",
        "1, 100, 0.020244638424518669",
        "1, 1e9, 1.2500000779525e-9",
        "10, 1e-9, 0.12351778656126482",
        "10, 0.1, 0.12351778656126482",
        "10, 10, 0.09302234218228436",
        "10, 100, 0.01235570552069263",
        "10, 1e9, 1.2499999988630434e-9",
        "30, 1e-9, 0.016001024065540195",
        "30, 0.1, 0.016001024065540195",
        "30, 10, 0.016000988563198984",
        "30, 100, 0.0093860307868787737",
        "30, 1e9, 1.249999967841705e-9"
    })
    void spectrumKeepsItsDigitsEverywhere(int order, double frequency, double expected) {
        assertThat(DrudeResidue.of(0.25, 5, 50, order).spectrum(frequency))
                .isCloseTo(expected, withinPercentage(1e-11));
    }

    @Property(seed = "4", tries = 100)
    void spectrumIsABell(
            @ForAll @IntRange(max = 200) int order, @ForAll @DoubleRange(min = -2, max = 5) double logCutoff) {
        DrudeResidue residue = DrudeResidue.of(0.3, Math.pow(10, logCutoff), 1, order);
        double previous = residue.spectrum(0);
        assertThat(previous).isEqualTo(residue.strength());
        for (double omega = 1e-12 * residue.width(); omega < 1e12 * residue.width(); omega *= 1.7) {
            double value = residue.spectrum(omega);
            assertThat(value).isPositive().isLessThanOrEqualTo(previous).isEqualTo(residue.spectrum(-omega));
            previous = value;
        }
        assertThat(previous).isLessThan(1e-10 * residue.strength());
        assertThat(residue.spectrum(residue.halfWidth())).isCloseTo(residue.strength() / 2, withinPercentage(1e-9));
        assertThat(residue.width()).isCloseTo(residue.halfWidth(), withinPercentage(0.6));
    }

    @Test
    void anUncoupledBathLeavesNothingOut() {
        DrudeResidue residue = DrudeResidue.of(0, 5, 50, 0);
        assertThat(residue.spectrum(1)).isZero();
        assertThat(residue.kappa()).isInfinite();
        assertThat(residue.halfWidth()).isEqualTo(DrudeResidue.of(1, 5, 50, 0).halfWidth());
        assertThat(residue.verdict(100)).isEqualTo(Verdict.ACCURATE);
    }

    @ParameterizedTest
    @CsvSource({"5, 5, ACCURATE", "4.99, 9, SEMI_QUANTITATIVE", "9, 2, SEMI_QUANTITATIVE", "9, 1.99, UNRELIABLE"})
    void theSmallerFigureDecides(double ratio, double kappa, Verdict verdict) {
        assertThat(Verdict.of(ratio, kappa)).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "-1, 1, 1, 1, reorganizationEnergy",
        "NaN, 1, 1, 1, reorganizationEnergy",
        "1, 0, 1, 1, cutoff",
        "1, 1, 0, 1, beta",
        "1, 1, Infinity, 1, beta",
        "1, 1, 1e15, 1, beta",
        "1, 1, 1, -1, systemFrequency"
    })
    void refusesBadInputByName(double lambda, double gamma, double beta, double systemFrequency, String name) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DrudeResidue.leastOrder(lambda, gamma, beta, systemFrequency, Verdict.ACCURATE))
                .withMessageStartingWith(name);
    }
}
