package org.heom4j.internal.checkpoint;

import static org.heom4j.internal.checkpoint.Input.require;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.run.Basis;
import org.heom4j.internal.run.History;
import org.heom4j.internal.run.Pace;
import org.heom4j.internal.run.Signature;
import org.heom4j.internal.run.Snapshot;
import org.heom4j.internal.tiles.Ados;
import org.jspecify.annotations.Nullable;

/** Reads every version of the format. */
public final class CheckpointReader {
    private final Input in;
    private final int version;

    private CheckpointReader(Input in, int version) {
        this.in = in;
        this.version = version;
    }

    /** Reads a checkpoint whose true length is known from elsewhere, such as the file system. */
    public static Snapshot read(InputStream stream, long length) throws IOException {
        int version = Envelope.check(stream.readNBytes(Envelope.HEADER_BYTES), length);
        Input in = new Input(stream, length - Envelope.HEADER_BYTES - Envelope.TRAILER_BYTES);
        Snapshot snapshot;
        try {
            snapshot = new CheckpointReader(in, version).body();
        } catch (OutOfMemoryError heapFull) {
            throw new IOException("the checkpoint's " + length + " bytes do not fit in the free heap; raise -Xmx");
        } catch (IllegalArgumentException | ArithmeticException impossible) {
            throw Envelope.damaged(String.valueOf(impossible.getMessage()));
        }
        require(in.left() == 0, "the length of its content");
        byte[] trailer = stream.readNBytes(Envelope.TRAILER_BYTES);
        if (trailer.length < Envelope.TRAILER_BYTES) {
            throw Envelope.cutShort("it ends before its checksum");
        }
        if (ByteBuffer.wrap(trailer).getInt() != in.checksum()) {
            throw Envelope.damaged("its content fails the checksum");
        }
        return snapshot;
    }

    private Snapshot body() throws IOException {
        int dimension = in.count("the dimension", 1);
        double matrixLength = 2.0 * dimension * dimension;
        require(
                dimension > 0 && matrixLength <= Math.min(Input.LONGEST_ARRAY, (double) in.left() / Double.BYTES),
                "the dimension");
        FirstVersionAdos first = version == 1 ? new FirstVersionAdos(dimension, in) : null;
        double time = in.number();
        Pace pace = pace(dimension, time);
        Basis basis = new Basis(in.matrix(dimension));
        Signature signature = signature();
        History history = history(dimension);
        Operator parity = first != null ? Operator.identity(dimension) : Operator.of(in.matrix(dimension));
        Ados ados = first != null ? first.read(in) : StoredAdos.read(dimension, in);
        return new Snapshot(
                ados,
                basis,
                parity,
                time,
                pace,
                history,
                () -> signature,
                version == 1 ? null : StoredTrain.read(dimension, in));
    }

    /** A step may be infinite, where nothing moves. The first version has one number for the control, and no origin. */
    private @Nullable Pace pace(int dimension, double time) throws IOException {
        double scale = in.number();
        double ceiling = in.number();
        double[] control = new double[version == 1 ? 1 : in.count("the stepper's state", Double.BYTES)];
        for (int i = 0; i < control.length; i++) {
            control[i] = in.next(Double.BYTES).getDouble();
            require(control[i] >= 0, "the stepper's state");
        }
        int stepsSinceReview = in.next().getInt();
        int origins = version == 1 ? 0 : in.next().getInt();
        require(scale >= 0 && stepsSinceReview >= 0 && (origins == 0 || origins == 1), "the stepper's state");
        Pace.Origin origin = null;
        if (origins == 1) {
            double earlier = in.number();
            require(earlier <= time, "the start of the step");
            origin = new Pace.Origin(StoredAdos.read(dimension, in), earlier);
        }
        Pace pace = new Pace(scale, ceiling, control, stepsSinceReview, origin);
        return pace.scale() == 0 ? null : pace;
    }

    private Signature signature() throws IOException {
        Map<String, double[]> sections = new LinkedHashMap<>();
        for (int i = in.count("the number of sections", 2 * Integer.BYTES); i > 0; i--) {
            String name = new String(in.bytes(in.count("a section's name", 1)), StandardCharsets.UTF_8);
            sections.put(name, in.numbers(new double[in.count("a section's length", Double.BYTES)]));
        }
        return new Signature(sections);
    }

    private History history(int dimension) throws IOException {
        int delivered = in.next().getInt();
        int stored = in.count("the number of stored states", Double.BYTES * (1 + 2L * dimension * dimension));
        require(delivered >= stored, "the number of output times");
        List<Double> times = new ArrayList<>();
        List<ZMatrixRMaj> states = new ArrayList<>();
        for (int i = 0; i < stored; i++) {
            times.add(in.number());
            states.add(in.matrix(dimension));
        }
        return new History(delivered, times, states);
    }
}
