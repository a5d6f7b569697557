package org.heom4j.internal.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Continues one run by the recurrence that its late part obeys. Once only a few exponentials are left in a run, its
 * changes u<sub>n</sub> = x<sub>n</sub> − x<sub>n−m</sub> satisfy u<sub>n</sub> = Σ c<sub>k</sub> u<sub>n−km</sub>, with
 * the same numbers c for every element. Of all c that fit, the shortest is taken, whose spare roots decay.
 *
 * @param states the run and its continuation
 * @param error the estimated error in any of their elements
 */
public record Prediction(List<double[]> states, double error) {
    /** The run must have so many steps. */
    public static final int LEAST_STEPS = 40;

    /** The first quarter of a run is left out; the rest has about so many strides m. */
    private static final int STRIDES = 36;

    private static final int ORDER = 12;
    private static final int MOST_EQUATIONS = 48;

    /** Relative to the largest singular value: the levels below which the others may be taken for noise. */
    private static final double[] NOISE = {1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-9, 1e-11};

    /** A fit that misses by no more than this many times the best one's miss may as well be the right one. */
    private static final double PLAUSIBLE = 10;

    /** A slow drift is partly taken for the end of a faster decay, so both signs of it show only a part. */
    private static final double SAFETY = 5;

    /**
     * Continues a run to a total length, if that seems to meet the tolerance.
     *
     * <p>A fit to the first four fifths must foretell the last. What it misses there may be a slow drift, and so counts
     * again for every such stretch up to the end. To that is added how far other plausible fits stray from the result,
     * and a fit that allows for a steady drift.
     */
    public static Optional<Prediction> of(List<double[]> run, int length, double tolerance) {
        int known = run.size();
        int from = known / 4;
        int held = known / 5;
        int stride = Math.max(1, (known - from) / STRIDES);
        Fit trial = new Fit(run.subList(0, known - held), from, stride);
        double[] misses = Arrays.stream(NOISE)
                .map(noise -> distance(trial.continued(noise, known), run, known - held))
                .toArray();
        int best = 0;
        for (int level = 1; level < NOISE.length; level++) {
            best = misses[level] < misses[best] ? level : best;
        }
        double drift = SAFETY * misses[best] * (length - known + held) / held;
        if (!(drift <= tolerance)) {
            return Optional.empty();
        }
        Fit whole = new Fit(run, from, stride);
        List<double[]> result = whole.continued(NOISE[best], length);
        double spread = distance(trial.continued(NOISE[best], length), result, known);
        for (int level = 0; level < NOISE.length; level++) {
            if (level != best && misses[level] <= PLAUSIBLE * misses[best]) {
                spread = Math.max(spread, distance(whole.continued(NOISE[level], length), result, known));
            }
        }
        double error =
                drift + SAFETY * spread + 2 * distance(drifting(run, from, stride, NOISE[best], length), result, known);
        return error <= tolerance ? Optional.of(new Prediction(result, error)) : Optional.empty();
    }

    /** Continues the changes in place of the states, and so keeps any part of them that does not decay. */
    private static List<double[]> drifting(List<double[]> run, int from, int stride, double noise, int length) {
        List<double[]> changes = new ArrayList<>();
        for (int n = stride; n < run.size(); n++) {
            changes.add(combined(run.get(n), -1, run.get(n - stride)));
        }
        changes = new Fit(changes, from, stride).continued(noise, length - stride);
        List<double[]> states = new ArrayList<>(run);
        for (int n = run.size(); n < length; n++) {
            states.add(combined(states.get(n - stride), 1, changes.get(n - stride)));
        }
        return states;
    }

    private static double[] combined(double[] a, double weight, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, i -> a[i] + weight * b[i]);
        return sum;
    }

    private static double distance(List<double[]> a, List<double[]> b, int from) {
        double largest = 0;
        for (int n = from; n < a.size(); n++) {
            largest = Math.max(largest, Coordinates.distance(a.get(n), b.get(n)));
        }
        return largest;
    }

    /** The least-squares problem for c. */
    private static final class Fit {
        private final List<double[]> run;
        private final int stride;
        private final SingularValueDecomposition lags;
        private final RealVector projected;

        Fit(List<double[]> run, int from, int stride) {
            this.run = run;
            this.stride = stride;
            int first = from + (ORDER + 1) * stride;
            int skip = 1 + (run.size() - first) / MOST_EQUATIONS;
            int size = run.get(0).length;
            int equations = (run.size() - first + skip - 1) / skip;
            double[][] matrix = new double[equations * size][ORDER];
            double[] changes = new double[equations * size];
            for (int row = 0; row < changes.length; row++) {
                int n = run.size() - 1 - row / size * skip;
                changes[row] = change(run, n, row % size);
                for (int k = 0; k < ORDER; k++) {
                    matrix[row][k] = change(run, n - (k + 1) * stride, row % size);
                }
            }
            lags = new SingularValueDecomposition(new Array2DRowRealMatrix(matrix, false));
            projected = lags.getUT().operate(new ArrayRealVector(changes, false));
        }

        private double change(List<double[]> states, int n, int element) {
            return states.get(n)[element] - states.get(n - stride)[element];
        }

        List<double[]> continued(double noise, int length) {
            double[] singular = lags.getSingularValues();
            double[] weights = new double[singular.length];
            for (int i = 0; i < singular.length; i++) {
                weights[i] = singular[i] > noise * singular[0] ? projected.getEntry(i) / singular[i] : 0;
            }
            double[] c = lags.getV().operate(weights);
            List<double[]> states = new ArrayList<>(run);
            for (int n = run.size(); n < length; n++) {
                double[] next = states.get(n - stride).clone();
                for (int k = 0; k < ORDER; k++) {
                    double[] later = states.get(n - (k + 1) * stride);
                    double[] earlier = states.get(n - (k + 2) * stride);
                    for (int i = 0; i < next.length; i++) {
                        next[i] += c[k] * (later[i] - earlier[i]);
                    }
                }
                states.add(next);
            }
            return states;
        }
    }
}
