package org.heom4j.bath.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** C(t) = uᵀ exp(−Γt) v + 2Δ δ(t), with Γ and u real. Its maker fills the arrays, and nothing changes them later. */
public final class Realization {
    public final double[][] rates;
    public final double[] upward;
    public final double[] real;
    public final double[] imaginary;
    public final double whiteNoise;

    /** The weight s of a further 2is δ(t), which adds sQ² to the Hamiltonian. */
    public final double shift;

    Realization(int modes, double whiteNoise) {
        this(new double[modes][modes], new double[modes], new double[modes], new double[modes], whiteNoise, 0);
    }

    private Realization(
            double[][] rates, double[] upward, double[] real, double[] imaginary, double whiteNoise, double shift) {
        this.shift = shift;
        this.rates = rates;
        this.upward = upward;
        this.real = real;
        this.imaginary = imaginary;
        this.whiteNoise = whiteNoise;
    }

    /** Returns exp(−γt) [a cos Ωt + b sin(Ωt)/Ω], for Ω &gt; 0. */
    static Realization oscillation(double rate, double frequency, Complex cosine, Complex sine) {
        return block(new double[][] {{rate, -1}, {frequency * frequency, rate}}, cosine, sine);
    }

    /** Returns e₁ᵀ exp(−Γt) v, balanced. */
    static Realization block(double[][] rates, Complex... downward) {
        double[] upward = new double[downward.length];
        upward[0] = 1;
        return Balancing.scale(new Realization(
                rates,
                upward,
                Arrays.stream(downward).mapToDouble(Complex::getReal).toArray(),
                Arrays.stream(downward).mapToDouble(Complex::getImaginary).toArray(),
                0,
                0));
    }

    /** Returns the modes of both, side by side. */
    public Realization plus(Realization other) {
        Realization sum = new Realization(modes() + other.modes(), whiteNoise + other.whiteNoise);
        sum.place(this, 0);
        sum.place(other, modes());
        return sum.withShift(shift + other.shift);
    }

    private void place(Realization part, int first) {
        for (int k = 0; k < part.modes(); k++) {
            System.arraycopy(part.rates[k], 0, rates[first + k], first, part.modes());
            upward[first + k] = part.upward[k];
            real[first + k] = part.real[k];
            imaginary[first + k] = part.imaginary[k];
        }
    }

    public int modes() {
        return upward.length;
    }

    Realization withWhiteNoise(double strength) {
        return new Realization(rates, upward, real, imaginary, strength, shift);
    }

    Realization withShift(double weight) {
        return new Realization(rates, upward, real, imaginary, whiteNoise, weight);
    }

    /** Returns the sets of modes that Γ couples, each in ascending order. */
    List<int[]> blocks() {
        List<int[]> blocks = new ArrayList<>();
        boolean[] placed = new boolean[modes()];
        for (int first = 0; first < modes(); first++) {
            if (placed[first]) {
                continue;
            }
            List<Integer> block = new ArrayList<>(List.of(first));
            placed[first] = true;
            for (int next = 0; next < block.size(); next++) {
                int j = block.get(next);
                for (int k = first + 1; k < modes(); k++) {
                    if (!placed[k] && (rates[j][k] != 0 || rates[k][j] != 0)) {
                        placed[k] = true;
                        block.add(k);
                    }
                }
            }
            blocks.add(block.stream().mapToInt(Integer::intValue).sorted().toArray());
        }
        return blocks;
    }

    /** Returns C(t) for t ≥ 0, without the white noise. */
    public Complex correlation(double time) {
        Complex sum = Complex.ZERO;
        for (int[] block : blocks()) {
            RealVector left = exponential(part(block).scalarMultiply(-time)).preMultiply(part(upward, block));
            sum = sum.add(new Complex(left.dotProduct(part(real, block)), left.dotProduct(part(imaginary, block))));
        }
        return sum;
    }

    private static RealMatrix exponential(RealMatrix matrix) {
        int squarings = Math.max(0, Math.getExponent(matrix.getNorm1()) + 2);
        RealMatrix result = MatrixUtils.matrixExponential(matrix.scalarMultiply(Math.scalb(1.0, -squarings)));
        for (int i = 0; i < squarings; i++) {
            result = result.multiply(result);
        }
        return result;
    }

    /** Returns Re ∫₀^∞ exp(iωt) C(t) dt, with the white noise. */
    public double spectrum(double frequency) {
        Transform transform = transform(0, frequency);
        return transform.even().getReal() - transform.odd().getImaginary();
    }

    /** Returns uᵀ (s + Γ)⁻¹ Re v + Δ and uᵀ (s + Γ)⁻¹ Im v at s = ε − iω. */
    Transform transform(double resolution, double frequency) {
        return transforms(resolution).apply(frequency);
    }

    /** Returns the same as a function of ω. */
    DoubleFunction<Transform> transforms(double resolution) {
        List<int[]> blocks = blocks();
        return frequency -> transform(blocks, resolution, frequency);
    }

    private Transform transform(List<int[]> blocks, double resolution, double frequency) {
        Complex even = new Complex(whiteNoise);
        Complex odd = new Complex(shift);
        for (int[] block : blocks) {
            int n = block.length;
            double[][] shifted = new double[2 * n][2 * n];
            double[] right = new double[2 * n];
            for (int i = 0; i < n; i++) {
                right[i] = upward[block[i]];
                for (int j = 0; j < n; j++) {
                    shifted[i][j] = rates[block[j]][block[i]] + (i == j ? resolution : 0);
                    shifted[n + i][n + j] = shifted[i][j];
                }
                shifted[i][n + i] = frequency;
                shifted[n + i][i] = -frequency;
            }
            double[] left = solve(shifted, right);
            for (int i = 0; i < n; i++) {
                Complex element = new Complex(left[i], left[n + i]);
                even = even.add(element.multiply(real[block[i]]));
                odd = odd.add(element.multiply(imaginary[block[i]]));
            }
        }
        return new Transform(even, odd);
    }

    /** Returns λ = −∫₀^∞ Im C(t) dt. */
    public double reorganizationEnergy() {
        return -transform(0, 0).odd().getReal();
    }

    RealMatrix part(int[] block) {
        return new Array2DRowRealMatrix(rates, false).getSubMatrix(block, block);
    }

    static RealVector part(double[] vector, int[] block) {
        return new ArrayRealVector(
                Arrays.stream(block).mapToDouble(k -> vector[k]).toArray(), false);
    }

    static double[] solve(double[][] matrix, double[] right) {
        return new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL)
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .toArray();
    }
}
