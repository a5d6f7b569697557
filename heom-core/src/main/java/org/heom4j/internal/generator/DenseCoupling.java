package org.heom4j.internal.generator;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.kernel.Tiling;

/**
 * Any Hermitian Q. The neighbours are summed first, P = Σ aρ and R = Σ bρ, and Q is applied once to each sum:
 * −i[Q, P] + {Q, R}. The residue −Δ[Q, [Q, ρ]] joins in as a term −iΔ[Q, ρ] of P.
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
    public void add(Site site, int tile, int bath, double[] y, double[] out, int partAt) {
        Tiling tiling = site.tiling;
        int at = partAt + tile * tiling.tileLength();
        double[] sum = site.scratch;
        Links plain = site.commutators;
        Links mixed = site.mixed;
        int from = mixed.start(tile, bath);
        int to = mixed.start(tile, bath + 1);

        Arrays.fill(sum, 0);
        int first = plain.start(tile, BUNDLES * bath);
        plain.addAllRows(first, plain.start(tile, BUNDLES * (bath + 1)), plain.weight, y, partAt, sum, 0, tiling);
        mixed.addAllRows(from, to, mixed.weight, y, partAt, sum, 0, tiling);
        if (whiteNoise != 0) {
            site.kernels.addProduct(commutator, whiteNoise, y, at, sum, 0, tiling.lanes());
        }
        site.kernels.addProduct(commutator, 1, sum, 0, out, at, tiling.lanes());

        if (from < to) {
            Arrays.fill(sum, 0);
            mixed.addAllRows(from, to, mixed.secondWeight, y, partAt, sum, 0, tiling);
            site.kernels.addProduct(anticommutator, 1, sum, 0, out, at, tiling.lanes());
        }
    }
}
