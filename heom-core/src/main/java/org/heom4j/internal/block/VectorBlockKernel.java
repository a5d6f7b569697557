package org.heom4j.internal.block;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The {@link BlockKernel} on the Vector API, loaded by name. It needs all {@link #LANES} lanes. */
final class VectorBlockKernel implements BlockKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    @Override
    public void slope(Stencil stencil, int ado, double rate, double[] in, double[] out) {
        for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
            terms(stencil.terms(), rate, in, out, ado * stencil.cell() + lane);
            links(stencil, in, out, ado, lane);
        }
    }

    private static void terms(Stencil.Terms terms, double rate, double[] in, double[] out, int base) {
        int[] start = terms.start();
        int[] source = terms.source();
        double[] weight = terms.weight();
        double[] decay = terms.decay();
        for (int e = 0; e < decay.length; e++) {
            int own = base + WIDTH * e;
            DoubleVector re = load(in, own).mul(all(-rate - decay[e]));
            DoubleVector minusIm = load(in, own + LANES).mul(all(rate + decay[e]));
            for (int t = start[e]; t < start[e + 1]; t++) {
                int x = base + WIDTH * source[t];
                DoubleVector w = all(weight[t]);
                re = load(in, x + LANES).fma(w, re);
                minusIm = load(in, x).fma(w, minusIm);
            }
            re.intoArray(out, own);
            minusIm.neg().intoArray(out, own + LANES);
        }
    }

    private static void links(Stencil stencil, double[] in, double[] out, int n, int lane) {
        Stencil.Links links = stencil.links();
        int[] start = stencil.tables().start();
        int[] element = stencil.tables().element();
        double[] tableRe = stencil.tables().re();
        double[] tableIm = stencil.tables().im();
        int cell = stencil.cell();
        for (int l = links.start()[n]; l < links.start()[n + 1]; l++) {
            int shift = (links.neighbour()[l] - n) * cell;
            double factor = links.factor()[l];
            int table = links.table()[l];
            for (int t = start[table]; t < start[table + 1]; t++) {
                int own = n * cell + WIDTH * element[t] + lane;
                DoubleVector re = all(factor * tableRe[t]);
                DoubleVector im = all(factor * tableIm[t]);
                DoubleVector xRe = load(in, own + shift);
                DoubleVector xIm = load(in, own + shift + LANES);
                xRe.fma(re, load(out, own)).sub(xIm.mul(im)).intoArray(out, own);
                xRe.fma(im, xIm.fma(re, load(out, own + LANES))).intoArray(out, own + LANES);
            }
        }
    }

    @Override
    public void contract(double[] a, double[] b, double[] state, double[] sums, int from, int to) {
        for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
            contractLanes(a, b, state, sums, from, to, lane);
        }
    }

    private static void contractLanes(
            double[] a, double[] b, double[] state, double[] sums, int from, int to, int lane) {
        DoubleVector aRe = load(sums, lane);
        DoubleVector aIm = load(sums, lane + LANES);
        DoubleVector bRe = load(sums, lane + WIDTH);
        DoubleVector bIm = load(sums, lane + WIDTH + LANES);
        for (int k = from; k < to; k++) {
            DoubleVector re = load(state, k * WIDTH + lane);
            DoubleVector im = load(state, k * WIDTH + lane + LANES);
            DoubleVector first = all(a[k]);
            DoubleVector second = all(b[k]);
            aRe = re.fma(first, aRe);
            aIm = im.fma(first, aIm);
            bRe = re.fma(second, bRe);
            bIm = im.fma(second, bIm);
        }
        aRe.intoArray(sums, lane);
        aIm.intoArray(sums, lane + LANES);
        bRe.intoArray(sums, lane + WIDTH);
        bIm.intoArray(sums, lane + WIDTH + LANES);
    }
}
