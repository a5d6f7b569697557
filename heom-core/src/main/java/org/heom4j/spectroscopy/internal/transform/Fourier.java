package org.heom4j.spectroscopy.internal.transform;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Matrices;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The transform ∫₀^∞ e^(iωt) w(t) R(t) dt from samples of R to any frequencies.
 *
 * <p>A plain sum over samples converges fast except for its end at t = 0, where the trapezoidal rule leaves a baseline of
 * order dt². The Euler–Maclaurin terms of that end are added here, exactly in ω, for the polynomial through the first
 * samples. The sum is direct and not an FFT, so the frequencies are the user's own.
 *
 * @param frame the frequency at which the samples' frame rotates
 * @param apodization w(t)
 */
public record Fourier(TimeGrid grid, double frame, Units units, DoubleUnaryOperator apodization) {
    /** The degree of the polynomial at t = 0. */
    private static final int DEGREE = 5;

    /** The share of the grid, at its end, whose contribution stands for what was cut off. */
    private static final int TAIL_SHARE = 4;

    private static final int ROUGHNESS_ORDER = 8;

    /** A one-dimensional transform makes the weights of so many frequencies at a time. */
    static final int AT_ONCE = 64;

    /** A phase is turned on from sample to sample, and computed afresh after so many. */
    private static final int TURNS = 32;

    /** The Taylor series in x of (∫₀^∞ − Σ₀^∞) e^(xτ) = 1/(eˣ − 1) − 1/x. It converges up to |x| = 2π. */
    private static final double[] END_TERMS = endTerms(90);

    /** The series of its derivatives, from the zeroth on. */
    private static final double[][] END_DERIVATIVES = derivatives(END_TERMS, DEGREE + 1);

    /** Weights [frequency][sample − from] of a run of samples. */
    record Weights(int from, ZMatrixRMaj matrix) {
        Weights conjugate() {
            return new Weights(from, CommonOps_ZDRM.transpose(Matrices.adjoint(matrix), null));
        }

        /** Transforms each column of a matrix whose rows are all the samples. */
        ZMatrixRMaj apply(ZMatrixRMaj samples) {
            return Matrices.times(matrix, rows(samples));
        }

        ZMatrixRMaj rows(ZMatrixRMaj samples) {
            return CommonOps_ZDRM.extract(samples, from, from + matrix.numCols, 0, samples.numCols);
        }
    }

    private static double[] endTerms(int count) {
        double[] inverse = new double[count + 1];
        double[] terms = new double[count];
        inverse[0] = 1;
        for (int k = 1; k <= count; k++) {
            double factorial = 1;
            for (int j = 1; j <= k; j++) {
                factorial *= j + 1;
                inverse[k] -= inverse[k - j] / factorial;
            }
            terms[k - 1] = inverse[k];
        }
        return terms;
    }

    private static double[][] derivatives(double[] series, int most) {
        double[][] all = new double[most + 1][];
        all[0] = series;
        for (int p = 1; p <= most; p++) {
            double[] before = all[p - 1];
            all[p] = new double[before.length - 1];
            Arrays.setAll(all[p], k -> before[k + 1] * (k + 1));
        }
        return all;
    }

    /** Returns ∫ w |R| dt of a column, which no spectrum of it exceeds. */
    double absoluteArea(ZMatrixRMaj column) {
        return absoluteArea(column, 0);
    }

    /** Returns ∬ w w |R| dt₁ dt₃. */
    double absoluteVolume(ZMatrixRMaj signal) {
        return IntStream.range(0, grid.points())
                .mapToDouble(j -> window(j) * absoluteArea(signal, j))
                .sum();
    }

    /**
     * Estimates the error from features shorter than a step among the first samples of a column, such as a pump leaves.
     * A high difference lets only those through.
     */
    double roughness(ZMatrixRMaj column, int samples) {
        int count = Math.min(grid.points(), samples + 2 * ROUGHNESS_ORDER);
        double[] z = Arrays.copyOf(column.data, 2 * count);
        for (int order = 1; order <= ROUGHNESS_ORDER; order++) {
            for (int k = 0; k < 2 * (count - order); k++) {
                z[k] = (z[k + 2] - z[k]) / 2;
            }
        }
        return IntStream.range(0, samples == 0 ? 0 : count - ROUGHNESS_ORDER)
                .mapToDouble(j -> window(j) * Math.hypot(z[2 * j], z[2 * j + 1]))
                .sum();
    }

    private double absoluteArea(ZMatrixRMaj signal, int column) {
        return IntStream.range(0, grid.points())
                .mapToDouble(j -> window(j) * Math.hypot(signal.getReal(j, column), signal.getImag(j, column)))
                .sum();
    }

    private double window(int sample) {
        return grid.step() * apodization.applyAsDouble(grid.time(sample));
    }

    /** Transforms each column of a matrix whose rows are all the samples. */
    public ZMatrixRMaj transform(double[] frequencies, ZMatrixRMaj samples) {
        return apply(this::weights, frequencies, samples);
    }

