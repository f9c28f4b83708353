package org.maxfactor.cli;

import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Progress;

/** Loads Guice and the engine on another core, while the main thread parses the options and reads the input. */
final class Preloader extends Thread {
    private Preloader() {
        super("maxfactor-preloader");
        setDaemon(true);
    }

    /** Starts it if there is a core to spare, and the arguments may ask for more than help. */
    static void startFor(List<String> arguments) {
        if (arguments.size() > 1
                && !arguments.contains("--help")
                && Runtime.getRuntime().availableProcessors() > 1) {
            new Preloader().start();
        }
    }

    @Override
    public void run() {
        try {
            Engine.create(Providers.installed(), 1, Progress.NONE);
            // Every formatted number needs these.
            DecimalFormatSymbols.getInstance(Locale.ROOT);
        } catch (RuntimeException | Error e) {
            // The command meets the same fault, and reports it.
        }
    }
}
