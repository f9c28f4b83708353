package org.maxfactor.cli;

import picocli.CommandLine.Mixin;

/** A command that works with models, and so needs an engine. */
abstract class EngineCommand extends AnswerCommand {
    @Mixin
    final EngineOptions setup = new EngineOptions(invocation);

    EngineCommand(Invocation invocation) {
        super(invocation);
    }
}
