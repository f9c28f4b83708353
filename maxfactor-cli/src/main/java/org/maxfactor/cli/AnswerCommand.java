package org.maxfactor.cli;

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

    /** Finds and prints the results, and returns the exit status. */
    abstract int answer();
}
