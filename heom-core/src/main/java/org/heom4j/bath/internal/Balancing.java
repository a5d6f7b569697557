package org.heom4j.bath.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Linear changes of the modes that leave C(t) as it is, and make each mode as strongly excited as it is felt.
 *
 * <p>The Gramians P and Q measure the two: ΓP + PΓᵀ = Re vv†, and ΓᵀQ + QΓ = uuᵀ.
 */
final class Balancing {
    /** A pair that turns this many times faster than it decays overlaps little with other modes. */
    private static final double SHARP = 3;

    /** Each mode is taken to be excited and felt this much besides, which keeps a mixing well conditioned. */
    private static final double FLOOR = 1e-8;

    private Balancing() {}

    /** Rescales each mode, in place, until P and Q have equal diagonals. A lone mode gets the paper's |u| = |v|. */
    static Realization scale(Realization modes) {
        for (int[] block : modes.blocks()) {
            RealMatrix excited = gramian(modes, block, block, false, 0);
            RealMatrix felt = gramian(modes, block, block, true, 0);
            for (int i = 0; i < block.length; i++) {
                double ratio = Math.sqrt(excited.getEntry(i, i)) / Math.sqrt(felt.getEntry(i, i));
                if (ratio > 0 && Double.isFinite(ratio)) {
                    rescale(modes, block[i], Math.sqrt(ratio), block);
                }
            }
        }
        return modes;
    }

    private static void rescale(Realization modes, int mode, double factor, int[] block) {
        modes.upward[mode] *= factor;
        modes.real[mode] /= factor;
        modes.imaginary[mode] /= factor;
        for (int other : block) {
            if (other != mode) {
                modes.rates[mode][other] /= factor;
                modes.rates[other][mode] *= factor;
            }
        }
    }

    /**
     * Mixes the slow modes so that P and Q become one diagonal matrix. Its elements fall off geometrically, so a few
     * modes carry nearly all the amplitude, none cancels another, and a filter keeps far fewer ADOs. The diagonal of Γ
     * stays positive, since Γ_kk = u_k²/(2Q_kk). Fast modes stay apart, as coupling them would shorten the step.
     *
     * @param limit the rate below which a mode is slow
     */
    static Realization mix(Realization modes, double limit) {
        List<int[]> blocks = modes.blocks().stream()
                .filter(block -> slow(modes, block, limit))
                .toList();
        if (blocks.size() < 2) {
            return modes;
        }
        int[] slow = blocks.stream().flatMapToInt(Arrays::stream).toArray();
        RealMatrix excited = root(gramian(modes, blocks, slow, false));
        RealMatrix felt = root(gramian(modes, blocks, slow, true));
        SingularValueDecomposition hankel = new SingularValueDecomposition(felt.transposeMultiply(excited));
        RealMatrix forward = excited.multiply(hankel.getV()).multiply(power(hankel, -0.5));
        RealMatrix inverse = MatrixUtils.inverse(forward);

        Realization mixed = modes.plus(new Realization(0, 0));
        RealMatrix rates = inverse.multiply(modes.part(slow)).multiply(forward);
        for (int i = 0; i < slow.length; i++) {
            scatter(rates.getRow(i), slow, mixed.rates[slow[i]]);
        }
        scatter(forward.preMultiply(Realization.part(modes.upward, slow)).toArray(), slow, mixed.upward);
        scatter(inverse.operate(Realization.part(modes.real, slow)).toArray(), slow, mixed.real);
        scatter(inverse.operate(Realization.part(modes.imaginary, slow)).toArray(), slow, mixed.imaginary);
        return mixed;
    }

    /** Returns the mixed modes if their weights are clearly smaller, and the plain ones otherwise. */
    static Realization mixIfCancelling(Realization modes, double limit) {
        Realization mixed = mix(modes, limit);
        return 1.25 * weight(mixed) < weight(modes) ? mixed : modes;
    }

    private static double weight(Realization modes) {
        return IntStream.range(0, modes.modes())
                .mapToDouble(k ->
                        Math.abs(modes.upward[k] * Math.hypot(modes.real[k], modes.imaginary[k]) / modes.rates[k][k]))
                .sum();
    }

    private static boolean slow(Realization modes, int[] block, double limit) {
        int first = block[0];
        int last = block[block.length - 1];
        double rate = modes.rates[last][last];
        double turn = first == last ? 0 : Math.sqrt(Math.abs(modes.rates[first][last] * modes.rates[last][first]));
        return Math.hypot(rate, turn) < limit && turn < SHARP * rate;
    }

    private static void scatter(double[] values, int[] places, double[] into) {
        for (int i = 0; i < places.length; i++) {
            into[places[i]] = values[i];
        }
    }

    /** Returns an L with LLᵀ equal to a symmetric matrix that has no negative eigenvalue. */
    private static RealMatrix root(RealMatrix matrix) {
        SingularValueDecomposition parts = new SingularValueDecomposition(matrix);
        return parts.getU().multiply(power(parts, 0.5));
    }

    private static RealMatrix power(SingularValueDecomposition parts, double exponent) {
        return MatrixUtils.createRealDiagonalMatrix(Arrays.stream(parts.getSingularValues())
                .map(value -> Math.pow(value, exponent))
                .toArray());
    }

    private static RealMatrix gramian(Realization modes, List<int[]> blocks, int[] all, boolean felt) {
        RealMatrix gramian = new Array2DRowRealMatrix(all.length, all.length);
        double[] upward = modes.upward;
        double floor = FLOOR
                * Arrays.stream(all)
                        .mapToDouble(k -> upward[k] * upward[k])
                        .max()
                        .orElseThrow();
        int row = 0;
        for (int[] rows : blocks) {
            int column = 0;
            for (int[] columns : blocks) {
                gramian.setSubMatrix(gramian(modes, rows, columns, felt, floor).getData(), row, column);
                column += columns.length;
            }
            row += rows.length;
        }
        return gramian;
    }

    /** Returns the part of Q, or of P, between two blocks. */
    private static RealMatrix gramian(Realization modes, int[] rows, int[] columns, boolean felt, double floor) {
        RealMatrix left = felt ? modes.part(rows).transpose() : modes.part(rows);
        RealMatrix right = felt ? modes.part(columns).transpose() : modes.part(columns);
        List<double[]> sources = felt ? List.of(modes.upward) : List.of(modes.real, modes.imaginary);
        int n = columns.length;
        double[][] sylvester = new double[rows.length * n][rows.length * n];
        double[] products = new double[rows.length * n];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < n; j++) {
                for (int k = 0; k < rows.length; k++) {
                    sylvester[i * n + j][k * n + j] += left.getEntry(i, k);
                }
                for (int k = 0; k < n; k++) {
                    sylvester[i * n + j][i * n + k] += right.getEntry(j, k);
                }
                products[i * n + j] = rows[i] == columns[j] ? floor : 0;
                for (double[] source : sources) {
                    products[i * n + j] += source[rows[i]] * source[columns[j]];
                }
            }
        }
        double[] solution = Realization.solve(sylvester, products);
        double[][] part = new double[rows.length][];
        Arrays.setAll(part, i -> Arrays.copyOfRange(solution, i * n, (i + 1) * n));
        return new Array2DRowRealMatrix(part, false);
    }
}
