package org.heom4j.internal.kernel;

import static org.heom4j.internal.kernel.VectorKernels.WIDTH;
import static org.heom4j.internal.kernel.VectorKernels.load;
import static org.heom4j.internal.kernel.VectorKernels.zero;

import jdk.incubator.vector.DoubleVector;

/** Follows {@link Strips}. Those into one vector are summed in registers, since unaligned stores are slow. */
final class VectorLinks implements Links {
    private final int stride;
    private final int[] start;
    private final int[] source;
    private final int[] lane;
    private final double[] weight;
    private final double[] secondWeight;

    VectorLinks(Strips strips) {
        stride = strips.leftOver.tiling.lanes();
        start = strips.start;
        source = strips.source;
        lane = strips.lane;
        weight = strips.weight;
        secondWeight = strips.secondWeight;
    }

    @Override
    public boolean isEmpty(int group) {
        return start[group] == start[group + 1];
    }

    @Override
    public void commute(int group, double difference, double[] y, int yAt, double[] out, int outAt) {
        int end = start[group + 1];
        for (int strip = start[group]; strip < end; ) {
            int target = lane[strip];
            DoubleVector re = zero();
            DoubleVector im = zero();
            do {
                int i = yAt + source[strip];
                DoubleVector w = load(weight, strip * WIDTH);
                re = load(y, i).fma(w, re);
                im = load(y, i + stride).fma(w, im);
            } while (++strip < end && lane[strip] == target);
            int o = outAt + target;
            load(out, o).add(im.mul(difference)).intoArray(out, o);
            load(out, o + stride).sub(re.mul(difference)).intoArray(out, o + stride);
        }
    }

    @Override
    public void mix(int group, double difference, double sum, double[] y, int yAt, double[] out, int outAt) {
        int end = start[group + 1];
        for (int strip = start[group]; strip < end; ) {
            int target = lane[strip];
            int o = outAt + target;
            DoubleVector outRe = load(out, o);
            DoubleVector outIm = load(out, o + stride);
            do {
                int i = yAt + source[strip];
                DoubleVector a = load(weight, strip * WIDTH).mul(difference);
                DoubleVector b = load(secondWeight, strip * WIDTH).mul(sum);
                DoubleVector re = load(y, i);
                DoubleVector im = load(y, i + stride);
                outRe = re.fma(b, im.fma(a, outRe));
                outIm = im.fma(b, outIm).sub(re.mul(a));
            } while (++strip < end && lane[strip] == target);
            outRe.intoArray(out, o);
            outIm.intoArray(out, o + stride);
        }
    }

    @Override
    public void addRows(
            int group, int rows, boolean second, double scale, double[] y, int yAt, double[] out, int outAt) {
        double[] weights = second ? secondWeight : weight;
        int row = 0;
        for (; row + 4 <= rows; row += 4) {
            addFourRows(group, weights, scale, y, yAt + row * stride, out, outAt + row * stride);
        }
        for (; row < rows; row++) {
            addRow(group, weights, scale, y, yAt + row * stride, out, outAt + row * stride);
        }
    }

    private void addFourRows(int group, double[] weights, double scale, double[] y, int yAt, double[] out, int outAt) {
        int end = start[group + 1];
        for (int strip = start[group]; strip < end; ) {
            int target = lane[strip];
            int o = outAt + target;
            DoubleVector s0 = load(out, o);
            DoubleVector s1 = load(out, o + stride);
            DoubleVector s2 = load(out, o + 2 * stride);
            DoubleVector s3 = load(out, o + 3 * stride);
            do {
                int i = yAt + source[strip];
                DoubleVector w = load(weights, strip * WIDTH).mul(scale);
                s0 = load(y, i).fma(w, s0);
                s1 = load(y, i + stride).fma(w, s1);
                s2 = load(y, i + 2 * stride).fma(w, s2);
                s3 = load(y, i + 3 * stride).fma(w, s3);
            } while (++strip < end && lane[strip] == target);
            s0.intoArray(out, o);
            s1.intoArray(out, o + stride);
            s2.intoArray(out, o + 2 * stride);
            s3.intoArray(out, o + 3 * stride);
        }
    }

    private void addRow(int group, double[] weights, double scale, double[] y, int yAt, double[] out, int outAt) {
        int end = start[group + 1];
        for (int strip = start[group]; strip < end; ) {
            int target = lane[strip];
            DoubleVector sum = zero();
            do {
                sum = load(y, yAt + source[strip]).fma(load(weights, strip * WIDTH), sum);
            } while (++strip < end && lane[strip] == target);
            load(out, outAt + target).add(sum.mul(scale)).intoArray(out, outAt + target);
        }
    }
}
