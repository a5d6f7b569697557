package org.heom4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.heom4j.psd.DrudeResidue;
import org.heom4j.psd.Pade;
import org.heom4j.psd.PoleExpansion;
import org.heom4j.psd.Verdict;
import org.junit.jupiter.api.Test;

class TheoryPageTest {
    @Test
    void theCriterionAlone() {
        // snippet
        double systemFrequency = 2 * Math.sqrt(2);
        int order = DrudeResidue.leastOrder(0.25, 5, 50, systemFrequency, Verdict.ACCURATE); // 9

        DrudeResidue residue = DrudeResidue.of(0.25, 5, 50, 10); // λ, γ, β, N
        double ratio = residue.width() / systemFrequency; // 6.3
        double kappa = residue.kappa(); // 12.0

        PoleExpansion bose = Pade.bose(10);
        double firstPole = bose.poles()[0]; // 2π, to rounding
        // end snippet
        assertThat(order).isEqualTo(9);
        assertThat(ratio).isCloseTo(6.3, within(0.05));
        assertThat(kappa).isCloseTo(12.0, within(0.05));
        assertThat(firstPole).isCloseTo(2 * Math.PI, within(1e-14));
    }
}
