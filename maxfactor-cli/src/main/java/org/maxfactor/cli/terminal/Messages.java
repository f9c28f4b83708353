package org.maxfactor.cli.terminal;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import org.maxfactor.estimation.Progress;
import org.maxfactor.io.output.Json;
import org.maxfactor.io.output.Terminal;
import org.maxfactor.report.Output;

/** Standard error: notes, warnings, errors, and the progress bar that they share a terminal with. */
public final class Messages {
    private final PrintStream err;
    private final Progress progress;
    private final boolean events;

    private int barWidth;
    private boolean closed;

    public Messages(OutputStream err, boolean terminal) {
        this(err, terminal, false);
    }

    private Messages(OutputStream err, boolean terminal, boolean events) {
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.events = events;
        progress = terminal ? new ProgressDisplay(this::bar, !events) : Progress.NONE;
    }

    /** Returns messages for a program to read: each is a line of JSON, with its kind and its text. */
    static Messages asEvents(OutputStream out) {
        return new Messages(out, true, true);
    }

    public Progress progress() {
        return progress;
    }

    public void note(String text) {
        say("note", "", text);
    }

    public void error(String text) {
        say("error", "error: ", text);
    }

    public void warn(String text) {
        say("warning", "warning: ", Terminal.safe(text));
    }

    /** Gives a program the text of a result, which it asked for in another form. */
    public void screen(Output text) {
        if (events) {
            event("text", text.toString());
        }
    }

    private synchronized void say(String kind, String prefix, String text) {
        if (events) {
            event(kind, text.lines().map(Terminal::safe).collect(Collectors.joining("\n")));
        } else if (!closed) {
            bar("");
            (prefix + text).lines().forEach(line -> err.print(Terminal.safe(line) + "\n"));
        }
    }

    synchronized void event(String kind, String text) {
        if (!closed) {
            err.print("[\"" + kind + "\", " + Json.write(text).strip() + "]\n");
        }
    }

    /** Writes an empty line, and returns whether the reader is still there. */
    synchronized boolean isHeard() {
        err.print("\n");
        return !err.checkError();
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
        if (events) {
            event("progress", bar);
        } else if (!closed && (barWidth > 0 || !bar.isEmpty())) {
            err.print("\r" + bar + " ".repeat(Math.max(0, barWidth - bar.length())) + (bar.isEmpty() ? "\r" : ""));
            barWidth = bar.length();
        }
    }
}
