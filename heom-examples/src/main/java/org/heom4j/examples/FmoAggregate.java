package org.heom4j.examples;

import java.util.stream.IntStream;
import org.heom4j.bath.Decomposition;
import org.heom4j.spectroscopy.Aggregate;

/** The {@link Fmo} model as light sees it. */
public final class FmoAggregate {
    /** The transition energy of site 3, from which the Hamiltonian counts, in cm⁻¹. */
    private static final double LOWEST_SITE = 12_210;

    private FmoAggregate() {}

    /** The directions of the seven transition dipoles, from the FMO example of DM-HEOM. */
    public static double[][] dipoles() {
        return new double[][] {
            {-0.741006, -0.560602, -0.369644},
            {-0.857141, 0.503776, -0.107329},
            {-0.197121, 0.957410, -0.210972},
            {-0.799240, -0.533573, -0.276612},
            {-0.736925, 0.655762, 0.164065},
            {-0.135017, -0.879218, 0.456887},
            {-0.495115, -0.708341, -0.503105}
        };
    }

    /** The centres of the seven pigments in nm, from the same example. */
    public static double[][] positions() {
        return new double[][] {
            {2.6510, 0.2597, -1.1349},
            {1.5607, -0.1517, -1.7246},
            {0.3389, -1.3614, -1.3851},
            {0.6678, -2.0848, -0.6036},
            {1.9378, -1.8571, -0.1076},
            {2.1834, -0.7175, 0.0634},
            {1.0274, -0.8207, -0.5544}
        };
    }

    /** The complex at 77 K with N = 1, in the laboratory frame. */
    public static Aggregate cold() {
        double[][] hamiltonian = Fmo.hamiltonian();
        IntStream.range(0, Fmo.SITES).forEach(site -> hamiltonian[site][site] += LOWEST_SITE);
        return Aggregate.builder()
                .hamiltonian(hamiltonian)
                .dipoles(dipoles())
                .positions(positions())
                .bathOnEachSite(Fmo.bath(77).decomposition(Decomposition.pade(1)))
                .build();
    }
}
