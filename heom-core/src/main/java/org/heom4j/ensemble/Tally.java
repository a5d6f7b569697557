package org.heom4j.ensemble;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What some samples gave, and which they were. Runs of indices are joined, so its size does not follow their count. */
final class Tally implements Serializable {
    private static final long serialVersionUID = 1;

    /** From the first index of each run to the one after its last. */
    private final TreeMap<Long, Long> runs = new TreeMap<>();

    private final TreeMap<Integer, Moments> points = new TreeMap<>();
    private final TreeMap<Long, SampleFailure> failures = new TreeMap<>();
    private long finished;

    void add(long index, int point, double[] values) {
        cover(index, index + 1);
        points.merge(point, Moments.of(values), Moments::merge);
    }

    void add(SampleFailure failure) {
        long index = failure.sample().index();
        cover(index, index + 1);
        failures.put(index, failure);
    }

    void addAll(Tally other) {
        other.runs.forEach(this::cover);
        other.points.forEach((point, moments) -> points.merge(point, moments, Moments::merge));
        failures.putAll(other.failures);
    }

    private void cover(long from, long to) {
        Map.Entry<Long, Long> before = runs.lowerEntry(to);
        if (before != null && before.getValue() > from) {
            throw new IllegalArgumentException("both results hold sample " + Math.max(from, before.getKey())
                    + ", which would count twice; merge each part once");
        }
        Long end = runs.remove(to);
        runs.put(before != null && before.getValue() == from ? before.getKey() : from, end == null ? to : end);
        finished += to - from;
    }

    /** The first index, from the given one on, that is not here. */
    long firstMissing(long from) {
        Map.Entry<Long, Long> run = runs.floorEntry(from);
        return run == null ? from : Math.max(from, run.getValue());
    }

    /** How many samples are here, failed ones included. */
    long finished() {
        return finished;
    }

    long finishedIn(long from, long to) {
        return runs.entrySet().stream()
                .mapToLong(run -> Math.max(0, Math.min(to, run.getValue()) - Math.max(from, run.getKey())))
                .sum();
    }

    @Nullable
    Moments at(int point) {
        return points.get(point);
    }

    List<SampleFailure> failures() {
        return List.copyOf(failures.values());
    }
}
