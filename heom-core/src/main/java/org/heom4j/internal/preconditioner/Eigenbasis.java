package org.heom4j.internal.preconditioner;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.operator.internal.Eigensystem;
import org.heom4j.operator.internal.Matrices;

/**
 * An equation in the eigenbasis of its Hamiltonian. Element e = i·d + j is |i⟩⟨j|. Each level takes the number of one of
 * the states that it is made of, so the change of basis maps every sector onto itself.
 */
public final class Eigenbasis {
    /** The part of an energy that counts in the scale although it is common to all levels, since it rounds their gaps. */
    private static final double COMMON = 1e-3;

    final Equation equation;
    final int dimension;
    final DenseMap dissipator;
    final List<DenseMap> channels;

    /** The eigenvectors as columns, in the equation's basis. */
    final ZMatrixRMaj rotation;

    final Rotation inward;
    final Rotation outward;
    private final int[] firstTier;
    private final double scale;
    private final double[] energies;

    /** Takes an equation, and which of its modes the truncation lets into the first tier. */
    public Eigenbasis(Equation equation, IntPredicate inFirstTier) {
        this.equation = equation;
        dimension = equation.dimension();
        firstTier =
                IntStream.range(0, equation.modes().size()).filter(inFirstTier).toArray();
        energies = new double[dimension];
        rotation = new ZMatrixRMaj(dimension, dimension);
        diagonalize(equation.hamiltonian());
        inward = new Rotation(Operator.of(rotation));
        outward = new Rotation(Operator.of(rotation).adjoint());
        dissipator = dense(equation.dissipator());
        channels = equation.channels().stream().map(c -> dense(c.map())).toList();
        double top = Arrays.stream(energies).max().orElseThrow();
        double largest = Math.max(top - Arrays.stream(energies).min().orElseThrow(), COMMON * Math.abs(top));
        largest = Math.max(largest, 2 * Matrices.largest(equation.dissipator().leftFactor(dimension)));
        scale = largest > 0
                ? largest
                : equation.modes().isEmpty() ? 1 : equation.modes().get(0).rate();
    }

    private void diagonalize(Operator hamiltonian) {
        int[] group = IntStream.range(0, dimension).toArray();
        for (int i = 0; i < dimension; i++) {
            for (int entry = hamiltonian.start(i); entry < hamiltonian.start(i + 1); entry++) {
                int kept = group[i];
                int merged = group[hamiltonian.column(entry)];
                for (int k = 0; k < dimension && kept != merged; k++) {
                    group[k] = group[k] == merged ? kept : group[k];
                }
            }
        }
        Eigensystem eigen = Eigensystem.of(hamiltonian.dense());
        ZMatrixRMaj vectors = eigen.vectors();
        double[] values = eigen.values();
        boolean[] taken = new boolean[dimension];
        for (int level = 0; level < dimension; level++) {
            int member = 0;
            while (vectors.getReal(member, level) == 0 && vectors.getImag(member, level) == 0) {
                member++;
            }
            int slot = 0;
            while (taken[slot] || group[slot] != group[member]) {
                slot++;
            }
            taken[slot] = true;
            energies[slot] = values[level];
            for (int i = 0; i < dimension; i++) {
                rotation.set(i, slot, vectors.getReal(i, level), vectors.getImag(i, level));
            }
        }
    }

    /** Returns a map of the equation's basis in this one. */
    DenseMap dense(Superoperator map) {
        return DenseMap.of(map, rotation);
    }

    /** Returns the largest gap or rate, to which rounding errors are proportional. */
    public double scale() {
        return scale;
    }

    int[] firstTier() {
        return firstTier.clone();
    }

    int elements() {
        return dimension * dimension;
    }

    /** Returns E_i − E_j. */
    double frequency(int element) {
        return energies[element / dimension] - energies[element % dimension];
    }

    ZMatrixRMaj zero() {
        return new ZMatrixRMaj(dimension, dimension);
    }

    /** Returns the matrix that has the given complex values at the given elements, and zeros elsewhere. */
    ZMatrixRMaj embed(int[] elements, double[] values) {
        ZMatrixRMaj matrix = zero();
        for (int at = 0; at < elements.length; at++) {
            System.arraycopy(values, 2 * at, matrix.data, 2 * elements[at], 2);
        }
        return matrix;
    }
}
