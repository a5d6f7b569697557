package org.heom4j.internal.train;

import java.nio.BufferUnderflowException;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A train as one list of integers and one of real numbers, in the order that docs/tensor-train.md gives. */
public final class TrainCodec {
    private TrainCodec() {}

    public static int[] integers(Train train) {
        IntStream.Builder out = IntStream.builder();
        Stride stride = train.stride;
        out.add(stride == null ? -1 : stride.unchecked()).add(stride == null ? 0 : stride.taken());
        out.add(train.coordinates.hermitian ? 1 : 0);
        counted(train.coordinates.numbers(), out);
        counted(train.layout.partners(), out);
        out.add(train.cores.length).add(train.layout.system());
        for (int k = 0; k < train.cores.length; k++) {
            counted(train.layout.sites()[k], out);
            out.add(train.cores[k].levels).add(train.cores[k].rows).add(train.cores[k].columns);
        }
        return out.build().toArray();
    }

    private static void counted(int[] values, IntStream.Builder out) {
        out.add(values.length);
        Arrays.stream(values).forEach(out);
    }

    public static double[] numbers(Train train) {
        DoubleStream.Builder out = DoubleStream.builder();
        Stride stride = train.stride;
        out.add(train.size).add(stride == null ? 0 : stride.step()).add(stride == null ? 0 : stride.trusted());
        Arrays.stream(train.layout.transform()).flatMapToDouble(Arrays::stream).forEach(out);
        for (Tensor core : train.cores) {
            for (int row = 0; row < core.levels * core.rows; row++) {
                int at = core.at(row / core.rows, row % core.rows, 0);
                Arrays.stream(core.data, at, at + core.columns).forEach(out);
            }
        }
        return out.build().toArray();
    }

    /** Reads a train of ADOs of the given dimension, or throws an {@link IllegalArgumentException} if there is none such. */
    public static Train read(int dimension, int[] integers, double[] numbers) {
        IntBuffer shape = IntBuffer.wrap(integers);
        DoubleBuffer values = DoubleBuffer.wrap(numbers);
        try {
            Train train = read(dimension, shape, values);
            require(!shape.hasRemaining() && !values.hasRemaining(), "length");
            return train;
        } catch (BufferUnderflowException cut) {
            throw new IllegalArgumentException("the tensor train's length is impossible", cut);
        }
    }

    private static Train read(int dimension, IntBuffer shape, DoubleBuffer values) {
        double size = values.get();
        int unchecked = shape.get();
        Stride stride = new Stride(values.get(), values.get(), unchecked, shape.get());
        require(size > 0 && (unchecked < 0 || stride.step() > 0), "size or step");
        boolean hermitian = shape.get() != 0;
        int[] kept = counted(shape, 2 * dimension * dimension);
        require(
                kept.length > 0 && IntStream.range(1, kept.length).allMatch(i -> kept[i - 1] < kept[i]),
                "list of elements");
        int[] partners = counted(shape, Integer.MAX_VALUE);
        int modes = partners.length;
        require(
                (long) modes * modes <= values.remaining()
                        && IntStream.of(partners).allMatch(p -> p < modes),
                "number of modes");
        double[][] transform = new double[modes][modes];
        Arrays.stream(transform).forEach(values::get);
        int length = shape.get();
        int system = shape.get();
        require(system >= 0 && system < length && length <= shape.remaining(), "number of sites");
        int[][] sites = new int[length][];
        Tensor[] cores = new Tensor[length];
        for (int k = 0; k < length; k++) {
            sites[k] = counted(shape, modes);
            cores[k] = core(shape, values);
            int own = sites[k].length;
            int levels = cores[k].levels;
            require(
                    k == system
                            ? own == 0 && levels == kept.length
                            : own > 0 && levels > 1 && levels == Levels.count(own, Levels.cutoff(own, levels)),
                    "site");
            require(
                    k == 0 ? cores[0].rows == 1 : cores[k].columns == (k == 1 ? cores[0].columns : cores[k - 1].rows),
                    "rank");
        }
        require((length == 1 ? cores[0].columns : cores[length - 1].rows) == 1, "rank");
        int[] placed =
                Arrays.stream(sites).flatMapToInt(Arrays::stream).sorted().toArray();
        require(Arrays.equals(placed, IntStream.range(0, modes).toArray()), "order of modes");
        return new Train(
                new Layout(sites, system, transform, partners),
                new Coordinates(dimension, hermitian, kept),
                cores,
                size,
                unchecked < 0 ? null : stride);
    }

    private static Tensor core(IntBuffer shape, DoubleBuffer values) {
        int levels = shape.get();
        int rows = shape.get();
        int columns = shape.get();
        require(
                levels > 0 && rows > 0 && columns > 0 && (double) levels * rows * columns <= values.remaining(),
                "core");
        Tensor core = new Tensor(levels, rows, columns);
        for (int row = 0; row < levels * rows; row++) {
            values.get(core.data, core.at(row / rows, row % rows, 0), columns);
        }
        return core;
    }

    private static int[] counted(IntBuffer shape, int bound) {
        int count = shape.get();
        require(count >= 0 && count <= shape.remaining(), "length");
        int[] values = new int[count];
        shape.get(values);
        require(IntStream.of(values).allMatch(value -> value >= 0 && value < bound), "index");
        return values;
    }

    private static void require(boolean possible, String what) {
        if (!possible) {
            throw new IllegalArgumentException("the tensor train's " + what + " is impossible");
        }
    }
}
