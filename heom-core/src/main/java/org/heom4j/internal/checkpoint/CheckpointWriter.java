package org.heom4j.internal.checkpoint;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.heom4j.internal.run.Pace;
import org.heom4j.internal.run.Signature;
import org.heom4j.internal.run.Snapshot;

/** Writes the current version of the format that docs/long-runs.md describes. */
public final class CheckpointWriter {
    private CheckpointWriter() {}

    public static void write(Snapshot snapshot, OutputStream stream) throws IOException {
        Signature signature = snapshot.signature().get();
        Output counter = new Output(OutputStream.nullOutputStream());
        body(snapshot, signature, counter);
        stream.write(Envelope.header(Envelope.HEADER_BYTES + counter.length() + Envelope.TRAILER_BYTES));
        Output out = new Output(stream);
        body(snapshot, signature, out);
        out.finish();
    }

    private static void body(Snapshot snapshot, Signature signature, Output out) throws IOException {
        out.room().putInt(snapshot.ados().dimension());
        out.doubles(snapshot.time());
        Pace pace = snapshot.pace() == null ? new Pace(0, 0) : snapshot.pace();
        out.doubles(pace.scale(), pace.ceiling());
        out.room().putInt(pace.control().length);
        out.doubles(pace.control());
        out.room().putInt(pace.stepsSinceReview());
        Pace.Origin origin = pace.origin();
        out.room().putInt(origin == null ? 0 : 1);
        if (origin != null) {
            out.doubles(origin.time());
            StoredAdos.write(origin.ados(), out);
        }
        out.doubles(snapshot.basis().vectors().data);

        out.room().putInt(signature.sections().size());
        for (Map.Entry<String, double[]> section : signature.sections().entrySet()) {
            byte[] name = section.getKey().getBytes(StandardCharsets.UTF_8);
            out.room().putInt(name.length);
            out.bytes(name);
            out.room().putInt(section.getValue().length);
            out.doubles(section.getValue());
        }

        int stored = snapshot.history().times().size();
        out.room().putInt(snapshot.history().delivered()).putInt(stored);
        for (int i = 0; i < stored; i++) {
            out.doubles(snapshot.history().times().get(i));
            out.doubles(snapshot.history().states().get(i).data);
        }

        out.doubles(snapshot.parity().dense().data);
        StoredAdos.write(snapshot.ados(), out);
        StoredTrain.write(snapshot.train(), out);
    }
}
