package org.maxfactor.cli.terminal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.ToIntFunction;
import picocli.CommandLine;

/** A run on behalf of another program, such as the Python and the R package. The manual gives the protocol. */
public final class Client {
    /** The argument that asks for such a run. The name of the request's file follows it. */
    public static final String OPTION = "--client";

    /** The file beside the request that stands for standard output. */
    private static final String OUTPUT = "output";

    /** Eight times what Linux lets a program have as arguments. */
    private static final int MAX_REQUEST_BYTES = 16 << 20;

    /** As often as the progress bar is drawn, which is too soon for anyone to wait for. */
    private static final long PULSE_MILLIS = 200;

    private Client() {}

    /**
     * Runs the command of a request, and returns its exit status.
     *
     * @param request a file of arguments in UTF-8, each ended by a zero byte
     * @param events gets the messages, one to a line
     * @param abandoned is called once nobody reads the events any more
     */
    public static int serve(Path request, OutputStream events, Runnable abandoned, ToIntFunction<Invocation> command) {
        Messages messages = Messages.asEvents(events);
        Timer pulse = new Timer("pulse", true);
        pulse.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        if (!messages.isHeard()) {
                            cancel();
                            abandoned.run();
                        }
                    }
                },
                PULSE_MILLIS,
                PULSE_MILLIS);
        int status;
        try {
            List<String> arguments = arguments(request);
            try (OutputStream out = Files.newOutputStream(request.resolveSibling(OUTPUT))) {
                status = command.applyAsInt(new Invocation(
                        arguments, request.resolveSibling(""), InputStream.nullInputStream(), out, messages));
            }
        } catch (IOException e) {
            messages.error("Cannot serve the request " + request + ": " + e + ".");
            status = CommandLine.ExitCode.USAGE;
        } finally {
            pulse.cancel();
        }
        messages.event("status", Integer.toString(status));
        return status;
    }

    private static List<String> arguments(Path request) throws IOException {
        if (Files.size(request) > MAX_REQUEST_BYTES) {
            throw new IOException("it is larger than the limit of " + (MAX_REQUEST_BYTES >> 20) + " MB");
        }
        List<String> pieces = List.of(Files.readString(request).split("\0", -1));
        if (!pieces.get(pieces.size() - 1).isEmpty()) {
            throw new IOException("its last argument is not ended by a zero byte");
        }
        return pieces.subList(0, pieces.size() - 1);
    }
}
