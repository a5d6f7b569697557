package org.heom4j.internal.train;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The levels of a site of modes: all labels with Σ n ≤ cut-off, tier by tier, so that a higher cut-off only appends. */
final class Levels {
    private final List<List<Integer>> labels = new ArrayList<>();
    private final Map<List<Integer>, Integer> numbers = new HashMap<>();

    Levels(int modes, int cutoff) {
        add(Collections.nCopies(modes, 0));
        for (int level = 0; level < count(modes, cutoff - 1); level++) {
            for (int mode = 0; mode < modes; mode++) {
                add(shifted(labels.get(level), mode, 1));
            }
        }
    }

    /** Returns the number of levels, which is 0 for a cut-off of −1. */
    static int count(int modes, int cutoff) {
        long count = 1;
        for (int k = 1; k <= modes; k++) {
            count = count * (cutoff + k) / k;
        }
        return Math.toIntExact(count);
    }

    /** Returns the least cut-off with so many levels. */
    static int cutoff(int modes, int levels) {
        int cutoff = 0;
        while (count(modes, cutoff) < levels) {
            cutoff++;
        }
        return cutoff;
    }

    private void add(List<Integer> label) {
        if (numbers.putIfAbsent(label, labels.size()) == null) {
            labels.add(label);
        }
    }

    static List<Integer> shifted(List<Integer> label, int mode, int by) {
        List<Integer> shifted = new ArrayList<>(label);
        shifted.set(mode, label.get(mode) + by);
        return shifted;
    }

    int size() {
        return labels.size();
    }

    /** Returns the level of a label, or −1. */
    int find(List<Integer> label) {
        return numbers.getOrDefault(label, -1);
    }

    /** Adds up·a + down·a† of one mode. */
    void addLadder(Sparse.Builder sum, int mode, double up, double down) {
        for (int level = 0; level < size(); level++) {
            int n = labels.get(level).get(mode);
            if (n > 0) {
                int below = find(shifted(labels.get(level), mode, -1));
                sum.add(below, level, up * Math.sqrt(n)).add(level, below, down * Math.sqrt(n));
            }
        }
    }

    /** Adds weight·a†(to) a(from). */
    void addTransfer(Sparse.Builder sum, int to, int from, double weight) {
        for (int level = 0; weight != 0 && level < size(); level++) {
            int n = labels.get(level).get(from);
            if (n > 0) {
                List<Integer> moved = shifted(shifted(labels.get(level), from, -1), to, 1);
                sum.add(find(moved), level, weight * Math.sqrt((double) n * moved.get(to)));
            }
        }
    }
}
