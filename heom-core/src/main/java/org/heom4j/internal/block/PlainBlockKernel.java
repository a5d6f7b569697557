package org.heom4j.internal.block;

/** The {@link BlockKernel} in plain loops, for any number of lanes. */
final class PlainBlockKernel implements BlockKernel {
    @Override
    public int lanes(int runs) {
        return runs;
    }

    @Override
    public void slope(Stencil stencil, int ado, double rate, double[] in, double[] out) {
        int lanes = stencil.lanes();
        int lane = 0;
        for (; lane + 4 <= lanes; lane += 4) {
            termsOfFourLanes(stencil.terms(), lanes, rate, in, out, ado * stencil.cell() + lane);
        }
        for (; lane < lanes; lane++) {
            termsOfOneLane(stencil.terms(), lanes, rate, in, out, ado * stencil.cell() + lane);
        }
        for (lane = 0; lane < lanes; lane++) {
            links(stencil, lanes, in, out, ado, lane);
        }
    }

    private static void termsOfOneLane(
            Stencil.Terms terms, int lanes, double rate, double[] in, double[] out, int base) {
        int[] start = terms.start();
        int[] source = terms.source();
        double[] weight = terms.weight();
        double[] decay = terms.decay();
        for (int e = 0; e < decay.length; e++) {
            int own = base + 2 * lanes * e;
            double re = -(rate + decay[e]) * in[own];
            double im = -(rate + decay[e]) * in[own + lanes];
            for (int t = start[e]; t < start[e + 1]; t++) {
                int x = base + 2 * lanes * source[t];
                re += weight[t] * in[x + lanes];
                im -= weight[t] * in[x];
            }
            out[own] = re;
            out[own + lanes] = im;
        }
    }

    /** Shares each index and weight among eight independent sums. */
    private static void termsOfFourLanes(
            Stencil.Terms terms, int lanes, double rate, double[] in, double[] out, int base) {
        int[] start = terms.start();
        double[] decay = terms.decay();
        for (int e = 0; e < decay.length; e++) {
            double re0 = 0;
            double re1 = 0;
            double re2 = 0;
            double re3 = 0;
            double im0 = 0;
            double im1 = 0;
            double im2 = 0;
            double im3 = 0;
            for (int t = start[e]; t < start[e + 1]; t++) {
                int x = base + 2 * lanes * terms.source()[t];
                double w = terms.weight()[t];
                im0 -= w * in[x];
                im1 -= w * in[x + 1];
                im2 -= w * in[x + 2];
                im3 -= w * in[x + 3];
                re0 += w * in[x + lanes];
                re1 += w * in[x + lanes + 1];
                re2 += w * in[x + lanes + 2];
                re3 += w * in[x + lanes + 3];
            }
            int own = base + 2 * lanes * e;
            store(in, out, own, -(rate + decay[e]), re0, re1, re2, re3);
            store(in, out, own + lanes, -(rate + decay[e]), im0, im1, im2, im3);
        }
    }

    private static void store(double[] in, double[] out, int at, double keep, double a, double b, double c, double d) {
        out[at] = a + keep * in[at];
        out[at + 1] = b + keep * in[at + 1];
        out[at + 2] = c + keep * in[at + 2];
        out[at + 3] = d + keep * in[at + 3];
    }

    private static void links(Stencil stencil, int lanes, double[] in, double[] out, int n, int lane) {
        Stencil.Links links = stencil.links();
        Stencil.Tables tables = stencil.tables();
        int cell = stencil.cell();
        for (int l = links.start()[n]; l < links.start()[n + 1]; l++) {
            int shift = (links.neighbour()[l] - n) * cell;
            double factor = links.factor()[l];
            int end = tables.start()[links.table()[l] + 1];
            for (int t = tables.start()[links.table()[l]]; t < end; t++) {
                double re = factor * tables.re()[t];
                double im = factor * tables.im()[t];
                int at = n * cell + 2 * lanes * tables.element()[t] + lane;
                double xRe = in[at + shift];
                double xIm = in[at + shift + lanes];
                out[at] += re * xRe - im * xIm;
                out[at + lanes] += re * xIm + im * xRe;
            }
        }
    }

    @Override
    public void contract(double[] a, double[] b, double[] state, double[] sums, int from, int to) {
        for (int column = 0; column < WIDTH; column += 4) {
            double a0 = 0;
            double a1 = 0;
            double a2 = 0;
            double a3 = 0;
            double b0 = 0;
            double b1 = 0;
            double b2 = 0;
            double b3 = 0;
            for (int k = from; k < to; k++) {
                int x = k * WIDTH + column;
                a0 += a[k] * state[x];
                a1 += a[k] * state[x + 1];
                a2 += a[k] * state[x + 2];
                a3 += a[k] * state[x + 3];
                b0 += b[k] * state[x];
                b1 += b[k] * state[x + 1];
                b2 += b[k] * state[x + 2];
                b3 += b[k] * state[x + 3];
            }
            store(sums, sums, column, 1, a0, a1, a2, a3);
            store(sums, sums, WIDTH + column, 1, b0, b1, b2, b3);
        }
    }
}
