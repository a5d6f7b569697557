package org.heom4j.internal.sector;

import java.util.Arrays;
import java.util.BitSet;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.jspecify.annotations.Nullable;

/**
 * The elements of an ADO that can be nonzero, and the order of their real numbers, which are the rows of a cell. Element
 * (i, j) has the index i·d + j. It is immutable.
 *
 * <p>A Hermitian sector holds its diagonal, and then the real and imaginary part of each element above it. A complex one
 * holds both parts of every element. Either way the elements ascend.
 */
public final class Sector {
    private final int dimension;
    private final boolean hermitian;
    private final BitSet members;
    private final int[] stored;
    private final int[] rowOf;
    private final int rows;
    private final int hash;

    /** Takes the elements, which for a Hermitian sector come with their transposes. */
    public Sector(int dimension, BitSet elements, boolean hermitian) {
        this.dimension = dimension;
        this.hermitian = hermitian;
        members = (BitSet) elements.clone();
        hash = members.hashCode() + (hermitian ? 1 : 0);
        rowOf = new int[dimension * dimension];
        Arrays.fill(rowOf, -1);
        int[] order = new int[members.cardinality()];
        int count = 0;
        int row = 0;
        for (int i = 0; hermitian && i < dimension; i++) {
            if (members.get(i * dimension + i)) {
                order[count++] = i * dimension + i;
                rowOf[i * dimension + i] = row++;
            }
        }
        for (int e = members.nextSetBit(0); e >= 0; e = members.nextSetBit(e + 1)) {
            if (!hermitian || e / dimension < e % dimension) {
                order[count++] = e;
                rowOf[e] = row;
                rowOf[hermitian ? transposed(e, dimension) : e] = row;
                row += 2;
            }
        }
        stored = Arrays.copyOf(order, count);
        rows = row;
    }

    /** Returns the sector of all elements. */
    public static Sector full(int dimension, boolean hermitian) {
        BitSet all = new BitSet();
        all.set(0, dimension * dimension);
        return new Sector(dimension, all, hermitian);
    }

    /** Returns the elements where a matrix is not zero. */
    public static BitSet support(ZMatrixRMaj matrix) {
        BitSet support = new BitSet();
        for (int at = 0; at < matrix.getDataLength(); at++) {
            if (matrix.data[at] != 0) {
                support.set(at / 2);
            }
        }
        return support;
    }

    static int transposed(int element, int dimension) {
        return element % dimension * dimension + element / dimension;
    }

    public static BitSet transposed(BitSet elements, int dimension) {
        BitSet transposed = new BitSet();
        for (int e = elements.nextSetBit(0); e >= 0; e = elements.nextSetBit(e + 1)) {
            transposed.set(transposed(e, dimension));
        }
        return transposed;
    }

    /** Returns the elements that a superoperator can fill from the given ones. */
    public static BitSet image(Superoperator map, BitSet elements) {
        BitSet image = new BitSet();
        for (Superoperator.Product p : map.products()) {
            image.or(image(p.left().adjoint(), p.right(), elements));
        }
        return image;
    }

    /** Returns the image under ρ ↦ AρB, given A† and B. */
    static BitSet image(Operator leftAdjoint, Operator right, BitSet elements) {
        int d = right.dimension();
        BitSet half = new BitSet();
        for (int e = elements.nextSetBit(0); e >= 0; e = elements.nextSetBit(e + 1)) {
            for (int a = leftAdjoint.start(e / d); a < leftAdjoint.start(e / d + 1); a++) {
                half.set(leftAdjoint.column(a) * d + e % d);
            }
        }
        BitSet image = new BitSet();
        for (int e = half.nextSetBit(0); e >= 0; e = half.nextSetBit(e + 1)) {
            for (int b = right.start(e % d); b < right.start(e % d + 1); b++) {
                image.set(e / d * d + right.column(b));
            }
        }
        return image;
    }

    public int dimension() {
        return dimension;
    }

    public boolean hermitian() {
        return hermitian;
    }

    /** Returns a copy of the elements, implied ones included. */
    public BitSet elements() {
        return (BitSet) members.clone();
    }

    /** Returns the real numbers in a cell. */
    public int rows() {
        return rows;
    }

    /** Returns how many elements have rows of their own. */
    public int storedCount() {
        return stored.length;
    }

    /** Returns one of them, in the order of their rows. */
    public int stored(int index) {
        return stored[index];
    }

    /** Returns the row of an element's real part, or −1 if it is outside the sector. */
    public int row(int element) {
        return rowOf[element];
    }

    /** Sets the rows of an element, if it is in the sector. */
    public void mark(int element, BitSet marks) {
        if (rowOf[element] >= 0) {
            marks.set(rowOf[element], rowOf[element] + 1 + Math.abs(imaginarySign(element)));
        }
    }

    /** Returns the factor from the row after that to the element's imaginary part: 1, −1, or 0 if there is no such row. */
    public int imaginarySign(int element) {
        return hermitian ? Integer.signum(element % dimension - element / dimension) : 1;
    }

    /** Reads a cell whose numbers are {@code stride} apart. */
    public ZMatrixRMaj unpack(double[] data, int at, int stride) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(dimension, dimension);
        for (int e = members.nextSetBit(0); e >= 0; e = members.nextSetBit(e + 1)) {
            int sign = imaginarySign(e);
            matrix.data[2 * e] = data[at + rowOf[e] * stride];
            matrix.data[2 * e + 1] = sign == 0 ? 0 : 0.0 + sign * data[at + (rowOf[e] + 1) * stride];
        }
        return matrix;
    }

    /** Writes a matrix into a cell, as far as it lies in the sector; in a Hermitian one, its Hermitian part. */
    public void pack(ZMatrixRMaj matrix, double[] data, int at, int stride) {
        double[] m = matrix.data;
        for (int e : stored) {
            int twin = transposed(e, dimension);
            data[at + rowOf[e] * stride] = hermitian ? (m[2 * e] + m[2 * twin]) / 2 : m[2 * e];
            if (imaginarySign(e) != 0) {
                data[at + (rowOf[e] + 1) * stride] = hermitian ? (m[2 * e + 1] - m[2 * twin + 1]) / 2 : m[2 * e + 1];
            }
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof Sector that
                        && hash == that.hash
                        && dimension == that.dimension
                        && hermitian == that.hermitian
                        && members.equals(that.members));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
