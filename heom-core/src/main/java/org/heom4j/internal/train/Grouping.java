package org.heom4j.internal.train;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SchurTransformer;

/**
 * Chooses the train's own modes, and which of them share a site.
 *
 * <ul>
 *   <li>One or two modes that transfers join make a site.
 *   <li>A larger block of Γ is diagonalised. Where that would give large weights that cancel, which a truncated train
 *       cannot afford, it is only made triangular, and wires carry the transfers that are left.
 *   <li>Each block is scaled so that it is about as strongly excited as it is felt. The weight that a truncation drops is
 *       then a fair measure of its effect.
 * </ul>
 */
final class Grouping {
    /** Diagonalising may raise the sum of the weights by this factor. */
    private static final double CANCELLING = 3;

    /** A scale far from the one that keeps the noise antisymmetric would make errors grow. */
    private static final double MOST_BIAS = 1.5;

    /** With 0.5 the two would balance; a little more gave lower ranks at equal errors. */
    private static final double POWER = 0.6;

    private final double[][] transform;
    private final Network network;

    /** Takes the modes, and the norm of each channel. */
    Grouping(Network given, double[] norms) {
        transform = new double[given.modes()][given.modes()];
        for (int[] block : given.blocks()) {
            double[][] own = block.length <= 2 ? identity(block.length) : split(given.part(block));
            for (int j = 0; j < block.length; j++) {
                for (int k = 0; k < block.length; k++) {
                    transform[block[j]][block[k]] = own[j][k];
                }
            }
        }
        network = given.inBasis(transform);
        for (int[] block : network.blocks()) {
            double scale = scale(network.part(block), norms);
            for (double[] row : transform) {
                IntStream.of(block).forEach(k -> row[k] *= scale);
            }
        }
    }

    private static double[][] identity(int size) {
        return MatrixUtils.createRealIdentityMatrix(size).getData();
    }

    private static double[][] split(Network block) {
        RealMatrix rates = new Array2DRowRealMatrix(block.rates).scalarMultiply(1 / block.speed());
        double[][] best = identity(block.modes());
        try {
            best = new SchurTransformer(rates).getP().getData();
            double[][] vectors =
                    new EigenDecompositionNonSymmetric(rates, 1e-14).getV().getData();
            Network diagonal = block.inBasis(vectors);
            boolean apart = diagonal.blocks().stream().allMatch(modes -> modes.length <= 2);
            return apart && cancellation(diagonal, block) <= CANCELLING ? vectors : best;
        } catch (MathRuntimeException defective) {
            return best;
        }
    }

    /** Compares the weights of two forms, both as they add to C(0) and as they add to the integral of C. */
    private static double cancellation(Network diagonal, Network given) {
        ToDoubleFunction<Network> weight = part -> size(part.up) * size(part.down);
        ToDoubleFunction<Network> area = part -> weight.applyAsDouble(part) / Math.abs(part.rates[0][0]);
        List<Network> apart = diagonal.blocks().stream().map(diagonal::part).toList();
        double givenArea = IntStream.range(0, given.modes())
                .mapToDouble(k -> area.applyAsDouble(given.part(new int[] {k})))
                .sum();
        return Math.max(
                apart.stream().mapToDouble(weight).sum() / weight.applyAsDouble(given),
                apart.stream().mapToDouble(area).sum() / givenArea);
    }

    /** Makes up and down equal in size, and then leans towards the one whose channels have the smaller norms. */
    private static double scale(Network block, double[] norms) {
        double even = size(block.down) / size(block.up);
        double bias = Math.pow(size(weighted(block.down, norms)) / size(weighted(block.up, norms)) / even, POWER);
        double scale = Math.sqrt(even) * Math.max(1, Math.min(MOST_BIAS, bias));
        return scale > 0 && Double.isFinite(scale) ? scale : 1;
    }

    private static double[][] weighted(double[][] weights, double[] norms) {
        double[][] weighted = new double[weights.length][norms.length];
        for (int k = 0; k < weights.length; k++) {
            for (int c = 0; c < norms.length; c++) {
                weighted[k][c] = weights[k][c] * norms[c];
            }
        }
        return weighted;
    }

    private static double size(double[][] weights) {
        return Network.norm(IntStream.range(0, weights.length)
                .mapToDouble(k -> Network.norm(weights[k]))
                .toArray());
    }

    /** Returns T, where T b gives the modes that came in. */
    double[][] transform() {
        return transform;
    }

    /** Returns the sites of a range of modes that no transfer leaves, the fastest first. */
    List<int[]> sites(int first, int end) {
        List<int[]> sites = new ArrayList<>();
        for (int[] block : network.blocks()) {
            for (int i = 0; block[0] >= first && block[0] < end && i < block.length; ) {
                boolean pair =
                        block.length == 2 || (i + 1 < block.length && network.rates[block[i + 1]][block[i]] != 0);
                sites.add(pair ? new int[] {block[i], block[i + 1]} : new int[] {block[i]});
                i += pair ? 2 : 1;
            }
        }
        sites.sort(Comparator.comparingDouble(site -> -network.part(site).speed()));
        return sites;
    }
}
