package org.heom4j.internal.stepper;

/** The loops of a series. All arrays share one index, so the JIT vectorizes them with no help. */
public final class Loops {
    private Loops() {}

    /** x = a·x + b·y. */
    static void recur(double[] x, double a, double[] y, double b, int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] = a * x[i] + b * y[i];
        }
    }

    /** x = a·x + b·y + c·z. */
    static void recur(double[] x, double a, double[] y, double b, double[] z, double c, int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] = a * x[i] + b * y[i] + c * z[i];
        }
    }

    /** sum += a·x + b·y + c·z. */
    public static void add(
            double[] sum, double a, double[] x, double b, double[] y, double c, double[] z, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += a * x[i] + b * y[i] + c * z[i];
        }
    }

    static void scale(double[] x, double a, int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] *= a;
        }
    }

    /** Writes u·u, u·v, v·v, u·w and v·w over every so many numbers, with u and the other two scaled. */
    static void dots(double[] u, double uScale, double[] v, double[] w, double scale, int every, double[] out) {
        double uu = 0;
        double uv = 0;
        double vv = 0;
        double uw = 0;
        double vw = 0;
        for (int i = 0; i < u.length && i >= 0; i += every) {
            double a = uScale * u[i];
            double b = scale * v[i];
            double c = scale * w[i];
            uu += a * a;
            uv += a * b;
            vv += b * b;
            uw += a * c;
            vw += b * c;
        }
        out[0] = uu;
        out[1] = uv;
        out[2] = vv;
        out[3] = uw;
        out[4] = vw;
    }
}
