package org.heom4j.bath.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.heom4j.operator.internal.Checks;
import org.hipparchus.complex.Complex;

/**
 * A cut of the positive frequencies into panels, on each of which J(ω)/ω is a polynomial but for rounding. No panel
 * spans more than an octave, so powers of ω and thermal factors are polynomials there too.
 */
final class Panels {
    static final int POINTS = PanelRule.POINTS;

    /** Row n gives the coefficient of the Legendre polynomial P_n from the values at the nodes. */
    private static final double[][] LEGENDRE = legendre();

    private static final double TOLERANCE = 1e-12;
    private static final double LOWEST = 1e-10;
    private static final double HIGHEST = 1e12;

    /** J is looked at this far above its last landmark, even where it seems to have ended. */
    private static final double SURVEYED = 100;

    private static final int MOST_SPLITS = 50_000;

    private final double[] edges;

    private Panels(double[] edges) {
        this.edges = edges;
    }

    static Panels of(DoubleUnaryOperator ratio, double[] landmarks) {
        double[] coarse = octaves(ratio, landmarks);
        Splitter splitter = new Splitter(ratio, new Panels(coarse).integral(ratio));
        splitter.edges.add(coarse[0]);
        for (int i = 1; i < coarse.length; i++) {
            splitter.split(coarse[i - 1], coarse[i]);
        }
        return new Panels(splitter.edges.build().toArray());
    }

    /** Returns the landmarks, with octaves between and beyond them until the rest of λ is negligible. */
    private static double[] octaves(DoubleUnaryOperator ratio, double[] landmarks) {
        double[] marks = Arrays.stream(landmarks).sorted().distinct().toArray();
        DoubleStream.Builder edges = DoubleStream.builder();
        double edge = marks[0] * LOWEST;
        double largest = 0;
        for (double mark : marks) {
            for (; edge < mark; edge *= 2) {
                edges.add(edge);
            }
            edge = mark;
            largest = Math.max(largest, mark * ratio.applyAsDouble(mark));
        }
        for (double last = edge; ; edge *= 2) {
            edges.add(edge);
            double density = edge * ratio.applyAsDouble(edge);
            largest = Math.max(largest, density);
            if (edge > SURVEYED * last && density <= 1e-16 * largest) {
                return edges.build().toArray();
            }
            if (edge > HIGHEST * last) {
                if (density > 1e-8 * largest && !Double.isFinite(tail(ratio, edge))) {
                    throw new IllegalArgumentException(Checks.format(
                            "J(%.3g) is still %.3g and does not fall like a power of ω, so λ diverges or cannot be"
                                    + " found; give J a cutoff",
                            edge, density));
                }
                return edges.build().toArray();
            }
        }
    }

    /** Returns the integral of a function above an edge if it falls there like a power of ω, and else infinity. */
    private static double tail(DoubleUnaryOperator function, double edge) {
        double[] values = {
            function.applyAsDouble(edge), function.applyAsDouble(edge / 2), function.applyAsDouble(edge / 4)
        };
        double power = Math.log(values[1] / values[0]) / Math.log(2) - 1;
        double before = Math.log(values[2] / values[1]) / Math.log(2) - 1;
        // A power that drifts, as that of 1/ln ω does, says nothing of the rest.
        return power > 1e-3 && Math.abs(power - before) < 1e-3 * power
                ? values[0] * edge / power
                : Double.POSITIVE_INFINITY;
    }

    private static final class Splitter {
        private final DoubleStream.Builder edges = DoubleStream.builder();
        private final DoubleUnaryOperator ratio;
        private final double total;
        private int splits;

        Splitter(DoubleUnaryOperator ratio, double total) {
            this.ratio = ratio;
            this.total = total;
        }

