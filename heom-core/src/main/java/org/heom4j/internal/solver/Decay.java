package org.heom4j.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.Modes;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/**
 * Inverts z + Σ Γ_jk a†_j a_k, the free motion of the baths' modes, on one element of every ADO.
 *
 * <p>Off-diagonal rates are left to the iteration, except those of an underdamped pair (j, k), which far exceed its
 * damping. Such a pair links the m + 1 ADOs that differ only in how they share m quanta between j and k. With p = n_j
 * and θ = i√(−Γ_jk/Γ_kj), the substitution x_p = θ^p y_p turns the link into Γ_kj θ T, where T is the real symmetric
 * matrix with T_(p−1,p) = √(p (m − p + 1)). Each chain is taken to the eigenvectors of T and back.
 */
final class Decay {
    /** What chains of m quanta share: |θ|^p up to a constant, and the eigenvalues and eigenvectors of T. */
    private static final class Shape {
        final double[] moduli;
        final double[] values;
        final double[][] waves;

        Shape(int m, double ratio) {
            moduli = new double[m + 1];
            Arrays.setAll(moduli, p -> Math.pow(ratio, p - m / 2.0));
            double[] links = new double[m];
            Arrays.setAll(links, p -> Math.sqrt((p + 1.0) * (m - p)));
            EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(new double[m + 1], links);
            values = eigen.getEigenvalues();
            waves = eigen.getVT().getData();
        }
    }

    /** The ADOs of one chain, by p. */
    private static final class Chain {
        final int[] ados;
        final Shape shape;

        Chain(int[] ados, Shape shape) {
            this.ados = ados;
            this.shape = shape;
        }
    }

    private final List<Chain> chains = new ArrayList<>();
    private final double[] damping;
    private final double[] frequency;

    /** The hierarchy must hold each of its chains in full. */
    Decay(Hierarchy hierarchy, Modes modes) {
        damping = new double[hierarchy.size()];
        frequency = new double[hierarchy.size()];
        for (int ado = 0; ado < damping.length; ado++) {
            damping[ado] = hierarchy.damping(ado, modes);
        }
        Oscillator.in(modes).forEach(pair -> addPair(hierarchy, pair.there(), pair.back()));
    }

    private void addPair(Hierarchy hierarchy, Modes.Transfer there, Modes.Transfer back) {
        double ratio = Math.sqrt(-there.rate() / back.rate());
        Map<Integer, Shape> shapes = new HashMap<>();
        for (int first = 0; first < damping.length; first++) {
            int m = hierarchy.occupation(first, there.from());
            if (m == 0 || hierarchy.occupation(first, there.to()) != 0) {
                continue;
            }
            Shape shape = shapes.computeIfAbsent(m, quanta -> new Shape(quanta, ratio));
            int[] ados = new int[m + 1];
            for (int p = 0; p <= m; p++) {
                ados[p] = p == 0 ? first : hierarchy.child(hierarchy.parent(ados[p - 1], there.from()), there.to());
                frequency[ados[p]] += back.rate() * ratio * shape.values[p];
            }
            chains.add(new Chain(ados, shape));
        }
    }

    /** Solves in place for every ADO but the reduced state. */
    void divide(double zRe, double zIm, double[] re, double[] im) {
        double[] work = new double[chains.isEmpty() ? 0 : 2 * (Hierarchy.MOST_DEPTH + 1)];
        for (Chain chain : chains) {
            turn(chain, -1, re, im);
            mix(chain, false, re, im, work);
        }
        for (int ado = 1; ado < re.length; ado++) {
            double a = zRe + damping[ado];
            double b = zIm + frequency[ado];
            double inverse = 1 / (a * a + b * b);
            double real = (re[ado] * a + im[ado] * b) * inverse;
            im[ado] = (im[ado] * a - re[ado] * b) * inverse;
            re[ado] = real;
        }
        for (int c = chains.size() - 1; c >= 0; c--) {
            mix(chains.get(c), true, re, im, work);
            turn(chains.get(c), 1, re, im);
        }
    }

    /** Multiplies x_p by θ^(±p). */
    private static void turn(Chain chain, int sign, double[] re, double[] im) {
        int cos = 1;
        int sin = 0;
        for (int p = 0; p < chain.ados.length; p++) {
            int ado = chain.ados[p];
            double modulus = sign > 0 ? chain.shape.moduli[p] : 1 / chain.shape.moduli[p];
            double real = modulus * (cos * re[ado] - sin * im[ado]);
            im[ado] = modulus * (cos * im[ado] + sin * re[ado]);
            re[ado] = real;
            int next = -sign * sin;
            sin = sign * cos;
            cos = next;
        }
    }

    private static void mix(Chain chain, boolean transposed, double[] re, double[] im, double[] work) {
        int[] ados = chain.ados;
        for (int p = 0; p < ados.length; p++) {
            work[2 * p] = re[ados[p]];
            work[2 * p + 1] = im[ados[p]];
        }
        for (int q = 0; q < ados.length; q++) {
            double real = 0;
            double imaginary = 0;
            for (int p = 0; p < ados.length; p++) {
                double weight = transposed ? chain.shape.waves[p][q] : chain.shape.waves[q][p];
                real += weight * work[2 * p];
                imaginary += weight * work[2 * p + 1];
            }
            re[ados[q]] = real;
            im[ados[q]] = imaginary;
        }
    }
}
