package org.heom4j.internal.generator;

import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.Links;
import org.heom4j.internal.kernel.Tiling;

/**
 * How one bath's operator Q acts on the links between tiers. A link with weights a and b adds −ia[Q, ρ] + b{Q, ρ} of its
 * source ρ: a = u√(n + 1) and b = 0 from the tier above, and a + ib = v√n from the tier below.
 */
sealed interface Coupling permits DiagonalCoupling, DenseCoupling {
    /**
     * Adds the bath's terms to one tile.
     *
     * @param group the links of this tile and bath
     * @param partAt where the tile's part starts in {@code y} and {@code out}
     * @param at where the tile starts
     */
    void add(Site site, int group, double[] y, double[] out, int partAt, int at);

    /** What a worker needs for a tile: the links with b = 0, those with both weights, and a tile of scratch. */
    final class Site {
        final Tiling tiling;
        final Kernels kernels;
        final Links[] commutators;
        final Links[] mixed;
        final double[] scratch;

        Site(Tiling tiling, Kernels kernels, Links[] commutators, Links[] mixed) {
            this.tiling = tiling;
            this.kernels = kernels;
            this.commutators = commutators;
            this.mixed = mixed;
            scratch = new double[tiling.tileLength()];
        }
    }
}
