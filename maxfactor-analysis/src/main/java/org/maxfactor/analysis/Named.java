package org.maxfactor.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.maxfactor.api.Cycle;
import org.maxfactor.api.InputException;
import org.maxfactor.risk.Scenario;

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

    /** Returns scenarios, followed by the long-run twin of each one that starts from a cycle. */
    static List<Named<Scenario>> withLongRun(List<Named<Scenario>> scenarios) {
        List<Named<Scenario>> all = new ArrayList<>();
        List<Named<Scenario>> twins = new ArrayList<>();
        for (Named<Scenario> one : some("scenario", scenarios)) {
            Optional<Cycle> cycle = one.value.cycle();
            all.add(
                    one.name.isEmpty() && cycle.isPresent()
                            ? new Named<>("after " + cycle.get().lastPeriod(), one.value)
                            : one);
            if (cycle.isPresent()) {
                twins.add(new Named<>(one.name.isEmpty() ? "long-run" : "long-run " + one.name, one.value.longRun()));
            }
        }
        all.addAll(twins);
        return List.copyOf(all);
    }
}
