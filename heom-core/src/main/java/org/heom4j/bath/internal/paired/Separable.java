package org.heom4j.bath.internal.paired;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;

/**
 * Weighted least-squares fits of one or more functions by Σ c/(s + γ) with common rates, for 0, 1, 2, … rates. Each fit
 * grows from the one before by the best of some trial rates. Levenberg-Marquardt steps then move all the rates, with
 * the weights c projected out. Nothing is random, and a fit does not depend on which were asked for before it.
 */
final class Separable {
    private static final int MOST_ITERATIONS = 60;
    private static final double STALLED = 0.998;
    private static final int POLISHED = 2;
    private static final double EXACT = 1e-10;

    /** A term ten times the size of the target costs as much as the error so far, which keeps terms from cancelling. */
    private static final double RIDGE = 0.03;

    /** Where the rates may lie. */
    interface Region {
        /** Returns whether rates and weights are real. */
        boolean real();

        /** Returns rates worth trying beside those of a fit whose largest error is at a point s. */
        List<Complex> trials(Complex worst);

        /** Returns other sets of rates to start from, each with one more than a fit has. */
        default List<List<Complex>> restarts(List<Complex> rates) {
            return List.of();
        }

        /** Returns the nearest rate that is allowed. */
        Complex bounded(Complex rate);
    }

    /** The rates, the weights of each function, and the root of the weighted sum of squared errors. */
    record Fit(List<Complex> rates, List<List<Complex>> weights, double error) {}

    private final Complex[] points;
    private final double[] weights;
    private final double[][] targets;
    private final Region region;
    private final int parts;
    private final List<Fit> fits = new ArrayList<>();
    private Projection last;

    /** The values are those of each function at the points s. */
    Separable(Complex[] points, double[] weights, List<Complex[]> values, Region region) {
        this.points = points;
        this.weights = weights;
        this.region = region;
        this.parts = region.real() ? 1 : 2;
        this.targets = new double[values.size()][2 * points.length];
        for (int f = 0; f < targets.length; f++) {
            for (int i = 0; i < points.length; i++) {
                targets[f][2 * i] = weights[i] * values.get(f)[i].getReal();
                targets[f][2 * i + 1] = weights[i] * values.get(f)[i].getImaginary();
            }
        }
        last = new Projection(List.of(), 0, 0);
        fits.add(last.fit());
    }

    /** Returns the best fit found with at most this many rates. */
    synchronized Fit fit(int count) {
        while (fits.size() <= count) {
            Fit before = fits.get(fits.size() - 1);
            if (before.error <= EXACT * fits.get(0).error) {
                return before;
            }
            last = grow(RIDGE * before.error / fits.get(0).error);
            Fit fit = last.fit();
            fits.add(fit.error < before.error ? fit : before);
        }
        return fits.get(count);
    }

    private Projection grow(double ridge) {
        Projection base = new Projection(last.rates, ridge, last.rates.size() + 1);
        Stream<Projection> grown = region.trials(points[base.worst()]).stream()
                .map(rate -> base.with(region.bounded(rate)))
                .sorted(Comparator.comparingDouble(Projection::misfit))
                .limit(POLISHED);
        Stream<Projection> fresh =
                region.restarts(last.rates).stream().map(rates -> new Projection(rates, ridge, rates.size()));
        Projection best = Stream.concat(grown, fresh)
                .map(this::polish)
                .min(Comparator.comparingDouble(Projection::misfit))
                .orElseThrow();
        // A fit that is far better than the last is held back by the ridge, which then follows it down.
        for (double next = RIDGE * best.fit().error / fits.get(0).error;
                next < best.ridge / 10 && next > RIDGE * EXACT;
                next = RIDGE * best.fit().error / fits.get(0).error) {
            best = polish(new Projection(best.rates, next, best.rates.size()));
        }
        return best;
    }

