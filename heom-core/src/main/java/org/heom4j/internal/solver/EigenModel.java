package org.heom4j.internal.solver;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.generator.Model;
import org.heom4j.internal.hierarchy.Modes;
import org.heom4j.operator.internal.Eigensystem;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;

/** A system in the eigenbasis of its Hamiltonian, in inverse time units. Element e = i·d + j is |i⟩⟨j|. */
final class EigenModel {
    /** The part of an energy that counts in the scale although it is common to all levels, since it rounds their gaps. */
    private static final double COMMON = 1e-3;

    final int dimension;
    final Modes modes;
    final List<ZMatrixRMaj> couplings;
    final List<ZMatrixRMaj> jumps;

    /** The eigenvectors as columns, in the generator's basis. */
    final ZMatrixRMaj rotation;

    /** The largest gap or rate, to which rounding errors are proportional. */
    final double scale;

    private final double[] energies;

    EigenModel(Model model) {
        OpenSystem system = model.system();
        modes = model.modes();
        dimension = system.dimension();
        double clock = system.units().angularFrequency(1);
        Eigensystem eigen = Eigensystem.of(system.hamiltonian());
        ZMatrixRMaj basis = eigen.vectors();
        rotation = Matrices.times(Matrices.adjoint(model.basis().vectors()), basis);
        energies = Arrays.stream(eigen.values()).map(energy -> clock * energy).toArray();
        couplings = system.baths().stream()
                .map(bath -> Matrices.inBasis(bath.coupling(), basis))
                .toList();
        jumps = system.lindblads().stream()
                .map(jump -> Matrices.scaled(Math.sqrt(clock), 0, Matrices.inBasis(jump, basis)))
                .toList();
        double top = energies[dimension - 1];
        double largest = Math.max(top - energies[0], COMMON * Math.abs(top));
        for (ZMatrixRMaj jump : jumps) {
            largest = Math.max(largest, Math.pow(Matrices.largest(jump), 2));
        }
        scale = largest > 0 ? largest : modes.count() > 0 ? modes.rate(0) : 1;
    }

    int elements() {
        return dimension * dimension;
    }

    /** Returns E_i − E_j. */
    double frequency(int element) {
        return energies[element / dimension] - energies[element % dimension];
    }

    /** Returns a matrix with the same real value in every element. */
    ZMatrixRMaj filled(double value) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(dimension, dimension);
        for (int e = 0; e < elements(); e++) {
            matrix.data[2 * e] = value;
        }
        return matrix;
    }

    /** Returns the matrix that has the given complex values at the given elements, and zeros elsewhere. */
    ZMatrixRMaj embed(int[] elements, double[] values) {
        ZMatrixRMaj matrix = filled(0);
        for (int at = 0; at < elements.length; at++) {
            System.arraycopy(values, 2 * at, matrix.data, 2 * elements[at], 2);
        }
        return matrix;
    }
}
