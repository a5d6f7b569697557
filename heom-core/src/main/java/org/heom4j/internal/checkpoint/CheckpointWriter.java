package org.heom4j.internal.checkpoint;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.CRC32C;
import org.heom4j.internal.generator.Ados;
import org.heom4j.internal.generator.Pace;
import org.heom4j.internal.generator.Signature;
import org.heom4j.internal.generator.Snapshot;
import org.heom4j.internal.hierarchy.Hierarchy;

/** Writes the current version of the format that docs/long-runs.md describes. */
public final class CheckpointWriter {
    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    private final CRC32C crc = new CRC32C();
    private long written;

    private CheckpointWriter(OutputStream out) {
        this.out = out;
    }

    public static void write(Snapshot snapshot, OutputStream out) throws IOException {
        Signature signature = snapshot.signature().get();
        Ados ados = snapshot.ados();
        CheckpointWriter counter = new CheckpointWriter(OutputStream.nullOutputStream());
        counter.describe(snapshot, signature);
        counter.drain();
        long adoBytes = (long) ados.hierarchy().size()
                * CheckpointReader.bytesPerAdo(ados.hierarchy().modes(), ados.dimension(), ados.parts());
        out.write(Envelope.header(Envelope.HEADER_BYTES + counter.written + adoBytes + Envelope.TRAILER_BYTES));

        CheckpointWriter writer = new CheckpointWriter(out);
        writer.describe(snapshot, signature);
        writer.ados(ados);
        writer.drain();
        writer.room().putInt((int) writer.crc.getValue());
        writer.drain();
    }

    private void describe(Snapshot snapshot, Signature signature) throws IOException {
        Ados ados = snapshot.ados();
        room().putInt(ados.dimension()).putInt(ados.parts());
        room().putInt(ados.hierarchy().modes()).putInt(ados.hierarchy().size());
        room().putDouble(snapshot.time());
        Pace pace = snapshot.pace() == null ? new Pace(0, 0, 0, 0) : snapshot.pace();
        doubles(pace.scale(), pace.ceiling(), pace.nextStep());
        room().putInt(pace.stepsSinceReview());
        doubles(snapshot.basis().vectors().data);

        room().putInt(signature.sections().size());
        for (Map.Entry<String, double[]> section : signature.sections().entrySet()) {
            byte[] name = section.getKey().getBytes(StandardCharsets.UTF_8);
            room().putInt(name.length);
            bytes(name);
            room().putInt(section.getValue().length);
            doubles(section.getValue());
        }

        int stored = snapshot.history().times().size();
        room().putInt(snapshot.history().delivered()).putInt(stored);
        for (int i = 0; i < stored; i++) {
            doubles(snapshot.history().times().get(i));
            doubles(snapshot.history().states().get(i).data);
        }
    }

    private void ados(Ados ados) throws IOException {
        Hierarchy hierarchy = ados.hierarchy();
        byte[] label = new byte[hierarchy.modes()];
        for (int ado = 0; ado < hierarchy.size(); ado++) {
            hierarchy.label(ado, label);
            bytes(label);
        }
        for (int part = 0; part < ados.parts(); part++) {
            for (int ado = 0; ado < hierarchy.size(); ado++) {
                int at = ados.offset(part, ado);
                for (int row = 0; row < ados.tiling().rows(); row++) {
                    room().putDouble(ados.data()[at + row * ados.tiling().lanes()]);
                }
            }
        }
    }

    private void doubles(double... values) throws IOException {
        for (double value : values) {
            room().putDouble(value);
        }
    }

    private void bytes(byte[] values) throws IOException {
        for (byte value : values) {
            room().put(value);
        }
    }

    /** Returns the buffer, with room for eight bytes. */
    private ByteBuffer room() throws IOException {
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
