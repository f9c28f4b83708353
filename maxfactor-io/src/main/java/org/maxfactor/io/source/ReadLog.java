package org.maxfactor.io.source;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Message;
import org.maxfactor.io.output.Terminal;

/** Gathers what was not plain about a file into one line. */
public final class ReadLog {
    private final Set<Object> parts = new LinkedHashSet<>();

    public void add(String part) {
        parts.add(part);
    }

    /** Adds a part that names a remedy. The pieces are joined by {@link Message#of}. */
    public void add(Object... pieces) {
        parts.add(Message.of(pieces));
    }

    /** Keeps the place of a part that is known only when all rows are read; it may turn out empty. */
    public void addLater(Supplier<String> part) {
        parts.add(part);
    }

    public void send(Source input, Consumer<Diagnostic> receiver) {
        List<Object> all = parts.stream()
                .<Object>map(part -> part instanceof Supplier<?> later ? later.get() : part)
                .filter(part -> !part.toString().isEmpty())
                .toList();
        if (!all.isEmpty()) {
            Message line = Message.of("Read ", input.name(), ": ", Message.join("; ", all), ".");
            receiver.accept(Diagnostic.note("how-read", line.map(Terminal::safe)));
        }
    }
}
