package org.heom4j.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heom4j.testing.ChildJvm;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private static final int AT = 3;

    @Property(tries = 40, seed = "5")
    void vectorLoopsGiveTheBitsOfPlainOnes(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 24) int rows,
            @ForAll @IntRange(min = 1, max = 13) int blocks) {
        assertThat(Kernels.best().vectorized()).isTrue();
        assertThat(Kernels.plain().vectorized()).isFalse();
        int lanes = blocks * Tiling.LANE_BLOCK;
        assertThat(everyKernel(Warmth.after(0), seed, rows, lanes))
                .isEqualTo(everyKernel(Kernels.plain(), seed, rows, lanes));
    }

    private static double[] everyKernel(Kernels kernels, long seed, int rows, int lanes) {
        Random random = new Random(seed);
        int tile = rows * lanes;
        int[] start = new int[rows + 1];
        int[] columns = new int[rows * rows];
        double density = random.nextDouble();
        for (int row = 0; row < rows; row++) {
            start[row + 1] = start[row];
            for (int column = 0; column < rows; column++) {
                if (random.nextDouble() < density) {
                    columns[start[row + 1]++] = column;
                }
            }
        }
        SparseMap map =
                new SparseMap(start, columns, random.doubles(start[rows]).toArray());
        double[][] x = new double[6][];
        Arrays.setAll(x, term -> random.doubles(AT + tile, -1, 1).toArray());
        double[] weights = random.doubles(6L * lanes).toArray();
        double[] out = random.doubles(AT + 5L * tile).toArray();
        kernels.dampedProduct(map, weights, 1, x[0], out, AT, lanes);
        kernels.addProduct(map, -0.3, x[1], AT, out, AT + tile, lanes);
        kernels.combine(weights, x, AT, out, AT + 2 * tile, rows, lanes);
        kernels.combine(weights, Arrays.copyOf(x, 3), AT, out, AT + 3 * tile, rows, lanes);
        kernels.rotate(0.7, weights, 2, x[3], out, AT, rows - rows % 2, lanes);
        kernels.peaks(x[2], AT, rows, lanes, out, AT + 4 * tile);

        x[2][AT] = Double.NaN;
        kernels.peaks(x[2], AT, rows, lanes, weights, 0);
        assertThat(weights[0]).isNaN();
        return out;
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:TieredStopAtLevel=1", "-Xint", "-XX:-UseFMA"})
    void vectorsAreNeverEmulated(String option) throws IOException {
        Process child = ChildJvm.start("--add-modules=jdk.incubator.vector " + option, Choice.class);
        assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("vectorized: false", "C2 compiler");
    }

    /** Prints what the provider picks. */
    static final class Choice {
        private Choice() {}

        public static void main(String[] args) {
            System.out.println("vectorized: " + Kernels.best().vectorized());
        }
    }
}
