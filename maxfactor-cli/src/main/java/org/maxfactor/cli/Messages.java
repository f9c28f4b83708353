package org.maxfactor.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.maxfactor.estimation.Progress;
import org.maxfactor.io.output.Terminal;

/** Standard error: notes, warnings, errors, and the progress bar that they share a terminal with. */
final class Messages {
    private final PrintStream err;
    private final Progress progress;

    /** Each warning, with the models that it concerns. */
    private final Map<String, Set<String>> warnings = new LinkedHashMap<>();

    private int barWidth;
    private boolean closed;

    Messages(OutputStream err, boolean terminal) {
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        progress = terminal ? new ProgressDisplay(this::bar) : Progress.NONE;
    }

    Progress progress() {
        return progress;
    }

    synchronized void note(String text) {
        if (!closed) {
            bar("");
            text.lines().forEach(line -> err.print(Terminal.safe(line) + "\n"));
        }
    }

    void error(String text) {
        note("error: " + text);
    }

    /** Keeps warnings until the results are printed, so that one which several models share is given once. */
    void warn(String model, List<String> texts) {
        for (String text : texts) {
            Set<String> models = warnings.computeIfAbsent(text, first -> new LinkedHashSet<>());
            if (!model.isEmpty()) {
                models.add(model);
            }
        }
    }

    void warn(List<String> texts) {
        warn("", texts);
    }

    /** Returns the warnings so far, each after the models that it concerns. */
    List<String> warnings() {
        List<String> all = new ArrayList<>();
        warnings.forEach((text, models) -> all.add(models.isEmpty() ? text : String.join(", ", models) + ": " + text));
        return all;
    }

    void printWarnings() {
        warnings().forEach(text -> note("warning: " + Terminal.safe(text)));
    }

    /** Prints a line after which no other follows. */
    synchronized void last(String text) {
        // A terminal has echoed ^C after the bar.
        barWidth += barWidth > 0 ? 2 : 0;
        note(text);
        closed = true;
    }

    /** Draws the bar over the previous one; an empty one leaves the line blank. */
    private synchronized void bar(String bar) {
        if (!closed && (barWidth > 0 || !bar.isEmpty())) {
            err.print("\r" + bar + " ".repeat(Math.max(0, barWidth - bar.length())) + (bar.isEmpty() ? "\r" : ""));
            barWidth = bar.length();
        }
    }
}
