package org.heom4j.internal.generator;

import java.util.Arrays;

/**
 * A diagonal Q acts element by element: a link adds [b(q_i + q_j) − ia(q_i − q_j)] ρ_ij. Elements where both factors
 * vanish are never touched, so a site projector costs one row and one column.
 */
final class DiagonalCoupling implements Coupling {
    /** Relative to the largest eigenvalue, a sum or difference below this is rounding. */
    private static final double ROUNDING = 1e-14;

    /** The packed rows of Re ρ_ij where q_i ≠ q_j, with q_i − q_j and q_i + q_j. */
    private final int[] pairs;

    private final double[] differences;
    private final double[] pairSums;

    /** The other packed rows where q_i + q_j ≠ 0, with that sum. */
    private final int[] singles;

    private final double[] singleSums;

    DiagonalCoupling(double[] q) {
        int d = q.length;
        double noise = ROUNDING * Arrays.stream(q).map(Math::abs).max().orElseThrow();
        double[] difference = new double[d * d];
        double[] sum = new double[d * d];
        int[] pairRows = new int[d * d];
        int[] singleRows = new int[d * d];
        int pairCount = 0;
        int singleCount = 0;
        for (int i = 0; i < d; i++) {
            for (int j = i; j < d; j++) {
                int row = i == j ? i : Packing.pair(d, i, j);
                difference[row] = q[i] - q[j];
                sum[row] = q[i] + q[j];
                if (Math.abs(difference[row]) > noise) {
                    pairRows[pairCount++] = row;
                } else if (Math.abs(sum[row]) > noise) {
                    singleRows[singleCount++] = row;
                    if (i != j) {
                        sum[row + 1] = sum[row];
                        singleRows[singleCount++] = row + 1;
                    }
                }
            }
        }
        pairs = Arrays.copyOf(pairRows, pairCount);
        singles = Arrays.copyOf(singleRows, singleCount);
        differences = Arrays.stream(pairs).mapToDouble(row -> difference[row]).toArray();
        pairSums = Arrays.stream(pairs).mapToDouble(row -> sum[row]).toArray();
        singleSums = Arrays.stream(singles).mapToDouble(row -> sum[row]).toArray();
    }

    @Override
    public void add(Site site, int tile, int bath, double[] y, double[] out, int partAt) {
        int stride = site.tiling.lanes();
        int at = partAt + tile * site.tiling.tileLength();
        Links plain = site.commutators;
        int fours = plain.start(tile, BUNDLES * bath);
        int twos = plain.start(tile, BUNDLES * bath + 1);
        int ones = plain.start(tile, BUNDLES * bath + 2);
        int end = plain.start(tile, BUNDLES * (bath + 1));
        for (int p = 0; p < pairs.length && fours < end; p++) {
            int row = pairs[p] * stride;
            plain.commuteFours(fours, twos, differences[p], y, partAt + row, out, at + row);
            plain.commuteTwos(twos, ones, differences[p], y, partAt + row, out, at + row);
            plain.commuteOnes(ones, end, differences[p], y, partAt + row, out, at + row);
        }
        Links mixed = site.mixed;
        int from = mixed.start(tile, bath);
        int to = mixed.start(tile, bath + 1);
        for (int p = 0; p < pairs.length && from < to; p++) {
            int row = pairs[p] * stride;
            mixed.mix(from, to, differences[p], pairSums[p], y, partAt + row, out, at + row);
        }
        for (int s = 0; s < singles.length && from < to; s++) {
            int row = singles[s] * stride;
            mixed.addRow(from, to, mixed.secondWeight, singleSums[s], y, partAt + row, out, at + row);
        }
    }
}
