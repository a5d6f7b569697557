package org.heom4j.bath.internal.paired;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.heom4j.operator.internal.Checks;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.complex.Complex;

/** A function Γ(ω) ≥ 0 on an interval, cut into panels on which Gauss's rule integrates it. */
public final class Profile {
    private static final int POINTS = 8;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(POINTS);
    private static final double TOLERANCE = 1e-11;
    private static final int MOST_SPLITS = 50_000;

    private final DoubleUnaryOperator function;
    private final List<Panel> panels = new ArrayList<>();
    private int splits;

    /** The edges ascend, and are close enough that no feature lies unseen between two. */
    public Profile(DoubleUnaryOperator function, double[] edges) {
        this.function = function;
        List<Panel> coarse = new ArrayList<>();
        for (int i = 1; i < edges.length; i++) {
            coarse.add(new Panel(edges[i - 1], edges[i]));
        }
        double[] areas = coarse.stream().mapToDouble(Panel::area).toArray();
        double typical = Arrays.stream(areas).max().orElse(0);
        coarse.forEach(panel -> split(panel, TOLERANCE * typical, 0));
    }

    private void split(Panel panel, double tolerance, int level) {
        Panel left = new Panel(panel.from, panel.middle());
        Panel right = new Panel(panel.middle(), panel.to);
        if (level > 40 || Math.abs(left.area() + right.area() - panel.area()) <= tolerance) {
            panels.add(panel);
            return;
        }
        if (++splits > MOST_SPLITS) {
            throw new IllegalArgumentException(Checks.format(
                    "the function is too rough to integrate near ω = %.6g; give it as a table", panel.from));
        }
        split(left, tolerance, level + 1);
        split(right, tolerance, level + 1);
    }

    public double lower() {
        return panels.get(0).from;
    }

    public double upper() {
        return panels.get(panels.size() - 1).to;
    }

    public double value(double frequency) {
        return frequency < lower() || frequency > upper() ? 0 : function.applyAsDouble(frequency);
    }

    /** Returns (1/2π) ∫ Γ(x)/(s + ix) dx for Re s &gt; 0: the Laplace transform of (1/2π) ∫ Γ(x) exp(−ixt) dx. */
    public Complex transform(Complex s) {
        double[] sum = new double[2];
        panels.forEach(panel -> panel.add(s.getReal(), -s.getImaginary(), sum));
        return new Complex(sum[0], sum[1]).divide(2 * Math.PI);
    }

    private final class Panel {
        final double from;
        final double to;
        final double[] nodes = new double[POINTS];
        final double[] masses = new double[POINTS];

        Panel(double from, double to) {
            this.from = from;
            this.to = to;
            for (int i = 0; i < POINTS; i++) {
                nodes[i] = middle() + (to - from) / 2 * RULE.getPoint(i);
                masses[i] = (to - from) / 2 * RULE.getWeight(i) * function.applyAsDouble(nodes[i]);
            }
        }

        double middle() {
            return (from + to) / 2;
        }

        double area() {
            return Arrays.stream(masses).sum();
        }

        /** Halves the panel until the kernel's pole is far from it. */
        void add(double resolution, double frequency, double[] sum) {
            double distance = middle() - frequency;
            boolean near = distance * distance + resolution * resolution < 2 * (to - from) * (to - from);
            if (near && from < middle() && middle() < to) {
                new Panel(from, middle()).add(resolution, frequency, sum);
                new Panel(middle(), to).add(resolution, frequency, sum);
                return;
            }
            for (int i = 0; i < POINTS; i++) {
                double detuning = nodes[i] - frequency;
                double weight = masses[i] / (resolution * resolution + detuning * detuning);
                sum[0] += weight * resolution;
                sum[1] -= weight * detuning;
            }
        }
    }
}