    /** Returns the row of weights on the samples that gives Σ factor × transform over the frequencies. */
    public ZMatrixRMaj transposed(double[] frequencies, double[] factors) {
        ZMatrixRMaj sum = new ZMatrixRMaj(1, grid.points());
        for (int from = 0; from < frequencies.length; from += AT_ONCE) {
            ZMatrixRMaj rows = weights(
                            Arrays.copyOfRange(frequencies, from, Math.min(frequencies.length, from + AT_ONCE)))
                    .matrix();
            for (int at = 0; at < rows.getDataLength(); at++) {
                sum.data[at % sum.data.length] += factors[from + at / sum.data.length] * rows.data[at];
            }
        }
        return sum;
    }

    /** Returns the part of that transform which the last samples give. */
    ZMatrixRMaj tail(double[] frequencies, ZMatrixRMaj samples) {
        return apply(this::tail, frequencies, samples);
    }

    private static ZMatrixRMaj apply(Function<double[], Weights> rule, double[] frequencies, ZMatrixRMaj samples) {
        ZMatrixRMaj all = new ZMatrixRMaj(frequencies.length, samples.numCols);
        for (int from = 0; from < frequencies.length; from += AT_ONCE) {
            double[] some = Arrays.copyOfRange(frequencies, from, Math.min(frequencies.length, from + AT_ONCE));
            ZMatrixRMaj part = rule.apply(some).apply(samples);
            System.arraycopy(part.data, 0, all.data, all.getIndex(from, 0), part.getDataLength());
        }
        return all;
    }

    Weights weights(double[] frequencies) {
        return weights(frequencies, 0, grid.points(), true, 0, DEGREE);
    }

    /** The part of the transform that the last samples give. */
    Weights tail(double[] frequencies) {
        int from = grid.points() - Math.max(1, grid.points() / TAIL_SHARE);
        return weights(frequencies, from, grid.points(), true, 1, 0);
    }

    /**
     * The last two corrections that {@link #weights} makes, and the first that it leaves out. Any one of them can vanish by
     * chance, but together their sizes cover the error of the rule.
     */
    List<Weights> lastCorrections(double[] frequencies) {
        int last = Math.min(DEGREE + 1, grid.points() - 1);
        return IntStream.rangeClosed(Math.max(1, last - 2), last)
                .mapToObj(order -> weights(frequencies, 0, order + 1, false, order, order))
                .toList();
    }

    private Weights weights(double[] frequencies, int from, int to, boolean sum, int leastOrder, int mostOrder) {
        ZMatrixRMaj weights = new ZMatrixRMaj(frequencies.length, to - from);
        double[] window = IntStream.range(from, to).mapToDouble(this::window).toArray();
        for (int f = 0; f < frequencies.length; f++) {
            double turn = units.angularFrequency(frequencies[f] - frame) * grid.step();
            double theta = Math.IEEEremainder(turn, 2 * Math.PI);
            Complex[] ends = ends(theta, leastOrder, Math.min(mostOrder, to - 1));
            double cos = Math.cos(theta);
            double sin = Math.sin(theta);
            double re = 0;
            double im = 0;
            for (int j = from; j < to; j++) {
                boolean afresh = sum && (j - from) % TURNS == 0;
                double turned = afresh ? Math.cos(theta * j) : re * cos - im * sin;
                im = afresh ? Math.sin(theta * j) : re * sin + im * cos;
                re = turned;
                Complex end = j < ends.length ? ends[j] : Complex.ZERO;
                double w = window[j - from];
                weights.set(f, j - from, w * (re + end.getReal()), w * (im + end.getImaginary()));
            }
        }
        return new Weights(from, weights);
    }

    /** The weights of the first samples in the corrections for the terms Δᵐ R₀ · C(τ, m) of Newton's formula. */
    private static Complex[] ends(double theta, int leastOrder, int mostOrder) {
        Complex[] powers = new Complex[mostOrder + 1];
        Complex[] ends = new Complex[mostOrder + 1];
        double[] binomial = new double[mostOrder + 2];
        binomial[0] = 1;
        for (int m = 0; m <= mostOrder; m++) {
            powers[m] = endOfPower(m, theta);
            ends[m] = Complex.ZERO;
            Complex correction = Complex.ZERO;
            for (int p = 0; p <= m; p++) {
                correction = correction.add(powers[p].multiply(binomial[p]));
            }
            for (int j = 0; j <= m && m >= leastOrder; j++) {
                double difference = CombinatoricsUtils.binomialCoefficientDouble(m, j) * ((m - j) % 2 == 0 ? 1 : -1);
                ends[j] = ends[j].add(correction.multiply(difference));
            }
            for (int p = m + 1; p >= 0; p--) {
                binomial[p] = ((p > 0 ? binomial[p - 1] : 0) - m * binomial[p]) / (m + 1);
            }
        }
        return ends;
    }

    /** (∫₀^∞ − Σ₀^∞) of τᵖ e^(iθτ). */
    private static Complex endOfPower(int p, double theta) {
        double re = 0;
        double im = 0;
        double[] series = END_DERIVATIVES[p];
        for (int k = series.length - 1; k >= 0; k--) {
            double next = series[k] - theta * im;
            im = theta * re;
            re = next;
        }
        return new Complex(re, im);
    }
}
