package org.maxfactor.analysis;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Message;

/** Gathers warnings, so that one which several models or scenarios share is given once, after all their names. */
final class Warnings {
    private final Map<Message, Shared> byMessage = new LinkedHashMap<>();

    private record Shared(Diagnostic warning, Set<String> names) {}

    /** Adds the warnings among these, under a name that may be empty. */
    Warnings add(String name, List<Diagnostic> diagnostics) {
        for (Diagnostic found : diagnostics) {
            if (found.severity() == Diagnostic.Severity.WARNING) {
                Shared shared =
                        byMessage.computeIfAbsent(found.message(), first -> new Shared(found, new LinkedHashSet<>()));
                if (!name.isEmpty()) {
                    shared.names.add(name);
                }
            }
        }
        return this;
    }

    Warnings add(List<Diagnostic> diagnostics) {
        return add("", diagnostics);
    }

    List<Diagnostic> all() {
        return byMessage.values().stream()
                .map(shared -> shared.names.isEmpty()
                        ? shared.warning
                        : shared.warning.prefixed(String.join(", ", shared.names) + ": "))
                .toList();
    }
}
