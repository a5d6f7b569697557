package org.heom4j.internal.block;

import java.util.Arrays;
import org.ejml.data.Complex_F64;

/**
 * One complex rows × columns block for every ADO of a hierarchy. Mutable.
 *
 * <p>The real part of element (i, j) of ADO n is at 2·((n·rows + i)·columns + j), and the imaginary part follows it.
 */
public final class Blocks {
    private final int ados;
    private final int rows;
    private final int columns;
    final double[] data;

    /** Makes zeros. */
    public Blocks(int ados, int rows, int columns) {
        this.ados = ados;
        this.rows = rows;
        this.columns = columns;
        data = new double[2 * ados * rows * columns];
    }

    /** Returns the blocks that are the given matrix on the zeroth tier and zero above it. */
    public static Blocks of(int ados, Sparse matrix) {
        Blocks blocks = new Blocks(ados, matrix.rows(), matrix.columns());
        matrix.placedAt(0, 0).forEach(entry -> blocks.add(0, entry.row(), entry.column(), entry.value(), 0));
        return blocks;
    }

    private int at(int ado, int row, int column) {
        return 2 * ((ado * rows + row) * columns + column);
    }

    public double real(int ado, int row, int column) {
        return data[at(ado, row, column)];
    }

    public void add(int ado, int row, int column, double re, double im) {
        data[at(ado, row, column)] += re;
        data[at(ado, row, column) + 1] += im;
    }

    /** Adds (re + i·im)·x and returns this. */
    public Blocks add(double re, double im, Blocks x) {
        double[] other = x.data;
        for (int k = 0; k < data.length; k += 2) {
            data[k] += re * other[k] - im * other[k + 1];
            data[k + 1] += re * other[k + 1] + im * other[k];
        }
        return this;
    }

    /** Adds A·x on every ADO and returns this. */
    public Blocks addProduct(Sparse a, Blocks x) {
        for (int n = 0; n < ados; n++) {
            for (int i = 0; i < rows; i++) {
                int to = at(n, i, 0);
                for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                    int from = x.at(n, a.column[k], 0);
                    double factor = a.value[k];
                    for (int j = 0; j < 2 * columns; j++) {
                        data[to + j] += factor * x.data[from + j];
                    }
                }
            }
        }
        return this;
    }

    /** Adds x·A on every ADO and returns this. */
    public Blocks addProduct(Blocks x, Sparse a) {
        for (int line = 0; line < ados * rows; line++) {
            for (int i = 0; i < x.columns; i++) {
                double re = x.data[2 * (line * x.columns + i)];
                double im = x.data[2 * (line * x.columns + i) + 1];
                for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                    int to = 2 * (line * columns + a.column[k]);
                    data[to] += a.value[k] * re;
                    data[to + 1] += a.value[k] * im;
                }
            }
        }
        return this;
    }

    /** Adds a multiple of the part of larger blocks that starts at the given row and column. */
    public void addPart(double factor, Blocks x, int firstRow, int firstColumn) {
        for (int n = 0; n < ados; n++) {
            for (int i = 0; i < rows; i++) {
                int to = at(n, i, 0);
                int from = x.at(n, firstRow + i, firstColumn);
                for (int j = 0; j < 2 * columns; j++) {
                    data[to + j] += factor * x.data[from + j];
                }
            }
        }
    }

    /** Returns the sum of the products of all elements, with no conjugate: the value of an adjoint state on a state. */
    public Complex_F64 dot(Blocks x) {
        return sumOfProducts(x, 1);
    }

    /** Returns the Hermitian inner product, with this conjugated. */
    Complex_F64 inner(Blocks x) {
        return sumOfProducts(x, -1);
    }

    private Complex_F64 sumOfProducts(Blocks x, double sign) {
        double[] other = x.data;
        double re = 0;
        double im = 0;
        for (int k = 0; k < data.length; k += 2) {
            re += data[k] * other[k] - sign * data[k + 1] * other[k + 1];
            im += data[k] * other[k + 1] + sign * data[k + 1] * other[k];
        }
        return new Complex_F64(re, im);
    }

    /** Returns the largest real or imaginary part in size. */
    public double largest() {
        return Arrays.stream(data).map(Math::abs).max().orElse(0);
    }

    Blocks copy() {
        return new Blocks(ados, rows, columns).add(1, 0, this);
    }

    int rows() {
        return rows;
    }
}
