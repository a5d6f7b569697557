package org.heom4j.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heom4j.internal.kernel.Kernels;

class DenseTest {
    private static final List<Dense> BOTH = List.of(Dense.like(Kernels.best()), Dense.like(Kernels.plain()));

    @Property(tries = 40, seed = "1")
    void productsEqualTheirDefinition(
            @ForAll @IntRange(min = 1, max = 3) int rowBlocks,
            @ForAll @IntRange(min = 1, max = 11) int columnBlocks,
            @ForAll @IntRange(min = 1, max = 3) int innerBlocks,
            @ForAll boolean transposed,
            @ForAll long seed) {
        int m = rowBlocks * Dense.BLOCK;
        int n = columnBlocks * Dense.BLOCK;
        int k = innerBlocks * Dense.BLOCK;
        int aRow = transposed ? 1 : k;
        int aColumn = transposed ? m : 1;
        Random random = new Random(seed);
        double[] a = random.doubles(1 + (long) m * k).toArray();
        double[] b = random.doubles(2 + (long) k * n).toArray();
        double[] start = random.doubles(5 + (long) m * n).toArray();
        double[] expected = start.clone();
        for (int e = 0; e < m * n; e++) {
            for (int p = 0; p < k; p++) {
                expected[3 + e] += a[1 + e / n * aRow + p * aColumn] * b[2 + p * n + e % n];
            }
        }
        for (Dense dense : BOTH) {
            double[] c = start.clone();
            dense.multiply(m, n, k, a, 1, aRow, aColumn, b, 2, c, 3);
            assertThat(c).containsExactly(expected, within(1e-13));
        }
    }

    @Property(tries = 20, seed = "1")
    void productsOfRowsEqualTheirDefinition(@ForAll @IntRange(min = 1, max = 5) int blocks, @ForAll long seed) {
        int length = blocks * Dense.BLOCK;
        Random random = new Random(seed);
        double[] x = random.doubles(1 + 6L * length).toArray();
        double[] y = random.doubles(1 + 6L * length).toArray();
        int[] ofX = random.ints(2, 0, 6).toArray();
        int[] ofY = random.ints(5, 0, 6).toArray();
        for (Dense dense : BOTH) {
            double[] sums = new double[10 * Dense.BLOCK];
            dense.addDots(length, 1, x, ofX[0], ofX[1], y, ofY, 1, sums);
            dense.addDots(length, 1, x, ofX[0], ofX[1], y, ofY, 1, sums);
            for (int n = 2; n < 10; n++) {
                int u = 1 + ofX[n % 2] * length;
                int v = 1 + ofY[n / 2] * length;
                double once = IntStream.range(0, length)
                        .mapToDouble(i -> x[u + i] * y[v + i])
                        .sum();
                assertThat(Arrays.stream(sums, n * Dense.BLOCK, (n + 1) * Dense.BLOCK)
                                .sum())
                        .isCloseTo(2 * once, within(1e-13));
            }
        }
    }

    @Property(tries = 20, seed = "1")
    void sumsEqualTheirDefinition(
            @ForAll @IntRange(max = 5) int blocks, @ForAll @IntRange(max = 2) int from, @ForAll long seed) {
        int length = blocks * Dense.BLOCK;
        Random random = new Random(seed);
        double[] x = random.doubles(length + 3L).toArray();
        double[] y = random.doubles(length + 3L).toArray();
        double[] expected = y.clone();
        IntStream.range(0, length).forEach(i -> expected[1 + i] += 0.3 * x[from + i]);
        double product = IntStream.range(from, from + length)
                .mapToDouble(i -> x[i] * y[i])
                .sum();
        for (Dense dense : BOTH) {
            assertThat(dense.dot(length, x, y, from)).isCloseTo(product, within(1e-13));
            double[] sum = y.clone();
            dense.add(length, 0.3, x, from, sum, 1);
            assertThat(sum).containsExactly(expected, within(1e-15));
        }
    }
}
