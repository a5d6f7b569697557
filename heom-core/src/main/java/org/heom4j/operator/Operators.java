package org.heom4j.operator;

import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Eigensystem;
import org.heom4j.operator.internal.Matrices;

/**
 * The usual operators and their algebra. Every method returns a new matrix and modifies no argument. Basis states count
 * from zero, and |0⟩ is the state with σ<sub>z</sub> = +1.
 */
public final class Operators {
    private Operators() {}

    /** {@return the real matrix with the given rows} */
    public static ZMatrixRMaj matrix(double[][] rows) {
        int d = Checks.present("rows", rows).length;
        return matrix(rows, new double[d][d]);
    }

    /** {@return the matrix with the given rows of real and of imaginary parts} */
    public static ZMatrixRMaj matrix(double[][] real, double[][] imaginary) {
        int d = Checks.present("real", real).length;
        requireSquare("the real part", real, d);
        requireSquare("the imaginary part", Checks.present("imaginary", imaginary), d);
        ZMatrixRMaj m = new ZMatrixRMaj(d, d);
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                m.set(i, j, real[i][j], imaginary[i][j]);
            }
        }
        return Checks.square("the matrix", m);
    }

    private static void requireSquare(String name, double[][] rows, int d) {
        if (rows.length != d) {
            throw new IllegalArgumentException(name + " has " + rows.length + " rows; give " + d);
        }
        for (int i = 0; i < d; i++) {
            if (rows[i].length != d) {
                throw new IllegalArgumentException(Checks.format(
                        "row %d of %s has %d values; give %d, for a square matrix", i, name, rows[i].length, d));
            }
        }
    }

    /** {@return the diagonal matrix with the given elements} */
    public static ZMatrixRMaj diagonal(double... elements) {
        int d = Checks.finite("elements", elements).length;
        ZMatrixRMaj m = new ZMatrixRMaj(d, d);
        for (int i = 0; i < d; i++) {
            m.setReal(i, i, elements[i]);
        }
        return m;
    }

    /** {@return the identity} */
    public static ZMatrixRMaj identity(int dimension) {
        return CommonOps_ZDRM.identity(Checks.atLeast("dimension", dimension, 1));
    }

    /** {@return the Pauli matrix σ<sub>x</sub>} */
    public static ZMatrixRMaj sigmaX() {
        return matrix(new double[][] {{0, 1}, {1, 0}});
    }

    /** {@return the Pauli matrix σ<sub>y</sub>} */
    public static ZMatrixRMaj sigmaY() {
        return matrix(new double[2][2], new double[][] {{0, -1}, {1, 0}});
    }

    /** {@return the Pauli matrix σ<sub>z</sub>} */
    public static ZMatrixRMaj sigmaZ() {
        return diagonal(1, -1);
    }

    /** {@return σ<sub>+</sub> = |0⟩⟨1|, which raises σ<sub>z</sub>} */
    public static ZMatrixRMaj sigmaPlus() {
        return transition(2, 0, 1);
    }

    /** {@return σ<sub>−</sub> = |1⟩⟨0|, which lowers σ<sub>z</sub>} */
    public static ZMatrixRMaj sigmaMinus() {
        return transition(2, 1, 0);
    }

    /** {@return |state⟩⟨state|} */
    public static ZMatrixRMaj projector(int dimension, int state) {
        Checks.inRange("state", state, 0, Checks.atLeast("dimension", dimension, 1) - 1);
        return transition(dimension, state, state);
    }

    /** {@return |ket⟩⟨bra|} */
    public static ZMatrixRMaj transition(int dimension, int ket, int bra) {
        ZMatrixRMaj m = new ZMatrixRMaj(Checks.atLeast("dimension", dimension, 1), dimension);
        m.setReal(Checks.inRange("ket", ket, 0, dimension - 1), Checks.inRange("bra", bra, 0, dimension - 1), 1);
        return m;
    }

    /** {@return |ψ⟩⟨ψ| for the state with the given real amplitudes, which are normalized here} */
    public static ZMatrixRMaj pureState(double... amplitudes) {
        int d = Checks.finite("amplitudes", amplitudes).length;
        ZMatrixRMaj ket = new ZMatrixRMaj(d, 1);
        double norm = 0;
        for (double amplitude : amplitudes) {
            norm = Math.hypot(norm, amplitude);
        }
        Checks.positive("the norm of the amplitudes", norm);
        for (int i = 0; i < d; i++) {
            ket.setReal(i, 0, amplitudes[i] / norm);
        }
        return Matrices.times(ket, Matrices.adjoint(ket));
    }

    /** {@return the Gibbs state exp(−βH)/Z} */
    public static ZMatrixRMaj gibbsState(ZMatrixRMaj hamiltonian, double beta) {
        Checks.nonNegative("beta", beta);
        Eigensystem eigen = Eigensystem.of(Checks.hermitian("hamiltonian", hamiltonian));
        double[] energies = eigen.values();
        double[] weights = new double[energies.length];
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.exp(-beta * (energies[i] - energies[0]));
            sum += weights[i];
        }
        return Matrices.inBasis(scale(1 / sum, diagonal(weights)), Matrices.adjoint(eigen.vectors()));
    }

    /** {@return the ladder operator a, with a|n⟩ = √n |n − 1⟩, on the lowest levels of an oscillator} */
    public static ZMatrixRMaj annihilation(int levels) {
        ZMatrixRMaj a = new ZMatrixRMaj(Checks.atLeast("levels", levels, 1), levels);
        for (int n = 1; n < levels; n++) {
            a.setReal(n - 1, n, Math.sqrt(n));
        }
        return a;
    }

    /** {@return the ladder operator a† on the lowest levels of an oscillator} */
    public static ZMatrixRMaj creation(int levels) {
        return adjoint(annihilation(levels));
    }

    /** {@return the conjugate transpose} */
    public static ZMatrixRMaj adjoint(ZMatrixRMaj operator) {
        return Matrices.adjoint(Checks.square("operator", operator));
    }

    /** {@return the operator times a real factor} */
    public static ZMatrixRMaj scale(double factor, ZMatrixRMaj operator) {
        return scale(factor, 0, operator);
    }

    /** {@return the operator times the factor real + i·imaginary} */
    public static ZMatrixRMaj scale(double real, double imaginary, ZMatrixRMaj operator) {
        return Matrices.scaled(
                Checks.finite("factor", real), Checks.finite("factor", imaginary), Checks.square("operator", operator));
    }

    /** {@return the sum of the operators} */
    public static ZMatrixRMaj sum(ZMatrixRMaj first, ZMatrixRMaj... rest) {
        ZMatrixRMaj sum = Checks.square("the first term", first);
        for (ZMatrixRMaj term : rest) {
            sum = Matrices.plus(sum, 1, like(sum, "a term", term));
        }
        return sum;
    }

    /** {@return the matrix product of the operators, in the order given} */
    public static ZMatrixRMaj product(ZMatrixRMaj first, ZMatrixRMaj... rest) {
        ZMatrixRMaj product = Checks.square("the first factor", first);
        for (ZMatrixRMaj factor : rest) {
            product = Matrices.times(product, like(product, "a factor", factor));
        }
        return product;
    }

    private static ZMatrixRMaj like(ZMatrixRMaj first, String name, ZMatrixRMaj other) {
        if (Checks.square(name, other).numRows != first.numRows) {
            throw new IllegalArgumentException(Checks.format(
                    "%1$s is %2$d×%2$d, but the first operator is %3$d×%3$d; give operators of one dimension",
                    name, other.numRows, first.numRows));
        }
        return other;
    }

    /** {@return the Kronecker product; the last factor's index runs fastest} */
    public static ZMatrixRMaj kron(ZMatrixRMaj first, ZMatrixRMaj... rest) {
        ZMatrixRMaj a = Checks.square("the first factor", first);
        for (ZMatrixRMaj b : rest) {
            int n = Checks.square("a factor", b).numRows;
            ZMatrixRMaj product = new ZMatrixRMaj(a.numRows * n, a.numRows * n);
            for (int i = 0; i < a.numRows; i++) {
                for (int j = 0; j < a.numRows; j++) {
                    ZMatrixRMaj block = Matrices.scaled(a.getReal(i, j), a.getImag(i, j), b);
                    CommonOps_ZDRM.extract(block, 0, n, 0, n, product, i * n, j * n);
                }
            }
            a = product;
        }
        return a;
    }

    /**
     * Traces out every subsystem but those kept.
     *
     * @param operator an operator on the product space
     * @param dimensions the subsystems' dimensions, in the order of {@link #kron}
     * @param keep the subsystems to keep, counted from zero and ascending
     * @return the operator on the kept subsystems
     */
    public static ZMatrixRMaj partialTrace(ZMatrixRMaj operator, int[] dimensions, int... keep) {
        int d = Checks.square("operator", operator).numRows;
        double total = 1;
        for (int dimension : Checks.present("dimensions", dimensions)) {
            total *= Checks.atLeast("a dimension", dimension, 1);
        }
        if (total != d) {
            throw new IllegalArgumentException(Checks.format(
                    "dimensions multiply to %.0f, but the operator is %2$d×%2$d; list every subsystem", total, d));
        }
        boolean[] kept = new boolean[dimensions.length];
        int size = 1;
        for (int k = 0; k < keep.length; k++) {
            kept[Checks.inRange("keep[" + k + "]", keep[k], k == 0 ? 0 : keep[k - 1] + 1, kept.length - 1)] = true;
            size *= dimensions[keep[k]];
        }
        int[] inside = new int[d];
        int[] outside = new int[d];
        for (int i = 0; i < d; i++) {
            int stride = d;
            for (int s = 0; s < dimensions.length; s++) {
                stride /= dimensions[s];
                int[] part = kept[s] ? inside : outside;
                part[i] = part[i] * dimensions[s] + i / stride % dimensions[s];
            }
        }
        ZMatrixRMaj reduced = new ZMatrixRMaj(size, size);
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                if (outside[i] == outside[j]) {
                    int at = 2 * (inside[i] * size + inside[j]);
                    reduced.data[at] += operator.getReal(i, j);
                    reduced.data[at + 1] += operator.getImag(i, j);
                }
            }
        }
        return reduced;
    }

    /** {@return Tr(Aρ) for any operator A and state ρ} */
    public static Complex_F64 expectation(ZMatrixRMaj operator, ZMatrixRMaj state) {
        return Matrices.traceOfProduct(Checks.square("operator", operator), like(operator, "state", state));
    }

    /** {@return the eigenvalues of a Hermitian operator, ascending} */
    public static double[] eigenvalues(ZMatrixRMaj operator) {
        return Eigensystem.of(Checks.hermitian("operator", operator)).values();
    }

    /** {@return the eigenvectors of a Hermitian operator as columns, in the order of {@link #eigenvalues}} */
    public static ZMatrixRMaj eigenvectors(ZMatrixRMaj operator) {
        return Eigensystem.of(Checks.hermitian("operator", operator)).vectors();
    }
}
