package org.heom4j.internal.linear;

import java.util.Arrays;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Team;

/** Arithmetic on long vectors, in fixed chunks that fit the cache, so that no sum depends on the number of threads. */
public final class Arithmetic {
    private static final int CHUNK = 2048;

    /** With fewer chunks, sharing them costs more than it saves. */
    private static final int SHARED = 16;

    private final int length;
    private final int chunks;
    private final Team team;

    @FunctionalInterface
    private interface Stretch {
        void run(int from, int to);
    }

    public Arithmetic(int length, Team team) {
        this.length = length;
        this.team = team;
        chunks = (length - 1) / CHUNK + 1;
    }

    private void inChunks(Stretch stretch) {
        Team.Task task =
                (chunk, worker) -> stretch.run(chunk * CHUNK, chunk * CHUNK + Math.min(CHUNK, length - chunk * CHUNK));
        if (chunks >= SHARED) {
            team.forEach(chunks, task);
        } else {
            for (int chunk = 0; chunk < chunks; chunk++) {
                task.run(chunk, 0);
            }
        }
    }

    /** Returns the product of x with each of the others. */
    public double[] dots(double[] x, double[]... others) {
        int count = others.length;
        double[] parts = new double[chunks * count];
        inChunks((from, to) -> {
            int k = 0;
            for (; k + 4 <= count; k += 4) {
                fourDots(x, others, k, from, to, parts, from / CHUNK * count + k);
            }
            for (; k < count; k++) {
                parts[from / CHUNK * count + k] = dot(x, others[k], from, to);
            }
        });
        double[] sums = new double[count];
        for (int i = 0; i < parts.length; i++) {
            sums[i % count] += parts[i];
        }
        return sums;
    }

    /** One load of x serves four products. The length is even, as that of every tile is. */
    private static void fourDots(double[] x, double[][] others, int k, int from, int to, double[] out, int at) {
        double[] p = others[k];
        double[] q = others[k + 1];
        double[] r = others[k + 2];
        double[] s = others[k + 3];
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int i = from; i < to; i += 2) {
            double even = x[i];
            double odd = x[i + 1];
            a += Kernels.fma(even, p[i], odd * p[i + 1]);
            b += Kernels.fma(even, q[i], odd * q[i + 1]);
            c += Kernels.fma(even, r[i], odd * r[i + 1]);
            d += Kernels.fma(even, s[i], odd * s[i + 1]);
        }
        out[at] = a;
        out[at + 1] = b;
        out[at + 2] = c;
        out[at + 3] = d;
    }

    /** Four running sums hide the latency of an addition. */
    private static double dot(double[] x, double[] y, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            a += x[i] * y[i];
            b += x[i + 1] * y[i + 1];
            c += x[i + 2] * y[i + 2];
            d += x[i + 3] * y[i + 3];
        }
        for (; i < to; i++) {
            a += x[i] * y[i];
        }
        return (a + b) + (c + d);
    }

    public double norm(double[] x) {
        return Math.sqrt(dots(x, x)[0]);
    }

    /** out += weight·x. */
    public void add(double[] out, double weight, double[] x) {
        inChunks((from, to) -> add(out, weight, x, from, to));
    }

    /** out = keep·out + factor·Σ weights[k]·terms[k], over first ≤ k < end. */
    public void combine(
            double[] out, double keep, double factor, double[] weights, double[][] terms, int first, int end) {
        inChunks((from, to) -> {
            if (keep == 0) {
                Arrays.fill(out, from, to, 0);
            } else if (keep != 1) {
                for (int i = from; i < to; i++) {
                    out[i] *= keep;
                }
            }
            int k = first;
            for (; k + 2 <= end; k += 2) {
                addTwo(out, factor * weights[k], terms[k], factor * weights[k + 1], terms[k + 1], from, to);
            }
            if (k < end) {
                add(out, factor * weights[k], terms[k], from, to);
            }
        });
    }

    private static void addTwo(double[] out, double a, double[] x, double b, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] += a * x[i] + b * y[i];
        }
    }

    public static void add(double[] out, double weight, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] += weight * x[i];
        }
    }
}
