package org.heom4j.internal.transfer;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.heom4j.internal.stepper.Loops;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The recurrence x<sub>n</sub> = Σ<sub>k ≥ 1</sub> T<sub>k</sub> x<sub>n−k</sub>, whose first K tensors reproduce a map
 * at K steps: T<sub>n</sub> = Φ<sub>n</sub> − Σ<sub>k &lt; n</sub> T<sub>k</sub> Φ<sub>n−k</sub>. The later ones are
 * taken as T<sub>K+j</sub> = r<sup>j</sup> T<sub>K</sub>, where r is zero unless the last ones decay in that way.
 *
 * <p>A matrix is an array of its columns. It is immutable.
 */
public final class Recurrence {
    /** A damping that keeps a conserved quantity from making the equations for the rates singular. */
    private static final double LEAK = 1e-11;

    /** T<sub>k</sub> is at k − 1. */
    private final double[][][] tensors;

    private final double ratio;

    private Recurrence(double[][][] tensors, double ratio) {
        this.tensors = tensors;
        this.ratio = ratio;
    }

    private Recurrence(double[][][] tensors) {
        this(tensors, tensors.length < 3 ? 0 : ratio(tensors[tensors.length - 2], tensors[tensors.length - 1]));
    }

    /** Takes Φ<sub>1</sub> to Φ<sub>K</sub>. */
    public static Recurrence of(double[][][] maps, BooleanSupplier cancelled) {
        double[][][] tensors = new double[maps.length][maps[0].length][];
        for (int n = 0; n < maps.length; n++) {
            for (int column = 0; column < maps[n].length; column++) {
                check(cancelled);
                double[] known = new double[maps[n].length];
                for (int k = 0; k < n; k++) {
                    addProduct(tensors[k], maps[n - 1 - k][column], known);
                }
                double[] whole = maps[n][column];
                Arrays.setAll(known, row -> whole[row] - known[row]);
                tensors[n][column] = known;
            }
        }
        return new Recurrence(tensors);
    }

    /** Fits last = r × before. A tensor that turns, as it does in a bath that rings, gets no tail. */
    private static double ratio(double[][] before, double[][] last) {
        double overlap = dot(before, last);
        double r = overlap / dot(before, before);
        double unexplained = Math.sqrt(Math.max(0, 1 - r * overlap / dot(last, last)));
        return r > 0 && unexplained < 1 - r ? r : 0;
    }

    private static double dot(double[][] a, double[][] b) {
        double sum = 0;
        for (int column = 0; column < a.length; column++) {
            for (int row = 0; row < a.length; row++) {
                sum += a[column][row] * b[column][row];
            }
        }
        return sum;
    }

    /** Returns K. */
    public int length() {
        return tensors.length;
    }

    /** Returns the recurrence that a map of fewer steps would have given. */
    public Recurrence first(int steps) {
        return new Recurrence(Arrays.copyOf(tensors, steps));
    }

    /** Returns the recurrence with another r. */
    public Recurrence withTail(double r) {
        return new Recurrence(tensors, r);
    }

    /** Returns the largest Frobenius norm among the tensors after step {@code from}, up to step {@code to}. */
    public double largest(int from, int to) {
        return Arrays.stream(tensors, from, to)
                .mapToDouble(tensor -> Math.sqrt(dot(tensor, tensor)))
                .max()
                .orElse(0);
    }

    /** Returns a run that stands at x<sub>0</sub>. */
    public Run start(double[] initial) {
        return new Run(initial);
    }

    /** The last K states, and the weighted sum of all before. */
    public final class Run {
        private final double[][] recent;
        private final double[] older;
        private double[] spare;
        private long step;

        private Run(double[] initial) {
            recent = new double[tensors.length][initial.length];
            recent[0] = initial.clone();
            older = new double[initial.length];
            spare = new double[initial.length];
        }

        /** Returns the latest state, which a later step overwrites. */
        public double[] state() {
            return recent[(int) (step % recent.length)];
        }

        public void advance() {
            int slot = (int) (++step % recent.length);
            double[] oldest = recent[slot];
            for (int i = 0; i < older.length; i++) {
                older[i] = ratio * older[i] + oldest[i];
            }
            double[] next = spare;
            Arrays.fill(next, 0);
            addProduct(tensors[tensors.length - 1], older, next);
            for (int k = 1; k < tensors.length; k++) {
                addProduct(tensors[k - 1], recent[Math.floorMod(slot - k, recent.length)], next);
            }
            spare = oldest;
            recent[slot] = next;
        }
    }

    private static void addProduct(double[][] matrix, double[] x, double[] sum) {
        int column = 0;
        for (; column + 3 <= x.length; column += 3) {
            Loops.add(
                    sum,
                    x[column],
                    matrix[column],
                    x[column + 1],
                    matrix[column + 1],
                    x[column + 2],
                    matrix[column + 2],
                    0,
                    sum.length);
        }
        for (; column < x.length; column++) {
            double weight = x[column];
            double[] values = matrix[column];
            for (int row = 0; row < sum.length; row++) {
                sum[row] += weight * values[row];
            }
        }
    }

    /**
     * Returns the rate equation, in units of one step, whose populations have the same integrals over time as those of
     * the recurrence. Element (i, j) feeds i from j.
     *
     * <p>With A = 1 − Σ T<sub>k</sub>, the sum of the states from a start s is A⁻¹s. So the mixture S<sub>j</sub> of
     * starts whose summed populations are the unit vector j solves Ax = starts · S<sub>j</sub> with populations · x =
     * e<sub>j</sub>, even though A is singular. A sum exceeds its integral by half the first term, which leaves the
     * rates −S (1 − S/2)⁻¹.
     *
     * @param populations the coordinates of each projector
     */
    public RealMatrix rates(double[][] populations) {
        int size = tensors[0].length;
        int count = populations.length;
        double[][] bordered = new double[size + count][size + count];
        for (int k = 0; k < tensors.length; k++) {
            double weight = k == tensors.length - 1 ? 1 / (1 - ratio) : 1;
            for (int column = 0; column < size; column++) {
                for (int row = 0; row < size; row++) {
                    bordered[row][column] -= weight * tensors[k][column][row];
                }
            }
        }
        for (int i = 0; i < size; i++) {
            bordered[i][i] += 1 + LEAK;
        }
        RealMatrix units = MatrixUtils.createRealMatrix(size + count, count);
        for (int j = 0; j < count; j++) {
            double rank = Arrays.stream(populations[j]).map(x -> x * x).sum();
            for (int i = 0; i < size; i++) {
                bordered[i][size + j] = -populations[j][i] / rank;
                bordered[size + j][i] = populations[j][i];
            }
            units.setEntry(size + j, j, 1);
        }
        RealMatrix one = MatrixUtils.createRealIdentityMatrix(count);
        RealMatrix mixtures = solve(new Array2DRowRealMatrix(bordered, false), units)
                .getSubMatrix(size, size + count - 1, 0, count - 1)
                .subtract(one.scalarMultiply(LEAK));
        return solve(mixtures.scalarMultiply(0.5).subtract(one), mixtures);
    }

    private static RealMatrix solve(RealMatrix matrix, RealMatrix right) {
        return new LUDecomposition(matrix, 0).getSolver().solve(right);
    }

    /** Ends a long loop if the caller has been asked to stop. */
    public static void check(BooleanSupplier cancelled) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
