package org.maxfactor.io;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.maxfactor.io.output.Terminal;

/** Gathers what was not plain about a file into one line. */
final class Notes {
    private final Set<String> parts = new LinkedHashSet<>();

    void add(String part) {
        parts.add(part);
    }

    void send(Input input, Consumer<String> receiver) {
        if (!parts.isEmpty()) {
            receiver.accept(Terminal.safe("Read " + input.name() + ": " + String.join("; ", parts) + "."));
        }
    }
}
