package org.heom4j.internal.dense;

import org.heom4j.internal.kernel.Kernels;

/** The inner loops of small dense products. Every length is a multiple of {@link #BLOCK}, and no result depends on timing. */
public interface Dense {
    int BLOCK = 4;

    /** Returns the vector loops if the hierarchy's kernels use vectors, and the plain ones otherwise. */
    static Dense like(Kernels kernels) {
        if (!kernels.vectorized()) {
            return new PlainDense();
        }
        try {
            return Class.forName("org.heom4j.internal.dense.VectorDense")
                    .asSubclass(Dense.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException missing) {
            throw new IllegalStateException("the library's vector classes are incomplete", missing);
        }
    }

    /** Rounds a length up to a multiple of {@link #BLOCK}. */
    static int padded(int length) {
        return (length + BLOCK - 1) / BLOCK * BLOCK;
    }

    /**
     * C += A·B for an m×k matrix A and a k×n matrix B. A[i][j] is {@code a[aAt + i·aRow + j·aColumn]}; B and C are
     * stored by rows, without gaps.
     */
    void multiply(
            int m, int n, int k, double[] a, int aAt, int aRow, int aColumn, double[] b, int bAt, double[] c, int cAt);

    /** y += weight·x. */
    void add(int length, double weight, double[] x, int xAt, double[] y, int yAt);

    /** Returns the scalar product of the same stretch of two arrays. */
    double dot(int length, double[] x, double[] y, int at);

    /**
     * Adds the scalar products of two rows of x with the four rows of y that {@code rows} lists from place c on. Row r
     * starts at {@code at + r·length}. The product of x's row i, 0 or 1, with the row at place k is spread over the
     * {@link #BLOCK} sums from (2k + i)·BLOCK on.
     */
    void addDots(int length, int at, double[] x, int first, int second, double[] y, int[] rows, int c, double[] sums);
}
