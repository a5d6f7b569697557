package org.heom4j.psd;

/**
 * A symmetric tridiagonal matrix with a zero diagonal, whose eigenvalues come in pairs ±σ.
 *
 * <p>The outermost Padé poles come from the smallest eigenvalues and from tiny eigenvector components. A general solver
 * bounds its error by the largest eigenvalue; bisection and twisted factorization keep the relative error of each small.
 */
final class Tridiagonal {
    /** Stands in for a pivot that is exactly zero. */
    private static final double TINY_PIVOT = 1e-100;

    private final double[] squares;
    private final int size;

    /** Takes the squares of the off-diagonal elements, each below 1/4, so that every eigenvalue is below 1. */
    Tridiagonal(double[] squares) {
        this.squares = squares;
        this.size = squares.length + 1;
    }

    /** The positive eigenvalue that has {@code rank} others above it. */
    double eigenvalue(int rank) {
        double low = 0;
        double high = 1;
        for (double middle = 0.5; low < middle && middle < high; middle = (low + high) / 2) {
            if (countAbove(middle) > rank) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** Sturm's count of the eigenvalues above a positive shift. */
    private int countAbove(double shift) {
        int count = 0;
        double pivot = shift;
        for (double square : squares) {
            pivot = nextPivot(shift, square, pivot);
            count += pivot < 0 ? 1 : 0;
        }
        return count;
    }

    /** The squared first component of the unit eigenvector that belongs to an eigenvalue. */
    double firstComponentSquared(double eigenvalue) {
        double[] fromTop = new double[size];
        double[] fromBottom = new double[size];
        fromTop[0] = eigenvalue;
        fromBottom[size - 1] = eigenvalue;
        for (int i = 1, j = size - 2; i < size; i++, j--) {
            fromTop[i] = nextPivot(eigenvalue, squares[i - 1], fromTop[i - 1]);
            fromBottom[j] = nextPivot(eigenvalue, squares[j], fromBottom[j + 1]);
        }
        // The two factorizations meet at the largest component, from which both recurrences are stable.
        int twist = 0;
        for (int i = 1; i < size; i++) {
            if (Math.abs(fromTop[i] + fromBottom[i] - eigenvalue)
                    < Math.abs(fromTop[twist] + fromBottom[twist] - eigenvalue)) {
                twist = i;
            }
        }
        double norm = 1;
        double component = 1;
        for (int i = twist + 1; i < size; i++) {
            component *= squares[i - 1] / (fromBottom[i] * fromBottom[i]);
            norm += component;
        }
        component = 1;
        for (int i = twist - 1; i >= 0; i--) {
            component *= squares[i] / (fromTop[i] * fromTop[i]);
            norm += component;
        }
        return component / norm;
    }

    private static double nextPivot(double shift, double square, double pivot) {
        double next = shift - square / pivot;
        return next == 0 ? TINY_PIVOT : next;
    }
}
