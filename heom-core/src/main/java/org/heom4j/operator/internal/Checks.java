package org.heom4j.operator.internal;

import java.util.Locale;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Checks of users' arguments. Each failure names the argument, its value and the remedy. */
public final class Checks {
    /** Asymmetry, relative to the largest element, that is taken for rounding. */
    private static final double HERMITIAN_SLACK = 1e-10;

    /** The remedy for an energy with an imaginary part. */
    public static final String REAL_DIAGONAL = "make it real. An energy ε − iΓ/2 stands for decay at the rate Γ: give"
            + " that as a Lindblad term, lindblad(√Γ |sink⟩⟨site|), with a further state as the sink";

    private Checks() {}

    /** Formats the same way in every locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    public static <T> T present(String name, @Nullable T value) {
        if (value == null) {
            throw new NullPointerException(name + " is null; give a value");
        }
        return value;
    }

    public static double finite(String name, double value) {
        return require(Double.isFinite(value), name, value, "a finite number");
    }

    public static double positive(String name, double value) {
        return require(value > 0 && Double.isFinite(value), name, value, "a positive, finite number");
    }

    public static double nonNegative(String name, double value) {
        return require(value >= 0 && Double.isFinite(value), name, value, "zero or a positive, finite number");
    }

    public static int inRange(String name, int value, int least, int most) {
        if (value < least || value > most) {
            String range = most == Integer.MAX_VALUE ? least + " or more" : least + " to " + most;
            throw new IllegalArgumentException(name + " is " + value + "; give " + range);
        }
        return value;
    }

    public static int atLeast(String name, int value, int least) {
        return inRange(name, value, least, Integer.MAX_VALUE);
    }

    private static double require(boolean holds, String name, double value, String wanted) {
        if (!holds) {
            throw new IllegalArgumentException(name + " is " + value + "; give " + wanted);
        }
        return value;
    }

    /** Returns a copy of at least one finite value. */
    public static double[] finite(String name, double[] values) {
        double[] copy = present(name, values).clone();
        if (copy.length == 0) {
            throw new IllegalArgumentException(name + " is empty; give at least one value");
        }
        for (int i = 0; i < copy.length; i++) {
            if (!Double.isFinite(copy[i])) {
                finite(name + "[" + i + "]", copy[i]);
            }
        }
        return copy;
    }

    /** Returns a copy of at least one finite value, none smaller than the one before. */
    public static double[] ascending(String name, double[] values) {
        double[] copy = finite(name, values);
        for (int i = 1; i < copy.length; i++) {
            if (copy[i] < copy[i - 1]) {
                throw new IllegalArgumentException(format(
                        "%s[%d] = %s comes after %s; sort %s in ascending order", name, i, copy[i], copy[i - 1], name));
            }
        }
        return copy;
    }

    /** Returns a copy of a finite square matrix. */
    public static ZMatrixRMaj square(String name, ZMatrixRMaj matrix) {
        int d = present(name, matrix).numRows;
        if (d != matrix.numCols || d == 0) {
            throw new IllegalArgumentException(
                    format("%s is %d×%d; give a square matrix with at least one row", name, d, matrix.numCols));
        }
        ZMatrixRMaj copy = matrix.copy();
        for (int i = 0; i < 2 * d * d; i++) {
            if (!Double.isFinite(copy.data[i])) {
                finite(format("element (%d, %d) of %s", i / 2 / d, i / 2 % d, name), copy.data[i]);
            }
        }
        return copy;
    }

    /** Returns a copy of a finite square matrix that has the Hamiltonian's dimension. */
    public static ZMatrixRMaj square(String name, ZMatrixRMaj matrix, int dimension) {
        ZMatrixRMaj copy = square(name, matrix);
        if (copy.numRows != dimension) {
            throw new IllegalArgumentException(format(
                    "%1$s is %2$d×%2$d, but the Hamiltonian is %3$d×%3$d; write both in the same basis",
                    name, copy.numRows, dimension));
        }
        return copy;
    }

    /** Returns an exactly Hermitian copy of a matrix that is Hermitian but for rounding. */
    public static ZMatrixRMaj hermitian(String name, ZMatrixRMaj matrix) {
        ZMatrixRMaj m = square(name, matrix);
        double slack = HERMITIAN_SLACK * Matrices.largest(m);
        for (int i = 0; i < m.numRows; i++) {
            for (int j = i; j < m.numRows; j++) {
                double re = m.getReal(i, j) - m.getReal(j, i);
                double im = m.getImag(i, j) + m.getImag(j, i);
                if (i == j && Math.abs(im) > slack) {
                    throw new IllegalArgumentException(format(
                            "%s is not Hermitian: the diagonal element (%d, %d) is %s; %s",
                            name, i, i, element(m, i, i), REAL_DIAGONAL));
                }
                if (Math.hypot(re, im) > slack) {
                    throw new IllegalArgumentException(format(
                            "%s is not Hermitian: element (%d, %d) is %s, but (%d, %d) is %s; make them conjugates",
                            name, i, j, element(m, i, j), j, i, element(m, j, i)));
                }
                m.set(i, j, m.getReal(i, j) - re / 2, m.getImag(i, j) - im / 2);
                m.set(j, i, m.getReal(i, j), 0 - m.getImag(i, j));
            }
        }
        return m;
    }

    private static String element(ZMatrixRMaj m, int i, int j) {
        double im = m.getImag(i, j);
        return m.getReal(i, j) + (im == 0 ? "" : (im < 0 ? " - " : " + ") + Math.abs(im) + "i");
    }
}
