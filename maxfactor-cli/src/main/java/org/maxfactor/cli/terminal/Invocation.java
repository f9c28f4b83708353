package org.maxfactor.cli.terminal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.io.Input;
import org.maxfactor.io.output.OutputFile;
import org.maxfactor.report.Output;
import org.maxfactor.report.Reporter;

/** One run's streams and files. It sees that no output replaces an input, and that Ctrl-C leaves no partial file. */
public final class Invocation {
    private static final String DASH = "-";
    private static final Set<String> WHERE = Set.of("--threads", "--checkpoint", "--spark");

    public final List<String> arguments;
    public final Messages messages;

    private final Path directory;
    private final InputStream in;
    private final OutputStream out;
    private final List<Path> outputs = new ArrayList<>();
    private final List<Diagnostic> findings = new ArrayList<>();
    private final Object writing = new Object();
    private boolean standardInputTaken;
    private volatile boolean finished;
    private volatile boolean stopped;

    public Invocation(List<String> arguments, Path directory, InputStream in, OutputStream out, Messages messages) {
        this.arguments = arguments;
        this.directory = directory;
        this.in = in;
        this.out = out;
        this.messages = messages;
    }

    public Path resolve(String name) {
        return name.equals(DASH) ? Path.of(DASH) : directory.resolve(name);
    }

    /** Checks the files that will be written, where null is one that was not asked for. Call it before any input. */
    public void willWrite(@Nullable Path... files) {
        for (Path file : files) {
            if (file == null) {
                continue;
            }
            if (file.toString().equals(DASH)) {
                throw new InputException(
                        "An output file cannot be -. For results on standard output, use --json or --csv.");
            }
            OutputFile.requireWritable(file);
            if (isOutput(file)) {
                throw new InputException("Two results would both be written to " + file + ". Give each its own file.");
            }
            outputs.add(file);
        }
    }

    public Input input(Path file) {
        if (!file.toString().equals(DASH)) {
            if (Files.exists(file) && isOutput(file)) {
                throw new InputException(file + " is an input, so it is not overwritten. Choose another output file.");
            }
            return Input.of(file);
        }
        if (standardInputTaken) {
            throw new InputException("Only one input can be - (standard input).");
        }
        if (in.equals(System.in) && isOutput(Path.of("/dev/stdin"))) {
            throw new InputException(
                    "Standard input comes from an output file, which is not overwritten. Choose another.");
        }
        standardInputTaken = true;
        return Input.of(in, "standard input");
    }

    /** Writes a file whole or not at all, if it was asked for. */
    public void write(@Nullable Path file, Output output) {
        if (file != null) {
            write(file, output::writeTo);
        }
    }

    public void write(Path file, OutputFile.Content content) {
        synchronized (writing) {
            if (stopped) {
                throw new CancellationException();
            }
            OutputFile.write(file, content);
        }
    }

    /** Prints on standard output. A reader that has gone away is no error. */
    public void print(OutputFile.Content content) {

        try {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            content.writeTo(writer);
            writer.flush();
        } catch (IOException | UncheckedIOException e) {
            String reason = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
            if (!reason.contains("pipe")) {
                throw new InputException("Cannot write to standard output: " + reason + ".", e);
            }
        }
    }

    /** Prints a report's warnings, and then one form of it. */
    public void print(List<String> warnings, Output output) {
        warnings.forEach(messages::warn);
        print(output::printTo);
    }

    /** Runs a step that cannot count its progress, and names it on a terminal if it takes long. */
    public <T> T during(String name, Supplier<T> step) {
        return messages.progress().during(name, step);
    }

    /** Keeps what was found about the input for the report. A note is also said at once. */
    public void found(Diagnostic diagnostic) {
        findings.add(diagnostic);
        if (diagnostic.severity() == Diagnostic.Severity.NOTE) {
            messages.note(Flags.words(diagnostic));
        }
    }

    /** Returns a reporter that knows the command and what was found about its input, and words remedies as options. */
    public Reporter reporter() {
        return Reporter.create().withWording(Flags::of).withInput(findings).withCommand(command());
    }

    /** Returns the command as one would type it again, less the options that say where it runs, on which no result depends. */
    private String command() {
        List<String> words = new ArrayList<>();
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            if (!WHERE.contains(word.split("=", 2)[0])) {
                words.add(word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'");
            } else if (WHERE.contains(word) && rest.hasNext()) {
                rest.next();
            }
        }
        return "maxfactor " + String.join(" ", words);
    }

    public void finish() {
        finished = true;
    }

    /** Ends a run that a signal cut short. A file that is being written is first finished or removed. */
    public void stop(Thread main) {
        if (!finished) {
            stopped = true;
            messages.last("Interrupted.");
            synchronized (writing) {
                main.interrupt();
            }
        }
    }

    private boolean isOutput(Path file) {
        Path place = place(file);
        return (Files.isRegularFile(file) || !Files.exists(file))
                && outputs.stream().map(Invocation::place).anyMatch(place::equals);
    }

    /** Returns where a file is or would be, behind any links. */
    private static Path place(Path file) {
        Path absolute = file.toAbsolutePath();
        try {
            Path folder = absolute.getParent();
            return Files.exists(absolute) || folder == null
                    ? absolute.toRealPath()
                    : folder.toRealPath().resolve(absolute.getFileName());
        } catch (IOException e) {
            return absolute.normalize();
        }
    }
}
