package org.heom4j.internal.checkpoint;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.generator.Ados;
import org.heom4j.internal.generator.Basis;
import org.heom4j.internal.generator.History;
import org.heom4j.internal.generator.Pace;
import org.heom4j.internal.generator.Signature;
import org.heom4j.internal.generator.Snapshot;
import org.heom4j.internal.hierarchy.Hierarchy;

/** Reads every version of the format. Each count is held against the bytes that are left before it sizes anything. */
public final class CheckpointReader {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    private final InputStream in;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
    private final CRC32C crc = new CRC32C();

    /** The bytes of the body that are not yet in the buffer. */
    private long unread;

    private CheckpointReader(InputStream in, long bodyBytes) {
        this.in = in;
        unread = bodyBytes;
    }

    /** Reads a checkpoint whose true length is known from elsewhere, such as the file system. */
    public static Snapshot read(InputStream in, long length) throws IOException {
        Envelope.check(in.readNBytes(Envelope.HEADER_BYTES), length);
        CheckpointReader reader = new CheckpointReader(in, length - Envelope.HEADER_BYTES - Envelope.TRAILER_BYTES);
        Snapshot snapshot;
        try {
            snapshot = reader.body();
        } catch (OutOfMemoryError heapFull) {
            throw new IOException("the checkpoint's " + length + " bytes do not fit in the free heap; raise -Xmx");
        }
        byte[] trailer = in.readNBytes(Envelope.TRAILER_BYTES);
        if (trailer.length < Envelope.TRAILER_BYTES) {
            throw Envelope.cutShort("it ends before its checksum");
        }
        if (ByteBuffer.wrap(trailer).getInt() != (int) reader.crc.getValue()) {
            throw Envelope.damaged("its content fails the checksum");
        }
        return snapshot;
    }

    static long bytesPerAdo(int modes, int dimension, int parts) {
        return modes + (long) Double.BYTES * parts * dimension * dimension;
    }

    private Snapshot body() throws IOException {
        int dimension = count("the dimension", 1);
        double matrixLength = 2.0 * dimension * dimension;
        require(
                dimension > 0 && matrixLength <= Math.min(LONGEST_ARRAY, (double) left() / Double.BYTES),
                "the dimension");
        int parts = next().getInt();
        require(parts == 1 || parts == 2, "the number of parts");
        int modes = count("the number of modes", 1);
        int size = count("the number of ADOs", bytesPerAdo(modes, dimension, parts));
        require(size > 0 && (double) size * parts * dimension * dimension <= LONGEST_ARRAY, "the number of ADOs");
        double time = number();
        Pace pace = new Pace(number(), number(), nextStep(), next().getInt());
        require(pace.scale() >= 0 && pace.nextStep() >= 0 && pace.stepsSinceReview() >= 0, "the stepper's state");
        Basis basis = new Basis(matrix(dimension));
        Signature signature = signature();
        History history = history(dimension);
        require(left() == size * bytesPerAdo(modes, dimension, parts), "the number of ADOs");
        Ados ados = ados(dimension, parts, modes, size);
        return new Snapshot(ados, basis, time, pace.scale() == 0 ? null : pace, history, () -> signature);
    }

    /** A step may be infinite, where nothing moves. */
    private double nextStep() throws IOException {
        return next(Double.BYTES).getDouble();
    }

    private Signature signature() throws IOException {
        Map<String, double[]> sections = new LinkedHashMap<>();
        for (int i = count("the number of sections", 2 * Integer.BYTES); i > 0; i--) {
            String name = new String(bytes(count("a section's name", 1)), StandardCharsets.UTF_8);
            sections.put(name, numbers(new double[count("a section's length", Double.BYTES)]));
        }
        return new Signature(sections);
    }

    private History history(int dimension) throws IOException {
        int delivered = next().getInt();
        int stored = count("the number of stored states", Double.BYTES * (1 + 2L * dimension * dimension));
        require(delivered >= stored, "the number of output times");
        List<Double> times = new ArrayList<>();
        List<ZMatrixRMaj> states = new ArrayList<>();
        for (int i = 0; i < stored; i++) {
            times.add(number());
            states.add(matrix(dimension));
        }
        return new History(delivered, times, states);
    }

    private Ados ados(int dimension, int parts, int modes, int size) throws IOException {
        Ados ados;
        try {
            ados = Ados.zero(new Hierarchy(modes, size, bytes(Math.multiplyExact(size, modes))), dimension, parts);
        } catch (IllegalArgumentException | ArithmeticException impossible) {
            throw Envelope.damaged(String.valueOf(impossible.getMessage()));
        }
        for (int part = 0; part < parts; part++) {
            for (int ado = 0; ado < size; ado++) {
                int at = ados.offset(part, ado);
                for (int row = 0; row < ados.tiling().rows(); row++) {
                    ados.data()[at + row * ados.tiling().lanes()] = number();
                }
            }
        }
        return ados;
    }

    private ZMatrixRMaj matrix(int dimension) throws IOException {
        ZMatrixRMaj matrix = new ZMatrixRMaj(dimension, dimension);
        numbers(matrix.data);
        return matrix;
    }

    private int count(String what, long bytesEach) throws IOException {
        int count = next().getInt();
        require(count >= 0 && count <= left() / bytesEach, what);
        return count;
    }

    private double number() throws IOException {
        double number = next(Double.BYTES).getDouble();
        require(Double.isFinite(number), "a number");
        return number;
    }

    private double[] numbers(double[] into) throws IOException {
        for (int i = 0; i < into.length; i++) {
            into[i] = number();
        }
        return into;
    }

    private byte[] bytes(int count) throws IOException {
        byte[] bytes = new byte[count];
        for (int i = 0; i < count; i++) {
            bytes[i] = next(1).get();
        }
        return bytes;
    }

    private static void require(boolean possible, String what) throws IOException {
        if (!possible) {
            throw Envelope.damaged(what + " is impossible");
        }
    }

    private long left() {
        return unread + buffer.remaining();
    }

    private ByteBuffer next() throws IOException {
        return next(Integer.BYTES);
    }

    /** Returns the buffer, with so many bytes ready. */
    private ByteBuffer next(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            require(left() >= bytes, "the length of its content");
            buffer.compact();
            int wanted = (int) Math.min(buffer.remaining(), unread);
            if (in.readNBytes(buffer.array(), buffer.position(), wanted) < wanted) {
                throw Envelope.cutShort("it ends before its stated length");
            }
            crc.update(buffer.array(), buffer.position(), wanted);
            unread -= wanted;
            buffer.position(buffer.position() + wanted).flip();
        }
        return buffer;
    }
}