        void split(double from, double to) {
            double[] series = series(values(ratio, from, to));
            double error = Math.abs(series[POINTS - 1]) + Math.abs(series[POINTS - 2]);
            if (error * (to - from) <= TOLERANCE * total || to - from < TOLERANCE * to) {
                edges.add(to);
                return;
            }
            if (++splits > MOST_SPLITS) {
                throw new IllegalArgumentException(
                        Checks.format("J is too rough to integrate near ω = %.6g; give it as a table", from));
            }
            split(from, (from + to) / 2);
            split((from + to) / 2, to);
        }
    }

    private static double[][] legendre() {
        double[][] rows = new double[POINTS][POINTS];
        for (int i = 0; i < POINTS; i++) {
            double before = 0;
            double value = 1;
            for (int n = 0; n < POINTS; n++) {
                rows[n][i] = (n + 0.5) * PanelRule.weight(i) * value;
                double next = ((2 * n + 1) * PanelRule.point(i) * value - n * before) / (n + 1);
                before = value;
                value = next;
            }
        }
        return rows;
    }

    private static double[] series(double[] values) {
        double[] series = new double[POINTS];
        for (int n = 0; n < POINTS; n++) {
            for (int i = 0; i < POINTS; i++) {
                series[n] += LEGENDRE[n][i] * values[i];
            }
        }
        return series;
    }

    static double node(int point, double from, double to) {
        return (from + to) / 2 + (to - from) / 2 * PanelRule.point(point);
    }

    static double weight(int point, double from, double to) {
        return (to - from) / 2 * PanelRule.weight(point);
    }

    static double[] values(DoubleUnaryOperator function, double from, double to) {
        double[] values = new double[POINTS];
        Arrays.setAll(values, i -> function.applyAsDouble(node(i, from, to)));
        return values;
    }

    /** Returns ∫ f(ω) exp(iωt) dω over one panel, from the values of f at its nodes, however large t is. */
    static Complex fourier(double[] values, double from, double to, double time) {
        double x = (to - from) / 2 * time;
        double[] sum = new double[2];
        if (x < 6) {
            for (int i = 0; i < POINTS; i++) {
                sum[0] += PanelRule.weight(i) * values[i] * Math.cos(x * PanelRule.point(i));
                sum[1] += PanelRule.weight(i) * values[i] * Math.sin(x * PanelRule.point(i));
            }
        } else {
            // ∫ P_n(y) exp(ixy) dy = 2 iⁿ j_n(x), with the spherical Bessel functions by upward recurrence.
            double[] series = series(values);
            double before = Math.cos(x) / x;
            double bessel = Math.sin(x) / x;
            for (int n = 0; n < POINTS; n++) {
                sum[n % 2] += (n % 4 < 2 ? 2 : -2) * series[n] * bessel;
                double next = (2 * n + 1) / x * bessel - before;
                before = bessel;
                bessel = next;
            }
        }
        double phase = (from + to) / 2 * time;
        return new Complex(sum[0], sum[1])
                .multiply(new Complex(Math.cos(phase), Math.sin(phase)))
                .multiply((to - from) / 2);
    }

    int count() {
        return edges.length - 1;
    }

    double edge(int index) {
        return edges[index];
    }

    /** Returns the integral of a function from 0 to the first panel, where it is taken for a power of ω. */
    double head(DoubleUnaryOperator function) {
        double value = function.applyAsDouble(edges[0]);
        double lower = function.applyAsDouble(edges[0] / 2);
        if (value == 0 || lower == 0) {
            return 0;
        }
        double power = 1 + Math.log(value / lower) / Math.log(2);
        if (power < 1e-3) {
            throw new IllegalArgumentException(
                    "J does not vanish as ω → 0, so λ does not converge; give J(ω) itself, with J(0) = 0");
        }
        return value * edges[0] / power;
    }

    double integral(DoubleUnaryOperator function) {
        double tail = tail(function, edges[count()]);
        double sum = head(function) + (Double.isFinite(tail) ? tail : 0);
        for (int p = 0; p < count(); p++) {
            for (int i = 0; i < POINTS; i++) {
                sum += weight(i, edges[p], edges[p + 1]) * function.applyAsDouble(node(i, edges[p], edges[p + 1]));
            }
        }
        return sum;
    }
}
