package org.heom4j.internal.tiles;

import java.util.Arrays;
import java.util.List;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.sector.Sector;

/**
 * Builds the real sparse matrix by which a superoperator takes the cell of one sector to that of another. Zeros cost
 * nothing, so real, banded and diagonal operators need no kernels of their own.
 */
public final class MapCompiler {
    /** A sum below this fraction of its terms is what rounding leaves of zero. */
    private static final double CANCELLED = 1e-14;

    private final int columns;
    private final int[] start;

    /** The row in hand, by column, and the size of its terms. */
    private final double[] sums;

    private final double[] sizes;
    private final int[] touched;
    private int touches;

    private int[] column = new int[16];
    private double[] value = new double[16];
    private int rows;

    private MapCompiler(int rows, int columns) {
        this.columns = columns;
        start = new int[rows + 1];
        sums = new double[columns];
        sizes = new double[columns];
        touched = new int[columns];
    }

    /**
     * Compiles a superoperator. What falls outside the target is dropped, and of a Hermitian target only the upper
     * triangle is computed.
     *
     * @param mirrored whether it acts on the Hermitian conjugate of the source cell
     */
    public static SparseMap of(Superoperator map, Sector source, boolean mirrored, Sector target) {
        MapCompiler compiler = new MapCompiler(target.rows(), source.rows());
        List<Superoperator.Product> products = map.products();
        Operator[] rights = new Operator[products.size()];
        for (int p = 0; p < rights.length; p++) {
            rights[p] = products.get(p).right().adjoint();
        }
        for (int index = 0; index < target.storedCount(); index++) {
            int element = target.stored(index);
            for (int part = 0; part <= target.imaginarySign(element); part++) {
                for (int p = 0; p < rights.length; p++) {
                    compiler.collect(products.get(p).left(), rights[p], element, part == 1, source, mirrored);
                }
                compiler.endRow();
            }
        }
        return compiler.map();
    }

    /** Returns the map that copies the elements that two sectors share. */
    static SparseMap identity(Sector source, boolean mirrored, Sector target) {
        return of(Superoperator.left(Operator.identity(source.dimension())), source, mirrored, target);
    }

    /** Adds one part of Σ A_ik conj(B_jl) ρ_kl. */
    private void collect(Operator a, Operator b, int element, boolean imaginary, Sector source, boolean mirrored) {
        int d = source.dimension();
        int i = element / d;
        int j = element % d;
        for (int x = a.start(i); x < a.start(i + 1); x++) {
            for (int y = b.start(j); y < b.start(j + 1); y++) {
                int held = mirrored ? b.column(y) * d + a.column(x) : a.column(x) * d + b.column(y);
                int row = source.row(held);
                if (row >= 0) {
                    double re = a.real(x) * b.real(y) + a.imaginary(x) * b.imaginary(y);
                    double im = a.imaginary(x) * b.real(y) - a.real(x) * b.imaginary(y);
                    int sign = mirrored ? -source.imaginarySign(held) : source.imaginarySign(held);
                    add(row, imaginary ? im : re);
                    add(row + 1, sign * (imaginary ? re : -im));
                }
            }
        }
    }

    /** Returns the sum of maps of one shape. */
    static SparseMap sum(List<SparseMap> maps) {
        MapCompiler compiler = new MapCompiler(maps.get(0).rows(), maps.get(0).columns());
        for (int row = 0; row < maps.get(0).rows(); row++) {
            for (SparseMap map : maps) {
                compiler.addRow(1, map, row);
            }
            compiler.endRow();
        }
        return compiler.map();
    }

    /** Returns second · first. */
    static SparseMap product(SparseMap second, SparseMap first) {
        MapCompiler compiler = new MapCompiler(second.rows(), first.columns());
        for (int row = 0; row < second.rows(); row++) {
            for (int e = second.start(row); e < second.start(row + 1); e++) {
                compiler.addRow(second.value(e), first, second.column(e));
            }
            compiler.endRow();
        }
        return compiler.map();
    }

    /** Returns the map that copies the columns which another one reads. */
    static SparseMap columnsOf(SparseMap map) {
        boolean[] read = new boolean[map.columns()];
        for (int e = 0; e < map.entries(); e++) {
            read[map.column(e)] = true;
        }
        MapCompiler compiler = new MapCompiler(read.length, read.length);
        for (int c = 0; c < read.length; c++) {
            compiler.add(c, read[c] ? 1 : 0);
            compiler.endRow();
        }
        return compiler.map();
    }

    private void addRow(double factor, SparseMap map, int row) {
        for (int e = map.start(row); e < map.start(row + 1); e++) {
            add(map.column(e), factor * map.value(e));
        }
    }

    private void add(int at, double term) {
        if (term != 0) {
            if (sizes[at] == 0) {
                touched[touches++] = at;
            }
            sums[at] += term;
            sizes[at] += Math.abs(term);
        }
    }

    private void endRow() {
        int entries = start[rows];
        if (entries + touches > column.length) {
            column = Arrays.copyOf(column, (entries + touches) * 3 / 2);
            value = Arrays.copyOf(value, column.length);
        }
        Arrays.sort(touched, 0, touches);
        for (int t = 0; t < touches; t++) {
            int at = touched[t];
            if (!(Math.abs(sums[at]) < CANCELLED * sizes[at])) {
                column[entries] = at;
                value[entries++] = sums[at];
            }
            sums[at] = 0;
            sizes[at] = 0;
        }
        touches = 0;
        start[++rows] = entries;
    }

    private SparseMap map() {
        return new SparseMap(columns, start, Arrays.copyOf(column, start[rows]), Arrays.copyOf(value, start[rows]));
    }
}
