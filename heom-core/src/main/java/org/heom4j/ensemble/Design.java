package org.heom4j.ensemble;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heom4j.operator.internal.Checks;

/**
 * Which samples an ensemble has: a grid of swept values, and the same draws of the disorder at every point of it.
 * Sample i is draw i mod {@code draws} at point i / {@code draws}.
 */
record Design(int length, List<Axis> axes, List<Disorder> disorder, long draws, long seed) implements Serializable {
    /** A swept parameter. */
    record Axis(String name, List<Double> values) implements Serializable {}

    Design with(Axis axis) {
        requireNew(axis.name());
        if ((long) points() * axis.values().size() > Integer.MAX_VALUE) {
            throw new IllegalArgumentException(Checks.format(
                    "sweeping %s makes a grid of %d × %d points; keep it below 2³¹",
                    axis.name(), points(), axis.values().size()));
        }
        return new Design(length, append(axes, axis), disorder, draws, seed);
    }

    Design with(Disorder parameter) {
        requireNew(parameter.name());
        return new Design(length, axes, append(disorder, parameter), draws, seed);
    }

    Design withDraws(long count) {
        return new Design(length, axes, disorder, count, seed);
    }

    Design withSeed(long value) {
        return new Design(length, axes, disorder, draws, value);
    }

    private void requireNew(String name) {
        if (Checks.present("name", name).isBlank()) {
            throw new IllegalArgumentException("name is blank; give the parameter a name");
        }
        if (parameters(0, 0).containsKey(name)) {
            throw new IllegalArgumentException("there is already a parameter \"" + name + "\"; choose another name");
        }
    }

    private static <T> List<T> append(List<T> list, T last) {
        List<T> longer = new ArrayList<>(list);
        longer.add(last);
        return List.copyOf(longer);
    }

    int points() {
        return axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, Math::multiplyExact);
    }

    long size() {
        return points() * draws;
    }

    int pointOf(long index) {
        return (int) (index / draws);
    }

    /** Whether each point is one fixed calculation, with no sampling error. */
    boolean exact() {
        return draws == 1 && disorder.isEmpty();
    }

    /** The swept values at a point; the last axis runs fastest. */
    Map<String, Double> swept(int point) {
        Map<String, Double> swept = new LinkedHashMap<>();
        int stride = points();
        for (Axis axis : axes) {
            stride /= axis.values().size();
            swept.put(
                    axis.name(),
                    axis.values().get(point / stride % axis.values().size()));
        }
        return Collections.unmodifiableMap(swept);
    }

    Map<String, double[]> parameters(int point, long draw) {
        Map<String, double[]> parameters = new LinkedHashMap<>();
        swept(point).forEach((name, value) -> parameters.put(name, new double[] {value}));
        disorder.forEach(parameter -> parameters.put(parameter.name(), parameter.values(seed, draw)));
        return parameters;
    }
}
