package org.heom4j.examples;

import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;

/** The usual benchmark model of the Fenna–Matthews–Olson complex: seven pigments, each with its own Drude bath. */
public final class Fmo {
    public static final int SITES = 7;

    private Fmo() {}

    /** Site energies, counted from that of site 3, and couplings, in cm⁻¹. */
    public static double[][] hamiltonian() {
        return new double[][] {
            {200, -87.7, 5.5, -5.9, 6.7, -13.7, -9.9},
            {-87.7, 320, 30.8, 8.2, 0.7, 11.8, 4.3},
            {5.5, 30.8, 0, -53.5, -2.2, -9.6, 6.0},
            {-5.9, 8.2, -53.5, 110, -70.7, -17.0, -63.3},
            {6.7, 0.7, -2.2, -70.7, 270, 81.1, -1.3},
            {-13.7, 11.8, -9.6, -17.0, 81.1, 420, 39.7},
            {-9.9, 4.3, 6.0, -63.3, -1.3, 39.7, 230}
        };
    }

    /** A site's bath, less its coupling: λ = 35 cm⁻¹ and a correlation time of 50 fs. */
    public static Bath.Builder bath(double kelvin) {
        return Bath.builder().spectralDensity(SpectralDensity.drude(35, 106.18)).kelvin(kelvin);
    }

    /** The one-exciton system, with this bath on the projector of each site. */
    public static OpenSystem system(Bath.Builder bath) {
        OpenSystem.Builder system = OpenSystem.builder().hamiltonian(Operators.matrix(hamiltonian()));
        for (int site = 0; site < SITES; site++) {
            system = system.bath(bath.coupling(Operators.projector(SITES, site)).build());
        }
        return system.build();
    }
}
