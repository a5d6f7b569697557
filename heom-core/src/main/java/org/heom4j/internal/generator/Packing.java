package org.heom4j.internal.generator;

import org.ejml.data.ZMatrixRMaj;

/**
 * A Hermitian d×d matrix as d² reals: the diagonal, then the real and imaginary part of each element above it, row by
 * row. Any other matrix is A + iB with two Hermitian parts, which the HEOM propagate separately.
 */
public final class Packing {
    private Packing() {}

    /** Returns the row of Re ρ_ij for i &lt; j. The next row holds Im ρ_ij. */
    public static int pair(int d, int i, int j) {
        return d + i * (2 * d - i - 1) + 2 * (j - i - 1);
    }

    /** Writes part 0 (A) or part 1 (B) of a matrix, with its numbers {@code stride} apart. */
    public static void pack(ZMatrixRMaj m, int part, double[] out, int at, int stride) {
        int d = m.numRows;
        for (int i = 0; i < d; i++) {
            out[at + i * stride] = part == 0 ? m.getReal(i, i) : m.getImag(i, i);
            for (int j = i + 1; j < d; j++) {
                int re = at + pair(d, i, j) * stride;
                out[re] = (part == 0 ? m.getReal(i, j) + m.getReal(j, i) : m.getImag(i, j) + m.getImag(j, i)) / 2;
                out[re + stride] =
                        (part == 0 ? m.getImag(i, j) - m.getImag(j, i) : m.getReal(j, i) - m.getReal(i, j)) / 2;
            }
        }
    }

    /** Adds part 0 (A) or part 1 (iB) to a matrix. */
    public static void add(double[] packed, int at, int stride, int part, ZMatrixRMaj m) {
        int d = m.numRows;
        for (int i = 0; i < d; i++) {
            m.data[2 * (i * d + i) + part] += packed[at + i * stride];
            for (int j = i + 1; j < d; j++) {
                double re = packed[at + pair(d, i, j) * stride];
                double im = packed[at + (pair(d, i, j) + 1) * stride];
                double turned = part == 0 ? im : -im;
                m.data[2 * (i * d + j) + part] += re;
                m.data[2 * (j * d + i) + part] += re;
                m.data[2 * (i * d + j) + 1 - part] += turned;
                m.data[2 * (j * d + i) + 1 - part] -= turned;
            }
        }
    }
}
