package org.heom4j.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.io.internal.AtomicFile;
import org.heom4j.operator.internal.Checks;

/**
 * Writes arrays as .npy files, which {@code numpy.load} reads as {@code float64} or {@code complex128} with the last
 * index running fastest. Missing directories are made, and an existing file is replaced in one step.
 */
public final class Npy {
    private static final byte[] MAGIC_AND_VERSION = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    private static final int ALIGNMENT = 64;
    private static final int MAX_AXES = 32;
    private static final int CHUNK = 4096;
    private static final String REAL = "<f8";
    private static final String COMPLEX = "<c16";

    private Npy() {}

    /**
     * Writes a real array of any shape.
     *
     * @param file where to write
     * @param values the elements, the last index running fastest
     * @param shape the length of each axis; with none given, the array has one axis
     * @throws IOException if the file cannot be written
     */
    public static void write(Path file, double[] values, int... shape) throws IOException {
        writeFlat(file, REAL, 1, values, shape);
    }

    /**
     * Writes a complex array of any shape.
     *
     * @param file where to write
     * @param values each element's real and then imaginary part, the last index running fastest
     * @param shape the length of each axis; with none given, the array has one axis
     * @throws IOException if the file cannot be written
     */
    public static void writeComplex(Path file, double[] values, int... shape) throws IOException {
        writeFlat(file, COMPLEX, 2, values, shape);
    }

    /**
     * Writes a real array with two axes.
     *
     * @param file where to write
     * @param rows the rows, all of one length
     * @throws IOException if the file cannot be written
     */
    public static void write(Path file, double[][] rows) throws IOException {
        int columns = Checks.present("rows", rows).length == 0 ? 0 : rows[0].length;
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns) {
                throw new IllegalArgumentException(Checks.format(
                        "row %d has %d values, but row 0 has %d; give rows of one length", i, rows[i].length, columns));
            }
        }
        writeBlocks(file, REAL, Arrays.asList(rows), columns, rows.length, columns);
    }

    /**
     * Writes a complex matrix.
     *
     * @param file where to write
     * @param matrix the matrix
     * @throws IOException if the file cannot be written
     */
    public static void write(Path file, ZMatrixRMaj matrix) throws IOException {
        int length = Checks.present("matrix", matrix).getDataLength();
        writeBlocks(file, COMPLEX, List.of(matrix.data), length, matrix.numRows, matrix.numCols);
    }

    /**
     * Writes complex matrices, such as the states of a trajectory, as one array with three axes.
     *
     * @param file where to write
     * @param matrices at least one, all of one shape; the first axis counts them
     * @throws IOException if the file cannot be written
     */
    public static void write(Path file, List<ZMatrixRMaj> matrices) throws IOException {
        Checks.atLeast(
                "the number of matrices", Checks.present("matrices", matrices).size(), 1);
        ZMatrixRMaj first = matrices.get(0);
        for (ZMatrixRMaj matrix : matrices) {
            if (matrix.numRows != first.numRows || matrix.numCols != first.numCols) {
                throw new IllegalArgumentException(Checks.format(
                        "a matrix is %d×%d, but the first is %d×%d; give matrices of one shape",
                        matrix.numRows, matrix.numCols, first.numRows, first.numCols));
            }
        }
        List<double[]> blocks = matrices.stream().map(matrix -> matrix.data).toList();
        writeBlocks(file, COMPLEX, blocks, first.getDataLength(), blocks.size(), first.numRows, first.numCols);
    }

    private static void writeFlat(Path file, String type, int parts, double[] values, int[] shape) throws IOException {
        int length = Checks.present("values", values).length;
        Checks.inRange("the number of axes", Checks.present("shape", shape).length, 0, MAX_AXES);
        int[] axes = shape.length == 0 ? new int[] {length / parts} : shape;
        double needed = parts;
        for (int axis : axes) {
            needed *= Checks.atLeast("the length of an axis", axis, 0);
        }
        if (needed != length) {
            throw new IllegalArgumentException(Checks.format(
                    "values has %d numbers, but the shape %s takes %.0f; make them agree",
                    length, Arrays.toString(axes), needed));
        }
        writeBlocks(file, type, List.of(values), length, axes);
    }

    private static void writeBlocks(Path file, String type, List<double[]> blocks, int length, int... shape)
            throws IOException {
        AtomicFile.write(file, out -> {
            writeHeader(out, type, shape);
            ByteBuffer bytes = ByteBuffer.allocate(CHUNK * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (double[] block : blocks) {
                for (int from = 0; from < length; ) {
                    int count = Math.min(CHUNK, length - from);
                    bytes.asDoubleBuffer().put(block, from, count);
                    out.write(bytes.array(), 0, count * Double.BYTES);
                    from += count;
                }
            }
        });
    }

    private static void writeHeader(OutputStream out, String type, int[] shape) throws IOException {
        String axes = Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(", "));
        String dictionary = Checks.format(
                "{'descr': '%s', 'fortran_order': False, 'shape': (%s), }",
                type, shape.length == 1 ? axes + "," : axes);
        int unpadded = MAGIC_AND_VERSION.length + Short.BYTES + dictionary.length() + 1;
        String header = dictionary + " ".repeat(Math.floorMod(-unpadded, ALIGNMENT)) + "\n";
        out.write(MAGIC_AND_VERSION);
        out.write(header.length() & 0xff);
        out.write(header.length() >> 8);
        out.write(header.getBytes(StandardCharsets.US_ASCII));
    }
}
