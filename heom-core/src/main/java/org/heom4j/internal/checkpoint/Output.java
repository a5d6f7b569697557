package org.heom4j.internal.checkpoint;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** The body of a checkpoint being written, with its length and checksum. */
final class Output {
    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    private final CRC32C crc = new CRC32C();
    private long written;

    Output(OutputStream out) {
        this.out = out;
    }

    /** Returns the bytes so far. */
    long length() throws IOException {
        drain();
        return written;
    }

    /** Appends the checksum. */
    void finish() throws IOException {
        drain();
        room().putInt((int) crc.getValue());
        drain();
    }

    void doubles(double... values) throws IOException {
        for (double value : values) {
            room().putDouble(value);
        }
    }

    void bytes(byte[] values) throws IOException {
        for (byte value : values) {
            room().put(value);
        }
    }

    /** Returns the buffer, with room for eight bytes. */
    ByteBuffer room() throws IOException {
        if (buffer.remaining() < Double.BYTES) {
            drain();
        }
        return buffer;
    }

    private void drain() throws IOException {
        crc.update(buffer.array(), 0, buffer.position());
        out.write(buffer.array(), 0, buffer.position());
        written += buffer.position();
        buffer.clear();
    }
}
