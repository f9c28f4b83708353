package org.maxfactor.cli.command;

import java.util.List;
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
        print(report, report.warnings());
    }

    void print(Report report, List<String> warnings) {
        invocation.print(warnings, format.of(report));
        if (format.isJson()) {
            invocation.messages.screen(report.text());
        }
    }

    /** Finds and prints the results, and returns the exit status. */
    abstract int answer();
}
