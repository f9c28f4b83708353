package org.maxfactor.cli.command;

import java.util.List;
import org.maxfactor.cli.option.EngineOptions;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.estimation.Fit;
import picocli.CommandLine.Mixin;

/** A command that works with models, and so needs an engine. */
abstract class EngineCommand extends AnswerCommand {
    @Mixin
    final EngineOptions setup = new EngineOptions(invocation);

    EngineCommand(Invocation invocation) {
        super(invocation);
    }

    static int status(List<Fit> fits) {
        return fits.stream().allMatch(Fit::converged) ? Commands.DONE : Commands.NOT_CONVERGED;
    }
}
