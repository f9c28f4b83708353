package org.maxfactor.io.source;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Message;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.output.Terminal;

/** Gathers the faults of a table, so that they are reported together: the first few by line, and a count. */
public final class Problems {
    private static final int SHOWN = 20;

    private record Problem(long line, String text) {}

    private final List<Problem> first = new ArrayList<>(0);
    private final Set<Message> hints = new LinkedHashSet<>(0);
    private long count;

    /** Records a cell's fault; the cause completes a sentence that begins with the value. */
    public void add(long line, String column, String value, String cause) {
        String subject = value.isEmpty() ? "the empty cell" : Labels.quote(value);
        add(new Problem(line, ", column " + Labels.shorten(column) + ": " + subject + " " + cause));
    }

    /** Records the fault of a whole row. */
    public void add(long line, String cause) {
        add(new Problem(line, ": " + cause));
    }

    private void add(Problem problem) {
        count++;
        int position = first.size();
        while (position > 0 && first.get(position - 1).line() > problem.line()) {
            position--;
        }
        first.add(position, problem);
        if (first.size() > SHOWN) {
            first.remove(SHOWN);
        }
    }

    /** Adds advice, which stands once below the list. The parts are joined by {@link Message#of}. */
    public void hint(Object... parts) {
        if (hints.size() < SHOWN) {
            hints.add(Message.of(parts));
        }
    }

    public void addAll(Problems other) {
        other.first.forEach(this::add);
        count += other.count - other.first.size();
        other.hints.forEach(this::hint);
    }

    public long count() {
        return count;
    }

    public void throwIfAny(Source input) {
        if (count == 0) {
            return;
        }
        List<String> lines = new ArrayList<>();
        if (count > 1) {
            lines.add(input.name() + " has " + count + " problems:");
        }
        for (Problem problem : first) {
            lines.add((count > 1 ? "  " : "") + input.name() + ", line " + problem.line() + problem.text() + ".");
        }
        if (count > SHOWN) {
            lines.add("  and " + (count - SHOWN) + " more.");
        }
        List<Message> all = new ArrayList<>();
        lines.forEach(line -> all.add(Message.of(line)));
        all.addAll(hints);
        all.replaceAll(line -> line.map(Terminal::safe));
        throw new InputException(Diagnostic.error("bad-rows", Message.join("\n", all)));
    }
}
