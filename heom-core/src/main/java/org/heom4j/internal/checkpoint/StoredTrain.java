package org.heom4j.internal.checkpoint;

import java.io.IOException;
import org.heom4j.internal.train.Train;
import org.heom4j.internal.train.TrainCodec;
import org.jspecify.annotations.Nullable;

/** A tensor train in a checkpoint: a counted list of integers, which is empty if there is none, and one of numbers. */
final class StoredTrain {
    private StoredTrain() {}

    static void write(@Nullable Train train, Output out) throws IOException {
        if (train == null) {
            out.room().putInt(0);
            return;
        }
        int[] integers = TrainCodec.integers(train);
        out.room().putInt(integers.length);
        for (int integer : integers) {
            out.room().putInt(integer);
        }
        double[] numbers = TrainCodec.numbers(train);
        out.room().putInt(numbers.length);
        out.doubles(numbers);
    }

    static @Nullable Train read(int dimension, Input in) throws IOException {
        int[] integers = new int[in.count("the shape of the tensor train", Integer.BYTES)];
        if (integers.length == 0) {
            return null;
        }
        for (int i = 0; i < integers.length; i++) {
            integers[i] = in.next().getInt();
        }
        return TrainCodec.read(
                dimension, integers, in.numbers(new double[in.count("the length of the tensor train", Double.BYTES)]));
    }
}
