package org.heom4j.internal.preconditioner;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.linear.ComplexLu;
import org.heom4j.internal.linear.Monitor;
import org.heom4j.internal.preconditioner.DenseMap.Factor;
import org.heom4j.internal.preconditioner.DenseMap.Term;
import org.heom4j.operator.internal.Matrices;

/**
 * The matrix elements of a map on the reduced state, in the eigenbasis:
 *
 * <pre>K ρ = −iωρ + i[H, ρ] − Σ S(ρ) − Σ outer(G ∘ inner(ρ)) + Σ V (W·ρ)</pre>
 *
 * Here ∘ multiplies element by element. A constant G is a residue, and the response of a reservoir's modes at each Bohr
 * frequency gives Redfield's tensor.
 */
final class Redfield {
    private record Loop(Term outer, ZMatrixRMaj response, Term inner) {}

    private record Outer(double weight, ZMatrixRMaj state, ZMatrixRMaj charge) {}

    private final Eigenbasis basis;
    private final int d;
    private final double frequency;
    private final List<Term> local = new ArrayList<>();
    private final List<Loop> loops = new ArrayList<>();
    private final List<Outer> outers = new ArrayList<>();
    private double real;
    private double imaginary;

    /** Starts with −iω, the Hamiltonian and the dissipator. */
    Redfield(Eigenbasis basis, double frequency) {
        this.basis = basis;
        this.frequency = frequency;
        d = basis.dimension;
        add(basis.dissipator);
    }

    void add(DenseMap map) {
        local.addAll(map.terms());
    }

    /** Takes two channels by their numbers. */
    void addLoop(int outer, ZMatrixRMaj response, int inner) {
        for (Term second : basis.channels.get(outer).terms()) {
            basis.channels.get(inner).terms().forEach(first -> addLoop(second, response, first));
        }
    }

    /** The channels of a reservoir are made of the same few products, so most loops join an earlier one. */
    private void addLoop(Term outer, ZMatrixRMaj response, Term inner) {
        for (int at = loops.size() - 1; at >= 0; at--) {
            Loop loop = loops.get(at);
            Optional<Complex_F64> ratio = loop.outer.equals(outer) ? inner.over(loop.inner) : Optional.empty();
            if (ratio.isPresent()) {
                ZMatrixRMaj added = Matrices.scaled(ratio.get().real, ratio.get().imaginary, response);
                loops.set(at, new Loop(outer, Matrices.plus(loop.response, 1, added), loop.inner));
                return;
            }
        }
        loops.add(new Loop(outer, response, inner));
    }

    void addOuter(double weight, ZMatrixRMaj state, ZMatrixRMaj charge) {
        outers.add(new Outer(weight, state, charge));
    }

    ZMatrixRMaj diagonal() {
        ZMatrixRMaj diagonal = basis.zero();
        for (int e = 0; e < basis.elements(); e++) {
            evaluate(e, e);
            diagonal.set(e / d, e % d, real, imaginary);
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
        int i = row / d;
        int j = row % d;
        int k = column / d;
        int l = column % d;
        real = 0;
        imaginary = row == column ? basis.frequency(row) - frequency : 0;
        for (Term term : local) {
            add(-1, 0, term.left().matrix(), i * d + k, term.right().matrix(), l * d + j);
        }
        for (Loop loop : loops) {
            subtract(loop, i, j, k, l);
        }
        for (Outer outer : outers) {
            add(outer.weight, 0, outer.state, row, outer.charge, column);
        }
    }

    /** Subtracts Σ A[i,m] A′[m,k] G[m,n] B′[l,n] B[n,j], where the primes mark the inner factors. */
    private void subtract(Loop loop, int i, int j, int k, int l) {
        Factor a = loop.outer.left();
        Factor innerA = loop.inner.left();
        Factor b = loop.outer.right();
        Factor innerB = loop.inner.right();
        if ((i != k && a.diagonal() && innerA.diagonal()) || (j != l && b.diagonal() && innerB.diagonal())) {
            return;
        }
        int firstM = a.diagonal() ? i : innerA.diagonal() ? k : 0;
        int endM = a.diagonal() || innerA.diagonal() ? firstM + 1 : d;
        int firstN = b.diagonal() ? j : innerB.diagonal() ? l : 0;
        int endN = b.diagonal() || innerB.diagonal() ? firstN + 1 : d;
        double[] x = a.matrix().data;
        double[] y = innerA.matrix().data;
        double[] g = loop.response.data;
        for (int m = firstM; m < endM; m++) {
            int im = 2 * (i * d + m);
            int mk = 2 * (m * d + k);
            double p = x[im] * y[mk] - x[im + 1] * y[mk + 1];
            double q = x[im] * y[mk + 1] + x[im + 1] * y[mk];
            for (int n = firstN; n < endN && (p != 0 || q != 0); n++) {
                int mn = 2 * (m * d + n);
                add(
                        q * g[mn + 1] - p * g[mn],
                        -p * g[mn + 1] - q * g[mn],
                        innerB.matrix(),
                        l * d + n,
                        b.matrix(),
                        n * d + j);
            }
        }
    }

    /** Adds (a + ib) times an element of x and one of y. */
    private void add(double a, double b, ZMatrixRMaj x, int xAt, ZMatrixRMaj y, int yAt) {
        double re = x.data[2 * xAt] * y.data[2 * yAt] - x.data[2 * xAt + 1] * y.data[2 * yAt + 1];
        double im = x.data[2 * xAt] * y.data[2 * yAt + 1] + x.data[2 * xAt + 1] * y.data[2 * yAt];
        real += a * re - b * im;
        imaginary += a * im + b * re;
    }
}
