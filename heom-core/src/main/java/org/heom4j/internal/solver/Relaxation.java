package org.heom4j.internal.solver;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.operator.internal.Matrices;

/**
 * The matrix elements of a superoperator on the reduced state, in the eigenbasis:
 *
 * <pre>K ρ = −iωρ + i[H, ρ] − Σ (cρc† − ½{c†c, ρ}) + Σ [Q, G∘(Qρ) − G′∘(ρQ)] + Σ V (W·ρ)</pre>
 *
 * Here ∘ multiplies element by element. G = G′ = Δ is white noise, and a bath's response at each Bohr frequency gives
 * Redfield's tensor.
 */
final class Relaxation {
    private static final ZMatrixRMaj ONE = CommonOps_ZDRM.identity(1);

    private record Channel(ZMatrixRMaj q, ZMatrixRMaj left, ZMatrixRMaj right) {}

    private record Jump(ZMatrixRMaj c, ZMatrixRMaj adjoint, ZMatrixRMaj loss) {}

    private record Outer(double weight, ZMatrixRMaj state, ZMatrixRMaj charge) {}

    private final EigenModel model;
    private final double frequency;
    private final List<Channel> channels = new ArrayList<>();
    private final List<Jump> jumps = new ArrayList<>();
    private final List<Outer> outers = new ArrayList<>();
    private double real;
    private double imaginary;

    /** Starts with −iω, the Hamiltonian and the Lindblad terms. */
    Relaxation(EigenModel model, double frequency) {
        this.model = model;
        this.frequency = frequency;
        for (ZMatrixRMaj c : model.jumps) {
            ZMatrixRMaj adjoint = Matrices.adjoint(c);
            jumps.add(new Jump(c, adjoint, Matrices.times(adjoint, c)));
        }
    }

    void addBath(ZMatrixRMaj coupling, ZMatrixRMaj left, ZMatrixRMaj right) {
        channels.add(new Channel(coupling, left, right));
    }

    void addWhiteNoise(ZMatrixRMaj coupling, double strength) {
        addBath(coupling, model.filled(strength), model.filled(strength));
    }

    void addOuter(double weight, ZMatrixRMaj state, ZMatrixRMaj charge) {
        outers.add(new Outer(weight, state, charge));
    }

    ZMatrixRMaj diagonal() {
        ZMatrixRMaj diagonal = model.filled(0);
        for (int e = 0; e < model.elements(); e++) {
            evaluate(e, e);
            diagonal.data[2 * e] = real;
            diagonal.data[2 * e + 1] = imaginary;
        }
        return diagonal;
    }

    /** Factors the block of the given elements. */
    ComplexLu factor(int[] elements, double negligible, Monitor monitor) {
        int n = elements.length;
        double[][] re = new double[n][n];
        double[][] im = new double[n][n];
        for (int row = 0; row < n; row++) {
            monitor.poll();
            for (int column = 0; column < n; column++) {
                evaluate(elements[row], elements[column]);
                re[row][column] = real;
                im[row][column] = imaginary;
            }
        }
        return new ComplexLu(re, im, negligible, monitor);
    }

    /** Sets {@link #real} and {@link #imaginary} to ⟨i| K(|k⟩⟨l|) |j⟩. */
    private void evaluate(int row, int column) {
        int d = model.dimension;
        int i = row / d;
        int j = row % d;
        int k = column / d;
        int l = column % d;
        int ik = i * d + k;
        int lj = l * d + j;
        real = 0;
        imaginary = row == column ? model.frequency(row) - frequency : 0;
        for (Channel bath : channels) {
            add(-1, bath.q, ik, bath.q, lj, bath.left, i * d + l);
            add(-1, bath.q, ik, bath.q, lj, bath.right, k * d + j);
            for (int m = 0; l == j && m < d; m++) {
                add(1, bath.q, i * d + m, bath.q, m * d + k, bath.left, m * d + j);
            }
            for (int m = 0; i == k && m < d; m++) {
                add(1, bath.q, l * d + m, bath.q, m * d + j, bath.right, i * d + m);
            }
        }
        for (Jump jump : jumps) {
            add(-1, jump.c, ik, jump.adjoint, lj, ONE, 0);
            add(l == j ? 0.5 : 0, jump.loss, ik, ONE, 0, ONE, 0);
            add(i == k ? 0.5 : 0, jump.loss, lj, ONE, 0, ONE, 0);
        }
        for (Outer outer : outers) {
            add(outer.weight, outer.state, row, outer.charge, column, ONE, 0);
        }
    }

    private void add(double weight, ZMatrixRMaj x, int xAt, ZMatrixRMaj y, int yAt, ZMatrixRMaj z, int zAt) {
        double re = x.data[2 * xAt] * y.data[2 * yAt] - x.data[2 * xAt + 1] * y.data[2 * yAt + 1];
        double im = x.data[2 * xAt] * y.data[2 * yAt + 1] + x.data[2 * xAt + 1] * y.data[2 * yAt];
        real += weight * (re * z.data[2 * zAt] - im * z.data[2 * zAt + 1]);
        imaginary += weight * (re * z.data[2 * zAt + 1] + im * z.data[2 * zAt]);
    }
}
