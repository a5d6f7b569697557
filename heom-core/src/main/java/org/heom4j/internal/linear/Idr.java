package org.heom4j.internal.linear;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;

/**
 * One run of IDR(s), the method of induced dimension reduction of Sonneveld and van Gijzen, in its biorthogonal form.
 *
 * <p>It converges almost like GMRES without restarts, but holds only 3s + 1 vectors. Restarted GMRES of the same memory
 * stalls on slow or strongly coupled baths.
 *
 * <p>G = AU throughout, and M = PᵀG is lower triangular for the s random shadow vectors P.
 */
final class Idr {
    /** A minimal-residual step at a smaller cosine than this is lengthened, which keeps the recurrences accurate. */
    private static final double LEAST_COSINE = 0.7;

    private final LinearMap matrix;
    private final Arithmetic vectors;
    private final int s;
    private final double[][] p;
    private final double[][] g;
    private final double[][] u;
    private final double[][] m;
    private final double[] work;
    private final SplittableRandom random = new SplittableRandom(1);

    Idr(LinearMap matrix, Arithmetic vectors, int length, int shadows) {
        this.matrix = matrix;
        this.vectors = vectors;
        s = shadows;
        p = new double[s][length];
        g = new double[s][length];
        u = new double[s][length];
        m = new double[s][s];
        work = new double[length];
    }

    /**
     * Adds to x and takes from its residual r, until a step breaks down or {@code more} refuses the norm of r. It is
     * asked after each product with the matrix.
     */
    void run(double[] x, double[] r, DoublePredicate more) {
        reset();
        double omega = 1;
        while (true) {
            double[] f = vectors.dots(r, p);
            for (int k = 0; k < s; k++) {
                extend(k, f, omega, r);
                double step = f[k] / m[k][k];
                if (!advance(x, r, step, u[k], g[k], more)) {
                    return;
                }
                for (int i = k + 1; i < s; i++) {
                    f[i] -= step * m[i][k];
                }
            }
            matrix.apply(r, work);
            double[] products = vectors.dots(work, r, work);
            double ratio = vectors.norm(r) / Math.sqrt(products[1]);
            omega = Math.copySign(Math.max(Math.abs(products[0]) / products[1], LEAST_COSINE * ratio), products[0]);
            if (!advance(x, r, omega, r, work, more)) {
                return;
            }
        }
    }

    private void reset() {
        for (int k = 0; k < s; k++) {
            for (int i = 0; i < work.length; i++) {
                p[k][i] = random.nextDouble() - 0.5;
            }
            Arrays.fill(g[k], 0);
            Arrays.fill(u[k], 0);
            Arrays.fill(m[k], 0);
            m[k][k] = 1;
        }
    }

    /** Replaces column k of U, G and M, with the new column of G orthogonal to the shadows before k. */
    private void extend(int k, double[] f, double omega, double[] r) {
        double[] c = substitute(f, k, s);
        vectors.combine(u[k], c[k], 1, c, u, k + 1, s);
        vectors.combine(u[k], 1, -omega, c, g, k, s);
        vectors.add(u[k], omega, r);
        matrix.apply(u[k], g[k]);
        double[] shadow = vectors.dots(g[k], p);
        double[] alpha = substitute(shadow, 0, k);
        vectors.combine(g[k], 1, -1, alpha, g, 0, k);
        vectors.combine(u[k], 1, -1, alpha, u, 0, k);
        for (int i = k; i < s; i++) {
            m[i][k] = shadow[i];
            for (int j = 0; j < k; j++) {
                m[i][k] -= m[i][j] * alpha[j];
            }
        }
    }

    /** Solves with the diagonal block of M from row {@code first} up to row {@code end}. */
    private double[] substitute(double[] right, int first, int end) {
        double[] c = new double[s];
        for (int i = first; i < end; i++) {
            double sum = right[i];
            for (int j = first; j < i; j++) {
                sum -= m[i][j] * c[j];
            }
            c[i] = sum / m[i][i];
        }
        return c;
    }

    private boolean advance(
            double[] x, double[] r, double step, double[] direction, double[] image, DoublePredicate more) {
        boolean sound = Double.isFinite(step);
        if (sound) {
            vectors.add(x, step, direction);
            vectors.add(r, -step, image);
        }
        return more.test(vectors.norm(r)) && sound;
    }
}
