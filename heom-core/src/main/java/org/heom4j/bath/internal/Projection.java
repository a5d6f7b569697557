package org.heom4j.bath.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The best weights and white noise for given poles: the linear half of variable projection.
 *
 * <p>It minimizes ‖δĈ‖² + μ² Σ ‖c_k φ_k‖², where φ_k is a mode's transform. The second term, a ridge, charges for modes
 * that are large and cancel, so no two rates drift together. Re C and Im C are two right-hand sides for the same
 * columns; only Re C has the white noise, and only if that comes out positive. Im C has a shift in its place if the start is skipped. The factorization is Gram-Schmidt's, so
 * that trying one more pole costs one more column.
 */
final class Projection {
    private static final double DIFFERENCE_STEP = 1e-6;

    final List<Pole> poles;
    private final Samples samples;
    private final double ridge;
    private final int rows;

    /** Orthonormal columns, and the columns of the triangular factor. The last of each is the white noise's. */
    private final List<double[]> basis = new ArrayList<>();

    private final List<double[]> triangle = new ArrayList<>();

    /** Of Re C and of Im C: the number of columns in use, the residual and the components along the basis. */
    private final int[] used = new int[2];

    private final double[][] residuals = new double[2][];
    private final double[][] components = new double[2][];

    /** Leaves room for this many modes in all. */
    Projection(Samples samples, double ridge, int room, List<Pole> poles) {
        this.samples = samples;
        this.ridge = ridge;
        this.rows = samples.even.length + room;
        this.poles = List.copyOf(poles);
        poles.forEach(this::append);
        solve();
    }

    private Projection(Projection parent, Pole extra) {
        this.samples = parent.samples;
        this.ridge = parent.ridge;
        this.rows = parent.rows;
        this.poles = new ArrayList<>(parent.poles);
        poles.add(extra);
        basis.addAll(parent.basis.subList(0, parent.modes()));
        triangle.addAll(parent.triangle.subList(0, parent.modes()));
        append(extra);
        solve();
    }

    Projection with(Pole extra) {
        return new Projection(this, extra);
    }

    Projection at(List<Pole> others) {
        return new Projection(samples, ridge, rows - samples.even.length, others);
    }

    int modes() {
        return basis.size() - 1;
    }

    private void append(Pole pole) {
        for (int part = 0; part < pole.size(); part++) {
            append(column(pole, part, basis.size()));
        }
    }

    private double[] column(Pole pole, int part, int mode) {
        double[] column = new double[rows];
        pole.sample(samples, part, column);
        column[samples.even.length + mode] = ridge * Math.sqrt(dot(column, column));
        return column;
    }

    private void append(double[] column) {
        int k = basis.size();
        double[] factors = new double[k + 1];
        // A second pass removes what rounding left of nearly parallel columns.
        remove(column, 0, k, factors);
        remove(column, 0, k, factors);
        factors[k] = Math.sqrt(dot(column, column));
        Arrays.setAll(column, i -> column[i] / factors[k]);
        basis.add(column);
        triangle.add(factors);
    }

    /** Takes a range of the basis out of a vector, and adds the amounts to the components. */
    private void remove(double[] vector, int from, int to, double[] amounts) {
        for (int k = from; k < to; k++) {
            double[] direction = basis.get(k);
            double amount = dot(direction, vector);
            addTo(vector, -amount, direction);
            amounts[k] += amount;
        }
    }

    private void solve() {
        int modes = basis.size();
        double[] constant = new double[rows];
        for (int i = 0; i < samples.weights.length; i++) {
            constant[2 * i] = samples.weights[i];
        }
        append(constant);
        for (int side = 0; side < 2; side++) {
            residuals[side] = Arrays.copyOf(side == 0 ? samples.even : samples.odd, rows);
            components[side] = new double[modes + 1];
            remove(residuals[side], 0, modes, components[side]);
            boolean instant = side == 0 ? dot(constant, residuals[0]) > 0 : samples.skipsStart();
            used[side] = instant ? modes + 1 : modes;
            remove(residuals[side], modes, used[side], components[side]);
        }
    }

