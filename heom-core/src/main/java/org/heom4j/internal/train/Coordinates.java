package org.heom4j.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;

/**
 * Orthonormal real coordinates of an ADO, which are the levels of the system's site. Coordinate 2(i·d + j) is the real
 * part of an element and the next one its imaginary part. A Hermitian ADO has only those with i ≤ j, times √2 off the
 * diagonal. Only coordinates that a run can reach are kept.
 */
final class Coordinates {
    private static final double HALF_ROOT = Math.sqrt(0.5);

    final int dimension;
    final boolean hermitian;
    private final int[] kept;

    /** The numbers are ascending. */
    Coordinates(int dimension, boolean hermitian, int[] kept) {
        this.dimension = dimension;
        this.hermitian = hermitian;
        this.kept = kept.clone();
    }

    /** Returns the coordinates in which a matrix is not zero, and at least one. */
    static Coordinates of(ZMatrixRMaj matrix) {
        int d = matrix.numRows;
        boolean hermitian = IntStream.range(0, d * d)
                .allMatch(e -> matrix.getReal(e / d, e % d) == matrix.getReal(e % d, e / d)
                        && matrix.getImag(e / d, e % d) == -matrix.getImag(e % d, e / d));
        int[] kept = IntStream.range(0, 2 * d * d)
                .filter(c -> matrix.data[c] != 0 && (!hermitian || c / 2 / d <= c / 2 % d))
                .toArray();
        return new Coordinates(d, hermitian, kept.length == 0 ? new int[1] : kept);
    }

    int size() {
        return kept.length;
    }

    int[] numbers() {
        return kept.clone();
    }

    /** Returns these coordinates and all that the maps lead to from them. */
    Coordinates closedUnder(List<Superoperator> maps) {
        List<Superoperator> columns = maps.stream().map(Coordinates::byColumns).toList();
        List<Integer> queue = new ArrayList<>(Arrays.stream(kept).boxed().toList());
        TreeSet<Integer> reached = new TreeSet<>(queue);
        for (int next = 0; next < queue.size(); next++) {
            for (Superoperator map : columns) {
                image(map, queue.get(next), hermitian).keySet().stream()
                        .filter(reached::add)
                        .forEach(queue::add);
            }
        }
        return new Coordinates(
                dimension,
                hermitian,
                reached.stream().mapToInt(Integer::intValue).toArray());
    }

    /** Returns the real matrix of a map under which these coordinates are closed. */
    Sparse matrix(Superoperator map) {
        Superoperator columns = byColumns(map);
        Sparse.Builder matrix = new Sparse.Builder(kept.length);
        for (int level = 0; level < kept.length; level++) {
            for (Map.Entry<Integer, Double> entry :
                    image(columns, kept[level], hermitian).entrySet()) {
                matrix.add(Arrays.binarySearch(kept, entry.getKey()), level, entry.getValue());
            }
        }
        return matrix.build();
    }

    /** Returns the coordinates that a map makes of these, which are not those of a Hermitian ADO. */
    Coordinates after(Superoperator map) {
        Superoperator columns = byColumns(map);
        int[] reached = Arrays.stream(kept)
                .flatMap(c -> image(columns, c, false).keySet().stream().mapToInt(Integer::intValue))
                .distinct()
                .sorted()
                .toArray();
        return new Coordinates(dimension, false, reached.length == 0 ? new int[1] : reached);
    }

    /** Applies a map to the system's core, and returns it in other coordinates, which hold the whole result. */
    Tensor apply(Superoperator map, Tensor core, Coordinates target) {
        Superoperator columns = byColumns(map);
        Tensor mapped = new Tensor(target.size(), core.rows, core.columns);
        int slice = core.slice();
        for (int level = 0; level < kept.length; level++) {
            for (Map.Entry<Integer, Double> entry :
                    image(columns, kept[level], target.hermitian).entrySet()) {
                int to = Arrays.binarySearch(target.kept, entry.getKey()) * slice;
                for (int i = 0; i < slice; i++) {
                    mapped.data[to + i] += entry.getValue() * core.data[level * slice + i];
                }
            }
        }
        return mapped;
    }

