package org.heom4j.examples;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Points at which to sample a function. Both ends are included. */
final class Grids {
    private Grids() {}

    static double[] linear(double from, double to, int points) {
        return IntStream.range(0, points)
                .mapToDouble(i -> from + (to - from) * i / (points - 1))
                .toArray();
    }

    static double[] logarithmic(double from, double to, int points) {
        return map(linear(Math.log10(from), Math.log10(to), points), exponent -> Math.pow(10, exponent));
    }

    static double[] map(double[] grid, DoubleUnaryOperator function) {
        return Arrays.stream(grid).map(function).toArray();
    }

    /** Extends the values of an even (+1) or odd (−1) function from a grid that starts at 0 to both signs. */
    static double[] mirrored(double[] half, int sign) {
        double[] whole = new double[2 * half.length - 1];
        for (int i = 0; i < half.length; i++) {
            whole[half.length - 1 - i] = sign * half[i];
            whole[half.length - 1 + i] = half[i];
        }
        return whole;
    }
}
