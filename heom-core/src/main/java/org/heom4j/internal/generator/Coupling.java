package org.heom4j.internal.generator;

import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.Tiling;

/**
 * How one bath's operator Q acts on the links between tiers. A link with weights a and b adds −ia[Q, ρ] + b{Q, ρ} of its
 * source ρ: a = u√(n + 1) and b = 0 from the tier above, and a + ib = v√n from the tier below.
 */
sealed interface Coupling permits DiagonalCoupling, DenseCoupling {
    /** A bath's links with b = 0 fill three slots: those that reach one ADO in fours, in twos, and singly. */
    int BUNDLES = 3;

    /** Adds the bath's terms to one tile, whose part starts at {@code partAt} in {@code y} and {@code out}. */
    void add(Site site, int tile, int bath, double[] y, double[] out, int partAt);

    /** What a worker needs for a tile: the links with b = 0, those with both weights, and a tile of scratch. */
    final class Site {
        final Tiling tiling;
        final Kernels kernels;
        final Links commutators;
        final Links mixed;
        final double[] scratch;

        Site(Tiling tiling, Kernels kernels, Links commutators, Links mixed) {
            this.tiling = tiling;
            this.kernels = kernels;
            this.commutators = commutators;
            this.mixed = mixed;
            scratch = new double[tiling.tileLength()];
        }
    }
}
