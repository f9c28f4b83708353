package org.maxfactor.cli.command;

import org.maxfactor.cli.terminal.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What all commands share: the layout of their help, and the invocation in which they run. */
@Command(abbreviateSynopsis = true, parameterListHeading = "%n", footerHeading = "%nExample:%n")
abstract class Subcommand {
    final Invocation invocation;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = 99,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            hidden = true)
    boolean version;

    Subcommand(Invocation invocation) {
        this.invocation = invocation;
    }

    /** Runs the command, and returns the exit status. */
    abstract int run();
}
