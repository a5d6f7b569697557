package org.heom4j.internal.generator;

import java.util.function.UnaryOperator;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.operator.internal.Matrices;

/**
 * The numbers of a whole hierarchy in one flat array: a lane for each ADO and a row for each packed element (see
 * {@link Tiling} and {@link Packing}). A hierarchy A + iB that is not Hermitian has two parts, all of A and then all of
 * B. Lanes past the last ADO hold zeros.
 */
public final class Ados {
    /** Tiles are this many numbers long at most, so that the few in use at once stay in the second-level cache. */
    private static final int TILE_LENGTH = 16_384;

    private static final int LEAST_LANES = 32;

    /** No power of two, which would map the rows of a tile to the same cache sets. */
    private static final int MOST_LANES = 224;

    /** An anti-Hermitian part below this fraction of the largest element is rounding. */
    private static final double ROUNDING = 1e-15;

    private final Hierarchy hierarchy;
    private final int dimension;
    private final Tiling tiling;
    private final double[] data;

    /** Wraps an array of one or two parts, without copying it. */
    public Ados(Hierarchy hierarchy, int dimension, double[] data) {
        this.hierarchy = hierarchy;
        this.dimension = dimension;
        this.data = data;
        tiling = tiling(hierarchy.size(), dimension);
    }

    public static Ados zero(Hierarchy hierarchy, int dimension, int parts) {
        int length =
                Math.multiplyExact(parts, tiling(hierarchy.size(), dimension).length());
        return new Ados(hierarchy, dimension, new double[length]);
    }

    /** Returns the hierarchy whose reduced state is given and whose other ADOs are zero. */
    public static Ados factorized(Hierarchy hierarchy, ZMatrixRMaj density) {
        double skew = Matrices.largest(Matrices.plus(density, -1, Matrices.adjoint(density)));
        Ados ados = zero(hierarchy, density.numRows, skew > ROUNDING * Matrices.largest(density) ? 2 : 1);
        ados.set(0, density);
        return ados;
    }

    /** Returns the layout of one part. */
    public static Tiling tiling(int ados, int dimension) {
        int rows = dimension * dimension;
        int widest = Math.max(LEAST_LANES, Math.min(MOST_LANES, TILE_LENGTH / rows / LEAST_LANES * LEAST_LANES));
        int tiles = (ados + widest - 1) / widest;
        int block = Tiling.LANE_BLOCK;
        return new Tiling(tiles, rows, ((ados + tiles - 1) / tiles + block - 1) / block * block);
    }

    public Hierarchy hierarchy() {
        return hierarchy;
    }

    public int dimension() {
        return dimension;
    }

    /** Returns the layout of one part. */
    public Tiling tiling() {
        return tiling;
    }

    public int parts() {
        return data.length / tiling.length();
    }

    /** Returns the array itself. */
    public double[] data() {
        return data;
    }

    /** Returns where a part of an ADO starts. */
    public int offset(int part, int ado) {
        return part * tiling.length() + tiling.offset(ado);
    }

    public ZMatrixRMaj get(int ado) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(dimension, dimension);
        for (int part = 0; part < parts(); part++) {
            Packing.add(data, offset(part, ado), tiling.lanes(), part, matrix);
        }
        return matrix;
    }

    /** Stores an ADO; with one part, only its Hermitian part. */
    public void set(int ado, ZMatrixRMaj matrix) {
        for (int part = 0; part < parts(); part++) {
            Packing.pack(matrix, part, data, offset(part, ado), tiling.lanes());
        }
    }

    public double largest() {
        double largest = 0;
        for (double x : data) {
            largest = Math.max(largest, Math.abs(x));
        }
        return largest;
    }

    public Ados copy() {
        return new Ados(hierarchy, dimension, data.clone());
    }

    /** Returns a new hierarchy with a function applied to every ADO. */
    public Ados map(int parts, UnaryOperator<ZMatrixRMaj> function) {
        Ados mapped = zero(hierarchy, dimension, parts);
        for (int ado = 0; ado < hierarchy.size(); ado++) {
            mapped.set(ado, function.apply(get(ado)));
        }
        return mapped;
    }

    /** Returns a copy on other labels. ADOs that are new there are zero. */
    public Ados on(Hierarchy other) {
        Ados moved = zero(other, dimension, parts());
        int[] numbers = hierarchy.numbersIn(other);
        for (int part = 0; part < parts(); part++) {
            for (int ado = 0; ado < numbers.length; ado++) {
                if (numbers[ado] >= 0) {
                    int from = offset(part, ado);
                    int to = moved.offset(part, numbers[ado]);
                    for (int row = 0; row < tiling.rows(); row++) {
                        moved.data[to + row * moved.tiling.lanes()] = data[from + row * tiling.lanes()];
                    }
                }
            }
        }
        return moved;
    }
}
