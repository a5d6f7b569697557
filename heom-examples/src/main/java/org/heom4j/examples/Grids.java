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
}