    /** Turns each AρB into A†ρB, whose rows give the columns of A. */
    private static Superoperator byColumns(Superoperator map) {
        return new Superoperator(map.products().stream()
                .map(p -> new Superoperator.Product(p.left().adjoint(), p.right()))
                .toList());
    }

    /** Returns what a map makes of the matrix that stands for one coordinate. */
    private Map<Integer, Double> image(Superoperator columns, int coordinate, boolean asHermitian) {
        int i = coordinate / 2 / dimension;
        int j = coordinate / 2 % dimension;
        double size = hermitian && i != j ? HALF_ROOT : 1;
        double re = coordinate % 2 == 0 ? size : 0;
        double im = size - re;
        Map<Integer, Double> image = new TreeMap<>();
        for (Superoperator.Product product : columns.products()) {
            addImage(product, i, j, re, im, asHermitian, image);
            if (hermitian && i != j) {
                addImage(product, j, i, re, -im, asHermitian, image);
            }
        }
        image.values().removeIf(value -> value == 0);
        return image;
    }

    private void addImage(
            Superoperator.Product product,
            int i,
            int j,
            double re,
            double im,
            boolean asHermitian,
            Map<Integer, Double> image) {
        Operator a = product.left();
        Operator b = product.right();
        for (int e = a.start(i); e < a.start(i + 1); e++) {
            double leftRe = a.real(e) * re + a.imaginary(e) * im;
            double leftIm = a.real(e) * im - a.imaginary(e) * re;
            for (int f = b.start(j); f < b.start(j + 1); f++) {
                int row = a.column(e);
                int column = b.column(f);
                double real = leftRe * b.real(f) - leftIm * b.imaginary(f);
                double imaginary = leftRe * b.imaginary(f) + leftIm * b.real(f);
                if (asHermitian) {
                    real *= row == column ? 1 : HALF_ROOT;
                    imaginary *= HALF_ROOT * Integer.signum(column - row);
                }
                int at = 2 * (asHermitian && row > column ? column * dimension + row : row * dimension + column);
                image.merge(at, real, Double::sum);
                image.merge(at + 1, imaginary, Double::sum);
            }
        }
    }

    /** Returns the coordinates of a matrix. */
    double[] pack(ZMatrixRMaj matrix) {
        return Arrays.stream(kept)
                .mapToDouble(c -> matrix.data[c] / (mirrored(c) ? HALF_ROOT : 1))
                .toArray();
    }

    ZMatrixRMaj unpack(double[] values) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(dimension, dimension);
        for (int level = 0; level < kept.length; level++) {
            int c = kept[level];
            matrix.data[c] = values[level] * (mirrored(c) ? HALF_ROOT : 1);
            if (mirrored(c)) {
                int mirror = 2 * (c / 2 % dimension * dimension + c / 2 / dimension) + c % 2;
                matrix.data[mirror] = c % 2 == 0 ? matrix.data[c] : 0 - matrix.data[c];
            }
        }
        return matrix;
    }

    private boolean mirrored(int coordinate) {
        return hermitian && coordinate / 2 / dimension != coordinate / 2 % dimension;
    }

    /** Returns the unit vectors that give the real and the imaginary part of the trace, as far as there are any. */
    List<double[]> traces() {
        List<double[]> traces = new ArrayList<>();
        for (int part : new int[] {0, 1}) {
            double[] ones = Arrays.stream(kept)
                    .mapToDouble(c -> c % 2 == part && c / 2 / dimension == c / 2 % dimension ? 1 : 0)
                    .toArray();
            double norm = Math.sqrt(Arrays.stream(ones).sum());
            if (norm > 0) {
                traces.add(Arrays.stream(ones).map(x -> x / norm).toArray());
            }
        }
        return traces;
    }
}
