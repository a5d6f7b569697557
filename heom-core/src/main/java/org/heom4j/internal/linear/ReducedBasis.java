package org.heom4j.internal.linear;

import java.util.Arrays;
import org.heom4j.internal.parallel.Team;

/**
 * Guesses the solution of (−iω − L) x = b at any ω from those at a few. The solutions span a rational Krylov space V,
 * and the guess is V (−iω − V†LV)⁻¹ V†b. Its error falls geometrically with the size of V, however stiff L is.
 *
 * <p>A vector is complex, as runs of real parts that each are followed by their imaginary parts. Threads may guess at
 * once, but not while one adds.
 */
public final class ReducedBasis {
    /** What a solution adds to the space is rounding if it is this small a part of it. */
    private static final double ROUNDING = 1e-14;

    private final double[] source;
    private final int run;
    private double[][] vectors = new double[0][];
    private double[][] images = new double[0][];

    /** The rows of V†LV, and V†b, with real and imaginary parts in turn. */
    private double[][] projected = new double[0][];

    private double[] projectedSource = new double[0];

    /** Takes b and the length of a run. */
    public ReducedBasis(double[] source, int run) {
        this.source = source;
        this.run = run;
    }

    /** Returns the dimension of V. */
    public int size() {
        return vectors.length;
    }

    /** Widens the space by a vector. The generator L must be the same each time. */
    public void add(double[] solution, LinearMap generator, Team team) {
        Arithmetic arithmetic = new Arithmetic(source.length, team);
        double[] v = solution.clone();
        double size = arithmetic.norm(v);
        for (int pass = 0; pass < 2; pass++) {
            arithmetic.add(v, -1, combination(overlaps(vectors, v, arithmetic), arithmetic));
        }
        double left = arithmetic.norm(v);
        if (!(left > ROUNDING * size)) {
            return;
        }
        Arrays.setAll(v, i -> v[i] / left);
        int m = vectors.length;
        vectors = Arrays.copyOf(vectors, m + 1);
        images = Arrays.copyOf(images, m + 1);
        projected = Arrays.copyOf(projected, m + 1);
        vectors[m] = v;
        images[m] = new double[v.length];
        generator.apply(v, images[m]);
        double[] column = overlaps(vectors, images[m], arithmetic);
        projected[m] = overlaps(images, v, arithmetic);
        for (int k = 0; k <= m; k++) {
            projected[m][2 * k + 1] *= -1;
            projected[k] = Arrays.copyOf(projected[k], 2 * m + 2);
            System.arraycopy(column, 2 * k, projected[k], 2 * m, 2);
        }
        projectedSource = overlaps(vectors, source, arithmetic);
    }

    /** Returns the guess, which is zero where the projection is singular. */
    public double[] guess(double frequency, Team team) {
        int m = vectors.length;
        double[][] re = new double[m][m];
        double[][] im = new double[m][m];
        for (int j = 0; j < m; j++) {
            for (int k = 0; k < m; k++) {
                re[j][k] = -projected[j][2 * k];
                im[j][k] = -projected[j][2 * k + 1] - (j == k ? frequency : 0);
            }
        }
        double[] weights = new ComplexLu(re, im, 0, fraction -> true).solve(projectedSource);
        return Arrays.stream(weights).allMatch(Double::isFinite)
                ? combination(weights, new Arithmetic(source.length, team))
                : new double[source.length];
    }

    /** Returns y†x for each y. */
    private double[] overlaps(double[][] others, double[] x, Arithmetic arithmetic) {
        double[] re = arithmetic.dots(x, others);
        double[] im = arithmetic.dots(timesI(x), others);
        double[] both = new double[2 * others.length];
        Arrays.setAll(both, at -> at % 2 == 0 ? re[at / 2] : -im[at / 2]);
        return both;
    }

    private double[] combination(double[] weights, Arithmetic arithmetic) {
        double[] part = new double[vectors.length];
        double[] sum = new double[source.length];
        Arrays.setAll(part, k -> weights[2 * k + 1]);
        arithmetic.combine(sum, 1, 1, part, vectors, 0, part.length);
        sum = timesI(sum);
        Arrays.setAll(part, k -> weights[2 * k]);
        arithmetic.combine(sum, 1, 1, part, vectors, 0, part.length);
        return sum;
    }

    private double[] timesI(double[] x) {
        double[] turned = new double[x.length];
        for (int first = 0; first < x.length; first += 2 * run) {
            for (int i = first; i < first + run; i++) {
                turned[i] = -x[i + run];
                turned[i + run] = x[i];
            }
        }
        return turned;
    }
}
