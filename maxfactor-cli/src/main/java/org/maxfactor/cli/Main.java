package org.maxfactor.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.maxfactor.cli.command.Commands;
import org.maxfactor.cli.terminal.Client;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.cli.terminal.Messages;
import org.maxfactor.cli.terminal.ProgressDisplay;

/** Runs the command line. */
public final class Main {
    /** The status that a shell reports after Ctrl-C. */
    private static final int INTERRUPTED = 130;

    private Main() {}

    /** Runs one command, and exits with its status. */
    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        // Guice would define classes through sun.misc.Unsafe, of which Java 24 and newer warn.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        // Apache POI logs through Log4j, which would say that it has no provider and then print errors itself.
        System.setProperty("log4j2.StatusLogger.level", "OFF");
        System.setProperty("org.apache.logging.log4j.simplelog.level", "OFF");
        // No option is a date or a connection, and picocli would load their classes.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        Preloader.startFor(List.of(arguments));
        // System.out would swallow the error of a full disk.
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        if (arguments.length == 2 && arguments[0].equals(Client.OPTION)) {
            System.exit(Client.serve(Path.of(arguments[1]), out, () -> System.exit(INTERRUPTED), Main::runToTheEnd));
        }
        Messages messages = new Messages(new FileOutputStream(FileDescriptor.err), ProgressDisplay.isTerminal());
        System.exit(runToTheEnd(new Invocation(List.of(arguments), Path.of(""), System.in, out, messages)));
    }

    /** Runs the one command of this process, which a signal may cut short. */
    private static int runToTheEnd(Invocation invocation) {
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> invocation.stop(main)));
        return Commands.run(invocation);
    }

    /**
     * Runs one command inside this program. The streams carry UTF-8, and stay open.
     *
     * @param directory the folder in which relative file names are found
     * @return 0 if done; 2 for bad usage or input; 3 if results were printed, but a fit did not converge; 1 for a bug
     */
    public static int run(List<String> arguments, Path directory, InputStream in, OutputStream out, OutputStream err) {
        return Commands.run(new Invocation(List.copyOf(arguments), directory, in, out, new Messages(err, false)));
    }
}
