package org.heom4j.internal.checkpoint;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.ejml.data.ZMatrixRMaj;

/** The body of a checkpoint being read. Each count is held against the bytes that are left before it sizes anything. */
final class Input {
    static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    private final InputStream in;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
    private final CRC32C crc = new CRC32C();

    /** The bytes of the body that are not yet in the buffer. */
    private long unread;

    Input(InputStream in, long bodyBytes) {
        this.in = in;
        unread = bodyBytes;
    }

    /** Returns the checksum of all that was read. */
    int checksum() {
        return (int) crc.getValue();
    }

    ZMatrixRMaj matrix(int dimension) throws IOException {
        ZMatrixRMaj matrix = new ZMatrixRMaj(dimension, dimension);
        numbers(matrix.data);
        return matrix;
    }

    int count(String what, long bytesEach) throws IOException {
        int count = next().getInt();
        require(count >= 0 && count <= left() / bytesEach, what);
        return count;
    }

    double number() throws IOException {
        double number = next(Double.BYTES).getDouble();
        require(Double.isFinite(number), "a number");
        return number;
    }

    double[] numbers(double[] into) throws IOException {
        for (int i = 0; i < into.length; i++) {
            into[i] = number();
        }
        return into;
    }

    byte[] bytes(int count) throws IOException {
        byte[] bytes = new byte[count];
        for (int i = 0; i < count; i++) {
            bytes[i] = next(1).get();
        }
        return bytes;
    }

    static void require(boolean possible, String what) throws IOException {
        if (!possible) {
            throw Envelope.damaged(what + " is impossible");
        }
    }

    long left() {
        return unread + buffer.remaining();
    }

    ByteBuffer next() throws IOException {
        return next(Integer.BYTES);
    }

    /** Returns the buffer, with so many bytes ready. */
    ByteBuffer next(int bytes) throws IOException {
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
