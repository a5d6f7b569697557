package org.heom4j.spectroscopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.spectroscopy.internal.transform.Quality;

/** Small aggregates in natural units, and comparisons of their signals. */
final class Models {
    static final double[][] DIPOLES = {{1, 0.2, -0.1}, {-0.3, 0.8, 0.4}, {0.2, -0.5, 0.9}};

    private Models() {}

    /** One mode. */
    static Bath.Builder hotBath() {
        return Bath.builder()
                .spectralDensity(SpectralDensity.drude(0.15, 1))
                .beta(0.5)
                .decomposition(Decomposition.pade(0));
    }

    static Aggregate.Builder monomer() {
        return Aggregate.builder().siteEnergies(10).dipoles(1);
    }

    static Aggregate.Builder dimer() {
        return Aggregate.builder()
                .siteEnergies(9, 11)
                .coupling(0, 1, 0.7)
                .interaction(-0.4)
                .dipoles(1, 0.6);
    }

    /** No symmetry at all. */
    static Aggregate.Builder trimer() {
        return Aggregate.builder()
                .hamiltonian(new double[][] {{9.2, 0.6, -0.2}, {0.6, 10.1, 0.4}, {-0.2, 0.4, 11}})
                .interaction(0.3)
                .interaction(0, 2, -0.5)
                .dipoles(DIPOLES)
                .bathOnEachSite(hotBath());
    }

    static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    static double[] flat(Complex_F64[] values) {
        return flat(Arrays.stream(values)
                .map(z -> new double[] {z.real, z.imaginary})
                .toArray(double[][]::new));
    }

    /** All six time-domain responses at all waiting times. */
    static double[] flat(ThirdOrderResponse response) {
        List<double[]> all = new ArrayList<>();
        for (int w = 0; w < response.waitingTimes().length; w++) {
            for (Pathway pathway : Pathway.values()) {
                for (Phasing phasing : Phasing.values()) {
                    all.add(response.spectrum(w).only(pathway).timeDomain(phasing).data);
                }
            }
        }
        return flat(all.toArray(double[][]::new));
    }

    /** Asserts agreement relative to the largest expected value, which must not be zero. */
    static void assertClose(double[] actual, double[] expected, double tolerance) {
        double peak = Quality.largest(expected);
        assertThat(peak).isPositive();
        assertThat(actual).hasSameSizeAs(expected);
        double[] errors = new double[actual.length];
        Arrays.setAll(errors, i -> actual[i] - expected[i]);
        assertThat(Quality.largest(errors) / peak).isCloseTo(0, within(tolerance));
    }
}
