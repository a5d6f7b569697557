package org.heom4j.internal.checkpoint;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** The header that every version of the format starts with: magic, version, total length, and their checksum. */
final class Envelope {
    static final int HEADER_BYTES = 24;
    static final int TRAILER_BYTES = 4;
    static final int VERSION = 2;

    private static final byte[] MAGIC = "HEOM4JCP".getBytes(StandardCharsets.US_ASCII);

    private Envelope() {}

    static byte[] header(long totalBytes) {
        ByteBuffer header =
                ByteBuffer.allocate(HEADER_BYTES).put(MAGIC).putInt(VERSION).putLong(totalBytes);
        return header.putInt(checksum(header.array())).array();
    }

    private static int checksum(byte[] header) {
        CRC32C crc = new CRC32C();
        crc.update(header, 0, HEADER_BYTES - Integer.BYTES);
        return (int) crc.getValue();
    }

    /** Checks the first bytes of a checkpoint, which may be fewer than a header, against its real length, and returns its version. */
    static int check(byte[] header, long length) throws IOException {
        int present = Math.min(header.length, MAGIC.length);
        if (!Arrays.equals(header, 0, present, MAGIC, 0, present)) {
            throw new IOException("this is no heom4j checkpoint, or its first bytes are damaged");
        }
        if (header.length < HEADER_BYTES) {
            throw cutShort(header.length + " bytes are not even a header");
        }
        ByteBuffer fields = ByteBuffer.wrap(header).position(MAGIC.length);
        int version = fields.getInt();
        long declared = fields.getLong();
        if (fields.getInt() != checksum(header) || version < 1) {
            throw damaged("its header fails the checksum");
        }
        if (version > VERSION) {
            throw new IOException("the checkpoint has the newer format version " + version
                    + ", but this release reads up to " + VERSION + "; upgrade heom4j");
        }
        if (length < declared) {
            throw cutShort("it has " + length + " of " + declared + " bytes");
        }
        if (length > declared) {
            throw damaged("it has " + length + " bytes in place of " + declared);
        }
        return version;
    }

    static IOException cutShort(String detail) {
        return new IOException("the checkpoint is cut short: " + detail + "; copy it again, or use an earlier one");
    }

    static IOException damaged(String detail) {
        return new IOException("the checkpoint is damaged: " + detail + "; use another copy, or an earlier one");
    }
}
