package org.heom4j.internal.generator;

import java.util.Arrays;
import org.heom4j.internal.kernel.Links;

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
    public void add(Site site, int group, double[] y, double[] out, int partAt, int at) {
        int stride = site.tiling.lanes();
        for (Links links : site.commutators) {
            for (int p = 0; p < pairs.length && !links.isEmpty(group); p++) {
                int row = pairs[p] * stride;
                links.commute(group, differences[p], y, partAt + row, out, at + row);
            }
        }
        for (Links links : site.mixed) {
            for (int p = 0; p < pairs.length && !links.isEmpty(group); p++) {
                int row = pairs[p] * stride;
                links.mix(group, differences[p], pairSums[p], y, partAt + row, out, at + row);
            }
            for (int s = 0; s < singles.length && !links.isEmpty(group); s++) {
                int row = singles[s] * stride;
                links.addRows(group, 1, true, singleSums[s], y, partAt + row, out, at + row);
            }
        }
    }
}
