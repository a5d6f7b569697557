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
        for (int row = 0; row < rows; row++) {
            addRow(group, second ? secondWeight : weight, scale, y, yAt + row * stride, out, outAt + row * stride);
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
