package org.maxfactor.io;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Message;
import org.maxfactor.io.output.Terminal;

/** Gathers what was not plain about a file into one line. */
final class Notes {
    private final Set<Object> parts = new LinkedHashSet<>();

    void add(String part) {
        parts.add(part);
    }

    /** Adds a part that names a remedy. The pieces are joined by {@link Message#of}. */
    void add(Object... pieces) {
        parts.add(Message.of(pieces));
    }

    void send(Input input, Consumer<Diagnostic> receiver) {
        if (!parts.isEmpty()) {
            Message line = Message.of("Read ", input.name(), ": ", Message.join("; ", parts), ".");
            receiver.accept(Diagnostic.note("how-read", line.map(Terminal::safe)));
        }
    }
}
