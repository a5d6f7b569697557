package org.heom4j.internal.train;

import java.util.ArrayList;
import java.util.List;

/** Work arrays that grow on demand and serve one local problem after another. */
final class Scratch {
    private final List<double[]> vectors = new ArrayList<>();
    private double[][] slices = new double[0][];

    /** Returns an array of at least this length for each worker. */
    double[][] slices(int workers, int length) {
        if (slices.length < workers || slices[0].length < length) {
            slices = new double[workers][roomy(length)];
        }
        return slices;
    }

    /** Returns the array with a given number, which is at most one above the highest so far, with at least this length. */
    double[] vector(int number, int length) {
        if (number == vectors.size()) {
            vectors.add(new double[roomy(length)]);
        } else if (vectors.get(number).length < length) {
            vectors.set(number, new double[roomy(length)]);
        }
        return vectors.get(number);
    }

    private static int roomy(int length) {
        return length + length / 4;
    }
}
