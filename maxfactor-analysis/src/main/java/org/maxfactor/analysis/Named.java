package org.maxfactor.analysis;

import java.util.List;
import org.maxfactor.api.InputException;

/**
 * A model or a scenario under the name that tells it from others.
 *
 * @param name the name; empty for a scenario that stands alone
 * @param value what it names
 * @param <T> the kind of thing
 */
public record Named<T>(String name, T value) {
    /** Returns the list of one thing that needs no name. */
    public static <T> List<Named<T>> alone(T value) {
        return List.of(new Named<>("", value));
    }

    /** Copies a list, which must have an entry. */
    static <T> List<T> some(String what, List<T> items) {
        if (items.isEmpty()) {
            throw new InputException("Give at least one " + what + ".");
        }
        return List.copyOf(items);
    }
}
