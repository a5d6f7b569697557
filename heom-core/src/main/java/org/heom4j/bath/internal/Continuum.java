package org.heom4j.bath.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The exact correlation function of a sum of terms at one temperature, by quadrature of the fluctuation-dissipation
 * theorem: C(t) = (1/π) ∫₀^∞ J(ω) [coth(βω/2) cos ωt − i sin ωt] dω.
 */
final class Continuum {
    private final Term[] terms;
    private final double beta;
    private final Panels panels;

    /** J coth(βω/2) and J at the nodes of each panel. */
    private final double[][] even;

    private final double[][] odd;

    /** The integral of the even part below the first panel, which matters for a sub-Ohmic J. */
    private final double head;

    /** There is at least one term. */
    Continuum(List<Term> terms, double beta) {
        this.terms = terms.toArray(Term[]::new);
        this.beta = beta;
        this.panels = Panels.of(
                this::ratio,
                terms.stream()
                        .flatMapToDouble(t -> Arrays.stream(t.landmarks()))
                        .toArray());
        this.even = new double[panels.count()][];
        this.odd = new double[panels.count()][];
        Arrays.setAll(odd, p -> Panels.values(this::density, panels.edge(p), panels.edge(p + 1)));
        Arrays.setAll(even, p -> thermal(odd[p], panels.edge(p), panels.edge(p + 1)));
        this.head = panels.head(omega -> density(omega) * coth(omega));
    }

    private double ratio(double frequency) {
        double sum = 0;
        for (Term term : terms) {
            sum += term.ratio(frequency);
        }
        return sum;
    }

    private double density(double frequency) {
        return frequency * ratio(frequency);
    }

    private double coth(double frequency) {
        double x = beta * frequency;
        return x > 40 ? 1 : 1 + 2 / Math.expm1(x);
    }

    private double[] thermal(double[] densities, double from, double to) {
        double[] values = new double[Panels.POINTS];
        Arrays.setAll(values, i -> densities[i] * coth(Panels.node(i, from, to)));
        return values;
    }

    /** Returns the edges of the panels, which crowd where J has structure. */
    double[] edges() {
        return IntStream.rangeClosed(0, panels.count())
                .mapToDouble(panels::edge)
                .toArray();
    }

    /** Returns roughly where J is largest. */
    double peak() {
        int best = 0;
        for (int p = 1; p < odd.length; p++) {
            best = odd[p][0] > odd[best][0] ? p : best;
        }
        return panels.edge(best);
    }

    /** Returns C(t) for t ≥ 0. */
    Complex correlation(double time) {
        if (time == 0 && Arrays.stream(terms).anyMatch(term -> term.tail() > 0)) {
            return new Complex(Double.POSITIVE_INFINITY);
        }
        double real = head;
        double imaginary = 0;
        for (int p = 0; p < odd.length; p++) {
            real += Panels.fourier(even[p], panels.edge(p), panels.edge(p + 1), time)
                    .getReal();
            imaginary -= Panels.fourier(odd[p], panels.edge(p), panels.edge(p + 1), time)
                    .getImaginary();
        }
        return new Complex(real / Math.PI, imaginary / Math.PI);
    }

    /** Returns g(t) = (1/π) ∫₀^∞ (J/ω²) [coth(βω/2) (1 − cos ωt) + i (sin ωt − ωt)] dω. */
    Complex lineShape(double time) {
        double real = head * time * time / 2;
        double imaginary = 0;
        for (int p = 0; p < odd.length; p++) {
            double from = panels.edge(p);
            double to = panels.edge(p + 1);
            boolean fast = (to - from) * time > Panels.POINTS / 2.0;
            for (int i = 0; i < Panels.POINTS; i++) {
                double omega = Panels.node(i, from, to);
                double weight = Panels.weight(i, from, to) / (omega * omega);
                double x = omega * time;
                real += weight * even[p][i] * (fast ? 1 : versine(x));
                imaginary -= weight * odd[p][i] * (fast ? x : lag(x));
            }
            if (fast) {
                real -= Panels.fourier(overSquare(even[p], from, to), from, to, time)
                        .getReal();
                imaginary += Panels.fourier(overSquare(odd[p], from, to), from, to, time)
                        .getImaginary();
            }
        }
        return new Complex(real / Math.PI, imaginary / Math.PI);
    }

    /** Returns 1 − cos x. */
    private static double versine(double x) {
        double y = x * x;
        return x < 0.1 ? y / 2 * (1 - y / 12 * (1 - y / 30 * (1 - y / 56))) : 1 - Math.cos(x);
    }

    /** Returns x − sin x. */
    private static double lag(double x) {
        double y = x * x;
        return x < 0.1 ? x * y / 6 * (1 - y / 20 * (1 - y / 42 * (1 - y / 72))) : x - Math.sin(x);
    }

    private static double[] overSquare(double[] values, double from, double to) {
        double[] divided = new double[Panels.POINTS];
        Arrays.setAll(divided, i -> values[i] / Math.pow(Panels.node(i, from, to), 2));
        return divided;
    }

    /** Returns (1/π) ∫ J coth(βx/2) s/(s² + x²) dx and −(1/π) ∫ J x/(s² + x²) dx at s = ε − iω, for ε &gt; 0 and ω ≥ 0. */
    Transform transform(double resolution, double frequency) {
        double[] sums = new double[4];
        for (int p = 0; p < odd.length; p++) {
            add(sums, resolution, frequency, panels.edge(p), panels.edge(p + 1), p);
        }
        Complex s = new Complex(resolution, -frequency);
        Complex evenPart =
                new Complex(sums[0], sums[1]).multiply(s).add(s.reciprocal().multiply(head));
        return new Transform(evenPart.divide(Math.PI), new Complex(sums[2], sums[3]).divide(-Math.PI));
    }

    /** Halves an interval until the kernel's pole is far from it. The panel is −1 for a part of one. */
    private void add(double[] sums, double resolution, double frequency, double from, double to, int panel) {
        double middle = (from + to) / 2;
        double detuning = middle - frequency;
        if (detuning * detuning + resolution * resolution < 0.5 * (to - from) * (to - from)) {
            add(sums, resolution, frequency, from, middle, -1);
            add(sums, resolution, frequency, middle, to, -1);
            return;
        }
        double[] odds = panel < 0 ? Panels.values(this::density, from, to) : odd[panel];
        double[] evens = panel < 0 ? thermal(odds, from, to) : even[panel];
        double im = 2 * resolution * frequency;
        for (int i = 0; i < Panels.POINTS; i++) {
            double x = Panels.node(i, from, to);
            double re = resolution * resolution + (x - frequency) * (x + frequency);
            double weight = Panels.weight(i, from, to) / (re * re + im * im);
            sums[0] += weight * evens[i] * re;
            sums[1] += weight * evens[i] * im;
            sums[2] += weight * odds[i] * x * re;
            sums[3] += weight * odds[i] * x * im;
        }
    }
}
