package org.heom4j.psd;

import java.util.Arrays;

/** The first N exact poles of a distribution function. The error falls only as 1/N, so prefer {@link Pade}. */
public final class Matsubara {
    private static final int MAX_ORDER = 1_000_000;

    private Matsubara() {}

    /**
     * Expands the Bose function: ξ_k = 2πk and η_k = 1.
     *
     * @param order N, from 0 to a million
     * @return the expansion
     */
    public static PoleExpansion bose(int order) {
        return expand(Statistics.BOSE, order);
    }

    /**
     * Expands the Fermi function: ξ_k = (2k − 1)π and η_k = 1.
     *
     * @param order N, from 0 to a million
     * @return the expansion
     */
    public static PoleExpansion fermi(int order) {
        return expand(Statistics.FERMI, order);
    }

    private static PoleExpansion expand(Statistics statistics, int order) {
        Arguments.order(order, MAX_ORDER);
        int first = statistics == Statistics.BOSE ? 2 : 1;
        double[] poles = new double[order];
        Arrays.setAll(poles, k -> (first + 2 * k) * Math.PI);
        double[] residues = new double[order];
        Arrays.fill(residues, 1);
        return new PoleExpansion("Matsubara", statistics, poles, residues, 0, 0);
    }
}
