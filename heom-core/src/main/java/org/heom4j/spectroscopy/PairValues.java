package org.heom4j.spectroscopy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heom4j.internal.block.Sparse;
import org.heom4j.operator.internal.Checks;

/**
 * A value for each pair of sites, given before the number of sites need be known.
 *
 * @param name the setting, for messages
 * @param whole a symmetric matrix, or no rows to give every pair {@code fill}
 * @param changes single pairs, which override the rest
 */
@SuppressWarnings("ArrayRecordComponent")
record PairValues(String name, double[][] whole, double fill, List<Sparse.Entry> changes) {
    /** Asymmetry, relative to the elements themselves, that is taken for rounding. */
    private static final double SLACK = 1e-10;

    static PairValues uniform(String name, double value) {
        return new PairValues(name, new double[0][], Checks.finite(name, value), List.of());
    }

    static PairValues of(String name, double[][] matrix) {
        int n = Checks.atLeast("the number of rows of " + name, Checks.present(name, matrix).length, 1);
        double[][] copy = new double[n][];
        for (int i = 0; i < n; i++) {
            copy[i] = Checks.finite(name + "[" + i + "]", matrix[i]);
            if (copy[i].length != n) {
                throw new IllegalArgumentException(Checks.format(
                        "%s[%d] has %d values; give %d, for a square matrix", name, i, copy[i].length, n));
            }
        }
        double largest = Arrays.stream(copy).mapToDouble(Quality::largest).max().orElse(0);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                if (Math.abs(copy[i][j] - copy[j][i]) > SLACK * largest) {
                    throw new IllegalArgumentException(Checks.format(
                            "%1$s is not symmetric: [%2$d][%3$d] is %4$s, but [%3$d][%2$d] is %5$s; make them equal",
                            name, j, i, copy[j][i], copy[i][j]));
                }
                copy[i][j] = copy[j][i];
            }
        }
        return new PairValues(name, copy, 0, List.of());
    }

    double[] diagonal() {
        return IntStream.range(0, whole.length).mapToDouble(i -> whole[i][i]).toArray();
    }

    /** Returns this if its diagonal is zero, and throws otherwise. */
    PairValues withZeroDiagonal() {
        for (int i = 0; i < whole.length; i++) {
            if (whole[i][i] != 0) {
                throw new IllegalArgumentException(Checks.format(
                        "%1$s[%2$d][%2$d] is %3$s; give a zero diagonal, or call hamiltonian to set site energies too",
                        name, i, whole[i][i]));
            }
        }
        return this;
    }

    PairValues with(int site, int other, double value) {
        if (site == other) {
            throw new IllegalArgumentException("both sites of a pair are " + site + "; give two different sites");
        }
        Sparse.Entry change = new Sparse.Entry(site, other, Checks.finite("the value for a pair of sites", value));
        return new PairValues(
                name,
                whole,
                fill,
                Stream.concat(changes.stream(), Stream.of(change)).toList());
    }

    /** Returns the symmetric matrix, whose diagonal means nothing. */
    double[][] matrix(int sites) {
        if (whole.length != 0 && whole.length != sites) {
            throw new IllegalArgumentException(Checks.format(
                    "%1$s is %2$d×%2$d, but there are %3$d site energies; give a row for each site",
                    name, whole.length, sites));
        }
        double[][] matrix = new double[sites][sites];
        for (int i = 0; i < sites; i++) {
            double[] given = whole.length == 0 ? new double[sites] : whole[i];
            Arrays.setAll(matrix[i], j -> fill + given[j]);
        }
        for (Sparse.Entry change : changes) {
            int i = Checks.inRange("a site in " + name, change.row(), 0, sites - 1);
            int j = Checks.inRange("a site in " + name, change.column(), 0, sites - 1);
            matrix[i][j] = change.value();
            matrix[j][i] = change.value();
        }
        return matrix;
    }
}
