package org.heom4j.internal.block;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link BlockKernel} on the Vector API, loaded by name. The runs fill whole vectors, with real and imaginary parts in
 * vectors of their own, or else half a vector, with the imaginary parts in its other half.
 */
final class VectorBlockKernel implements BlockKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LENGTH = SPECIES.length();
    private static final int HALF = LENGTH / 2;

    /** Multiplying a half-filled vector by i exchanges its halves and changes the sign of the first. */
    private static final VectorShuffle<Double> EXCHANGE = VectorShuffle.fromOp(SPECIES, lane -> lane ^ HALF);

    private static final double[] SIGNS =
            IntStream.range(0, LENGTH).mapToDouble(lane -> lane < HALF ? -1 : 1).toArray();

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    private static DoubleVector timesI(DoubleVector halves) {
        return halves.rearrange(EXCHANGE).mul(load(SIGNS, 0));
    }

    @Override
    public int lanes(int runs) {
        return runs <= HALF ? HALF : (runs + LENGTH - 1) / LENGTH * LENGTH;
    }

    @Override
    public void slope(Stencil stencil, int ado, double rate, double[] in, double[] out) {
        if (stencil.lanes() == HALF) {
            termsOfHalves(stencil.terms(), rate, in, out, ado * stencil.cell());
        } else {
            for (int lane = 0; lane < stencil.lanes(); lane += LENGTH) {
                terms(stencil.terms(), stencil.lanes(), rate, in, out, ado * stencil.cell() + lane);
            }
        }
        Stencil.Links links = stencil.links();
        for (int l = links.start()[ado]; l < links.start()[ado + 1]; l++) {
            int to = ado * stencil.cell();
            int from = links.neighbour()[l] * stencil.cell();
            if (stencil.lanes() == HALF) {
                linkOfHalves(stencil.tables(), links.table()[l], links.factor()[l], in, from, out, to);
            } else {
                for (int lane = 0; lane < stencil.lanes(); lane += LENGTH) {
                    link(stencil, links.table()[l], links.factor()[l], in, from + lane, out, to + lane);
                }
            }
        }
    }

    private static void terms(Stencil.Terms terms, int lanes, double rate, double[] in, double[] out, int base) {
        int[] start = terms.start();
        int[] source = terms.source();
        double[] weight = terms.weight();
        double[] decay = terms.decay();
        for (int e = 0; e < decay.length; e++) {
            int own = base + 2 * lanes * e;
            DoubleVector re = load(in, own).mul(all(-rate - decay[e]));
            DoubleVector minusIm = load(in, own + lanes).mul(all(rate + decay[e]));
            for (int t = start[e]; t < start[e + 1]; t++) {
                int x = base + 2 * lanes * source[t];
                DoubleVector w = all(weight[t]);
                re = load(in, x + lanes).fma(w, re);
                minusIm = load(in, x).fma(w, minusIm);
            }
            re.intoArray(out, own);
            minusIm.neg().intoArray(out, own + lanes);
        }
    }

    private static void termsOfHalves(Stencil.Terms terms, double rate, double[] in, double[] out, int base) {
        int[] start = terms.start();
        for (int e = 0; e < start.length - 1; e++) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int t = start[e]; t < start[e + 1]; t++) {
                sum = load(in, base + LENGTH * terms.source()[t]).fma(all(terms.weight()[t]), sum);
            }
            int own = base + LENGTH * e;
            load(in, own).mul(all(-rate - terms.decay()[e])).sub(timesI(sum)).intoArray(out, own);
        }
    }

    private static void link(Stencil stencil, int table, double factor, double[] in, int from, double[] out, int to) {
        Stencil.Tables tables = stencil.tables();
        int lanes = stencil.lanes();
        int end = tables.start()[table + 1];
        for (int t = tables.start()[table]; t < end; t++) {
            int at = 2 * lanes * tables.element()[t];
            DoubleVector re = all(factor * tables.re()[t]);
            DoubleVector im = all(factor * tables.im()[t]);
            DoubleVector xRe = load(in, from + at);
            DoubleVector xIm = load(in, from + at + lanes);
            xRe.fma(re, load(out, to + at)).sub(xIm.mul(im)).intoArray(out, to + at);
            xRe.fma(im, xIm.fma(re, load(out, to + at + lanes))).intoArray(out, to + at + lanes);
        }
    }

    private static void linkOfHalves(
            Stencil.Tables tables, int table, double factor, double[] in, int from, double[] out, int to) {
        int end = tables.start()[table + 1];
        for (int t = tables.start()[table]; t < end; t++) {
            int at = LENGTH * tables.element()[t];
            DoubleVector x = load(in, from + at);
            DoubleVector sum = x.fma(all(factor * tables.re()[t]), load(out, to + at));
            timesI(x).fma(all(factor * tables.im()[t]), sum).intoArray(out, to + at);
        }
    }

    @Override
    public void contract(double[] a, double[] b, double[] state, double[] sums, int from, int to) {
        for (int lane = 0; lane < LANES; lane += LENGTH) {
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
