package org.heom4j.operator.internal;

/**
 * The Gauss–Legendre rule on [−1, 1], with ascending points. Newton's method finds it in microseconds, where Hipparchus's
 * factory costs a new JVM a quarter of a second.
 */
public final class GaussLegendre {
    /** From the asymptotic first guess, each turn doubles the digits. */
    private static final int TURNS = 6;

    private final double[] points;
    private final double[] weights;

    public GaussLegendre(int size) {
        points = new double[size];
        weights = new double[size];
        for (int i = 0; 2 * i < size; i++) {
            double x = 2 * i + 1 == size ? 0 : StrictMath.cos(Math.PI * (i + 0.75) / (size + 0.5));
            double slope = 0;
            for (int turn = 0; turn < TURNS; turn++) {
                double below = 0;
                double value = 1;
                for (int n = 1; n <= size; n++) {
                    double next = ((2 * n - 1) * x * value - (n - 1) * below) / n;
                    below = value;
                    value = next;
                }
                slope = size * (below - x * value) / ((1 - x) * (1 + x));
                x -= value / slope;
            }
            points[i] = -x;
            points[size - 1 - i] = x;
            weights[i] = 2 / ((1 - x) * (1 + x) * slope * slope);
            weights[size - 1 - i] = weights[i];
        }
    }

    public int size() {
        return points.length;
    }

    public double point(int index) {
        return points[index];
    }

    public double weight(int index) {
        return weights[index];
    }
}
