package org.heom4j.bath;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Remembers the values of a pure function for the keys that were used last. Safe for any number of threads. */
final class Recent<K, V> {
    private final int capacity;
    private final Map<K, V> values = new LinkedHashMap<>(4, 0.75f, true);

    Recent(int capacity) {
        this.capacity = capacity;
    }

    synchronized V get(K key, Function<K, V> function) {
        V value = values.computeIfAbsent(key, function);
        if (values.size() > capacity) {
            values.remove(values.keySet().iterator().next());
        }
        return value;
    }
}
