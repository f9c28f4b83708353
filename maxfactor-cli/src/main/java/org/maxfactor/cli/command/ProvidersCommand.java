package org.maxfactor.cli.command;

import org.maxfactor.cli.option.EngineOptions;
import org.maxfactor.cli.terminal.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Which families, aggregators and links are installed?",
        footer = "  maxfactor providers --plugins examples/weibull-family/target")
final class ProvidersCommand extends AnswerCommand {

    @Mixin
    final EngineOptions.PluginOption plugins = new EngineOptions.PluginOption();

    ProvidersCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int answer() {

        print(invocation.reporter().of(plugins.providers()));
        return Commands.DONE;
    }
}
