package org.heom4j.internal.generator;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.kernel.Links;
import org.heom4j.internal.kernel.SparseMap;

/**
 * Any Hermitian Q. The neighbours are summed first, P = Σ aρ and R = Σ bρ, and Q is applied once to each sum:
 * −i[Q, P] + {Q, R}. A residue −Δ[Q, [Q, ρ]] that is not among the local terms joins in as a term −iΔ[Q, ρ] of P.
 */
final class DenseCoupling implements Coupling {
    private final SparseMap commutator;
    private final SparseMap anticommutator;
    private final double whiteNoise;

    DenseCoupling(ZMatrixRMaj q, double whiteNoise) {
        commutator = Superoperator.twoSided(0, -1, q);
        anticommutator = Superoperator.twoSided(1, 0, q);
        this.whiteNoise = whiteNoise;
    }

    @Override
    public void add(Site site, int group, double[] y, double[] out, int partAt, int at) {
        int lanes = site.tiling.lanes();
        Arrays.fill(site.scratch, 0);
        gather(site, site.commutators, group, false, y, partAt);
        boolean anyMixed = gather(site, site.mixed, group, false, y, partAt);
        if (whiteNoise != 0) {
            site.kernels.addProduct(commutator, whiteNoise, y, at, site.scratch, 0, lanes);
        }
        site.kernels.addProduct(commutator, 1, site.scratch, 0, out, at, lanes);
        if (anyMixed) {
            Arrays.fill(site.scratch, 0);
            gather(site, site.mixed, group, true, y, partAt);
            site.kernels.addProduct(anticommutator, 1, site.scratch, 0, out, at, lanes);
        }
    }

    /** Adds weighted neighbours to the scratch tile, and returns whether there were any. */
    private static boolean gather(Site site, Links[] all, int group, boolean second, double[] y, int partAt) {
        boolean any = false;
        for (Links links : all) {
            if (!links.isEmpty(group)) {
                links.addRows(group, site.tiling.rows(), second, 1, y, partAt, site.scratch, 0);
                any = true;
            }
        }
        return any;
    }
}
