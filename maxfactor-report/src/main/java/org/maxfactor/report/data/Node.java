package org.maxfactor.report.data;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A place in a {@link Tree}. One that does not exist holds null, as do all places below it. */
public record Node(@Nullable Object value) {
    Node get(String key) {
        return new Node(value instanceof Map<?, ?> map ? map.get(key) : null);
    }

    Node at(int index) {
        return new Node(value instanceof List<?> list ? list.get(index) : null);
    }

    boolean exists() {
        return value != null;
    }

    List<Node> items() {
        return value instanceof List<?> list ? Tree.each(list.size(), this::at) : List.of();
    }

    List<String> keys() {
        return value instanceof Map<?, ?> map
                ? map.keySet().stream().map(String::valueOf).toList()
                : List.of();
    }

    /** Returns the results that stand {@linkplain Tree#sideBySide side by side} here. */
    List<Node> results() {
        return get("results").exists() ? get("results").items() : List.of(this);
    }
}
