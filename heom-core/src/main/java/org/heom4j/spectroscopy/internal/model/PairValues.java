package org.heom4j.spectroscopy.internal.model;

import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.Operators;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;

/**
 * A value for each pair of sites, given before the number of sites need be known.
 *
 * @param name the setting, for messages
 * @param whole a Hermitian matrix, or no rows to give every pair {@code fill}
 * @param changes single pairs, which override the rest
 */
public record PairValues(String name, ZMatrixRMaj whole, double fill, List<Change> changes) {
    /** Asymmetry, relative to the elements themselves, that is taken for rounding. */
    private static final double SLACK = 1e-10;

    record Change(int site, int other, double value) {}

    public static PairValues uniform(String name, double value) {
        return new PairValues(name, new ZMatrixRMaj(0, 0), Checks.finite(name, value), List.of());
    }

    public static PairValues of(String name, ZMatrixRMaj matrix) {
        return new PairValues(name, Checks.hermitian(name, matrix), 0, List.of());
    }

    public static PairValues of(String name, double[][] matrix) {
        int n = Checks.atLeast("the number of rows of " + name, Checks.present(name, matrix).length, 1);
        for (int i = 0; i < n; i++) {
            if (Checks.finite(name + "[" + i + "]", matrix[i]).length != n) {
                throw new IllegalArgumentException(Checks.format(
                        "%s[%d] has %d values; give %d, for a square matrix", name, i, matrix[i].length, n));
            }
        }
        ZMatrixRMaj copy = Operators.matrix(matrix);
        double largest = Matrices.largest(copy);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                if (Math.abs(matrix[i][j] - matrix[j][i]) > SLACK * largest) {
                    throw new IllegalArgumentException(Checks.format(
                            "%1$s is not symmetric: [%2$d][%3$d] is %4$s, but [%3$d][%2$d] is %5$s; make them equal",
                            name, j, i, matrix[j][i], matrix[i][j]));
                }
                copy.setReal(i, j, matrix[j][i]);
            }
        }
        return new PairValues(name, copy, 0, List.of());
    }

    public double[] diagonal() {
        return ExcitonModel.diagonal(whole);
    }

    /** Returns this if its diagonal is zero, and throws otherwise. */
    public PairValues withZeroDiagonal() {
        for (int i = 0; i < whole.numRows; i++) {
            if (whole.getReal(i, i) != 0) {
                throw new IllegalArgumentException(Checks.format(
                        "%1$s[%2$d][%2$d] is %3$s; give a zero diagonal, or call hamiltonian to set site energies too",
                        name, i, whole.getReal(i, i)));
            }
        }
        return this;
    }

    public PairValues with(int site, int other, double value) {
        if (site == other) {
            throw new IllegalArgumentException("both sites of a pair are " + site + "; give two different sites");
        }
        Change change = new Change(site, other, Checks.finite("the value for a pair of sites", value));
        return new PairValues(
                name,
                whole,
                fill,
                Stream.concat(changes.stream(), Stream.of(change)).toList());
    }

    /** Returns the Hermitian matrix with this diagonal. */
    public ZMatrixRMaj matrix(double[] diagonal) {
        int sites = diagonal.length;
        if (whole.numRows != 0 && whole.numRows != sites) {
            throw new IllegalArgumentException(Checks.format(
                    "%1$s is %2$d×%2$d, but there are %3$d site energies; give a row for each site",
                    name, whole.numRows, sites));
        }
        ZMatrixRMaj matrix = whole.numRows == 0 ? new ZMatrixRMaj(sites, sites) : whole.copy();
        for (int i = 0; i < sites; i++) {
            for (int j = 0; j < sites; j++) {
                matrix.setReal(i, j, i == j ? diagonal[i] : fill + matrix.getReal(i, j));
            }
        }
        for (Change change : changes) {
            int i = Checks.inRange("a site in " + name, change.site, 0, sites - 1);
            int j = Checks.inRange("a site in " + name, change.other, 0, sites - 1);
            matrix.set(i, j, change.value, 0);
            matrix.set(j, i, change.value, 0);
        }
        return matrix;
    }
}
