package org.heom4j.internal.train;

/**
 * Contractions of a whole train whose norm is in its first core. The rows of that core, and those of every other, lead
 * away from the first bond; so an ADO is a product of one matrix from each core, all but the first of them transposed.
 */
final class Cores {
    private Cores() {}

    /** Returns the coordinates of the ADO with a given level at each site of modes. */
    static double[] element(Tensor[] cores, int system, int[] levels) {
        double[] left = {1};
        for (int k = 0; k < system; k++) {
            left = through(cores[k], levels[k], left, k == 0);
        }
        double[] right = {1};
        for (int k = cores.length - 1; k > system; k--) {
            right = through(cores[k], levels[k], right, true);
        }
        double[] values = new double[cores[system].levels];
        for (int level = 0; level < values.length; level++) {
            double[] passed = through(cores[system], level, system == 0 ? left : right, true);
            double[] other = system == 0 ? right : left;
            for (int i = 0; i < passed.length; i++) {
                values[level] += passed[i] * other[i];
            }
        }
        return values;
    }

    /** Multiplies one matrix of a core by a vector over its rows, or else over its columns. */
    private static double[] through(Tensor core, int level, double[] x, boolean overRows) {
        double[] y = new double[overRows ? core.columns : core.rows];
        for (int row = 0; row < core.rows; row++) {
            for (int column = 0; column < core.columns; column++) {
                y[overRows ? column : row] += x[overRows ? row : column] * core.get(level, row, column);
            }
        }
        return y;
    }

    /** Returns the same train with an orthonormal basis in every core but the first. */
    static Tensor[] orthonormal(Algebra algebra, Tensor[] given) {
        Tensor[] cores = given.clone();
        for (int k = cores.length - 1; k > 0; k--) {
            Span span = new Span(algebra, new Tensor(cores[k].levels, cores[k].rows, 0));
            span.add(cores[k], 0, 0, significant -> Integer.MAX_VALUE);
            Tensor matrix = algebra.overlap(cores[k], span.basis());
            cores[k] = span.basis();
            cores[k - 1] = k == 1
                    ? algebra.times(cores[0], matrix)
                    : algebra.times(cores[k - 1].transposed(), matrix).transposed();
        }
        return cores;
    }

    /** Returns the norm of the difference of two trains, down to about 10⁻⁸ of their own. */
    static double distance(Algebra algebra, Tensor[] a, Tensor[] b) {
        Tensor overlap = new Tensor(1, 1, 1);
        overlap.data[0] = 1;
        for (int k = a.length - 1; k > 0; k--) {
            int levels = Math.max(a[k].levels, b[k].levels);
            Tensor passed =
                    algebra.times(a[k].withLevels(levels).transposed(), overlap).transposed();
            overlap = algebra.overlap(passed, b[k].withLevels(levels));
        }
        int levels = Math.max(a[0].levels, b[0].levels);
        Tensor first = algebra.times(a[0].withLevels(levels), overlap);
        double product = algebra.dense.dot(first.data.length, first.data, b[0].withLevels(levels).data, 0);
        double squares = Math.pow(algebra.norm(a[0], 0), 2) + Math.pow(algebra.norm(b[0], 0), 2);
        return Math.sqrt(Math.max(0, squares * (1 - 1e-13) - 2 * product));
    }
}
