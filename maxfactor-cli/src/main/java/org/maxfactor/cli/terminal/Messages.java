package org.maxfactor.cli.terminal;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.maxfactor.estimation.Progress;
import org.maxfactor.io.output.Terminal;

/** Standard error: notes, warnings, errors, and the progress bar that they share a terminal with. */
public final class Messages {
    private final PrintStream err;
    private final Progress progress;

    private int barWidth;
    private boolean closed;

    public Messages(OutputStream err, boolean terminal) {
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        progress = terminal ? new ProgressDisplay(this::bar) : Progress.NONE;
    }

    public Progress progress() {
        return progress;
    }

    public synchronized void note(String text) {
        if (!closed) {
            bar("");
            text.lines().forEach(line -> err.print(Terminal.safe(line) + "\n"));
        }
    }

    public void error(String text) {
        note("error: " + text);
    }

    public void warn(String text) {
        note("warning: " + Terminal.safe(text));
    }

    /** Prints a line after which no other follows. */
    public synchronized void last(String text) {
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
