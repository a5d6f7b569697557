package org.heom4j.internal.hierarchy;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A growing set of ADO labels, numbered in the order added. The hash is linear in the occupations, so that a
 * neighbour's hash costs one addition; every hit is confirmed against the label.
 */
final class LabelSet {
    private final int modes;
    private final long[] weights;
    private byte[] labels;
    private long[] hashes;
    private int[] slots;
    private int size;

    LabelSet(int modes, int capacity) {
        this.modes = modes;
        weights = new SplittableRandom(modes).longs(modes).toArray();
        hashes = new long[Math.max(capacity, 4)];
        labels = new byte[Math.multiplyExact(hashes.length, modes)];
        slots = new int[4 * Integer.highestOneBit(hashes.length)];
    }

    int size() {
        return size;
    }

    long weight(int mode) {
        return weights[mode];
    }

    long hash(byte[] label) {
        long hash = 0;
        for (int k = 0; k < modes; k++) {
            hash += weights[k] * (label[k] & 0xff);
        }
        return hash;
    }

    /** Returns the label's number, or −1. */
    int find(byte[] label, long hash) {
        int mask = slots.length - 1;
        for (int slot = (int) (hash >>> 32) & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            int at = slots[slot] - 1;
            if (hashes[at] == hash && Arrays.equals(labels, at * modes, (at + 1) * modes, label, 0, modes)) {
                return at;
            }
        }
        return -1;
    }

    /** Adds a label that is not yet in the set. */
    void add(byte[] label, long hash) {
        if (size == hashes.length) {
            hashes = Arrays.copyOf(hashes, 2 * size);
            labels = Arrays.copyOf(labels, Math.multiplyExact(2 * size, modes));
            slots = new int[2 * slots.length];
            for (int at = 0; at < size; at++) {
                place(at);
            }
        }
        System.arraycopy(label, 0, labels, size * modes, modes);
        hashes[size] = hash;
        place(size++);
    }

    private void place(int at) {
        int mask = slots.length - 1;
        int slot = (int) (hashes[at] >>> 32) & mask;
        while (slots[slot] != 0) {
            slot = (slot + 1) & mask;
        }
        slots[slot] = at + 1;
    }

    /** Returns Σn of the label that starts at {@code at}. */
    static int tier(byte[] labels, int at, int modes) {
        int tier = 0;
        for (int k = 0; k < modes; k++) {
            tier += labels[at + k] & 0xff;
        }
        return tier;
    }

    /** Returns the labels end to end, in the order of a {@link Hierarchy}. */
    byte[] sorted() {
        int[] tiers = new int[size];
        Arrays.setAll(tiers, at -> tier(labels, at * modes, modes));
        Integer[] order = new Integer[size];
        Arrays.setAll(order, at -> at);
        Arrays.sort(
                order,
                (a, b) -> tiers[a] != tiers[b]
                        ? tiers[a] - tiers[b]
                        : Arrays.compareUnsigned(
                                labels, a * modes, (a + 1) * modes, labels, b * modes, (b + 1) * modes));
        byte[] sorted = new byte[size * modes];
        for (int at = 0; at < size; at++) {
            System.arraycopy(labels, order[at] * modes, sorted, at * modes, modes);
        }
        return sorted;
    }
}
