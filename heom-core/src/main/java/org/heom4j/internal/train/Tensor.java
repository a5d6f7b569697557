package org.heom4j.internal.train;

import org.heom4j.internal.dense.Dense;

/**
 * A stack of real matrices of one shape: a core of the train, with a matrix for each level of its site, or one matrix.
 * Each is stored by rows, and padded with zeros to a height and a width that suit {@link Dense}. Its maker fills it, and
 * nothing changes it later.
 */
final class Tensor {
    final int levels;
    final int rows;
    final int columns;
    final int height;
    final int width;
    final double[] data;

    Tensor(int levels, int rows, int columns) {
        this.levels = levels;
        this.rows = rows;
        this.columns = columns;
        height = Dense.padded(rows);
        width = Dense.padded(columns);
        data = new double[Math.multiplyExact(levels, Math.multiplyExact(height, width))];
    }

    /** Returns the length of one padded matrix. */
    int slice() {
        return height * width;
    }

    int at(int level, int row, int column) {
        return (level * height + row) * width + column;
    }

    double get(int level, int row, int column) {
        return data[at(level, row, column)];
    }

    void set(int level, int row, int column, double value) {
        data[at(level, row, column)] = value;
    }

    Tensor blank() {
        return new Tensor(levels, rows, columns);
    }

    /** Returns a copy with more or fewer levels; new ones are zero. */
    Tensor withLevels(int count) {
        Tensor copy = new Tensor(count, rows, columns);
        System.arraycopy(data, 0, copy.data, 0, Math.min(data.length, copy.data.length));
        return copy;
    }

    Tensor scaled(double factor) {
        Tensor scaled = blank();
        for (int i = 0; i < data.length; i++) {
            scaled.data[i] = factor * data[i];
        }
        return scaled;
    }

    /** Returns the stack with each matrix transposed. */
    Tensor transposed() {
        Tensor turned = new Tensor(levels, columns, rows);
        for (int level = 0; level < levels; level++) {
            for (int row = 0; row < rows; row++) {
                int from = at(level, row, 0);
                int to = turned.at(level, 0, row);
                for (int column = 0; column < columns; column++) {
                    turned.data[to + column * height] = data[from + column];
                }
            }
        }
        return turned;
    }

    /** Returns the columns of this stack, followed by those of another. */
    Tensor beside(Tensor other) {
        Tensor both = new Tensor(levels, rows, columns + other.columns);
        for (int row = 0; row < levels * height; row++) {
            System.arraycopy(data, row * width, both.data, row * both.width, columns);
            System.arraycopy(other.data, row * other.width, both.data, row * both.width + columns, other.columns);
        }
        return both;
    }
}