    private Projection polish(Projection start) {
        Projection current = start;
        double damping = 1e-2;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            int n = parts * current.rates.size();
            double[][] normal = new double[n][n];
            double[] gradient = new double[n];
            current.linearize(normal, gradient);
            double misfit = current.misfit();
            Projection trial = current;
            for (; !(trial.misfit() < misfit); damping *= 5) {
                if (damping > 1e6) {
                    return current;
                }
                trial = current.moved(solve(normal, damping * misfit * misfit, gradient));
            }
            damping /= 25;
            current = trial;
            if (current.misfit() > STALLED * misfit) {
                break;
            }
        }
        return current;
    }

    private static double[] solve(double[][] normal, double damping, double[] gradient) {
        Array2DRowRealMatrix damped = new Array2DRowRealMatrix(normal);
        for (int i = 0; i < normal.length; i++) {
            damped.addToEntry(i, i, damping + 1e-12 * normal[i][i] + Double.MIN_NORMAL);
        }
        return new LUDecomposition(damped, 0)
                .getSolver()
                .solve(new ArrayRealVector(gradient))
                .toArray();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The best weights for given rates, by Gram-Schmidt on columns that end in the rows of the ridge. */
    private final class Projection {
        final List<Complex> rates = new ArrayList<>();
        final double ridge;
        private final int length;
        private final List<double[]> basis = new ArrayList<>();
        private final List<double[]> triangle = new ArrayList<>();
        private final double[][] residuals;

        Projection(List<Complex> rates, double ridge, int room) {
            this.ridge = ridge;
            this.length = 2 * points.length + parts * room;
            this.residuals =
                    Arrays.stream(targets).map(t -> Arrays.copyOf(t, length)).toArray(double[][]::new);
            rates.forEach(this::add);
        }

        private Projection(Projection other) {
            rates.addAll(other.rates);
            basis.addAll(other.basis);
            triangle.addAll(other.triangle);
            ridge = other.ridge;
            length = other.length;
            residuals = Arrays.stream(other.residuals).map(double[]::clone).toArray(double[][]::new);
        }

        Projection with(Complex rate) {
            Projection larger = new Projection(this);
            larger.add(rate);
            return larger;
        }

        private void add(Complex rate) {
            rates.add(rate);
            for (int part = 0; part < parts; part++) {
                double[] column = column(rate, part == 0 ? Complex.ONE : Complex.I, false);
                column[2 * points.length + basis.size()] = ridge * Math.sqrt(dot(column, column));
                double[] overlaps = Arrays.copyOf(project(column), basis.size() + 1);
                double norm = Math.sqrt(dot(column, column));
                overlaps[basis.size()] = norm;
                Arrays.setAll(column, i -> column[i] / norm);
                basis.add(column);
                triangle.add(overlaps);
                for (double[] residual : residuals) {
                    subtract(residual, column);
                }
            }
        }

        /** Returns the weighted samples of factor/(s + γ), or of factor/(s + γ)². */
        private double[] column(Complex rate, Complex factor, boolean squared) {
            double[] column = new double[length];
            for (int i = 0; i < points.length; i++) {
                double x = points[i].getReal() + rate.getReal();
                double y = points[i].getImaginary() + rate.getImaginary();
                double re = squared ? x * x - y * y : x;
                double im = squared ? 2 * x * y : y;
                double scale = weights[i] / (re * re + im * im);
                column[2 * i] = scale * (factor.getReal() * re + factor.getImaginary() * im);
                column[2 * i + 1] = scale * (factor.getImaginary() * re - factor.getReal() * im);
            }
            return column;
        }

        /** Takes the basis out of a vector, and returns the overlaps. */
        private double[] project(double[] vector) {
            double[] overlaps = new double[basis.size()];
            Arrays.setAll(overlaps, j -> subtract(vector, basis.get(j)));
            return overlaps;
        }

        private double subtract(double[] vector, double[] unit) {
            double overlap = dot(unit, vector);
            for (int i = 0; i < length; i++) {
                vector[i] -= overlap * unit[i];
            }
            return overlap;
        }

        double misfit() {
            return Math.sqrt(
                    Arrays.stream(residuals).mapToDouble(r -> dot(r, r)).sum());
        }

        int worst() {
            int worst = 0;
            double largest = 0;
            for (double[] residual : residuals) {
                for (int i = 0; i < 2 * points.length; i++) {
                    if (Math.abs(residual[i]) > largest) {
                        largest = Math.abs(residual[i]);
                        worst = i / 2;
                    }
                }
            }
            return worst;
        }

        private List<Complex> coefficients(int function) {
            double[] c = project(Arrays.copyOf(targets[function], length));
            for (int j = c.length - 1; j >= 0; j--) {
                c[j] /= triangle.get(j)[j];
                for (int i = 0; i < j; i++) {
                    c[i] -= triangle.get(j)[i] * c[j];
                }
            }
            List<Complex> list = new ArrayList<>();
            for (int k = 0; k < c.length; k += parts) {
                list.add(new Complex(c[k], parts == 1 ? 0 : c[k + 1]));
            }
            return list;
        }

        /** Sums Kaufman's normal equations, for steps of each rate in units of its real part. */
        void linearize(double[][] normal, double[] gradient) {
            for (int f = 0; f < targets.length; f++) {
                List<Complex> c = coefficients(f);
                double[][] jacobian = new double[gradient.length][];
                for (int p = 0; p < gradient.length; p++) {
                    Complex rate = rates.get(p / parts);
                    Complex slope = c.get(p / parts).multiply(-rate.getReal());
                    jacobian[p] = column(rate, p % parts == 0 ? slope : slope.multiplyPlusI(), true);
                    project(jacobian[p]);
                    gradient[p] += dot(jacobian[p], residuals[f]);
                    for (int q = 0; q <= p; q++) {
                        normal[p][q] += dot(jacobian[p], jacobian[q]);
                        normal[q][p] = normal[p][q];
                    }
                }
            }
        }

        Projection moved(double[] step) {
            List<Complex> moved = new ArrayList<>();
            for (Complex rate : rates) {
                int first = parts * moved.size();
                double turn = parts == 1 ? 0 : rate.getReal() * limited(step[first + 1]);
                moved.add(region.bounded(
                        new Complex(rate.getReal() * Math.exp(limited(step[first])), rate.getImaginary() + turn)));
            }
            return new Projection(moved, ridge, moved.size());
        }

        private double limited(double step) {
            return Math.max(-1.5, Math.min(1.5, step));
        }

        Fit fit() {
            List<List<Complex>> all = new ArrayList<>();
            double squares = 0;
            for (int f = 0; f < targets.length; f++) {
                all.add(coefficients(f));
                double[] sampled = Arrays.copyOf(residuals[f], 2 * points.length);
                squares += dot(sampled, sampled);
            }
            return new Fit(List.copyOf(rates), all, Math.sqrt(squares));
        }
    }
}
