package org.maxfactor.cli.command;

import org.maxfactor.cli.option.FormatOptions;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.report.Report;
import picocli.CommandLine.Mixin;

/** A command whose results can be text, JSON or CSV. */
abstract class AnswerCommand extends Subcommand {
    @Mixin
    final FormatOptions format = new FormatOptions();

    AnswerCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    final int run() {
        format.check();
        return answer();
    }

    void print(Report report) {
        if (format.isCsv()) {
            report.caveats().forEach(invocation.messages::note);
        }
        invocation.print(report.warnings(), format.of(report));
    }

    /** Finds and prints the results, and returns the exit status. */
    abstract int answer();
}