    /** Returns the square root of what is minimized. */
    double misfit() {
        return Math.sqrt(dot(residuals[0], residuals[0]) + dot(residuals[1], residuals[1]));
    }

    /** Returns the two residuals, one after the other. */
    double[] residual() {
        double[] both = Arrays.copyOf(residuals[0], 2 * rows);
        System.arraycopy(residuals[1], 0, both, rows, rows);
        return both;
    }

    /** Returns the index of the sample that adds most to the misfit, per unit of frequency over its size. */
    int worstSample() {
        int worst = 0;
        double largest = 0;
        for (int i = 0; i < samples.even.length; i++) {
            double omega = samples.frequencies[i / 2];
            double size = (residuals[0][i] * residuals[0][i] + residuals[1][i] * residuals[1][i])
                    * omega
                    / samples.spacing(omega);
            if (size > largest) {
                largest = size;
                worst = i / 2;
            }
        }
        return worst;
    }

    private double[] weights(int side) {
        double[] weights = components[side].clone();
        for (int k = used[side] - 1; k >= 0; k--) {
            double[] factors = triangle.get(k);
            weights[k] /= factors[k];
            for (int j = 0; j < k; j++) {
                weights[j] -= factors[j] * weights[k];
            }
        }
        return weights;
    }

    /** Returns, for each parameter, how fast the residual falls with it, in Kaufman's approximation. */
    double[][] jacobian() {
        double[][] weights = {weights(0), weights(1)};
        double[][] jacobian = new double[modes()][2 * rows];
        int first = 0;
        for (Pole pole : poles) {
            for (int parameter = 0; parameter < pole.size(); parameter++) {
                double[][] change = new double[2][rows];
                for (int part = 0; part < pole.size(); part++) {
                    double[] slope = slope(pole, parameter, part, first + part);
                    addTo(change[0], weights[0][first + part], slope);
                    addTo(change[1], weights[1][first + part], slope);
                }
                for (int side = 0; side < 2; side++) {
                    remove(change[side], 0, used[side], new double[basis.size()]);
                    System.arraycopy(change[side], 0, jacobian[first + parameter], side * rows, rows);
                }
            }
            first += pole.size();
        }
        return jacobian;
    }

    private double[] slope(Pole pole, int parameter, int part, int mode) {
        double rateStep = parameter == 0 ? DIFFERENCE_STEP : 0;
        double frequencyStep = DIFFERENCE_STEP - rateStep;
        double[] slope = new double[rows];
        addTo(slope, 0.5 / DIFFERENCE_STEP, column(pole.moved(rateStep, frequencyStep), part, mode));
        addTo(slope, -0.5 / DIFFERENCE_STEP, column(pole.moved(-rateStep, -frequencyStep), part, mode));
        return slope;
    }

    Realization realization() {
        double[] real = weights(0);
        double[] imaginary = weights(1);
        Realization sum = new Realization(0, real[modes()]).withShift(imaginary[modes()]);
        List<Exponent> decays = new ArrayList<>();
        int k = 0;
        for (Pole pole : poles) {
            Complex weight = new Complex(real[k], imaginary[k]);
            if (pole.size() == 1) {
                decays.add(new Exponent(weight, new Complex(pole.rate())));
            } else {
                Complex sine = new Complex(real[k + 1], imaginary[k + 1]);
                sum = sum.plus(Realization.oscillation(pole.rate(), pole.frequency(), weight, sine));
            }
            k += pole.size();
        }
        return sum.plus(Exponent.realize(decays, 0));
    }

    static double dot(double[] a, double[] b) {
        double first = 0;
        double second = 0;
        int paired = a.length & ~1;
        for (int i = 0; i < paired; i += 2) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
        }
        return first + second + (paired < a.length ? a[paired] * b[paired] : 0);
    }

    private static void addTo(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }
}
