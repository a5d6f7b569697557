package org.heom4j.bath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.heom4j.operator.Operators;
import org.junit.jupiter.api.Test;

class EffectTest {
    private static Bath bath(SpectralDensity density, double beta) {
        return Bath.builder()
                .coupling(Operators.sigmaZ())
                .spectralDensity(density)
                .beta(beta)
                .build();
    }

    private static Expansion whiteNoise(double strength) {
        return bath(SpectralDensity.exponents(new Complex_F64[0], new Complex_F64[0], strength), 1)
                .expand(0);
    }

    /** At T = 0 an Ohmic bath has g = (λ/ω_c) [ln(1 + iω_c t) − iω_c t], and white noise has g = Δt. */
    @Test
    void theEffectIsTheErrorOfTheLineShapeTimesTheSquaredSpread() {
        double lambda = 1e-4;
        double span = 1000;
        double real = lambda * Math.log1p(span * span) / 2;
        double imaginary = lambda * (Math.atan(span) - span);
        Decomposition.Fit judge = Decomposition.fitModes(0).resolution(1 / span).bandwidth(1 / span);
        Bath ohmic = bath(SpectralDensity.ohmic(lambda, 1), Double.POSITIVE_INFINITY);
        assertThat(judge.effectOnState(ohmic, whiteNoise(2e-4)))
                .isCloseTo(4 * Math.hypot(0.2 - real, imaginary) / (1 + 4 * real), withinPercentage(1));
    }

    @Test
    void aFitForACouplingNeedsFewerModesForTheSameEffect() {
        Bath strong = bath(SpectralDensity.ohmic(2, 1, 0.5), 1);
        int[] needed = IntStream.range(0, 2)
                .map(aware -> IntStream.range(1, 30)
                        .filter(modes -> {
                            Decomposition.Fit plain = Decomposition.fitModes(modes)
                                    .resolution(1e-3)
                                    .bandwidth(1);
                            Decomposition.Fit fit = aware == 1 ? plain.couplingSpread(2) : plain;
                            Expansion fitted = strong.toBuilder()
                                    .decomposition(fit)
                                    .build()
                                    .expand(1);
                            return plain.effectOnState(strong, fitted) < 1e-2;
                        })
                        .findFirst()
                        .orElseThrow())
                .toArray();
        assertThat(needed[1]).isLessThan(needed[0]);
    }

    @Test
    void aSpreadMustBePositive() {
        assertThatThrownBy(() -> Decomposition.fit(1e-3).couplingSpread(0)).hasMessageContaining("spread is 0");
    }
}
