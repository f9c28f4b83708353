package org.maxfactor.risk.numeric;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Keeps the values of a function as long as there is room for them, and computes the others anew. Safe to share between threads. */
public final class Kept<K, V> {
    private final Function<K, V> function;
    private final Map<K, V> values = new ConcurrentHashMap<>();
    private final AtomicLong room;

    public Kept(long room, Function<K, V> function) {
        this.room = new AtomicLong(room);
        this.function = function;
    }

    /** Returns a value, which takes so much of the room. */
    public V get(K key, long size) {
        V known = values.get(key);
        if (known != null) {
            return known;
        }
        return room.addAndGet(-size) >= 0 ? values.computeIfAbsent(key, function) : function.apply(key);
    }
}
